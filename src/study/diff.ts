import { mean, sum } from "../base/lists.js";
import { blaming, InputError, throwIfErrors } from "../base/problems.js";
import { quote, rounded, some } from "../base/words.js";
import type { Path } from "../geometry/paths.js";
import { expectedPeople } from "../scene/day.js";
import type { Plan } from "../scene/plan.js";
import { peopleIn } from "../scene/references.js";
import { ROOMS, type Scene } from "../scene/schema.js";
import { validateScene } from "../scene/validate.js";
import { cast } from "../sim/demand/cast.js";
import { type World, withWorld } from "../world/world.js";
import { stretch } from "./crew.js";
import { readMeasure } from "./day-measures.js";
import { type FurnitureGroup, furnitureGroups } from "./furniture-groups.js";
import { type Interval, standardError, studentT, type Values } from "./statistics.js";
import { type Outcome, seedsFrom } from "./trial.js";
import { type Bench, prepareTrials } from "./trials.js";

export const DIFF_SEEDS = 10;
const DRAWN_AGENTS = 300;
/** A change of fewer seconds, people or per cent is no finding, however steady. */
const WORTH_TELLING = 0.5;

/** A figure in layouts A and B, as means over the seeds. */
export interface Change {
  a: number;
  b: number;
  change: number;
  /** 95%, from the seeds' paired differences. */
  interval: Interval;
  /** Whether it stands out from the noise, allowing for how many figures are looked at. */
  clear: boolean;
}

export interface GroupResult extends FurnitureGroup {
  passersBy: number;
  /** The share of them who cut through. */
  cutThrough: number;
  interval: Interval;
}

export interface Side {
  plan: Plan;
  paths: Path[];
  groups: GroupResult[];
  /** The mean entries into each cell of its lattice. */
  cells: Float64Array;
  /** The mean number who set out. */
  people: number;
}

export interface Diff {
  seeds: number[];
  sides: [Side, Side];
  overall: Record<"arrivals" | "detour" | "length", Change>;
  gates: (Change & { id: string })[];
  zones: (Change & { id: string })[];
  /** Journey times, delays, crowding and waits, by the names of `dayMeasures`. */
  day: (Change & { id: string })[];
  /** For each node of B's lattice, the mean change in entries; 0 where its interval holds 0. */
  cells: Float64Array;
  /** Whether some cell's change stands out, allowing for how many cells there are. */
  isShifted: boolean;
  /** What makes the two sides' people differ. The verdict must say it. */
  caveats: string[];
  notes: string[];
}

export interface Pairing {
  /** Blamed for what is wrong with B. */
  nameOfB: string;
  seeds?: number;
  /** For options of one project, which have these names. Each keeps its people, who are the same but for what it lacks. */
  names?: [string, string];
}

/** `t` and `strict` are the multiples of the standard error for the interval, and for calling a change clear. */
function changeOf(a: Values, b: Values, t: number, strict: number): Change {
  const differences = a.map((value, i) => b[i] - value).filter(Number.isFinite);
  const [change, error] = [mean(differences), standardError(differences)];
  const [meanA, meanB] = [a, b].map((values) => mean(values.filter(Number.isFinite)));
  return {
    a: meanA,
    b: meanB,
    change,
    interval: [change - t * error, change + t * error],
    clear: Math.abs(change) > strict * error + 1e-9,
  };
}

/** B's layout with A's people, so that nothing else differs. */
function withPeopleOf(a: Scene, b: Scene, notes: string[]): Scene {
  const people = ({ populations, tick, duration, warmup, grid, clock, interval }: Scene) => ({
    populations,
    tick,
    duration,
    warmup,
    grid,
    clock,
    interval,
  });
  if (JSON.stringify(people(a)) === JSON.stringify(people(b))) return b;
  notes.push("The scenes differ in their people or timing. Both layouts were run with those of A.");
  try {
    return validateScene({ ...b, ...people(a) });
  } catch (thrown) {
    throw new InputError(
      `cannot be run with the first scene's people: ${(thrown as Error).message.split("\n")[0]} Give both the same entrances and stops.`,
    );
  }
}

