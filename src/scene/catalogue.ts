/** What a solid is made to look like. The engine ignores it. */
export type Look =
  | "wall"
  | "glass"
  | "block"
  | "table"
  | "chair"
  | "bench"
  | "planter"
  | "hedge"
  | "trunk"
  | "crown"
  | "bollard"
  | "kiosk"
  | "canopy"
  | "screen"
  | "stage"
  | "box";

/** One box or upright cylinder of a piece of furniture, in metres. Unturned, a piece faces north. */
export interface Part {
  look: Look;
  width: number;
  depth: number;
  top: number;
  base?: number;
  round?: boolean;
  x?: number;
  y?: number;
  rotation?: number;
}

const chair: Part = { look: "chair", width: 0.45, depth: 0.45, top: 0.85 };

const CATALOGUE = {
  table: [{ look: "table", width: 1.2, depth: 0.8, top: 0.74 }],
  chair: [chair],
  "cafe-set": [
    { look: "table", width: 0.8, depth: 0.8, top: 0.74, round: true },
    { ...chair, y: -0.65 },
    { ...chair, x: 0.65, rotation: 90 },
    { ...chair, y: 0.65, rotation: 180 },
    { ...chair, x: -0.65, rotation: 270 },
  ],
  bench: [{ look: "bench", width: 1.8, depth: 0.6, top: 0.85 }],
  planter: [{ look: "planter", width: 1.8, depth: 0.8, top: 0.9 }],
  hedge: [{ look: "hedge", width: 3, depth: 0.8, top: 1.8 }],
  tree: [
    { look: "trunk", width: 0.3, depth: 0.3, top: 2.4, round: true },
    { look: "crown", width: 3.6, depth: 3.6, base: 2.4, top: 5.6, round: true },
  ],
  bollard: [{ look: "bollard", width: 0.2, depth: 0.2, top: 0.9, round: true }],
  kiosk: [
    { look: "kiosk", width: 3, depth: 2.2, top: 2.5 },
    { look: "canopy", width: 3.4, depth: 3.4, base: 2.5, top: 2.7, y: 0.4 },
  ],
  screen: [{ look: "screen", width: 2, depth: 0.1, top: 2 }],
  stage: [{ look: "stage", width: 6, depth: 4, top: 0.6 }],
  box: [{ look: "box", width: 1, depth: 1, top: 1 }],
} satisfies Record<string, Part[]>;

export type FurnitureKind = keyof typeof CATALOGUE;
export const FURNITURE_KINDS = Object.keys(CATALOGUE) as [FurnitureKind, ...FurnitureKind[]];

/** The overall width, depth and height of a kind as catalogued. */
export function catalogueSize(kind: FurnitureKind): [number, number, number] {
  const parts: Part[] = CATALOGUE[kind];
  const span = (centre: "x" | "y", size: "width" | "depth"): number =>
    Math.max(...parts.map((part) => (part[centre] ?? 0) + part[size] / 2)) -
    Math.min(...parts.map((part) => (part[centre] ?? 0) - part[size] / 2));
  return [span("x", "width"), span("y", "depth"), Math.max(...parts.map((part) => part.top))];
}

/** The parts of a kind, stretched to an overall size. */
export function partsOf(kind: FurnitureKind, size?: readonly [number, number], height?: number): Required<Part>[] {
  const [width, depth, top] = catalogueSize(kind);
  const [alongX, alongY, up] = [(size?.[0] ?? width) / width, (size?.[1] ?? depth) / depth, (height ?? top) / top];
  return CATALOGUE[kind].map(({ look, round = false, rotation = 0, x = 0, y = 0, base = 0, ...part }: Part) => {
    const sideways = rotation % 180 !== 0;
    return {
      look,
      round,
      rotation,
      x: x * alongX,
      y: y * alongY,
      width: part.width * (sideways ? alongY : alongX),
      depth: part.depth * (sideways ? alongX : alongY),
      base: base * up,
      top: part.top * up,
    };
  });
}
