import { mean } from "../base/lists.js";
import { blaming, throwIfErrors } from "../base/problems.js";
import { quote, rounded } from "../base/words.js";
import type { Path } from "../geometry/paths.js";
import type { Plan } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
import { cast } from "../sim/demand/cast.js";
import { fieldOf, topOf } from "../world/floor-field.js";
import { type World, withWorld } from "../world/world.js";
import { stretch } from "./crew.js";
import { readMeasure } from "./day-measures.js";
import { type FurnitureGroup, furnitureGroups } from "./furniture-groups.js";
import { type Pair, type Pairing, sideName } from "./pairing.js";
import { type Interval, standardError, studentT, type Values } from "./statistics.js";
import { type Outcome, seedsFrom } from "./trial.js";
import { type Bench, prepareTrials } from "./trials.js";

export const DIFF_SEEDS = 10;
/** Layouts may differ by this much in the share of walks that the run leaves unfinished. */
const MOST_UNEVEN = 0.05;
const DRAWN_AGENTS = 300;
/** A change of fewer seconds, people or per cent is no finding, however steady. */
const WORTH_TELLING = 0.5;
/** Nor is a shift of less than this share of the busiest ways' movement. */
const VISIBLE = 0.1;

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
  /** The mean of people an hour across a metre, at each node of its floor's field. */
  movement: Float32Array;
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
  /** The change in movement, at each node of B's field. It fades to 0 where it is within the noise. */
  shift: Float32Array;
  /** Whether movement shifts anywhere by more than chance would have it, in so much floor. */
  isShifted: boolean;
  /** What makes the two sides' people differ. The verdict must say it. */
  caveats: string[];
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
    seeds.map((seed, i) => ({ scene, seed, groups, movement: true, day: true, paths: i === 0 ? DRAWN_AGENTS : 0 })),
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
  const movement = new Float32Array(fieldOf(world.plan).lattice.size);
  for (const outcome of outcomes)
    outcome.movement?.forEach((flow, node) => {
      movement[node] += flow / outcomes.length;
    });
  const paths = outcomes[0].walks.map(({ points }) => points);
  const people = mean(outcomes.map(({ totals }) => totals.agents));
  return [{ plan: world.plan, paths, groups: results, movement, people }, outcomes];
}

function shiftBetween([a, b]: Side[], [runsA, runsB]: Outcome[][]): Pick<Diff, "shift" | "isShifted"> {
  const [before, after] = [a, b].map(({ plan }) => fieldOf(plan).lattice);
  const least = VISIBLE * Math.max(topOf(a.movement), topOf(b.movement));
  // Smoothing makes about a square metre one observation.
  const places = 1 + b.movement.filter((flow) => flow > 0).length * Math.min(1, after.spacing ** 2);
  const [t, strict] = [0.01, 0.05 / places].map((level) => studentT(1 - level, runsA.length - 1));
  let isShifted = false;
  const shift = b.movement.map((flow, node) => {
    const [x, y, storey] = b.plan.fromSheet([after.x(node), after.y(node)]);
    const point = a.plan.toSheet([x, y, b.plan.storeys[storey].elevation]);
    const inA = before.covers(...point) ? before.nodeAt(...point) : -1;
    const change = flow - (a.movement[inA] ?? 0);
    if (change === 0) return 0;
    const error = standardError(runsB.map((run, i) => (run.movement?.[node] ?? 0) - (runsA[i].movement?.[inA] ?? 0)));
    isShifted ||= Math.abs(change) > Math.max(least, strict * error);
    return change * Math.max(0, 1 - ((t * error) / change) ** 2);
  });
  return { shift, isShifted };
}

/** The bench's world is A's. */
export async function diff(
  bench: Bench,
  { a, b, notes, caveats }: Pair,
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
      return `${quote(owner)} is used only in ${sideName(side, names)}, with a mean wait of ${rounded(mean(runs.map(({ day }) => day[id]).filter(Number.isFinite)), 1)} s.`;
    }),
  );
  notes.push(...lone);
  const strict = studentT(1 - 0.05 / (3 + a.gates.length + a.zones.length), seedCount - 1);
  const stricter = studentT(1 - 0.05 / (3 + measures.length), seedCount - 1);
  const overall = (figure: (outcome: Outcome) => number): Change =>
    changeOf(runsA.map(figure), runsB.map(figure), t, strict);
  // Walks that the end of the run cuts short make the mean shorter.
  const unfinished = [runsA, runsB].map((runs) =>
    mean(runs.map(({ totals }) => 1 - (totals.arrived + totals.expired) / totals.agents)),
  );
  const isUneven = Math.abs(unfinished[1] - unfinished[0]) > MOST_UNEVEN;
  if (isUneven) {
    const [inA, inB] = unfinished.map((share, side) => `${rounded(100 * share, 0)}% in ${sideName(side, names)}`);
    caveats.push(
      `Of those who set out, ${inB} are still on their way at the end, against ${inA}. Mean lengths cannot be compared, and times are only of those who finished.`,
    );
  }
  const ofWalks = (change: Change): Change => ({
    ...change,
    clear: change.clear && !isUneven && Math.abs(change.change) >= change.a / 1000,
  });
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

  return {
    seeds,
    sides: [sideA, sideB],
    overall: {
      arrivals: overall(({ totals }) => totals.arrived),
      detour: ofWalks(overall(({ detour }) => detour)),
      length: ofWalks(overall(({ length }) => length)),
    },
    gates: counters("gates"),
    zones: counters("zones"),
    day: measures.map((id) => {
      const [inA, inB] = [runsA, runsB].map((runs) => runs.map(({ day }) => day[id]));
      const change = changeOf(inA, inB, t, stricter);
      return { id, ...change, clear: change.clear && Math.abs(change.change) >= WORTH_TELLING };
    }),
    ...shiftBetween([sideA, sideB], [runsA, runsB]),
    caveats,
    notes,
  };
}
