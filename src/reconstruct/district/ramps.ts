import { type Line, type Segment, segmentsOf } from "../../geometry/lines.js";
import {
  distance,
  distanceToSegment,
  type Point,
  type Region,
  ringContains,
  segmentsTouch,
  side,
} from "../../geometry/plane.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";
import { type Link, type Network, type Node, segmentOf, straightest } from "./network.js";
import { divided, type Run, runFrom } from "./runs.js";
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
  linksNear(at: Point, margin: number): Link[];
}

/** Metres along the way from the end of the bridge, at which a ramp may start: below 0 it is on the approach. */
const STARTS = [0, 1.5, -2, 3, -4, 5, -7, 8, -11, 12, -16, 18, -24, 26, -36];
/** Metres in plan for each one of rise. A wheelchair needs the first; the last two are steps. */
const RUNS = [12.2, 8, 5, 3, 1.8, 1.1];
const STEPS_BELOW = 3;
/** The level floor at each end of a ramp. */
export const LANDING = 1.5;
const REACH = 80;
/** A ramp is straight, so its way may bend only this much: the chord as a share of the length. */
const STRAIGHT = 0.93;

const sidesOf = (ring: Line): Segment[] => segmentsOf([[...ring, ring[0]]]);

const meets = ([ring]: Region, [a, b]: Segment): boolean =>
  ringContains(ring, ...a) ||
  ring.some((corner, i) => segmentsTouch(...corner, ...ring[(i + 1) % ring.length], ...a, ...b));

export const groundUnder = ({ ground, deck, width }: Ramp, beyond = 0, wider = 0): Region =>
  strip(ground, deck, width + wider, beyond);

function overlaps(a: Region, b: Region): boolean {
  return sidesOf(b[0]).some((own) => meets(a, own)) || ringContains(b[0], ...a[0][0]);
}

/** A ramp that would fit, and what puts it in the place of its stretch of the way. */
export interface RampPlan {
  ramp: Ramp;
  lay(network: Network): void;
}

/** Where ways meet, both must keep their level, so no ramp passes such a point. */
const forksOf = ({ nodes, metres }: Run): number[] => metres.filter((_, i) => i > 0 && nodes[i].links.length > 2);

/** The metres along a run at which it passes over or under ways on the ground. */
function crossingsOf({ links, line, metres }: Run, others: readonly Link[]): number[] {
  return links.flatMap((link, i) =>
    others.flatMap(({ ends: [a, b], z }) => {
      if (
        z !== 0 ||
        link.ends.includes(a) ||
        link.ends.includes(b) ||
        !segmentsTouch(...line[i], ...line[i + 1], ...a.at, ...b.at)
      )
        return [];
      const [before, after] = [line[i], line[i + 1]].map((end) => side(...a.at, ...b.at, ...end));
      return metres[i] + (metres[i + 1] - metres[i]) * (before / (before - after) || 0);
    }),
  );
}

function isClear(ramp: Ramp, others: readonly Link[], { buildings, ramps }: Surroundings): boolean {
  const [body, whole] = [groundUnder(ramp, 0.2, 0.8), groundUnder(ramp, LANDING / 2)];
  const isInTheWay = (other: Ramp): boolean =>
    distance(other.ground, ramp.ground) < 3 * REACH &&
    (overlaps(groundUnder(ramp, LANDING), groundUnder(other)) || overlaps(body, groundUnder(other, LANDING)));
  return (
    !others.some((link) => meets(body, segmentOf(link))) &&
    !buildings.encloses(...ramp.ground) &&
    sidesOf(whole[0]).every(([a, b]) => buildings.isClear(...a, ...b)) &&
    !ramps.some(isInTheWay)
  );
}

/**
 * Finds a ramp where a bridge or a tunnel leaves the ground. The map has no heights, and the real slope may be on
 * either way, so the ramp goes wherever along this one it blocks no other, as near and as gentle as can be.
 * One that `isShared` by several links of the bridge lies wholly on the approach.
 */
export function rampAt(portal: Node, first: Link, around: Surroundings, isShared = false): RampPlan | undefined {
  const { z, way } = first;
  const inward = runFrom(portal, first, REACH, (link) => link.z === z);
  const isGround = (link: Link): boolean => link.z === 0 && link.way.width > 0;
  const approach = straightest(portal, unit(inward.line[1], portal.at), portal.links.filter(isGround));
  const outward = runFrom(portal, approach, REACH, isGround);
  const at = (metres: number): Point => pointAlong((metres < 0 ? outward : inward).line, Math.abs(metres));
  const own = new Set([...inward.links, ...outward.links]);
  const others = around.linksNear(portal.at, REACH + way.width).filter((link) => !own.has(link));
  // The ways that the bridge crosses: a ramp that starts on their floor would join them to it.
  const crossed = others.filter(
    (link) => link.z === 0 && !link.ends.some(({ links }) => links.some((each) => own.has(each))),
  );

  const margin = LANDING / 2;
  // Half of a short bridge is left for the ramp at its other end.
  const awaitsRamp = inward.nodes[inward.links.length].links.some(isGround);
  const middle = awaitsRamp ? inward.length / 2 - margin : inward.length - LANDING;
  const last = isShared
    ? -margin
    : Math.min(middle, ...[...forksOf(inward), ...crossingsOf(inward, others)].map((fork) => fork - margin));
  const forks = [...(portal.links.length > 2 && !isShared ? [0] : []), ...forksOf(outward)];
  const earliest = Math.max(Math.min(0, LANDING - outward.length), ...forks.map((fork) => margin - fork));
  const starts = [...STARTS, ...RUNS.map((run) => last - 0.01 - run * Math.abs(z))].filter((from) => from >= earliest);
  const widths = [...new Set([1, 0.6, 0.3, 0].map((share) => Math.max(LEAST_WIDTH, share * way.width)))];
  // Nor should it stand in a street that crosses at its foot.
  const corner = Math.max(0, ...portal.links.map((link) => (own.has(link) || link.z !== 0 ? 0 : link.way.width / 2)));
  const isSteps = way.isSteps || !!approach?.way.isSteps;
  const options = starts.flatMap((from) => {
    const ground = at(from);
    const intrudes = crossed.some(
      ({ ends: [a, b], way: { width } }) => distanceToSegment(...a.at, ...b.at, ...ground) < width / 2 + 2,
    );
    return RUNS.flatMap((run) => {
      const to = from + run * Math.abs(z);
      const deck = at(to);
      if (to > last || distance(ground, deck) < Math.max(STRAIGHT * (to - from), Math.abs(z))) return [];
      const cost =
        Math.abs(from) / 2 +
        (isSteps ? Math.abs(run - 1.8) : 30 / run) +
        (intrudes ? 30 : 0) +
        (corner > 0 ? 4 * Math.max(0, corner - from) : 0);
      return widths.map((width) => ({
        from,
        to,
        ramp: { ground, deck, z, width, isSteps: run < STEPS_BELOW || isSteps },
        cost: cost + 20 * (1 - width / way.width),
      }));
    });
  });
  const chosen = options.sort((a, b) => a.cost - b.cost).find(({ ramp }) => isClear(ramp, others, around));
  if (!chosen) return undefined;
  const { from, to, ramp } = chosen;
  const lay = (network: Network): void => {
    const [levelled, inner] = divided(network, inward, [from, to]);
    const [lifted, outer] = divided(network, outward, [-to, -from]);
    for (const link of levelled) link.z = 0;
    for (const link of lifted) link.z = z;
    for (const link of [...inner, ...outer]) network.remove(link);
  };
  return { ramp, lay };
}
