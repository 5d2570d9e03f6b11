import { fromBase64, toBase64 } from "../../base/base64.js";
import type { Point, Ring } from "../../geometry/plane.js";
import type { SceneModel } from "../../scene/model-schema.js";
import type { Position, Scene } from "../../scene/schema.js";

/** The lists whose items a building's model can draw. Stored imprints depend on the order. */
export const MODELLED = ["floors", "walls", "obstacles", "ramps"] as const;
export type Modelled = (typeof MODELLED)[number];

/** The place and size of an item, in a model's own coordinates. */
export interface Imprint {
  list: Modelled;
  low: number;
  high: number;
  /** Of a wall or a ramp. */
  width: number;
  /** An outline and its holes, a wall's centre line, or a ramp's foot and head. */
  lines: Ring[];
}

const PER_METRE = 1e4;

export function imprintOf(scene: Scene, list: Modelled, index: number, origin: readonly number[]): Imprint {
  const made = (low: number, high: number, width: number, lines: Position[][]): Imprint => ({
    list,
    low: low - (origin[2] ?? 0),
    high: high - (origin[2] ?? 0),
    width,
    lines: lines.map((line) => line.map(([x, y]): Point => [x - origin[0], y - origin[1]])),
  });
  if (list === "floors") {
    const { outline, holes, elevation } = scene.floors[index];
    return made(elevation, elevation, 0, [outline, ...holes]);
  }
  if (list === "ramps") {
    const { from, to, width } = scene.ramps[index];
    const [foot, head] = [from, to].sort((a, b) => (a[2] ?? 0) - (b[2] ?? 0));
    return made(foot[2] ?? 0, head[2] ?? 0, width, [[foot, head]]);
  }
  const item = scene[list][index];
  const line = "outline" in item ? item.outline : [...item.points, ...item.points.slice(0, Number(item.closed))];
  const low = item.base + (line[0][2] ?? 0);
  return made(low, low + item.height, "thickness" in item ? item.thickness : 0, [line]);
}

/** An imprint as it is stored. Two with the same numbers are of the same item. */
export function numbersOf({ list, low, high, width, lines }: Imprint): number[] {
  const whole = (metres: number): number => Math.round(metres * PER_METRE);
  const points = lines.flatMap((line) => [line.length, ...line.flat().map(whole)]);
  return [MODELLED.indexOf(list), ...[low, high, width].map(whole), lines.length, ...points];
}

/** The items that a model was made with. Undefined if it does not say, or if what it says is damaged. */
export function imprintsIn({ meshes }: SceneModel): Imprint[] | undefined {
  const text = meshes[0]?.imprints;
  if (text === undefined) return undefined;
  try {
    return unpacked(new Int32Array(fromBase64(text).buffer));
  } catch {
    return undefined;
  }
}

function unpacked(numbers: Int32Array): Imprint[] {
  let at = 0;
  const next = (least = -Infinity, most = Infinity): number => {
    if (!(numbers[at] >= least && numbers[at] <= most)) throw new RangeError("damaged imprints");
    return numbers[at++];
  };
  const metres = (): number => next() / PER_METRE;
  const several = <Item>(least: number, read: () => Item): Item[] =>
    Array.from({ length: next(least, numbers.length) }, read);
  const imprints: Imprint[] = [];
  while (at < numbers.length) {
    const [list, low, high, width] = [MODELLED[next(0, MODELLED.length - 1)], metres(), metres(), metres()];
    imprints.push({ list, low, high, width, lines: several(1, () => several(2, (): Point => [metres(), metres()])) });
  }
  return imprints;
}

/** A scene's models, each building with a record of the items that it now draws, unless it has one. */
export function withImprints(scene: Scene): Scene["models"] {
  return scene.models.map((model) => {
    const { at, meshes } = model;
    if (!at || meshes.length === 0 || meshes[0].imprints !== undefined) return model;
    const numbers = MODELLED.flatMap((list) =>
      scene[list].flatMap(({ drawn }, index) => (drawn === false ? numbersOf(imprintOf(scene, list, index, at)) : [])),
    );
    return { ...model, meshes: meshes.with(0, { ...meshes[0], imprints: toBase64(Int32Array.from(numbers)) }) };
  });
}
