import { clientPage } from "../../reports/pages/client-report.js";
import { diffReport } from "../../reports/pages/diff-report.js";
import type { Scene } from "../../scene/schema.js";
import { diff } from "../../study/diff.js";
import { type Pairing, paired } from "../../study/pairing.js";
import { type Means, onBench } from "../means.js";

/** The figures, their report, and the way to a shorter page for a client, which can be given the layouts' names. */
export async function diffLayouts(a: Scene, b: Scene, pairing: Pairing, means: Means) {
  const pair = await paired(a, b, pairing);
  const found = await onBench(pair.a, means, (bench) => diff(bench, pair, pairing));
  const usual = pairing.names ?? (a.name === b.name ? ["Layout A", "Layout B"] : [a.name, b.name]);
  const forClient = (names: string[] = usual): string =>
    clientPage([found], names[0] === names[1] ? usual : names, { date: new Date() });
  return { found, report: diffReport(found, pairing.names), forClient };
}
