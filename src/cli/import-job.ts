import { basename } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { importFiles } from "../api/import.js";
import type { Joining } from "../api/into.js";
import { LIMITS } from "../base/limits.js";
import { blaming, InputError, type Problem } from "../base/problems.js";
import { grouped } from "../base/words.js";
import type { AnyLayer } from "../reconstruct/building.js";
import { reviewText, summaryOf } from "../reports/review-table.js";
import { refuseIfLarger } from "../scene/scene-file.js";
import { sceneText } from "../scene/scene-text.js";
import type { ImportChoices } from "../scene/source-schema.js";
import { loadScene, readBytes } from "./files.js";
import { neighboursOf } from "./neighbours.js";

export interface Job {
  paths: string[];
  choices: ImportChoices;
  withPreview: boolean;
  revise?: string;
  into?: { scene: string; how: Joining };
}

/** All that the command prints and writes. */
export interface Outcome {
  report: string;
  problems: Problem[];
  scene?: string;
  summary?: string;
  preview?: string;
}

export type Message =
  { stage: string } | { outcome: Outcome } | { refusal: { problems: readonly Problem[]; file?: string } };

const REASONS = {
  name: "guessed from its name",
  pen: "the heaviest pen",
  columns: "by its tags or columns",
  shape: "guessed from what is drawn",
  choice: "as chosen",
  default: "its name says nothing",
};

function layerTable(layers: AnyLayer[]): string {
  const names = layers.map(({ name }) => name.replace(/\p{C}/gu, "\uFFFD"));
  const width = names.reduce((most, { length }) => Math.min(48, Math.max(most, length)), 5);
  const roles = layers.reduce((most, { role }) => Math.max(most, role.length), 8);
  const row = (name: string, role: string, shapes: string, why: string): string =>
    `${name.padEnd(width)}  ${role.padEnd(roles)}  ${shapes.padStart(7)}  ${why}`.trimEnd();
  const rows = layers.map(({ role, shapes, by }, i) => row(names[i], role, grouped(shapes), REASONS[by]));
  return [row("layer", "role", "shapes", ""), ...rows].join("\n");
}

const tell = (message: Message): void => parentPort?.postMessage(message);

async function outcomeOf({ paths, choices, withPreview, revise, into }: Job): Promise<Outcome> {
  const files = [];
  for (const name of paths) files.push({ name, bytes: await readBytes(name, LIMITS.planBytes, "a plan or a model") });
  const neighbour = neighboursOf(paths[0]);
  if (into) {
    const [{ importInto }, host] = [await import("../api/into.js"), await loadScene(into.scene)];
    const { scene, problems, summary } = await importInto(host, files, {
      ...choices,
      ...into.how,
      neighbour,
      onStage: (stage) => tell({ stage }),
    });
    return { report: "", problems, scene: sceneText(scene), summary: `${into.scene} with ${summary}` };
  }
  const { scene, review, building, problems } = await importFiles(files, {
    ...choices,
    neighbour,
    revise: revise === undefined ? undefined : await loadScene(revise),
    onStage: (stage) => tell({ stage }),
  });
  const figures = review?.storeys.map((storey) => storey.figures);
  const text = scene && sceneText(scene);
  if (text) await blaming(paths[0], () => refuseIfLarger(text.length, LIMITS.sceneBytes, "the scene that it becomes"));
  return {
    report: [
      building.layers && layerTable(building.layers),
      `Units: ${building.units}.`,
      figures && reviewText(figures),
    ]
      .filter(Boolean)
      .join("\n"),
    problems,
    scene: text,
    summary: scene && figures && summaryOf(scene, figures),
    preview: withPreview
      ? (await import("../reports/import-preview.js")).previewSheet(building, review, basename(paths[0]))
      : undefined,
  };
}

try {
  tell({ outcome: await outcomeOf(workerData as Job) });
} catch (thrown) {
  if (!(thrown instanceof InputError)) throw thrown;
  tell({ refusal: { problems: thrown.problems, file: thrown.file } });
}
