import { VERSION } from "../../base/version.js";
import { counted } from "../../base/words.js";
import { type Path, resample } from "../../geometry/paths.js";
import { pathLength } from "../../geometry/plane.js";
import type { Plan } from "../../scene/plan.js";
import { BASELINE, type TrackComparison } from "../../study/compare-tracks.js";
import { inPlan, onSheet, type Trail } from "../../study/trails.js";
import { INK } from "../colours.js";
import type { Content } from "../markup.js";
import { PAIRED, PlanMap } from "../plan-map.js";
import { largest, scatter } from "./charts.js";
import { figure, fixed, json, percent, type Report, section, sideBySide, small, table, withInterval } from "./page.js";
import { leaderOf, tracksVerdict } from "./tracks-verdict.js";
import { walkMaps } from "./walk-maps.js";

const MOST_DRAWN = 400;
const MOST_POINTS = 150;
const MOST_DOTS = 2000;

export function tracksReport(plan: Plan, comparison: TrackComparison) {
  const { replay, brains, seeds, scenes, observed, straightLineError } = comparison;
  const data = {
    version: VERSION,
    kind: "tracks" as const,
    scene: plan.scene.name,
    seeds,
    trips: replay.trips.length,
    observed,
    straightLineError,
    brains,
    tripIds: replay.trips.map(({ id }) => id),
    notes: replay.notes,
  };
  return {
    title: `${plan.scene.name}: the model against observed paths`,
    verdict: tracksVerdict(comparison, leaderOf(comparison)),
    summary: {
      header: ["Brain", "Map R²", "Energy", "Path error", "Arrived"],
      rows: Object.entries(brains).map(([name, fit]) => [
        name,
        fixed(fit.mapR2),
        `${fixed(fit.energy, 3)} m`,
        `${fixed(fit.pathError, 3)} m`,
        percent(fit.arrived),
      ]),
    },
    notes: replay.notes,
    sections: trackSections(plan, comparison, leaderOf(comparison)),
    scenes,
    data,
    files: {
      "comparison.json": json(data),
    },
  } satisfies Report;
}

export function tracesFigure(
  map: PlanMap,
  title: string,
  paths: readonly Path[],
  colour: string,
  over?: Content,
): Content {
  // Resampling would put points in the gap between two storeys' plans.
  const thinned = (path: Path): Path => {
    if (path.length <= MOST_POINTS) return path;
    const stride = Math.ceil(path.length / MOST_POINTS);
    return map.plan.storeys.length > 1
      ? path.filter((_, i) => i % stride === 0 || i === path.length - 1)
      : resample(path, MOST_POINTS);
  };
  const drawn = paths.slice(0, MOST_DRAWN).map((path) => thinned(path).flat());
  const subtitle =
    drawn.length < paths.length
      ? `The first ${drawn.length} of ${counted(paths.length, "path")}`
      : counted(paths.length, "path");
  return figure(map.render({ title, subtitle, under: map.traces(drawn, colour), over }));
}

/** Maps and plots for one brain, and the tables of all. */
export function trackSections(plan: Plan, comparison: TrackComparison, name: string): Content {
  const half = new PlanMap(plan, PAIRED);
  const [observed, simulated] = [comparison.replay.trips.map(({ trail }) => trail), comparison.trails[name]];
  const traces = (title: string, trails: readonly Trail[], colour: string): Content =>
    tracesFigure(
      half,
      title,
      trails.map((trail) => onSheet(plan, trail)),
      colour,
    );
  const { pair, difference } = walkMaps(plan, observed, simulated, name);
  return [
    section(
      "Observed and simulated",
      pair,
      sideBySide(traces("Observed", observed, INK.observed), traces(`Simulated: ${name}`, simulated, INK.trace)),
    ),
    section("Where the model is wrong", difference),
    gatesSection(comparison),
    tripsSection(comparison, name),
    figuresSection(comparison),
  ];
}

function gatesSection({ observed, brains }: TrackComparison): Content {
  const rows = observed.gates.flatMap(({ id }, gate) =>
    [["observed", observed] as const, ...Object.entries(brains)].map(([who, { gates }], i) => {
      const { count, flow, density, speed } = gates[gate];
      return [i === 0 ? id : "", who, fixed(count, 0), fixed(flow), fixed(density), fixed(speed)];
    }),
  );
  if (rows.length === 0)
    return section("At gates", small("Add gates to the scene to compare flow, density and speed there."));
  return section(
    "At gates",
    table({ header: ["Gate", "", "People", "Flow, per s", "Density, per m²", "Speed, m/s"], rows }),
    small(
      "Flow, density and speed are of the time between the 20th and the 80th percentile of passing times, and need five people with times. Density and speed are means over the open floor within 1 m of the gate.",
    ),
  );
}

function tripsSection({ replay, brains, trails }: TrackComparison, name: string): Content {
  const { errors } = brains[name];
  const outliers = largest(errors);
  const plot = (x: number[], y: number[], across: string, up: string, caption: string): Content => {
    const dots = replay.trips.map(({ id }, i) => ({ x: x[i], y: y[i], label: outliers.has(i) ? id : undefined }));
    const shown = dots.filter(({ label }, i) => label || i < MOST_DOTS);
    return figure(scatter(shown, across, up, { line: (at) => at }), caption);
  };
  const lengthOf = (trail: Trail): number => pathLength(inPlan(trail));
  return section(
    "Trip by trip",
    sideBySide(
      plot(
        brains[BASELINE].errors,
        errors,
        "Path error of the shortest path (m)",
        `Path error of ${name} (m)`,
        `Below the line, ${name} does better. The worst trips are named.`,
      ),
      plot(
        trails[name].map(lengthOf),
        replay.trips.map(({ trail }) => lengthOf(trail)),
        "Simulated length (m)",
        "Observed length (m)",
        "Above the line, people walked further than agents.",
      ),
    ),
  );
}

function figuresSection({ replay, brains, observed, seeds }: TrackComparison): Content {
  const fits = Object.entries(brains).map(([brain, fit]) => [
    brain,
    fixed(fit.mapR2),
    withInterval(fit.energy, fit.intervals.energy, 3),
    withInterval(fit.pathError, fit.intervals.pathError, 3),
    fixed(fit.frechet),
    fixed(fit.densityCorrelation),
    percent(fit.arrived),
  ]);
  const gaits = [["observed", observed] as const, ...Object.entries(brains)].map(([who, gait]) => [
    who,
    fixed(gait.time, 1),
    fixed(gait.speed),
    fixed(gait.detour, 3),
    fixed(gait.turning, 1),
    fixed(gait.clearance),
  ]);
  return section(
    "The figures",
    table({
      header: ["Brain", "Map R²", "Energy, m", "Path error, m", "Fréchet, m", "Density r", "Arrived"],
      rows: fits,
    }),
    small(
      `Each observed trip was walked ${counted(seeds.length, "time")} by each brain. Map R² compares the walks that enter each 1 m cell: 1 is perfect, and a flat colour scores 0. Path error is the mean distance between matching points of two paths, each cut into 50. Energy is that less half the distance between two runs, so true variety costs nothing. Brackets are 95% bootstrap intervals. Fréchet is the shortest leash between the same points. Density r correlates the metres walked in each cell. An agent that has not arrived after ${replay.patience} s is stopped.`,
    ),
    table({ header: ["", "Time, s", "Speed, m/s", "Detour", "Turning, °/m", "Clearance, m"], rows: gaits }),
    small(
      "Detour is distance walked over straight distance, for arrivals. Turning is measured between chords of 0.75 m. Clearance is a path's nearest approach to anything, up to 3 m.",
    ),
  );
}