/** Gates and zones only count, so one that is drawn in one layout is used in both. */
function withCountersOf(other: Scene, scene: Scene): Scene {
  const joined = <Item extends { id: string }>(own: Item[], others: Item[]): Item[] => [
    ...own,
    ...others.filter(({ id }) => !own.some((item) => item.id === id)),
  ];
  // Unless people go to all the rooms, for then a zone would draw them.
  const drawsPeople = JSON.stringify(scene.populations).includes(JSON.stringify(ROOMS));
  return {
    ...scene,
    gates: joined(scene.gates, other.gates),
    zones: drawsPeople ? scene.zones : joined(scene.zones, other.zones),
  };
}

function caveatsOf(scenes: Scene[], names: string[]): string[] {
  const [a, b] = scenes.map(({ populations }) => JSON.stringify(populations));
  if (a === b) return [];
  const lacks = scenes.flatMap((scene, side) => {
    const { missing } = peopleIn(scene, scenes[1 - side].populations);
    return missing.length > 0
      ? `${quote(names[side])} has no ${some(missing.map(quote))}, so the trips differ: its people use the other places, and listed trips to or from there are not made.`
      : [];
  });
  return lacks.length > 0
    ? lacks
    : ["The two options do not have the same people, so not every change is due to the layout."];
}

/** People who may use any entrance are shared among those that their layout has. */
function doorCaveats(scenes: Scene[], names?: string[]): string[] {
  return scenes.flatMap(({ entrances, populations, duration }, side) => {
    const own = entrances.filter(
      ({ id, weight }) => weight > 0 && scenes[1 - side].entrances.every((other) => other.id !== id),
    );
    const usesAny = populations.some(
      ({ trips, ...drawn }) =>
        expectedPeople(drawn, duration) > 0 && !drawn.flows && (!drawn.from || (!drawn.to && !drawn.via?.length)),
    );
    if (own.length === 0 || !usesAny) return [];
    const share = sum(own.map(({ weight }) => weight)) / sum(entrances.map(({ weight }) => weight));
    return `Only ${names ? quote(names[side]) : "AB"[side]} has ${some(own.map(({ id }) => quote(id)))}, which is assumed to draw ${rounded(100 * share, 0)}% of the people who may use any entrance.`;
  });
}

async function runSide(
  bench: Bench,
  world: World,
  scene: Scene,
  seeds: number[],
  t: number,
): Promise<[Side, Outcome[]]> {
  throwIfErrors(cast(world, scene, bench.brains).problems);
  const groups = furnitureGroups(world.plan);
  const runTrials = await prepareTrials({ ...bench, world }, [scene]);
  const outcomes = await runTrials(
    seeds.map((seed, i) => ({ scene, seed, groups, cells: true, day: true, paths: i === 0 ? DRAWN_AGENTS : 0 })),
    bench,
  );
  const results = groups.map((group, i): GroupResult => {
    const shares = outcomes.map(({ passed, cut }) => cut[i] / passed[i]).filter(Number.isFinite);
    const [share, margin] = [mean(shares), t * standardError(shares)];
    return {
      ...group,
      passersBy: mean(outcomes.map(({ passed }) => passed[i])),
      cutThrough: share,
      interval: [Math.max(0, share - margin), Math.min(1, share + margin)],
    };
  });
  const cells = new Float64Array(world.plan.lattice.size);
  for (const outcome of outcomes)
    outcome.cells?.forEach((entries, node) => {
      cells[node] += entries / outcomes.length;
    });
  const paths = outcomes[0].walks.map(({ points }) => points);
  const people = mean(outcomes.map(({ totals }) => totals.agents));
  return [{ plan: world.plan, paths, groups: results, cells, people }, outcomes];
}

/** The two scenes as they are to be run, and what was done to them. */
export async function paired(givenA: Scene, givenB: Scene, { nameOfB, names }: Pairing) {
  const notes: string[] = [];
  const b = names ? givenB : await blaming(nameOfB, () => withPeopleOf(givenA, givenB, notes));
  const caveats = [...(names ? caveatsOf([givenA, b], names) : []), ...doorCaveats([givenA, b], names)];
  return { a: withCountersOf(b, givenA), b: withCountersOf(givenA, b), notes, caveats };
}

