import { type Line, type Segment, segmentsOf } from "../../geometry/lines.js";
import {
  distance,
  distanceToSegment,
  type Point,
  pathLength,
  type Region,
  ringContains,
  segmentsTouch,
} from "../../geometry/plane.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";
import { type Link, lengthOf, type Network, type Node, otherEnd, segmentOf, straightest } from "./network.js";
import { pointAlong, strip, unit } from "./shapes.js";
import { LEAST_WIDTH } from "./ways.js";

/** From the ground to a bridge or a tunnel. */
export interface Ramp {
  ground: Point;
  deck: Point;
  z: number;
  width: number;
  isSteps: boolean;
}

/** What a ramp must keep clear of. */
export interface Surroundings {
  buildings: SegmentIndex;
  ramps: readonly Ramp[];
  linksNear(a: Point, b: Point, margin: number): Link[];
}

/** Metres along the way from the end of the bridge, at which a ramp may start: below 0 it is on the approach. */
const STARTS = [0, 1.5, -2, 3, -4, 5, -7, 8, -11, 12, -16, 18, -24, 26, -36];
/** Metres in plan for each one of rise. A wheelchair needs the first; the last two are steps. */
const RUNS = [12.2, 8, 5, 3, 1.8, 1.1];
const STEPS_BELOW = 3;
/** The level floor at each end of a ramp. */
export const LANDING = 1.5;
const REACH = 80;

/** The way on from a node, as straight as it goes. */
function runFrom(start: Node, first: Link | undefined, admits: (link: Link) => boolean): { links: Link[]; line: Line } {
  const [links, line]: [Link[], Point[]] = [[], [start.at]];
  let [node, link] = [start, first];
  while (link && pathLength(line) < REACH) {
    const next = otherEnd(link, node);
    links.push(link);
    line.push(next.at);
    const onward = next.links.filter((own) => admits(own) && !links.includes(own));
    [node, link] = [next, straightest(next, unit(node.at, next.at), onward)];
  }
  return { links, line };
}

const sidesOf = (ring: Line): Segment[] => segmentsOf([[...ring, ring[0]]]);

const meets = ([ring]: Region, [a, b]: Segment): boolean =>
  ringContains(ring, ...a) ||
  ring.some((corner, i) => segmentsTouch(...corner, ...ring[(i + 1) % ring.length], ...a, ...b));

export const groundUnder = ({ ground, deck, width }: Ramp, beyond = 0, wider = 0): Region =>
  strip(ground, deck, width + wider, beyond);

function overlaps(a: Region, b: Region): boolean {
  return sidesOf(b[0]).some((side) => meets(a, side)) || ringContains(b[0], ...a[0][0]);
}

/** Takes the stretch between two distances out of a run, and puts what lies before it at an elevation. */
function clear(network: Network, start: Node, links: readonly Link[], from: number, to: number, z: number): void {
  let [node, at] = [start, 0];
  for (const whole of links) {
    const next = otherEnd(whole, node);
    let link: Link | undefined = whole;
    for (const [limit, isKept] of [
      [from, true],
      [to, false],
    ] as const) {
      if (!link || limit - at < 0.01) continue;
      const [near, far]: [Link, Link?] =
        limit - at < lengthOf(link) - 0.01 ? network.split(link, node, limit - at) : [link];
      [at, node, link] = [at + lengthOf(near), otherEnd(near, node), far];
      if (isKept) near.z = z;
      else network.remove(near);
    }
    if (link) return;
    node = next;
  }
}

/**
 * Lays a ramp where a bridge or a tunnel leaves the ground. The map has no heights, and the real slope may be on
 * either way, so the ramp goes wherever along this one it blocks no other, as near and as gentle as can be.
 * One that `isShared` by several links of the bridge lies wholly on the approach.
 */
