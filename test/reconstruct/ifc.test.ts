import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import * as glb from "../support/glb.js";
import { office } from "../support/ifc.js";
import { imported } from "../support/imported.js";
import { elevations, entrancesIn, glbFile, ifcFile, route } from "../support/models.js";
import { belts, doorSides, near, tripErrors } from "../support/rides.js";
import { apart } from "../support/scenes.js";

test("an office in millimetres and map coordinates is walked from its door to the upper room", async () => {
  const { scene } = await imported(ifcFile(office(), { origin: [530_000, 180_000] }));
  expect(elevations(scene)).toEqual([0.02, 1.6, 3.2]);
  expect(scene.ramps.map(({ steps }) => steps)).toEqual([8, 8]);
  expect(scene.walls).toMatchObject([{ glass: true, height: 6 }]);
  expect(scene.zones.map(({ id }) => id)).toEqual(["Room", "Room 2"]);
  expect(scene.entrances).toHaveLength(1);
  expect(apart(scene.entrances[0].at, [530_000.45, 180_001.5])).toBeLessThan(0.1);
  expect((await route(scene, "E1", [530_002, 180_002, 3.2])).at(-1)[2]).toBeCloseTo(3.2);
});

test("wrong units are refused, and can be set", async () => {
  const file = ifcFile(office(), { prefix: "$" });
  await expect(imported(file)).rejects.toThrow(/units look wrong.*--units mm/);
  expect(elevations((await imported(file, { units: "mm" })).scene)).toEqual([0.02, 1.6, 3.2]);
});

test.each(["a.ifczip", "a.zip"])("%s is unpacked", async (name) => {
  const { scene } = await imported({ name, bytes: zipSync({ "export/a.ifc": ifcFile(office()).bytes }) });
  expect(elevations(scene)).toEqual([0.02, 1.6, 3.2]);
});

