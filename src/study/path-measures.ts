import type { Lattice } from "../geometry/lattice.js";
import { type Path, resample } from "../geometry/paths.js";
import { DEGREE, norm, pathLength, wrapAngle } from "../geometry/plane.js";
import type { SegmentIndex } from "../geometry/segment-index.js";

const POINTS = 50;
/** Turning is measured between chords of about this length, so that the rate of sampling does not matter. */
const CHORD = 0.75;
const FINE = 0.2;
/** Clearance beyond this is all the same. */
const ROOMY = 3;

/** Points in plan, or with a height too. */
type Walked = readonly (readonly number[])[];

/** A path cut into 50 points that are evenly spaced in plan, as x, y, z. */
export function evenPoints(path: Walked): Float64Array {
  const upTo = [0];
  for (let i = 1; i < path.length; i++)
    upTo.push(upTo[i - 1] + norm(path[i][0] - path[i - 1][0], path[i][1] - path[i - 1][1]));
  const points = new Float64Array(3 * POINTS);
  for (let i = 0, to = 0; i < POINTS; i++) {
    const along = (upTo[path.length - 1] * i) / (POINTS - 1);
    while (to < path.length - 1 && upTo[to] < along) to++;
    const from = Math.max(0, to - 1);
    const share = (along - upTo[from]) / (upTo[to] - upTo[from] || 1);
    for (let axis = 0; axis < 3; axis++)
      points[3 * i + axis] = (1 - share) * (path[from][axis] ?? 0) + share * (path[to][axis] ?? 0);
  }
  return points;
}

function apart(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return norm(norm(a[3 * i] - b[3 * j], a[3 * i + 1] - b[3 * j + 1]), a[3 * i + 2] - b[3 * j + 2]);
}

/** The mean distance between matching `evenPoints`. */
export function meanApart(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < POINTS; i++) total += apart(a, i, b, i);
  return total / POINTS;
}

export function pathError(a: Walked, b: Walked): number {
  return meanApart(evenPoints(a), evenPoints(b));
}

/** The discrete Fréchet distance between the same 50 points: the shortest leash that lets both be walked forwards. */
export function frechet(a: Walked, b: Walked): number {
  const [own, others] = [evenPoints(a), evenPoints(b)];
  const leash = new Float64Array(POINTS).fill(Infinity);
  for (let i = 0; i < POINTS; i++) {
    let diagonal = i === 0 ? 0 : Infinity;
    for (let j = 0; j < POINTS; j++) {
      const before = Math.min(diagonal, leash[j], j > 0 ? leash[j - 1] : Infinity);
      diagonal = leash[j];
      leash[j] = Math.max(before, apart(own, i, others, j));
    }
  }
  return leash[POINTS - 1];
}

const every = (path: Path, metres: number): Path =>
  resample(path, Math.max(1, Math.round(pathLength(path) / metres)) + 1);

/** Degrees turned for each metre walked. */
export function turning(path: Path): number {
  const points = every(path, CHORD);
  const headings = points.slice(1).map(([x, y], i) => Math.atan2(y - points[i][1], x - points[i][0]));
  const turned = headings.slice(1).reduce((total, heading, i) => total + Math.abs(wrapAngle(heading - headings[i])), 0);
  return turned / DEGREE / (pathLength(path) || 1);
}

/** The nearest that a path comes to a solid or the floor's edge. */
export function clearance(path: Path, edges: SegmentIndex): number {
  return every(path, FINE).reduce((least, [x, y]) => edges.clearance(x, y, least), ROOMY);
}

/** Metres walked in each cell of a lattice. */
export function densityOf(paths: readonly Path[], lattice: Lattice): Float64Array {
  const density = new Float64Array(lattice.size);
  for (const path of paths) {
    const points = every(path, Math.min(FINE, lattice.spacing / 2));
    const each = pathLength(path) / points.length;
    for (const point of points) if (lattice.covers(...point)) density[lattice.nodeAt(...point)] += each;
  }
  return density;
}
