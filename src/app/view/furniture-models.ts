import { type BufferGeometry, Color, IcosahedronGeometry } from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import { seededRandom } from "../../base/random.js";
import type { Look } from "../../scene/catalogue.js";
import { box, column, tagged } from "./pieces.js";

const OAK = "#cfa877";
const DARK_OAK = "#a98257";
const STEEL = "#566062";
const STONE = "#d3cdc1";
const LINEN = "#faf7f0";
const LEAVES = ["#8fb07a", "#7ea36f", "#a3bd86", "#74986b"];

type Piece = [colour: string, geometry: BufferGeometry];

const atCorners = (x: number, y: number, make: (x: number, y: number) => Piece): Piece[] => [
  make(-x, -y),
  make(x, -y),
  make(x, y),
  make(-x, y),
];

function foliage(count: number, place: (random: () => number, i: number) => number[]): Piece[] {
  const random = seededRandom(count);
  return Array.from({ length: count }, (_, i): Piece => {
    const [x, y, z, radius, squash = 1] = place(random, i);
    const clump = new IcosahedronGeometry(radius, 1).rotateX(6 * random()).rotateZ(6 * random());
    clump.scale(1, 1, squash).translate(x, y, z).computeVertexNormals();
    return [LEAVES[i % LEAVES.length], clump];
  });
}

/** Each look as pieces in metres, facing north. */
const MODELS: Partial<Record<Look | "round-table" | "plain-crown", () => Piece[]>> = {
  table: () => [
    [OAK, box(0, 0, 1.2, 0.8, 0.7, 0.74)],
    ...atCorners(0.53, 0.33, (x, y) => [STEEL, box(x, y, 0.04, 0.04, 0, 0.7)]),
  ],
  "round-table": () => [
    [LINEN, column([0, 0], [0.71, 0.74], [0.4], 20)],
    [STEEL, column([0, 0], [0, 0.71], [0.03], 6)],
    [STEEL, column([0, 0], [0, 0.03], [0.22, 0.18])],
  ],
  chair: () => [
    [OAK, box(0, 0, 0.43, 0.45, 0.43, 0.46)],
    [OAK, box(0, -0.21, 0.43, 0.03, 0.62, 0.85)],
    ...atCorners(0.19, 0.195, (x, y) => [STEEL, box(x, y, 0.025, 0.025, 0, y < 0 ? 0.8 : 0.43)]),
  ],
  bench: () => [
    ...[-0.11, 0.06, 0.23].map((y): Piece => [OAK, box(0, y, 1.8, 0.14, 0.41, 0.45)]),
    ...[0.55, 0.72].map((z): Piece => [OAK, box(0, -0.24, 1.8, 0.04, z, z + 0.13)]),
    ...[-0.72, 0.72].flatMap((x): Piece[] => [
      [STEEL, box(x, -0.28, 0.05, 0.04, 0, 0.83)],
      [STEEL, box(x, 0, 0.05, 0.56, 0.37, 0.41)],
      [STEEL, box(x, 0.25, 0.05, 0.04, 0, 0.37)],
    ]),
  ],
  planter: () => [
    [STONE, box(0, 0, 1.8, 0.8, 0, 0.52)],
    ["#6b5d4c", box(0, 0, 1.66, 0.68, 0.52, 0.53)],
    ...foliage(12, (random, i) => [
      -0.62 + 0.248 * (i >> 1),
      i % 2 ? 0.14 : -0.14,
      0.56 + 0.1 * random(),
      0.22 + 0.03 * random(),
    ]),
  ],
  hedge: () => [
    [LEAVES[3], box(0, 0, 2.9, 0.62, 0, 1.6)],
    ...foliage(28, (random, i) => [
      -1.14 + 0.38 * (i % 7),
      0.06 * random() - 0.03,
      0.38 + 0.35 * Math.floor(i / 7),
      0.37,
    ]),
  ],
  trunk: () => [["#8b7560", column([0, 0], [0, 2.4], [0.15, 0.1], 8)]],
  crown: () => [
    ["#8b7560", column([0, 0], [0, 1], [0.1, 0.06], 8)],
    ...foliage(13, (random, i) => {
      const [away, z] = i < 7 ? [1.05, 0.95] : i < 12 ? [0.7, 1.85] : [0, 2.45];
      const angle = i * (i < 7 ? 0.9 : 1.26);
      return [away * Math.cos(angle), away * Math.sin(angle), z + 0.3 * random(), 0.68 + 0.22 * random(), 0.9];
    }),
  ],
  "plain-crown": () => [
    ["#8b7560", column([0, 0], [0, 1], [0.1, 0.06], 5)],
    ...foliage(3, (_, i) => [0.55 * Math.cos(2.1 * i), 0.55 * Math.sin(2.1 * i), 1.3 + 0.35 * i, 1.25, 0.9]),
  ],
  bollard: () => [
    [STEEL, column([0, 0], [0, 0.78], [0.1])],
    [LINEN, column([0, 0], [0.78, 0.83], [0.1])],
    [STEEL, column([0, 0], [0.83, 0.9], [0.1, 0.08])],
  ],
  kiosk: () => [
    [OAK, box(0, 0, 3, 2.1, 0, 1)],
    [LINEN, box(0, 0.9, 3, 0.5, 1, 1.06)],
    ["#4a4038", box(0, -0.1, 2.8, 1.7, 1, 2.15)],
    [DARK_OAK, box(0, -0.3, 3, 1.5, 1, 2.15)],
    ["#35686b", box(0, 0, 3, 2.1, 2.15, 2.5)],
    ...[-1.45, 1.45].map((x): Piece => [OAK, box(x, 1, 0.1, 0.1, 1, 2.15)]),
  ],
  canopy: () => Array.from({ length: 9 }, (_, i): Piece => [i % 2 ? LINEN : "#cf6f52", box(i, 0, 1, 1, 0, 1)]),
  screen: () => [
    [LINEN, box(0, 0, 1.9, 0.05, 0.08, 1.95)],
    [DARK_OAK, box(0, 0, 2, 0.08, 1.95, 2)],
    ...[-0.975, 0.975].map((x): Piece => [DARK_OAK, box(x, 0, 0.05, 0.1, 0, 1.95)]),
  ],
  box: () => [[STONE, box(0, 0, 1, 1, 0, 1)]],
  stage: () => [
    [STEEL, box(0, 0, 5.8, 3.8, 0, 0.5)],
    ...Array.from({ length: 12 }, (_, i): Piece => [i % 2 ? OAK : "#c8a070", box(i / 2 - 2.75, 0, 0.5, 4, 0.5, 0.6)]),
  ],
};

export type ModelName = keyof typeof MODELS;

/** A model scaled to a unit cube that stands on the origin, so that it fills whatever solid it is stretched over. */
export function unitModel(name: ModelName): BufferGeometry | undefined {
  const pieces = MODELS[name]?.().map(([colour, geometry]) =>
    tagged(geometry.index ? geometry.toNonIndexed() : geometry, "color", new Color(colour).toArray()),
  );
  if (!pieces) return undefined;
  const model = mergeGeometries(pieces);
  model.computeBoundingBox();
  const { min, max } = model.boundingBox as NonNullable<BufferGeometry["boundingBox"]>;
  model.translate(-(min.x + max.x) / 2, -(min.y + max.y) / 2, -min.z);
  return model.scale(1 / (max.x - min.x), 1 / (max.y - min.y), 1 / (max.z - min.z));
}