describe("a house of 10 × 8 m", () => {
  const slab = (...boxes) => ["SLAB", boxes];
  /** With a doorway in the south wall, from x = 2 to 3. */
  const shell = (top) => [
    slab([0, 0, 10, 8, -0.2, 0]),
    ["WALL", [[0, 0, 2, 0.3, 0, top]]],
    ["WALL", [[2, 0, 3, 0.3, 2.1, top]]],
    ["WALL", [[3, 0, 10, 0.3, 0, top]]],
    ["WALL", [[0, 7.7, 10, 8, 0, top]]],
    ["WALL", [[0, 0.3, 0.3, 7.7, 0, top]]],
    ["WALL", [[9.7, 0.3, 10, 7.7, 0, top]]],
    ["ROOF", [[0, 0, 10, 8, top, top + 0.2]]],
  ];
  const door = ["DOOR", [[2, 0.1, 3, 0.15, 0, 2.1]]];
  const plot = slab([-10, -10, 20, 18, -0.3, -0.02]);
  const stair = [
    "STAIR",
    Array.from({ length: 15 }, (_, i) => [3 + 0.28 * i, 6.6, 3.28 + 0.28 * i, 7.7, 0.2 * i, 0.2 * (i + 1)]),
  ];
  const withWell = (z) => slab([0, 0, 10, 6.6, z - 0.2, z], [0, 6.6, 3, 8, z - 0.2, z], [7.2, 6.6, 10, 8, z - 0.2, z]);
  const upstairs = (z) => slab([0, 0, 10, 8, z - 0.2, z]);

  test.each([
    ["shut", [door]],
    [
      "standing open under a porch",
      [
        [
          "DOOR",
          [
            [2, 0, 3, 0.1, 2, 2.1],
            [2, 0, 2.05, 1.25, 0, 2.1],
          ],
        ],
        ["BEAM", [[2.4, -1.5, 2.6, 0, 2.1, 2.3]]],
      ],
    ],
  ])("is entered at its door, %s, and not at the edge of its plot", async (_, more) => {
    const { scene } = await imported(ifcFile([...shell(3), plot, ...more]));
    expect(scene.entrances).toHaveLength(1);
    expect(apart(scene.entrances[0].at, [2.5, 0.75])).toBeLessThan(0.1);
  });

  test("has its stair repeated where the well goes on up without one", async () => {
    const { joins, said } = await imported(ifcFile([...shell(9), door, stair, withWell(3), withWell(6.2)]));
    expect(joins([2.5, 1, 0], [5, 3, 6.2])).toBe(true);
    expect(said).toMatch(/^the stairwell goes on up to 6.2 m with no stair in it[^\n]*$/);
  });

  test.each([
    ["passes under the edge of a slab with too little headroom", -1, 1.5],
    ["stops short of the edge of its well", -0.5, 0.85],
  ])("has a spiral stair that leads up, though it %s", async (_, start, turn) => {
    // Angles are in half turns from the east. The well is east of the newel.
    const at = (step, radius) => {
      const angle = Math.PI * (start + (turn * step) / 14);
      return [6 + radius * Math.cos(angle), 4 + radius * Math.sin(angle)];
    };
    const treads = Array.from({ length: 14 }, (_, i) => ({
      outline: [at(i, 0.15), at(i, 1.1), at(i + 1.05, 1.1), at(i + 1.05, 0.15)],
      base: 0.18 * (i + 1) - 0.04,
      top: 0.18 * (i + 1),
    }));
    const { joins, isOpen } = await imported(
      ifcFile([...shell(5.5), door, ["STAIR", treads], slab([0, 0, 6, 8, 2.45, 2.7])]),
    );
    expect([isOpen([2, 6, 2.7]), joins([2.5, 1, 0], [2, 6, 2.7])]).toEqual([true, true]);
  });

  test("tells once of a storey with no stair and no well, and the remedy works as printed", async () => {
    const file = ifcFile([...shell(9), door, stair, withWell(3), upstairs(6)]);
    const { scene, said } = await imported(file);
    expect(scene.ramps).toHaveLength(1);
    expect(said).toMatch(/^no stair or ramp was found to the floor at 6 m[^\n]*$/);
    const mended = await imported(file, { mends: entrancesIn(said) });
    expect(mended.review.storeys[2].figures.reached).toBeGreaterThan(65);
    expect(mended.said).toBe("");
  });

  test("has no floor on the roof of its porch, unless the model has a space there", async () => {
    const elements = [...shell(6), door, stair, withWell(3), slab([1, -3, 5, 0, 2.8, 3])];
    const roofed = await imported(ifcFile(elements));
    expect([roofed.isOpen([3, -1.5, 3]), roofed.isOpen([3, 1.5, 3]), roofed.said]).toEqual([false, true, ""]);
    const terrace = await imported(ifcFile([...elements, ["SPACE", [[1, -3, 5, 0, 3, 5.5]], { name: "Terrace" }]]));
    expect(terrace.isOpen([3, -1.5, 3])).toBe(true);
    expect(terrace.said).toMatch(/^[^\n]*Nobody reaches the zone "Terrace".*--open all[^\n]*$/);
  });

  test("has no zone for a space that is too low to stand in", async () => {
    const { scene } = await imported(
      ifcFile([
        ...shell(3),
        door,
        ["ROOF", [[7, 0.3, 9.7, 7.7, 1.5, 1.7]]],
        ["SPACE", [[0.3, 0.3, 7, 7.7, 0, 3]], { name: "Hall" }],
        ["SPACE", [[7, 0.3, 9.7, 7.7, 0, 1.5]], { name: "Eaves" }],
      ]),
    );
    expect(scene.zones.map(({ id }) => id)).toEqual(["Hall"]);
  });
});

