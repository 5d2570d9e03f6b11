import { DEFAULT_SEED } from "../../base/random.js";
import { schemeReport, schemesPage } from "../../reports/pages/scheme-report.js";
import type { Scene } from "../../scene/schema.js";
import { schemeOf } from "../../study/forecast/scheme.js";
import type { Pairing } from "../../study/pairing.js";
import { type Means, onBench } from "../means.js";

/** What a scheme changes in a district, by assigning its trips. */
export async function diffDistricts(a: Scene, b: Scene, { nameOfB, names }: Pairing, means: Means) {
  const scheme = await onBench(a, means, (bench) => schemeOf(bench, a, b, nameOfB));
  const { report, look } = await schemeReport(scheme, means.seed ?? DEFAULT_SEED, names);
  const usual = names ?? (a.name === b.name ? ["Before", "After"] : [a.name, b.name]);
  const forClient = (options: string[] = usual): string => schemesPage([report], options, { date: new Date() });
  return { report, look, forClient };
}