export function rampAt(
  network: Network,
  portal: Node,
  first: Link,
  around: Surroundings,
  isShared = false,
): Ramp | undefined {
  const { z, way } = first;
  const inward = runFrom(portal, first, (link) => link.z === z);
  const isGround = (link: Link): boolean => link.z === 0 && link.way.width > 0;
  const approach = straightest(portal, unit(inward.line[1], portal.at), portal.links.filter(isGround));
  const outward = runFrom(portal, approach, isGround);
  const isSteps = way.isSteps || !!approach?.way.isSteps;
  const [ahead, behind] = [pathLength(inward.line), pathLength(outward.line)];
  const at = (metres: number): Point =>
    metres < 0 ? pointAlong(outward.line, -metres) : pointAlong(inward.line, metres);
  const own = new Set([...inward.links, ...outward.links]);
  const starts = isShared ? RUNS.map((run) => -LANDING / 2 - 0.01 - run * Math.abs(z)) : STARTS;
  const others = around.linksNear(portal.at, portal.at, REACH + way.width).filter((link) => !own.has(link));
  const ramps = around.ramps.filter(({ ground }) => distance(ground, portal.at) < 3 * REACH);
  // The ways that the bridge crosses: a ramp that starts on their floor would join them to it.
  const crossed = others.filter(
    (link) => link.z === 0 && !link.ends.some(({ links }) => links.some((each) => own.has(each))),
  );
  // Where ways meet, both must keep their level, so no ramp passes such a point.
  const forks = (run: typeof inward, sign: number): number[] =>
    run.links.flatMap((link, i) => {
      const node = link.ends.find((end) => end.at === run.line[i + 1]) as Node;
      return node.links.length > 2 ? sign * pathLength(run.line.slice(0, i + 2)) : [];
    });
  const [inner, outer] = [
    forks(inward, 1),
    [...(portal.links.length > 2 && !isShared ? [0] : []), ...forks(outward, -1)],
  ];
  // Half of a short bridge is left for the ramp at its other end.
  const last = isShared
    ? -LANDING / 2
    : Math.min(ahead < REACH ? ahead / 2 : ahead, ...inner.map((fork) => fork - LANDING / 2));
  const earliest = Math.max(LANDING - behind, ...outer.map((fork) => fork + LANDING / 2));

  const isClear = (ramp: Ramp): boolean => {
    const [body, whole] = [groundUnder(ramp, 0.2, 0.8), groundUnder(ramp, LANDING / 2)];
    const sides = sidesOf(whole[0]);
    return (
      !others.some((link) => meets(body, segmentOf(link))) &&
      !around.buildings.encloses(...ramp.ground) &&
      sides.every(([a, b]) => around.buildings.isClear(...a, ...b)) &&
      !ramps.some(
        (other) =>
          overlaps(groundUnder(ramp, LANDING), groundUnder(other)) || overlaps(body, groundUnder(other, LANDING)),
      )
    );
  };
  const widths = [...new Set([1, 0.6, 0.3, 0].map((share) => Math.max(LEAST_WIDTH, share * way.width)))];
  const options = starts
    .filter(
      (from) =>
        from >= Math.min(0, earliest) && (from >= earliest || outer.length === 0) && (!isShared || from >= earliest),
    )
    .flatMap((from) => RUNS.map((run) => ({ from, run, to: from + run * Math.abs(z) })))
    .filter(({ to }) => to <= last)
    .flatMap(({ from, to, run }) => {
      const [ground, deck] = [at(from), at(to)];
      if (distance(ground, deck) < Math.max(0.93 * (to - from), Math.abs(z))) return [];
      const intrudes = crossed.some(
        (link) => distanceToSegment(...link.ends[0].at, ...link.ends[1].at, ...ground) < link.way.width / 2 + 2,
      );
      const steep = isSteps ? Math.abs(run - 1.8) : 30 / run;
      return widths.map((width) => ({
        from,
        to,
        ramp: { ground, deck, z, width, isSteps: run < STEPS_BELOW || isSteps },
        cost: Math.abs(from) / 2 + steep + 20 * (1 - width / way.width) + (intrudes ? 30 : 0),
      }));
    });
  const chosen = options.sort((a, b) => a.cost - b.cost).find(({ ramp }) => isClear(ramp));
  if (!chosen) return undefined;
  const { from, to } = chosen;
  if (to > 0) clear(network, portal, inward.links, Math.max(0, from), to, 0);
  if (from < 0) clear(network, portal, outward.links, Math.max(0, -to), -from, z);
  return chosen.ramp;
}