describe("a model with rides", () => {
  const LEVELS = [0, 4, 8];
  /** 20 × 10 m with a door in the west wall. The shaft, from (16, 8) to (18, 10), has doors to the south. */
  const tower = (doorsAt = LEVELS) => [
    [
      "WALL",
      [
        [-0.2, 0, 0, 10, 0, 12],
        [20, 0, 20.2, 10, 0, 12],
        [-0.2, -0.2, 20.2, 0, 0, 12],
        [-0.2, 10, 20.2, 10.2, 0, 12],
      ],
    ],
    ["DOOR", [[-0.12, 4, -0.08, 5, 0, 2.1]]],
    ["ROOF", [[0, 0, 20, 10, 12, 12.2]]],
    ...LEVELS.flatMap((z) => [
      [
        "SLAB",
        [
          [0, 0, 20, 8, z - 0.2, z],
          [0, 8, 16, 10, z - 0.2, z],
          [18, 8, 20, 10, z - 0.2, z],
        ],
      ],
      [
        "WALL",
        [
          [15.8, 7.8, 16, 10, z, z + 3.8],
          [18, 7.8, 18.2, 10, z, z + 3.8],
          [16, 7.8, 18, 8, z, z + 3.8],
        ],
      ],
      ...(doorsAt.includes(z) ? [["DOOR", [[16.5, 7.88, 17.5, 7.92, z, z + 2.1]]]] : []),
    ]),
  ];
  const car = (z, top = z + 2.3) => [[16.3, 8.2, 17.7, 9.8, z, top]];

  test.each([
    ["a car on one storey", [["TRANSPORTELEMENT", car(0), { name: "A", type: "ELEVATOR", capacity: 13 }]], {}, 13],
    ["IFC 2x3", [["TRANSPORTELEMENT", car(4), { name: "A", type: "ELEVATOR", capacity: 6 }]], { schema: "IFC2X3" }, 6],
    [
      "a car on each storey",
      LEVELS.map((z) => ["TRANSPORTELEMENT", car(z), { name: "A", ofType: "ELEVATOR" }]),
      {},
      12,
    ],
    ["a proxy", [["BUILDINGELEMENTPROXY", car(-1, 11), { name: "Aufzug 630 kg" }]], {}, 8],
    ["spaces", LEVELS.map((z) => ["SPACE", [[16, 8, 18, 10, z, z + 3.8]], { name: "Ascenseur" }]), {}, 11],
  ])("has a lift from %s", async (_, lift, options, capacity) => {
    const { scene, plan, said } = await imported(ifcFile([...tower(), ...lift], options));
    expect(scene.lifts).toMatchObject([{ at: near(17, 9), stops: LEVELS, capacity }]);
    expect([doorSides(plan), said]).toEqual([["SSS"], ""]);
    expect(await tripErrors(scene, "E1", [3, 3, 8], "wheelchair")).toEqual([]);
  });

  test("has no stop where the shaft has no door, and no lift of a crane", async () => {
    const { scene } = await imported(
      ifcFile([
        ...tower([0, 8]),
        ["TRANSPORTELEMENT", car(0), { type: "ELEVATOR" }],
        ["TRANSPORTELEMENT", [[5, 5, 7, 7, 0, 2]], { name: "Lift", type: "LIFTINGGEAR" }],
      ]),
    );
    expect(scene.lifts.map(({ stops }) => stops)).toEqual([[0, 8]]);
  });

  test("has a floor on an open deck that only a lift leads to", async () => {
    const slabs = [
      ["SLAB", [[0, 0, 20, 10, -0.2, 0]]],
      ["SLAB", [[10, 0, 20, 8, 3.8, 4]]],
    ];
    const { scene } = await imported(ifcFile([...slabs, ["TRANSPORTELEMENT", car(0, 6.5), { type: "ELEVATOR" }]]));
    expect(scene.lifts).toMatchObject([{ stops: [0, 4] }]);
  });

  /** A truss in a pit and steps that rise to the east, from x = 4 to 12, between sides that end 1 m higher. */
  const steps = (y) => Array.from({ length: 8 }, (_, i) => [4 + i, y, 5 + i, y + 1.5, 0.5 * i - 1, 0.5 * i + 1.5]);
  const hall = [...tower().slice(0, 3), ["SLAB", [[0, 0, 20, 10, -0.2, 0]]], ["SLAB", [[12, 0, 20, 10, 3.8, 4]]]];

  test("has escalators that rise as they are modelled, and a moving walkway", async () => {
    const { scene } = await imported(
      ifcFile([
        ...hall,
        ["TRANSPORTELEMENT", steps(0.25), { type: "ESCALATOR" }],
        ["STAIR", [], { name: "Rolltreppe", parts: [["STAIRFLIGHT", steps(1.75)]] }],
        ["TRANSPORTELEMENT", [[4, 7.5, 16, 8.5, -0.5, 1]], { type: "MOVINGWALKWAY" }],
      ]),
    );
    expect(belts(scene)).toEqual([
      [[4, 1, 0], [12, 1, 4], 0.5],
      [[12, 2.5, 4], [4, 2.5, 0], 0.5],
      [[expect.any(Number), 8, 0], [expect.any(Number), 8, 0], 0.65],
    ]);
    expect(await tripErrors(scene, [18, 5, 4], "E1")).toEqual([]);
  });

  test("keeps a lone escalator as a stair that can be walked", async () => {
    const { scene, joins } = await imported(ifcFile([...hall, ["TRANSPORTELEMENT", steps(1), { type: "ESCALATOR" }]]));
    expect([belts(scene), joins([2, 5, 0], [18, 5, 4])]).toEqual([[], true]);
  });

  test("in glTF has the lift that a node is named as", async () => {
    const solids = tower().flatMap(([name, boxes]) =>
      boxes.map((own) => glb.box(...own, { name: name.toLowerCase() })),
    );
    const { scene } = await imported(glbFile([...solids, glb.box(...car(0)[0], { name: "Elevator.001" })]));
    expect(scene.lifts).toMatchObject([{ at: near(17, 9), stops: LEVELS }]);
  });
});
