import { remembered } from "../../base/lists.js";
import { blaming } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import type { Option, Project } from "../../scene/project.js";
import { withGroupNames } from "../plain-words.js";
import { shown } from "./survey-api.js";
import { type Progress, workshop } from "./workshop.js";

async function compared(a: Option, b: Option, seed: number, onProgress: Progress) {
  const { diffLayouts } = await import("../../api/studies/diff.js");
  const pairing = { nameOfB: `The option ${quote(b.name)}`, names: [a.name, b.name] as [string, string] };
  return blaming(`The option ${quote(a.name)}`, () =>
    diffLayouts(withGroupNames(a.scene), withGroupNames(b.scene), pairing, { ...workshop, seed, onProgress }),
  );
}

/** The last comparisons, so that a report does not run them again. */
let kept = new Map<string, ReturnType<typeof compared>>();

/** Each option against the first. */
async function comparisons({ options: [first, ...rest], seed }: Project, onProgress: Progress) {
  const [before, found] = [kept, [] as Awaited<ReturnType<typeof compared>>[]];
  kept = new Map();
  for (const [i, option] of rest.entries()) {
    const key = JSON.stringify([seed, first, option], (name, value) => (name === "models" ? undefined : value));
    const work = remembered(before, key, () =>
      compared(first, option, seed, (share) => onProgress((i + share) / rest.length)),
    );
    found.push(await work);
    kept.set(key, work);
  }
  return found;
}

export const diffApi = {
  /** For each option after the first: its report, and the change in movement over its floor. */
  async compareOptions(project: Project, onProgress: Progress) {
    const [all, { shiftOf }] = await Promise.all([
      comparisons(project, onProgress),
      import("../../reports/pages/diff-maps.js"),
    ]);
    const command = `vistawalk diff a.json b.json --seed ${project.seed} --out results`;
    return all.map(({ found, report }) => ({
      report: shown(report, { command, files: [] }),
      ...shiftOf(found),
    }));
  },

  /** `pictures` are one of each option. */
  async clientReport(project: Project, pictures: string[], onProgress: Progress): Promise<string> {
    const { options, seed } = project;
    const cover = { date: new Date(), pictures };
    if (options.length === 1)
      return (await import("../../api/client-run.js")).clientRunPage(withGroupNames(options[0].scene), cover, {
        worlds: workshop.worlds,
        seed,
        onProgress,
      });
    const { clientPage } = await import("../../reports/pages/client-report.js");
    const diffs = (await comparisons(project, onProgress)).map(({ found }) => found);
    return clientPage(
      diffs,
      options.map(({ name }) => name),
      cover,
    );
  },
};
