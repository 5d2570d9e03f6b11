import { grouped, rounded } from "../base/words.js";
import { isOnTheStreet } from "../brains/brain.js";
import { middleOf } from "../scene/counters.js";
import type { AgentRecord, Observer } from "../sim/observer.js";
import type { Pacing, Simulation } from "../sim/simulation.js";
import type { State } from "../sim/state.js";
import { DayWatch } from "../sim/tallies/day-figures.js";
import type { Exploration } from "../sim/tallies/exploration.js";
import type { Crew } from "../study/crew.js";
import { canShare, runShared } from "../study/shared-run.js";
import { INK } from "./colours.js";
import { csvRow, millimetres, writeCsv } from "./csv.js";
import { stageTable, writeDayFigures, writeIntervals } from "./day-files.js";
import { type Folder, writeJson } from "./folder.js";
import { geoJsonOf } from "./geojson.js";
import { cellFeatures, gateFeatures, zoneFeatures } from "./gis-files.js";
import { levelMap } from "./level-map.js";
import { type Report, reportPage } from "./pages/page.js";
import { runReport } from "./pages/run-report.js";
import { PlanMap } from "./plan-map.js";
import { cellCounts, eachEvent, gateCounts, type Summary, summariser, zoneCounts } from "./run-results.js";
import { TraceSample } from "./trace-sample.js";
import { type TrajectoryFormat, trajectoryWriter } from "./trajectories.js";

export interface RunFileOptions extends Pacing, Exploration {
  trajectories: TrajectoryFormat;
  /** Stops at this tick instead of the scene's end. */
  until?: number;
  /** Threads that may share a whole run. */
  crew?: Crew;
  /** Warnings, for the report. */
  notes?: string[];
  onReport?(report: Report): void;
}

/** Runs a fresh simulation and writes all the files of `vistawalk run`, streaming those that grow with it. */
export async function runToFiles(simulation: Simulation, folder: Folder, options: RunFileOptions): Promise<Summary> {
  const { state } = simulation;
  const summarise = summariser(simulation, options);
  const day = new DayWatch(state);
  const trajectories = await trajectoryWriter(state, folder, options.trajectories);
  const sample = new TraceSample(state);
  const agents = agentTable(folder, options);
  state.observers.push(trajectories, sample, agents, stageTable(folder));
  if (state.troops.some(({ brain }) => isOnTheStreet(brain))) {
    const write = folder.open("events.csv");
    write("t,id,event,target\n");
    state.observers.push(eachEvent(state, ({ t, id, event, target }) => write(csvRow([t, id, event, target]))));
  }
  const followsEveryone = options.trajectories !== "none" || options.cumulativeIsovist;
  if (
    options.crew &&
    !followsEveryone &&
    canShare(
      state.scene,
      state.troops.map(({ brain }) => brain),
    )
  )
    await runShared(simulation, options.crew, [day.times, agents], options);
  else await simulation.run(options, options.until);
  trajectories.close?.();

  writeCounts(state, folder);
  if (state.scene.crs) await writeForGis(state, folder);
  const summary = summarise();
  writeJson(folder, "summary.json", summary);
  const map = new PlanMap(state.plan);
  const shown = sample.paths.length < summary.agents ? `the first ${sample.paths.length} of ` : "";
  const brains = [...new Set(summary.populations.map(({ brain }) => brain))].join(", ");
  const subtitle = `Traces of ${shown}${grouped(summary.agents)} agents · ${brains} · seed ${summary.seed}`;
  const traces = map.render({
    title: summary.scene,
    subtitle,
    under: map.traces(sample.paths, INK.trace),
    over: map.markers(),
  });
  folder.open("map.svg")(traces.source);

  const { scene } = state;
  const [figures, intervals, worst] = [day.figures(), day.intervals(), day.worstMap()];
  writeDayFigures(folder, figures);
  writeIntervals(folder, scene, intervals);
  const levels = worst && levelMap(map, scene, worst, intervals[worst.interval]);
  if (levels) folder.open("levels.svg")(levels.source);
  const counts = { gates: gateCounts(state), zones: zoneCounts(state) };
  const report = runReport(
    { ...figures, ...counts, scene, summary, intervals, traces, levelMap: levels },
    options.notes ?? [],
  );
  const command = `vistawalk run scene.json --seed ${summary.seed} --out results`;
  folder.open("report.html")(
    reportPage(
      report,
      { command, files: [] },
      state.troops.map(({ brain }) => brain),
    ),
  );
  options.onReport?.(report);
  return summary;
}

