import { median, sum } from "../../base/lists.js";
import { blaming, InputError } from "../../base/problems.js";
import { regionArea, ringOfBounds } from "../../geometry/plane.js";
import { expectedPeople } from "../../scene/day.js";
import type { Footfall } from "../../scene/district-schema.js";
import { printOfPeople, printsOf } from "../../scene/fitted.js";
import type { Population, Scene } from "../../scene/schema.js";
import { peopleIn } from "../../scene/stand-ins.js";
import { withWorld } from "../../world/world.js";
import { stretch } from "../crew.js";
import type { Bench } from "../trials.js";
import { type Assigning, assign } from "./assignment.js";
import type { Band } from "./bands.js";
import { totalSizes, valuesOf } from "./drivers.js";
import { type Flow, flowsFrom } from "./flows.js";
import { assigningOn, driversIn } from "./forecast.js";
import { Likeness } from "./likeness.js";
import { newcomers } from "./newcomers.js";
import { goingPeople, tripsOf } from "./own-trips.js";
import { type Site, sharesOn, siteOf, withBandsOf } from "./site.js";

/** People an hour, before and after. */
export interface Shift {
  a: number;
  b: number;
  /** The forecast's 90% interval there, as factors. */
  doubt: [low: number, high: number];
}

export interface Scheme {
  scenes: [Scene, Scene];
  sites: [Site, Site];
  fit?: Footfall;
  gates: (Shift & { id: string })[];
  /** Those of B, and then those of A that B has closed. */
  bands: Band[];
  /** Over the whole width of the street, of which a band has its share. */
  shifts: Shift[];
  shares: number[];
  /** An hour's trips and their mean length, in A and in B. */
  trips: [number, number];
  metres: [number, number];
  caveats: string[];
}

/** With this share of its streets gone, B is another place. */
const ELSEWHERE = 0.7;

/**
 * The forecast, moved by what the scheme does to the assigned trips. Gains are added, but those like the trips that were
 * there count for no more than those did. Losses are in proportion, so that a street that is closed empties; but few
 * assigned trips cannot empty a street that has many more people.
 */
export function pivoted(forecast: number, before: number, after: number): number {
  if (after < before) return forecast * (1 - (before - after) / Math.max(before, forecast / 3));
  const overstated = before > forecast ? Math.min(after - before, before) * (1 - forecast / before) : 0;
  return forecast + after - before - overstated;
}

async function assigned(
  site: Site,
  people: readonly Population[],
  sizes: Record<string, number>,
  assigning: Assigning,
) {
  const { network, termini, scene, counters } = site;
  const onLinks = new Float32Array(network.linkCount);
  const work = tripsOf(people, scene, onLinks, sizes);
  await assign(network, termini, work, assigning);
  const trips = sum(work.map(({ count = 0 }) => count));
  const walked = network.link.reduce((total, link, way) => total + (onLinks[link] * network.metres[way]) / 2, 0);
  return {
    across: counters.across(onLinks).map((flow, cut) => flow * site.cuts[cut].share),
    trips,
    shares: sharesOn(site, onLinks),
    metres: walked / trips,
  };
}

