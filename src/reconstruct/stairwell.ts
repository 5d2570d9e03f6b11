import { rounded } from "../base/words.js";
import { centreOf } from "../geometry/areas.js";
import { boundsOf, distance, type Point, type Region, regionArea } from "../geometry/plane.js";
import { dot, type Rectangle, ringOf } from "../geometry/rectangle.js";
import type { Motion } from "./rides.js";
import { type Layout, layoutsIn } from "./stair-layouts.js";

import {
  endOf,
  grown,
  lastFlight,
  overlap,
  PAD,
  partsOf,
  type Stair,
  type StairStorey,
  SURROUNDINGS,
  Surroundings,
} from "./stair-surroundings.js";

export type { Stair, StairStorey };

export interface StairHints {
  /** The unit vector in which the stair is known to set out upwards. */
  upwards?: Point;
  /** Stairs already made in other wells, which the new ones must not cross or block. */
  others?: readonly Stair[];
  /** Asks for straight flights that are gentle enough to ride. */
  motion?: Motion;
}

const RISER = 0.175;
/** What is asked of a stair, most first: a stair room's doors stay joined through it; the ends lead out of the well. */
const DEMANDS = ["through", "out", "none"] as const;
type Demand = (typeof DEMANDS)[number];

/** A landing 2 m up would begin a storey, and one within 2 m of the floor above would lose its headroom to it. */
const landingHeight = (rise: number): number => Math.min(rise / 2, 1.75, rise - 2.01);

function stairOf(layout: Layout, low: number, high: number): Stair {
  const { flights, landing } = layout;
  const exact = (point: Point): number[] => point.map((value) => rounded(value, 4));
  const heights = landing ? [low, rounded(low + landingHeight(high - low), 3), high] : [low, high];
  return {
    ramps: flights.map((flight, i) => ({
      from: [...exact(endOf(flight, -1)), heights[i]],
      to: [...exact(endOf(flight, 1)), heights[i + 1]],
      width: rounded(flight.width, 3),
      steps: Math.max(1, Math.min(1000, Math.ceil((heights[i + 1] - heights[i]) / RISER - 0.01))),
    })),
    floors: landing ? [{ outline: ringOf(landing).map(exact), holes: [], elevation: heights[1] }] : [],
    low,
    high,
    foot: endOf(flights[0], -1, PAD),
    head: endOf(lastFlight(layout), 1, PAD),
    layout,
  };
}

/** Stairs cannot share a place, though one may run above another that rises the same way. */
function collide(a: Stair, b: Stair): boolean {
  const [lower, upper] = a.low <= b.low ? [a, b] : [b, a];
  const plan = (parts: Rectangle[]): Region => parts.flatMap((part) => grown(part, -0.05));
  if (upper.low > lower.high) return false;
  if (upper.low < lower.high) return overlap(plan(partsOf(a.layout)), plan(partsOf(b.layout)));
  const [last, first] = [lastFlight(lower.layout), upper.layout.flights[0]];
  return dot(last.along, first.along) < 0.9 && overlap(plan([last]), plan([first]));
}

/**
 * Stairs from each storey to the next, in the first outline in which they all fit, or else most do. Where an escalator
 * joins fewer storeys than a stair would, the stair stands in for it.
 */
export function stairsIn(outlines: readonly Region[], storeys: readonly StairStorey[], hints: StairHints): Stair[] {
  let most: Stair[] = [];
  for (const motion of hints.motion ? [hints.motion, undefined] : [undefined]) {
    for (const outline of outlines) {
      const made = stairwell(outline, storeys, { ...hints, motion }).flatMap((stair) => stair ?? []);
      if (made.length > most.length) most = made.map((stair) => ({ ...stair, standsIn: motion !== hints.motion }));
      if (most.length === storeys.length - 1) return most;
    }
  }
  return most;
}

/**
 * Fits straight or dog-leg stairs into an outline, to join each storey to the next, from the lowest up. Gives one stair
 * for each such pair, or undefined where none fits without shutting off a door or a passage.
 */
export function stairwell(
  outline: Region,
  storeys: readonly StairStorey[],
  { upwards, others = [], motion }: StairHints = {},
): (Stair | undefined)[] {
  const gaps = [...storeys.keys()].slice(1);
  if (gaps.length === 0 || regionArea(outline) <= 0) return gaps.map(() => undefined);
  const [centre, reach] = [centreOf(outline.flat()), boundsOf(outline.flat(), SURROUNDINGS)];
  const radius = distance(centre, [reach.minX, reach.minY]);
  const near = others.filter(({ layout }) =>
    partsOf(layout).some((part) => distance(part.centre, centre) < radius + part.length + part.width),
  );
  const around = storeys.map((storey) => new Surroundings(outline, storey, near));
  const layouts = layoutsIn(outline, Math.max(...gaps.map((i) => storeys[i].z - storeys[i - 1].z)), upwards);

  const fitted = (layout: Layout, upper: number, made: Stair[], demand: Demand): Stair | undefined => {
    const [within, mustLeave] = [demand === "through", demand !== "none"];
    const { flights, landing } = layout;
    const [below, above, low, high] = [around[upper - 1], around[upper], storeys[upper - 1].z, storeys[upper].z];
    if (motion && (landing || flights[0].length < high - low + 0.01)) return undefined;
    if (landing && landingHeight(high - low) < 0.3) return undefined;
    if (!below.receives(flights[0], -1, mustLeave) || !above.receives(lastFlight(layout), 1, mustLeave))
      return undefined;
    if (!below.isClearOf(flights) || !above.isClearOf([lastFlight(layout)])) return undefined;
    if (landing && !below.isClearOfLanding(landing, flights[0].width)) return undefined;
    const stair = { ...stairOf(layout, low, high), motion };
    if ([...near, ...made].some((other) => collide(stair, other))) return undefined;
    return below.staysJoined([...made, stair], within) && above.staysJoined([stair], within) ? stair : undefined;
  };

  // One layout all the way up, as a stair is built. Failing that, each storey gets what it can.
  for (const layout of gaps.length > 1 ? layouts : []) {
    const made: Stair[] = [];
    for (const upper of gaps) {
      const stair = fitted(layout, upper, made, "through");
      if (!stair) break;
      if (made.push(stair) === gaps.length) return made;
    }
  }
  const made: Stair[] = [];
  return gaps.map((upper) => {
    for (const demand of DEMANDS) {
      for (const layout of layouts) {
        const stair = fitted(layout, upper, made, demand);
        if (!stair) continue;
        made.push(stair);
        return stair;
      }
    }
    return undefined;
  });
}
