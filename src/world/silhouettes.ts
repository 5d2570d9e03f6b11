import { norm, type Point, side } from "../geometry/plane.js";
import type { ViewSweep } from "../geometry/view-sweep.js";

/** A smaller jump in a view's outline is no edge of anything. */
const JUMP = 0.02;
/** What shows beyond something nearer is the same obstacle, if it is at most this many times as far as before. */
const GOES_ON = 2.5;

/**
 * Where whatever blocks a direction ends, to its left (1) or right (-1), as a point relative to the eye of a finished
 * sweep. Undefined if it reaches all round.
 */
export function silhouette({ pieces, pieceCount }: ViewSweep, dx: number, dy: number, turn: number): Point | undefined {
  let piece = 0;
  const holds = (at: number): boolean =>
    side(0, 0, pieces[at], pieces[at + 1], dx, dy) >= 0 && side(0, 0, dx, dy, pieces[at + 2], pieces[at + 3]) >= 0;
  while (piece < pieceCount && !holds(4 * piece)) piece++;
  // How far off the obstacle was where something nearer, such as a bollard, began to hide it.
  let hidden = 0;
  for (let passed = 0; piece < pieceCount && passed < pieceCount; passed++) {
    const next = (piece + turn + pieceCount) % pieceCount;
    const [end, start] = turn > 0 ? [4 * piece + 2, 4 * next] : [4 * piece, 4 * next + 2];
    const [before, after] = [norm(pieces[end], pieces[end + 1]), norm(pieces[start], pieces[start + 1])];
    if (after < before - JUMP) hidden = Math.max(hidden, before);
    else if (after > before + JUMP) {
      if (after > GOES_ON * hidden) return [pieces[end], pieces[end + 1]];
      hidden = 0;
    }
    piece = next;
  }
  return undefined;
}
