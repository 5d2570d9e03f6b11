import { analyseScene } from "../../api/analyse.js";
import type { LayerChoices } from "../../api/export.js";
import { runInto } from "../../api/run.js";
import type { SightLevel } from "../../graph/cell-grid.js";
import { MEASURE_NAMES, type Measure } from "../../graph/measures/list.js";
import { writeAnalysis } from "../../reports/analysis-files.js";
import { MemoryFolder } from "../../reports/folder.js";
import type { Report } from "../../reports/pages/page.js";
import type { TrajectoryFormat } from "../../reports/trajectories.js";
import { BODIES, type BodyPreset } from "../../scene/body.js";
import type { Project } from "../../scene/project.js";
import type { Scene } from "../../scene/schema.js";
import { diffApi } from "./diff-api.js";
import { forecastApi } from "./forecast-api.js";
import { modelApi } from "./model-api.js";
import { type ShownReport, surveyApi } from "./survey-api.js";
import { type Progress, workshop } from "./workshop.js";

interface SightChoice {
  level: SightLevel;
  body: BodyPreset;
}

const analysisOf = (scene: Scene, { level, body }: SightChoice, names: Measure[], onProgress: Progress) =>
  analyseScene(scene, { level, body: BODIES[body] }, names, { ...workshop, onProgress });

export const taskApi = {
  ...surveyApi,
  ...diffApi,
  ...forecastApi,
  ...modelApi,

  /** One measure, for each node of the lattice. */
  async measure(scene: Scene, sight: SightChoice, name: Measure, onProgress: Progress) {
    const { plan, graph, columns, problems } = await analysisOf(scene, sight, [name], onProgress);
    const values = new Float32Array(plan.lattice.size).fill(Number.NaN);
    columns[name]?.forEach((value, cell) => {
      values[graph.grid.nodeOf[cell]] = value;
    });
    return { values, problems };
  },

  async measureTable(scene: Scene, sight: SightChoice, name: string, onProgress: Progress): Promise<Blob> {
    const folder = new MemoryFolder();
    const analysis = await analysisOf(scene, sight, MEASURE_NAMES, onProgress);
    await writeAnalysis(analysis.plan, analysis, folder, "viridis");
    return new Blob(folder.files.get(name));
  },

  async runReport(scene: Scene, seed: number, onProgress: Progress): Promise<ShownReport> {
    const folder = new MemoryFolder();
    const reports: Report[] = [];
    const options = { trajectories: "none", onReport: (report: Report) => reports.push(report) } as const;
    await runInto(folder, scene, options, { worlds: workshop.worlds, seed, onProgress });
    const [{ title, verdict, summary, files }] = reports;
    return { title, verdict, summary, files, html: folder.text("report.html") };
  },

  exportPage: async (project: Project, onProgress: Progress): Promise<Blob> =>
    new Blob([await (await import("../../api/export.js")).exportPage(project, { ...workshop, onProgress })]),

  exportLayers: async (scene: Scene, seed: number, choices: LayerChoices, onProgress: Progress): Promise<string> =>
    (await import("../../api/export.js")).exportLayers(scene, choices, { ...workshop, seed, onProgress }),

  /** One of the files of `vistawalk run`. A seed fixes the result, so running again gives what is on the screen. */
  async runFile(
    scene: Scene,
    options: { seed: number; trajectories: TrajectoryFormat; name: string },
    onProgress: Progress,
  ): Promise<Blob> {
    const folder = new MemoryFolder();
    await runInto(folder, scene, options, { worlds: workshop.worlds, seed: options.seed, onProgress });
    return new Blob(folder.files.get(options.name));
  },
};

export type TaskApi = typeof taskApi;
