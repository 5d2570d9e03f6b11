import { indexOf } from "../../geometry/areas.js";
import { distance } from "../../geometry/plane.js";
import { type Link, lengthOf, type Network, otherEnd, segmentOf } from "./network.js";
import { ribbonsOf } from "./ribbons.js";
import { divided, runFrom } from "./runs.js";
import { pointAlong } from "./shapes.js";

/** Metres beyond the side of a bridge that a way stays down, and the longest that it can. */
const CLEAR = 1;
const LONGEST = 120;

/** The stretches of some ways that lie under a bridge, parted from the rest. */
export function stretchesUnder(network: Network, bridge: readonly Link[], crossed: readonly Link[]): Link[] {
  const shadow = indexOf(ribbonsOf(bridge, ({ way }) => way.width + 2 * CLEAR));
  const under = new Set<Link>();
  const isLevel = (link: Link): boolean =>
    link.z === 0 && link.way.width > 0 && !bridge.includes(link) && !under.has(link);
  const todo = [...crossed];
  for (const link of todo) {
    const [inside, ...more] =
      network.links.has(link) && !under.has(link) ? shadow.stretchesInside(...segmentOf(link)) : [];
    if (!inside) continue;
    const [start] = link.ends;
    const halves = network.split(
      link,
      start,
      Math.min(distance(start.at, inside[0]) + distance(...inside) / 2, lengthOf(link) - 0.02),
    );
    const middle = otherEnd(halves[0], start);
    for (const half of halves) {
      const run = runFrom(middle, half, LONGEST, (own) => isLevel(own) && !halves.includes(own));
      let metres = 0.5;
      while (metres < run.length && shadow.encloses(...pointAlong(run.line, metres))) metres += 0.5;
      const [stretch] = divided(network, run, [metres]);
      for (const own of stretch) under.add(own);
    }
    // The same link may pass under the bridge's pavements too.
    if (more.length > 0) todo.push(...link.ends[1].links.filter(isLevel));
  }
  return [...under];
}
