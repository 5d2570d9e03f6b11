import { blaming, InputError } from "../../base/problems.js";
import { DEFAULT_SEED } from "../../base/random.js";
import { schemeReport, schemesPage } from "../../reports/pages/scheme-report.js";
import type { Scene } from "../../scene/schema.js";
import { schemeOf } from "../../study/forecast/scheme.js";
import type { Pairing } from "../../study/pairing.js";
import { type Means, onBench } from "../means.js";

/** Each import of a map in degrees has its own origin. */
async function inSystemOf(host: Scene, scene: Scene): Promise<Scene> {
  if (!host.crs || !scene.crs || host.crs === scene.crs) return scene;
  const [{ movedScene }, { moveInto }] = await Promise.all([
    import("../../reconstruct/scheme/move.js"),
    import("../../reconstruct/scheme/placement.js"),
  ]);
  const move = await moveInto(host, scene, {}).catch((thrown: unknown) => {
    if (!(thrown instanceof InputError) || !/it would lie at/.test(thrown.message)) throw thrown;
    throw new InputError(
      "lies elsewhere on the map than the first scene, so they are not two layouts of one place. Check their crs.",
    );
  });
  return { ...movedScene(scene, { ...move, rise: 0 }), covers: host.covers, crs: host.crs };
}

/** What a scheme changes in a district, by assigning its trips. */
export async function diffDistricts(a: Scene, b: Scene, { nameOfB, names }: Pairing, means: Means) {
  const placed = await blaming(nameOfB, () => inSystemOf(a, b));
  const scheme = await onBench(a, means, (bench) => schemeOf(bench, a, placed, nameOfB));
  const { report, look, after } = await schemeReport(scheme, means.seed ?? DEFAULT_SEED, names);
  const usual = names ?? (a.name === b.name ? ["Before", "After"] : [a.name, b.name]);
  const forClient = (options: string[] = usual): string => schemesPage([report], options, { date: new Date() });
  return { report, look, after, forClient };
}
