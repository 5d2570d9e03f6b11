import { norm, type Point, side } from "../geometry/plane.js";
import type { ViewSweep } from "../geometry/view-sweep.js";

/** A smaller jump in a view's outline is no edge of anything. */
const JUMP = 0.02;

/**
 * Where whatever blocks a direction ends, to its left (1) or right (-1), as a point relative to the eye of a finished
 * sweep. Undefined if it reaches all round.
 */
export function silhouette({ pieces, pieceCount }: ViewSweep, dx: number, dy: number, turn: number): Point | undefined {
  let piece = 0;
  const holds = (at: number): boolean =>
    side(0, 0, pieces[at], pieces[at + 1], dx, dy) >= 0 && side(0, 0, dx, dy, pieces[at + 2], pieces[at + 3]) >= 0;
  while (piece < pieceCount && !holds(4 * piece)) piece++;
  for (let passed = 0; piece < pieceCount && passed < pieceCount; passed++) {
    const next = (piece + turn + pieceCount) % pieceCount;
    const [end, start] = turn > 0 ? [4 * piece + 2, 4 * next] : [4 * piece, 4 * next + 2];
    if (norm(pieces[start], pieces[start + 1]) > norm(pieces[end], pieces[end + 1]) + JUMP)
      return [pieces[end], pieces[end + 1]];
    piece = next;
  }
  return undefined;
}
