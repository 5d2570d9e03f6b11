import { expect, test } from "vitest";
import { importFiles } from "../../src/api/import.js";
import { InputError } from "../../src/base/problems.js";
import { degenerateRings } from "../support/degenerate.js";
import { dwg } from "../support/dwg.js";
import { binaryDxf, box, dxf, hatch, loop, polyline } from "../support/dxf.js";
import { area, atScale, pdf, line as stroke } from "../support/pdf.js";

/** Files of three outlines, for each format. `OUTLINES=10000` makes a thorough run. */
const COUNT = Math.ceil(Number(process.env.OUTLINES ?? 60) / 3);
const LAYERS = ["Walls", "Walls", "Floor", "Furniture", "Rooms", "Void", "Glass", "Stairs", "Entrance", "0"];

const closed = (ring) => [...ring, ring[0]];
function entities(rings, random) {
  const layer = () => LAYERS[Math.floor(random() * LAYERS.length)];
  const shapes = rings.map((ring) =>
    random() < 0.3
      ? hatch(layer(), [loop(ring)])
      : polyline(layer(), ring, random() < 0.7, 43, random() < 0.2 ? 0.3 : 0),
  );
  return dxf([...(random() < 0.5 ? [box("Walls", -1, -1, 8, 8)] : []), ...shapes]);
}

const WRITERS = {
  "plan.dxf": entities,
  "binary.dxf": (rings, random) => binaryDxf(entities(rings, random)),
  "plan.dwg": (rings, random) => dwg(entities(rings, random)),
  "plan.pdf": (rings) =>
    pdf([[atScale(100, [area(rings[0]), ...rings.slice(1).map((ring) => stroke(...closed(ring)))])]]),
  "plan.wkt": (rings) => `POLYGON (${rings.map((ring) => `(${closed(ring).map((point) => point.join(" "))})`)})`,
  "plan.geojson": ([first, ...rest]) =>
    JSON.stringify({
      type: "FeatureCollection",
      features: [[first, rest[0]], [rest[1]]].map((rings) => ({
        type: "Feature",
        properties: {},
        geometry: {
          type: "Polygon",
          coordinates: rings.map((ring) => closed(ring).map(([x, y]) => [x + 500, y + 500])),
        },
      })),
    }),
};

test.each(Object.keys(WRITERS))(
  "degenerate outlines in %s give a scene or a clear refusal",
  async (name) => {
    let scenes = 0;
    for (let seed = 1; seed <= COUNT; seed++) {
      const { rings, random } = degenerateRings(seed, 3, [1, 1, 2, 0.1, 1e-4]);
      const result = await importFiles([{ name, bytes: Buffer.from(WRITERS[name](rings, random)) }], {}).catch(
        (thrown) => {
          if (!(thrown instanceof InputError)) throw new Error(`seed ${seed}`, { cause: thrown });
        },
      );
      if (result?.scene) scenes++;
    }
    expect(scenes).toBeGreaterThan(COUNT / 20);
  },
  Math.max(120_000, 500 * COUNT),
);
