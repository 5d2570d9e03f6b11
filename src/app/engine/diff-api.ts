import { remembered } from "../../base/lists.js";
import { blaming } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import { areAssigned, hasStreets } from "../../scene/land-use.js";
import type { Option, Project } from "../../scene/project.js";
import type { Scene } from "../../scene/schema.js";
import { withGroupNames } from "../plain-words.js";
import { shown } from "./survey-api.js";
import { type Progress, workshop } from "./workshop.js";

async function compared(a: Option, b: Option, seed: number, onProgress: Progress, isAssigned: boolean) {
  const pairing = { nameOfB: `The option ${quote(b.name)}`, names: [a.name, b.name] as [string, string] };
  const scenes = [withGroupNames(a.scene), withGroupNames(b.scene)] as const;
  const means = { ...workshop, seed, onProgress };
  return blaming(`The option ${quote(a.name)}`, async () =>
    isAssigned
      ? (await import("../../api/studies/scheme.js")).diffDistricts(...scenes, pairing, means)
      : (await import("../../api/studies/diff.js")).diffLayouts(...scenes, pairing, means),
  );
}

/** The last comparisons, so that a report does not run them again. */
let kept = new Map<string, ReturnType<typeof compared>>();

/** Each option against the first. */
async function comparisons({ options: [first, ...rest], seed }: Project, onProgress: Progress) {
  const [before, found] = [kept, [] as Awaited<ReturnType<typeof compared>>[]];
  const isAssigned = areAssigned(first.scene, ...rest.map(({ scene }) => scene));
  kept = new Map();
  for (const [i, option] of rest.entries()) {
    const key = JSON.stringify([seed, isAssigned, first, option], (name, value) =>
      name === "models" ? undefined : value,
    );
    const work = remembered(before, key, () =>
      compared(first, option, seed, (share) => onProgress((i + share) / rest.length), isAssigned),
    );
    found.push(await work);
    kept.set(key, work);
  }
  return found;
}

export const diffApi = {
  /** For each option after the first: its report, and the change in movement over its floor or its streets. */
  async compareOptions(project: Project, onProgress: Progress) {
    const [all, { shiftOf }] = await Promise.all([
      comparisons(project, onProgress),
      import("../../reports/pages/diff-maps.js"),
    ]);
    const command = `vistawalk diff a.json b.json --seed ${project.seed} --out results`;
    return all.map((each) => ({
      report: shown(each.report, { command, files: [] }),
      shift: "found" in each ? shiftOf(each.found) : undefined,
      bands: "look" in each ? each.look : undefined,
    }));
  },

  /** `pictures` are one of each option. `original` is a lone option as it was opened. */
  async clientReport(
    project: Project,
    pictures: string[],
    original: Scene | undefined,
    onProgress: Progress,
  ): Promise<string> {
    const { options, seed } = project;
    const cover = { date: new Date(), pictures };
    if (options.length === 1 && hasStreets(options[0].scene)) {
      const [{ flowsIn }, { schemesPage }] = await Promise.all([
        import("../../api/studies/forecast.js"),
        import("../../reports/pages/scheme-report.js"),
      ]);
      const { report } = await flowsIn(withGroupNames(options[0].scene), original ? [original] : [], {
        worlds: workshop.worlds,
        seed,
        onProgress,
      });
      return schemesPage([report], [options[0].scene.name], cover);
    }
    if (options.length === 1)
      return (await import("../../api/client-run.js")).clientRunPage(withGroupNames(options[0].scene), cover, {
        worlds: workshop.worlds,
        seed,
        onProgress,
      });
    const all = await comparisons(project, onProgress);
    const names = options.map(({ name }) => name);
    const schemes = all.flatMap((each) => ("look" in each ? each.report : []));
    if (schemes.length > 0)
      return (await import("../../reports/pages/scheme-report.js")).schemesPage(schemes, names, cover);
    const diffs = all.flatMap((each) => ("found" in each ? each.found : []));
    return (await import("../../reports/pages/client-report.js")).clientPage(diffs, names, cover);
  },
};