/** What a scheme, B, does to the flows of a district, A. The bench's world is A's. Both get the fitted people, or else A's. */
export async function schemeOf(bench: Bench, givenA: Scene, givenB: Scene, nameOfB: string): Promise<Scheme> {
  const home = givenA.footfall || !givenB.footfall ? givenA : givenB;
  const { footfall: fit, populations, duration, turnCost } = home;
  const gates = [...givenA.gates, ...givenB.gates.filter(({ id }) => !givenA.gates.some((gate) => gate.id === id))];
  const shared = { gates, footfall: fit, populations, duration, turnCost };
  const withDoors = (scene: Scene, entrances = home.entrances): Scene => ({
    ...scene,
    ...shared,
    ...(scene.entrances.length === 0 && { entrances }),
  });
  const plainA = siteOf(bench.world, withDoors(givenA));
  const b = await blaming(nameOfB, () =>
    withWorld(givenB, (world) => siteOf(world, withDoors(givenB, plainA.scene.entrances), plainA)),
  );
  // Each is also read at the other's bands, which then follow its own.
  const [siteA, siteB] = [withBandsOf(plainA, b), withBandsOf(b, plainA)];

  const first = gates.length;
  const closed = [...plainA.bands.keys()].filter((i) => !siteB.counters.isReached(first + b.bands.length + i));
  if (closed.length > ELSEWHERE * plainA.bands.length)
    throw new InputError(
      "has hardly any floor where the first scene has, so they are not two layouts of one place. Import both with the same --crs, or the second with --revise.",
      nameOfB,
    );
  const caveats: string[] = [];
  if (fit && printsOf(givenA).layout !== fit.made.layout)
    caveats.push(
      "The first layout is not the one that was counted, so its own flows are rough. Compare with that one if you can.",
    );
  if (b.termini.parts.size > plainA.termini.parts.size)
    caveats.push(
      "The scheme cuts the district in parts. Trips that led from one to another are assumed to end in their own instead.",
    );
  const [boxA, boxB] = [plainA, b].map(({ network }) => regionArea([ringOfBounds(network.plan.bounds)]));
  if (givenA.crs && Math.abs(Math.log(boxB / boxA)) > 0.05)
    caveats.push("The two do not cover the same ground, which itself moves flows. Cut both to the same box.");
  const { people } = goingPeople(siteA, bench.brains);
  const sizes = fit?.sizes ?? totalSizes(givenA);
  const assigning = assigningOn(siteA, bench);
  const during = (from: number, to: number): Assigning => ({ ...assigning, ...stretch(bench, from, to) });
  const before = await assigned(siteA, people, sizes, during(0, 0.25));
  const added = newcomers(people, givenA, givenB, before.trips, caveats);
  const kept = givenB.populations.filter((group) => !added.includes(group));
  const going = (groups: readonly Population[]): string =>
    printOfPeople(groups.filter((group) => expectedPeople(group, duration) > 0));
  if (going(peopleIn(givenB, givenA).populations) !== going(kept) && !!givenA.footfall === !!givenB.footfall)
    caveats.push("The two differ in their people. Both were given those of the first.");
  const moved = [...peopleIn(siteB.scene, siteA.scene, people).populations, ...added];
  const after = await assigned(siteB, moved, sizes, during(0.25, 0.5));
  let flows: Flow[] | undefined;
  if (fit) {
    const { values } = await valuesOf(driversIn(fit, siteA.scene), siteA.counters, siteA.termini, {
      ...during(0.5, 1),
      samplings: new Map(),
    });
    ({ flows } = flowsFrom(siteA, fit, values, new Likeness(siteA.counters)));
  }

  const ratios = (flows ?? []).flatMap(({ count, high }) => (count > 0 ? high / count : []));
  const usual = ratios.length > 0 ? median(ratios) : Number.NaN;
  const shiftAt = (inA: number, inB: number): Shift => {
    const { count = before.across[inA], low = 0, high = 0 } = flows?.[inA] ?? {};
    const b = siteB.counters.isReached(inB) ? pivoted(count, before.across[inA], after.across[inB]) : 0;
    return { a: count, b, doubt: count > 0 && high > 0 ? [low / count, high / count] : [1 / usual, usual] };
  };
  return {
    scenes: [givenA, givenB],
    sites: [siteA, siteB],
    fit,
    gates: gates.map(({ id }, cut) => ({ id, ...shiftAt(cut, cut) })),
    bands: [...b.bands, ...closed.map((i) => plainA.bands[i])],
    shifts: [
      ...b.bands.map((_, i) => shiftAt(first + plainA.bands.length + i, first + i)),
      ...closed.map((i) => shiftAt(first + i, first + b.bands.length + i)),
    ],
    shares: [...after.shares, ...closed.map((i) => before.shares[i])],
    trips: [before.trips, after.trips],
    metres: [before.metres, after.metres],
    caveats,
  };
}
