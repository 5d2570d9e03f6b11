import { projectOf } from "../scene/project.js";
import { readScene } from "../scene/scene-file.js";
import type { Scene } from "../scene/schema.js";
import type { Opening } from "./session.js";

const files = import.meta.glob<string>("../../scenes/*.json", { query: "?raw", import: "default", eager: true });

/** The scenes that ship with the app, by the name that the command line knows them by. */
export const BUNDLED = new Map(
  Object.entries(files)
    .map(
      ([path, text]) => [path.replace(/^.*\/|\.json$/g, ""), { title: JSON.parse(text).name as string, text }] as const,
    )
    .sort(([, a], [, b]) => a.title.localeCompare(b.title)),
);

export function bundledScene(name: string): Scene {
  return readScene(BUNDLED.get(name)?.text ?? "");
}

const surveys = import.meta.glob<string>("../../scenes/surveys/*.csv", { query: "?raw", import: "default" });

export const bundledSurvey = async (name: string): Promise<File> =>
  new File([await surveys[`../../scenes/surveys/${name}`]()], name);

export const bundledWork = (name: string): Opening => ({
  work: projectOf(bundledScene(name)),
  source: { bundled: name },
});
