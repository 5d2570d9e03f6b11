import { groupBy, sum } from "../../base/lists.js";
import { STREET_SPACING } from "../../scene/land-use.js";
import { ANYWHERE, type Ending, type Scene } from "../../scene/schema.js";
import { TRANSIT } from "../../scene/usual-people.js";
import { type Assigning, assign, type Catchment, type Trips } from "./assignment.js";
import type { Counters } from "./counters.js";
import { ENTRANCES, type Termini } from "./termini.js";

/** One thing that may explain where people are. */
export interface Driver {
  /** As a fit stores it. */
  name: string;
  /** What it stands for, in a report's words. */
  theme: string;
  kind: "trips" | "catchment" | "sight";
  from: Ending;
  to?: Ending;
  decay?: number;
}

/** In metres on streets; they shrink with the spacing. */
const DECAYS = [200, 500, 1500];
const CATCHMENTS = [200, 500];
/** The commonest uses are told apart, and the rest left out. */
const MOST_USES = 8;

export const totalSizes = ({ places }: Scene): Record<string, number> =>
  Object.fromEntries(
    [...groupBy(places, ({ use }) => use)].map(([use, own]) => [use, sum(own.map(({ size }) => size))]),
  );

function mainUses({ places }: Scene): string[] {
  const sized = places.filter(({ size }) => size > 0);
  const rank = ([use, { length }]: [string, unknown[]]): number => (TRANSIT.includes(use) ? 1e9 : 0) + length;
  return [...groupBy(sized, ({ use }) => use)]
    .sort((a, b) => rank(b) - rank(a) || (a[0] < b[0] ? -1 : 1))
    .slice(0, MOST_USES)
    .map(([use]) => use);
}

const placesOfUse = (use: string): string =>
  /^(station|stop|shop|office|school|home)$/.test(use) ? `${use}s` : `${use} places`;

export const endName = (end: Ending): string =>
  end === ENTRANCES ? "the edge" : typeof end === "object" && "use" in end ? String(end.use) : String(end);

/** All that a fit can choose from. With `sizes`, all that a fit to those may have chosen. */
export function driversOf(scene: Scene, spacing: number, sizes?: Record<string, number>): Driver[] {
  const uses = sizes ? Object.keys(sizes).filter((use) => sizes[use] > 0) : mainUses(scene);
  const scaled = (metres: number): number => Math.round((metres * spacing) / STREET_SPACING);
  const trips = (theme: string, from: Ending, to: Ending): Driver[] =>
    DECAYS.map(scaled).map((decay) => ({
      name: `${endName(from)} to ${endName(to)}, ${decay} m`,
      theme,
      kind: "trips",
      from,
      to,
      decay,
    }));
  const near = (theme: string, from: Ending): Driver[] =>
    CATCHMENTS.map(scaled).map((decay) => ({
      name: `near ${endName(from)}, ${decay} m`,
      theme,
      kind: "catchment",
      from,
      decay,
    }));
  const source = TRANSIT.find((use) => uses.includes(use));
  return [
    ...trips("Through trips", ENTRANCES, ENTRANCES),
    ...trips("Trips from outside", ENTRANCES, ANYWHERE),
    ...near("Trips from outside", ENTRANCES),
    ...trips("Local trips", ANYWHERE, ANYWHERE),
    { name: "explorers by sight", theme: "Explorers by sight", kind: "sight", from: ANYWHERE },
    ...uses.flatMap((use) => [
      ...trips(`Trips to and from ${placesOfUse(use)}`, { use }, ANYWHERE),
      ...near(`Trips to and from ${placesOfUse(use)}`, { use }),
      ...(TRANSIT.includes(use)
        ? []
        : trips(
            source
              ? `Trips from ${placesOfUse(source)} to ${placesOfUse(use)}`
              : `Trips to and from ${placesOfUse(use)}`,
            source ? { use: source } : ENTRANCES,
            {
              use,
            },
          )),
    ]),
  ];
}

/** Each driver's value at each counter, and on each link an even mix of them all. */
export async function valuesOf(
  drivers: readonly Driver[],
  counters: Counters,
  termini: Termini,
  assigning: Assigning,
): Promise<{ values: Float64Array[]; mix: Float32Array }> {
  const { network } = counters;
  const { nodes, ends, linkCount } = network;
  const work = drivers.map(({ kind, from, to = ANYWHERE, decay = Infinity }): Trips | Catchment =>
    kind === "catchment"
      ? { from: [from], decay, onto: new Float32Array(nodes.length) }
      : { from: [from], to: [to], decay, onto: new Float32Array(linkCount) },
  );
  await assign(
    network,
    termini,
    work.filter((_, i) => drivers[i].kind !== "sight"),
    assigning,
  );
  const mix = new Float32Array(linkCount);
  const values = drivers.map(({ kind, decay = Infinity }, i) => {
    const { onto } = work[i];
    if (kind === "catchment") return counters.nearby(onto, decay);
    // An explorer who picks any place in view, again and again, ends up on every sight line equally.
    if (kind === "sight")
      for (let link = 0; link < linkCount; link++)
        onto[link] = nodes[ends[2 * link]].area * nodes[ends[2 * link + 1]].area;
    const total = onto.reduce((all, flow) => all + flow, 0);
    if (total > 0) for (let link = 0; link < linkCount; link++) mix[link] += onto[link] / total;
    return counters.across(onto);
  });
  return { values, mix };
}