/** The bench's world is A's. */
export async function diff(
  bench: Bench,
  { a, b, notes, caveats }: Awaited<ReturnType<typeof paired>>,
  { nameOfB, names, seeds: seedCount = DIFF_SEEDS }: Pairing,
): Promise<Diff> {
  const seeds = seedsFrom(bench.seed, seedCount);
  const t = studentT(0.95, seedCount - 1);
  const [sideA, runsA] = await runSide({ ...bench, ...stretch(bench, 0, 0.5) }, bench.world, a, seeds, t);
  const [sideB, runsB] = await blaming(nameOfB, () =>
    withWorld(b, (world) => runSide({ ...bench, ...stretch(bench, 0.5, 1) }, world, b, seeds, t)),
  );

  // A figure that nobody gave rise to, or that is 0 throughout, tells nothing.
  const isKnown = (runs: Outcome[], id: string): boolean => runs.some(({ day }) => Number.isFinite(day[id]));
  const measures = Object.keys(runsA[0].day).filter(
    (id) => isKnown(runsA, id) && isKnown(runsB, id) && [...runsA, ...runsB].some(({ day }) => day[id] > 0),
  );
  const lone = [runsA, runsB].flatMap((runs, side) =>
    Object.keys(runs[0].day).flatMap((id) => {
      const { kind, owner } = readMeasure(id) ?? {};
      if (kind !== "mean_wait" || !isKnown(runs, id) || measures.includes(id)) return [];
      return `${quote(owner)} is used only in ${names ? quote(names[side]) : "AB"[side]}, with a mean wait of ${rounded(mean(runs.map(({ day }) => day[id]).filter(Number.isFinite)), 1)} s.`;
    }),
  );
  notes.push(...lone);
  const strict = studentT(1 - 0.05 / (3 + a.gates.length + a.zones.length), seedCount - 1);
  const stricter = studentT(1 - 0.05 / (3 + measures.length), seedCount - 1);
  const overall = (figure: (outcome: Outcome) => number): Change =>
    changeOf(runsA.map(figure), runsB.map(figure), t, strict);
  const counters = (kind: "gates" | "zones") => {
    const alone = [...a[kind], ...b[kind]].filter(({ id }) =>
      [a, b].some((scene) => !scene[kind].some((other) => other.id === id)),
    );
    if (alone.length > 0)
      notes.push(
        `These ${kind} are in only one layout, where they draw the people who go to all rooms, so their counts are left out: ${alone.map(({ id }) => id).join(", ")}.`,
      );
    return a[kind].flatMap(({ id }, inA) => {
      const inB = b[kind].findIndex((other) => other.id === id);
      return inB < 0
        ? []
        : {
            id,
            ...changeOf(
              runsA.map((run) => run[kind][inA]),
              runsB.map((run) => run[kind][inB]),
              t,
              strict,
            ),
          };
    });
  };

  const [planA, planB] = [sideA.plan, sideB.plan];
  const walked = sideB.cells.reduce((count, entries) => count + +(entries > 0), 1);
  const strictest = studentT(1 - 0.05 / walked, seedCount - 1);
  let isShifted = false;
  const cells = Float64Array.from({ length: planB.lattice.size }, (_, node) => {
    const [x, y, storey] = planB.fromSheet([planB.lattice.x(node), planB.lattice.y(node)]);
    const point = planA.toSheet([x, y, planB.storeys[storey].elevation]);
    const inA = planA.lattice.covers(...point) ? planA.lattice.nodeAt(...point) : -1;
    const differences = runsB.map((run, i) => (run.cells?.[node] ?? 0) - (runsA[i].cells?.[inA] ?? 0));
    const change = mean(differences);
    isShifted ||= Math.abs(change) > Math.max(WORTH_TELLING, strictest * standardError(differences));
    return change !== 0 && Math.abs(change) > t * standardError(differences) ? change : 0;
  });
  return {
    seeds,
    sides: [sideA, sideB],
    overall: {
      arrivals: overall(({ totals }) => totals.arrived),
      detour: overall(({ detour }) => detour),
      length: overall(({ length }) => length),
    },
    gates: counters("gates"),
    zones: counters("zones"),
    day: measures.map((id) => {
      const [inA, inB] = [runsA, runsB].map((runs) => runs.map(({ day }) => day[id]));
      const change = changeOf(inA, inB, t, stricter);
      return { id, ...change, clear: change.clear && Math.abs(change.change) >= WORTH_TELLING };
    }),
    cells,
    isShifted,
    caveats,
    notes,
  };
}
