export type Point = readonly [x: number, y: number];
/** A closed outline; the last point joins the first. */
export type Ring = readonly Point[];
/** An area: anticlockwise outlines and clockwise holes that never cross. */
export type Region = readonly Ring[];

export interface Bounds {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export const TURN = 2 * Math.PI;
export const DEGREE = Math.PI / 180;

/** Math.hypot guards against overflow, which plans never meet, and is several times slower for it. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** In a hot loop, `** 2` is a call to the general power function. */
export function square(value: number): number {
  return value * value;
}

export function distance(a: Point, b: Point): number {
  return norm(b[0] - a[0], b[1] - a[1]);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** The same direction, between -π and π. */
export function wrapAngle(angle: number): number {
  return angle - TURN * Math.round(angle / TURN);
}

/** Positive when p lies left of the line from a to b. */
export function side(ax: number, ay: number, bx: number, by: number, px: number, py: number): number {
  return (bx - ax) * (py - ay) - (by - ay) * (px - ax);
}

/** Whether two segments share a point, ends included. */
export function segmentsTouch(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): boolean {
  const a = side(cx, cy, dx, dy, ax, ay);
  const b = side(cx, cy, dx, dy, bx, by);
  if (a * b > 0) return false;
  if (a !== 0 || b !== 0) return side(ax, ay, bx, by, cx, cy) * side(ax, ay, bx, by, dx, dy) <= 0;
  return (
    Math.max(Math.min(ax, bx), Math.min(cx, dx)) <= Math.min(Math.max(ax, bx), Math.max(cx, dx)) &&
    Math.max(Math.min(ay, by), Math.min(cy, dy)) <= Math.min(Math.max(ay, by), Math.max(cy, dy))
  );
}

/** How far from a (0) to b (1) the segment comes nearest to p. */
export function nearestFraction(ax: number, ay: number, bx: number, by: number, px: number, py: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const squared = dx * dx + dy * dy;
  return squared === 0 ? 0 : clamp(((px - ax) * dx + (py - ay) * dy) / squared, 0, 1);
}

export function distanceToSegment(ax: number, ay: number, bx: number, by: number, px: number, py: number): number {
  const t = nearestFraction(ax, ay, bx, by, px, py);
  return norm(ax + t * (bx - ax) - px, ay + t * (by - ay) - py);
}

export function between(a: Point, b: Point, fraction: number): Point {
  return [a[0] + fraction * (b[0] - a[0]), a[1] + fraction * (b[1] - a[1])];
}

export function pathLength(path: readonly Point[]): number {
  let length = 0;
  for (let i = 1; i < path.length; i++) length += distance(path[i - 1], path[i]);
  return length;
}

/** Positive for an anticlockwise ring. */
export function signedArea(ring: Ring): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    twice += side(ring[0][0], ring[0][1], ring[i - 1][0], ring[i - 1][1], ring[i][0], ring[i][1]);
  }
  return twice / 2;
}

export function regionArea(region: Region): number {
  return region.reduce((sum, ring) => sum + signedArea(ring), 0);
}

export function anticlockwise(ring: Ring): Ring {
  return signedArea(ring) < 0 ? ring.toReversed() : ring;
}

export function ringContains(ring: Ring, x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const a = ring[i];
    const b = ring[j];
    if (a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

export function regionContains(region: Region, x: number, y: number): boolean {
  return region.reduce((inside, ring) => inside !== ringContains(ring, x, y), false);
}

/** Every edge of a region as four numbers: ax, ay, bx, by. */
export function edgesOf(region: Region): Float64Array {
  const edges = new Float64Array(4 * region.reduce((sum, ring) => sum + ring.length, 0));
  let at = 0;
  for (const ring of region) {
    for (let i = 0; i < ring.length; i++, at += 4) {
      edges.set(ring[i], at);
      edges.set(ring[(i + 1) % ring.length], at + 2);
    }
  }
  return edges;
}

export function distanceToEdge(region: Region, x: number, y: number): number {
  const e = edgesOf(region);
  let least = Infinity;
  for (let i = 0; i < e.length; i += 4)
    least = Math.min(least, distanceToSegment(e[i], e[i + 1], e[i + 2], e[i + 3], x, y));
  return least;
}

export function boundsOf(points: Iterable<readonly number[]>, margin = 0): Bounds {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const [x, y] of points) {
    box.minX = Math.min(box.minX, x - margin);
    box.minY = Math.min(box.minY, y - margin);
    box.maxX = Math.max(box.maxX, x + margin);
    box.maxY = Math.max(box.maxY, y + margin);
  }
  return box;
}

export const boundsMeet = (a: Bounds, b: Bounds): boolean =>
  a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;

export function ringOfBounds({ minX, minY, maxX, maxY }: Bounds): Ring {
  return [
    [minX, minY],
    [maxX, minY],
    [maxX, maxY],
    [minX, maxY],
  ];
}

/** A point given in a frame that stands at `origin`, turned by `angle`. */
export function fromFrame(origin: Point, angle: number, x: number, y: number): Point {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return [origin[0] + x * cos - y * sin, origin[1] + x * sin + y * cos];
}

export function circle(centre: Point, radius: number): Ring {
  return Array.from({ length: 32 }, (_, i) => fromFrame(centre, (i * TURN) / 32, radius, 0));
}