function writeCounts(state: State, folder: Folder): void {
  const { plan } = state;
  const cells = folder.open("cells.csv");
  cells("x,y,count,standing,sitting,density,storey,z\n");
  for (const { x, y, count, standing, sitting, density, storey, z } of cellCounts(state)) {
    cells(`${x},${y},${count},${standing},${sitting},${density},${storey},${z}\n`);
  }
  const storeyOf = (kind: "gates" | "zones", index: number): number => plan.storeyAt(middleOf(plan, kind, index)[2]);
  const gates = gateCounts(state).map(({ id, count, leftwards, rightwards }, i) => [
    id,
    count,
    leftwards,
    rightwards,
    storeyOf("gates", i),
  ]);
  writeCsv(folder, "gates.csv", ["id", "count", "leftwards", "rightwards", "storey"], gates);
  const zones = zoneCounts(state).map(({ id, count, standing, sitting, density }, i) => [
    id,
    count,
    standing,
    sitting,
    density,
    storeyOf("zones", i),
  ]);
  writeCsv(folder, "zones.csv", ["id", "count", "standing", "sitting", "density", "storey"], zones);
}

async function writeForGis(state: State, folder: Folder): Promise<void> {
  const { scene, plan } = state;
  function* cells() {
    for (const { x, y, storey, count, standing, sitting, density } of cellCounts(state))
      yield { x, y, storey, values: [count, standing, sitting, density] };
  }
  const withStoreys = (kind: "gates" | "zones", rows: object[]): object[] =>
    rows.map((row, i) => ({ ...row, storey: plan.storeyAt(middleOf(plan, kind, i)[2]) }));
  const layers = {
    cells: cellFeatures(plan, ["count", "standing", "sitting", "density"], cells),
    gates: gateFeatures(scene, withStoreys("gates", gateCounts(state))),
    zones: zoneFeatures(scene, withStoreys("zones", zoneCounts(state))),
  };
  for (const [name, features] of Object.entries(layers))
    folder.open(`${name}.geojson`)(await geoJsonOf(scene, features));
}

const AGENT_COLUMNS = [
  "id",
  "brain",
  "start",
  "end",
  "outcome",
  "length",
  "straight",
  "from",
  "to",
  "population",
  "number",
] as const;

function agentTable(folder: Folder, { cumulativeIsovist }: Exploration): Observer {
  const write = folder.open("agents.csv");
  write(csvRow([...AGENT_COLUMNS, ...(cumulativeIsovist ? ["cumulative_isovist"] : []), "delay"]));
  return inReleaseOrder((record) => {
    const row = {
      ...record,
      length: millimetres(record.length),
      straight: record.straight && millimetres(record.straight),
    };
    const seen = record.cumulativeIsovist === undefined ? [] : [rounded(record.cumulativeIsovist, 5)];
    write(csvRow([...AGENT_COLUMNS.map((column) => row[column]), ...seen, record.delay]));
  });
}

/** Holds each record back until those of all earlier agents are out. */
export function inReleaseOrder(emit: (record: AgentRecord) => void): Observer {
  const waiting = new Map<number, AgentRecord>();
  let next = 0;
  return {
    retired(_, record, serial) {
      waiting.set(serial, record);
      for (let due = waiting.get(next); due; due = waiting.get(next)) {
        waiting.delete(next++);
        emit(due);
      }
    },
  };
}
