import { expect, test } from "vitest";
import { importFiles } from "../../src/api/import.js";
import { InputError } from "../../src/base/problems.js";
import { degenerateRings } from "../support/degenerate.js";
import { box, prism } from "../support/glb.js";
import { feature, mapFile } from "../support/indoor.js";
import { glbFile, ifcFile } from "../support/models.js";

/** For each reader. `OUTLINES=10000` makes a thorough run. */
const OUTLINES = Number(process.env.OUTLINES ?? 60);
/** Base and top, in metres. */
const PARTS = [
  ["SLAB", "floor", { indoor: "corridor" }, -0.2, 0],
  ["WALL", "wall", { indoor: "wall" }, 0, 3],
  ["SPACE", "", { indoor: "room" }, 0, 3],
  ["DOOR", "door", { indoor: "room", level: "1" }, 0, 2.1],
  ["STAIR", "stair", { indoor: "room", stairs: "yes", level: "0;1" }, 0, 0.2],
  ["SLAB", "floor", { indoor: "area", level: "1" }, 2.8, 3],
] as const;

/** Every other file has a sound floor too, so that the import gets beyond its first checks. */
const FILES = {
  IFC: (rings, isFloored) =>
    ifcFile([
      ...PARTS.map(([kind, , , base, top], i) => [kind, [{ outline: rings[i], base, top }]]),
      ...(isFloored ? [["SLAB", [[-1, -1, 5, 5, -0.2, 0]]]] : []),
    ]),
  glTF: (rings, isFloored) =>
    glbFile([
      ...PARTS.map(([, name, , base, top], i) => ({ ...prism([...rings[i]], base, top), name })),
      ...(isFloored ? [box(-1, -1, 5, 5, -0.2, 0)] : []),
    ]),
  "indoor GeoJSON": (rings, isFloored) =>
    mapFile([
      ...PARTS.map(([, , tags], i) => feature("Polygon", [[...rings[i], rings[i][0]]], { level: "0", ...tags })),
      // Coordinates beyond those of the globe are metres.
      ...(isFloored
        ? [
            feature(
              "Polygon",
              [
                [
                  [-1, -1],
                  [200, -1],
                  [200, 5],
                  [-1, 5],
                  [-1, -1],
                ],
              ],
              { indoor: "corridor", level: "0" },
            ),
          ]
        : []),
    ]),
};

test.each(Object.entries(FILES))(
  "degenerate outlines in %s give a scene or an input error",
  { timeout: 600 * OUTLINES },
  async (_, fileOf) => {
    const files = Math.ceil(OUTLINES / PARTS.length);
    let scenes = 0;
    for (let seed = 0; seed < files; seed++) {
      const { rings } = degenerateRings(seed, PARTS.length, seed % 25 === 12 ? [1000] : [1, 1, 2, 0.1, 1e-4]);
      try {
        if ((await importFiles([fileOf(rings, seed % 2 === 0)], {})).scene) scenes++;
      } catch (thrown) {
        // A complaint about the scene's own lists would be no use to someone who gave a model.
        if (
          !(thrown instanceof InputError) ||
          /: (floors|walls|zones|ramps|obstacles|entrances)\b/.test(thrown.message)
        )
          throw new Error(`seed ${seed}`, { cause: thrown });
      }
    }
    expect(scenes).toBeGreaterThan(files / 4);
  },
);
