import type { VisibilityGraph } from "./visibility-graph.js";

/** Cells in a patch. It is the width of the words that the search works in. */
export const PATCH = 32;

/**
 * Orders the cells so that those near in the order see much the same: in compact patches that stop at walls, each
 * walked row by row, to and fro.
 */
export function tourOf(graph: VisibilityGraph): Int32Array {
  const { grid, count } = graph;
  const { columns } = grid.lattice;
  const tour = new Int32Array(count);
  const taken = new Uint8Array(count);
  const steps = [-1, 1, -columns, columns];
  const rowOf = (cell: number): number => Math.floor(grid.nodeOf[cell] / columns);
  let length = 0;
  const take = (cell: number): void => {
    taken[cell] = 1;
    tour[length++] = cell;
  };
  // Cells that bordered on a full patch; the next patch starts from the latest, so that it lies alongside.
  const border: number[] = [];
  for (let unvisited = 0; length < count; ) {
    const start = length;
    const end = Math.min(count, start + PATCH);
    for (let head = start; head < end; head++) {
      while (head === length) {
        const seed = border.pop() ?? unvisited++;
        if (!taken[seed]) take(seed);
      }
      for (const step of steps) {
        const next = grid.cellAt(grid.nodeOf[tour[head]] + step);
        if (next < 0 || taken[next] || !graph.sees(tour[head], next)) continue;
        if (length < end) take(next);
        else border.push(next);
      }
    }
    tour.subarray(start, end).sort((a, b) => rowOf(a) - rowOf(b) || (rowOf(a) % 2 ? b - a : a - b));
  }
  return tour;
}
