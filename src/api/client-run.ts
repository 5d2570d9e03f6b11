import { MemoryFolder } from "../reports/folder.js";
import { type ForClient, methodOf, pictureFigures } from "../reports/pages/client-report.js";
import { type Report, reportPage } from "../reports/pages/page.js";
import type { Scene } from "../scene/schema.js";
import type { Means } from "./means.js";
import { runInto } from "./run.js";

/** The page for a client where there is one layout, and so nothing to compare. */
export async function clientRunPage(scene: Scene, { date, pictures = [] }: ForClient, means: Means): Promise<string> {
  const reports: Report[] = [];
  await runInto(new MemoryFolder(), scene, { trajectories: "none", onReport: (report) => reports.push(report) }, means);
  const method = [...methodOf(scene), `The figures are of one run, with the random seed ${means.seed}.`];
  const cover = { date, options: [], pictures: pictureFigures(pictures, [scene.name]) };
  return reportPage(
    { ...reports[0], title: scene.name, method, scenes: {} },
    { command: "", files: [] },
    undefined,
    cover,
  );
}
