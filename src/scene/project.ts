import * as z from "zod";
import { parseJson } from "../base/json.js";
import { LIMITS } from "../base/limits.js";
import { InputError, placeOf } from "../base/problems.js";
import { DEFAULT_SEED, MAX_SEED } from "../base/random.js";
import { decodeText } from "../base/text.js";
import { quote } from "../base/words.js";
import { refuseIfLarger } from "./scene-file.js";
import { sceneText } from "./scene-text.js";
import type { Scene } from "./schema.js";
import { validateScene } from "./validate.js";

export const HEAT_KINDS = ["movement", "staying", "density"] as const;
export type HeatKind = (typeof HEAT_KINDS)[number];

const coordinate = z.number().min(-LIMITS.coordinate).max(LIMITS.coordinate);
const point = z.tuple([coordinate, coordinate, coordinate]);
const heatKind = z.enum(HEAT_KINDS);

const savedView = z.object({
  name: z.string(),
  view: z.enum(["orbit", "plan", "walk"]),
  /** The camera and what it looks at, in the scene's coordinates. */
  position: point,
  target: point,
  /** Of a plan: the metres that it shows from south to north. */
  span: z.number().positive(),
  storeys: z.string(),
  heat: heatKind.optional(),
});

const projectSchema = z.object({
  options: z
    .array(z.object({ name: z.string(), scene: z.unknown() }))
    .min(1)
    .max(LIMITS.options),
  current: z.number().int().min(0).default(0),
  seed: z.number().int().min(0).max(MAX_SEED).default(DEFAULT_SEED),
  views: z.array(savedView).max(LIMITS.views).default([]),
  ranges: z.partialRecord(heatKind, z.number().positive()).default({}),
  underlay: z
    .object({ image: z.base64(), x: coordinate, y: coordinate, width: z.number().positive(), rotation: z.number() })
    .optional(),
});

export type SavedView = z.output<typeof savedView>;
/** A picture to trace, as a file holds it. */
export type StoredUnderlay = NonNullable<z.output<typeof projectSchema>["underlay"]>;

export interface Option {
  name: string;
  scene: Scene;
}

/** Layouts of one place, with what is needed to show them. */
export interface Project {
  options: readonly Option[];
  /** The option that is open. */
  current: number;
  seed: number;
  views: readonly SavedView[];
  /** The top of each heat map's colours, where the user has fixed it. */
  ranges: Partial<Record<HeatKind, number>>;
}

const FIRST_OPTION = "Existing";

/** A name that none of some things has: "Option", or else "Option 2". */
export function freeName(wanted: string, taken: readonly { name: string }[], number = 1): string {
  const name = number > 1 ? `${wanted} ${number}` : wanted;
  return taken.some((other) => other.name === name) ? freeName(wanted, taken, number + 1) : name;
}

export function projectOf(given: Scene | readonly Option[]): Project {
  const options: Option[] = [];
  for (const { name, scene } of "floors" in given ? [{ name: FIRST_OPTION, scene: given }] : given)
    options.push({ name: freeName(name, options), scene });
  if (options.length > LIMITS.options)
    throw new InputError(`there are ${options.length} options; the limit is ${LIMITS.options}. Leave some out.`);
  return { options, current: 0, seed: DEFAULT_SEED, views: [], ranges: {} };
}

/** By its first key, which no scene, map or model has. */
export function looksLikeProject(bytes: Uint8Array): boolean {
  const head = decodeText(bytes.subarray(0, 4096)).text.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, "");
  return /^\s*\{\s*"(project|options|current|seed|views|ranges|underlay)"\s*:/.test(head);
}

export function projectText({ options, current, seed, views, ranges }: Project, underlay?: StoredUnderlay): string {
  const own = options.map(({ name, scene }) => `{ "name": ${JSON.stringify(name)}, "scene": ${sceneText(scene)}}`);
  const rest = Object.entries({ current, seed, views, ranges, underlay }).flatMap(([key, value]) =>
    value === undefined ? [] : `"${key}": ${JSON.stringify(value)},\n`,
  );
  return `{\n"project": 1,\n${rest.join("")}"options": [\n${own.join(",\n")}\n]\n}\n`;
}

export function readProject(source: Uint8Array | string): Project & { underlay?: StoredUnderlay } {
  refuseIfLarger(source.length, LIMITS.projectBytes, "a project");
  const data = parseJson(typeof source === "string" ? source : decodeText(source).text);
  const format = (data as { project?: unknown } | null)?.project;
  if (format !== 1)
    throw new InputError(`project is ${quote(format)}, but this release reads format 1. Update Vistawalk.`);
  const { data: read, error } = projectSchema.safeParse(data);
  if (error)
    throw new InputError(
      `the project is damaged at ${placeOf(error.issues[0].path)}: ${error.issues[0].message.toLowerCase()}. Save it again from the app.`,
    );
  const options = read.options.map(({ name, scene }) => {
    try {
      return { name, scene: validateScene(scene) };
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      throw new InputError(
        thrown.problems.map((problem) => ({ ...problem, message: `option ${quote(name)}: ${problem.message}` })),
      );
    }
  });
  return { ...read, options: projectOf(options).options, current: Math.min(read.current, options.length - 1) };
}
