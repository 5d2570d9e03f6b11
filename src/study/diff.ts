import { mean } from "../base/lists.js";
import { blaming, InputError, throwIfErrors } from "../base/problems.js";
import { quote, rounded } from "../base/words.js";
import type { Path } from "../geometry/paths.js";
import type { Plan } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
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
  notes: string[];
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
  return [{ plan: world.plan, paths: outcomes[0].walks.map(({ points }) => points), groups: results }, outcomes];
}

/** The bench's world is A's. `nameOfB` is blamed for what is wrong with B. */
export async function diff(
  bench: Bench,
  a: Scene,
  givenB: Scene,
  nameOfB: string,
  seedCount = DIFF_SEEDS,
): Promise<Diff> {
  const notes: string[] = [];
  const seeds = seedsFrom(bench.seed, seedCount);
  const t = studentT(0.95, seedCount - 1);
  const b = await blaming(nameOfB, () => withPeopleOf(a, givenB, notes));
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
      return `${quote(owner)} is used only in ${"AB"[side]}, with a mean wait of ${rounded(mean(runs.map(({ day }) => day[id]).filter(Number.isFinite)), 1)} s.`;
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
      notes.push(`These ${kind} are in only one layout, and are left out: ${alone.map(({ id }) => id).join(", ")}.`);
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
  const cells = Float64Array.from({ length: planB.lattice.size }, (_, node) => {
    const [x, y, storey] = planB.fromSheet([planB.lattice.x(node), planB.lattice.y(node)]);
    const point = planA.toSheet([x, y, planB.storeys[storey].elevation]);
    const inA = planA.lattice.covers(...point) ? planA.lattice.nodeAt(...point) : -1;
    const differences = runsB.map((run, i) => (run.cells?.[node] ?? 0) - (runsA[i].cells?.[inA] ?? 0));
    const change = mean(differences);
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
    notes,
  };
}
