import { batch, computed, Signal } from "@preact/signals-core";
import { remembered } from "../base/lists.js";
import { InputError } from "../base/problems.js";
import { quote } from "../base/words.js";
import { BRAINS } from "../brains/list.js";
import { checkBrains } from "../brains/settings.js";
import { briefly } from "../scene/model-schema.js";
import { followEdit } from "../scene/options.js";
import { Plan } from "../scene/plan.js";
import type { Project } from "../scene/project.js";
import type { Scene } from "../scene/schema.js";
import { validateScene } from "../scene/validate.js";
import { sameLayout } from "../world/world.js";
import { inPlainWords } from "./plain-words.js";

/** A picture of a plan that lies under the scene. */
export interface Underlay {
  image: Blob;
  /** Its south-west corner, in the scene's coordinates. */
  x: number;
  y: number;
  /** Metres, and degrees anticlockwise about that corner. */
  width: number;
  rotation: number;
}

/** All that the user has made. */
export interface Work extends Project {
  underlay?: Underlay;
  /** While there is one option: the layout as it was opened, which follows its people as another option would. */
  original?: Scene;
}

/** How the work came to be as it is. Its steps share whatever they did not change. */
export interface History {
  past: Work[];
  future: Work[];
}

/** Where opened work came from: a bundled scene, a draft that the browser keeps, or else a file. */
export interface Source {
  bundled?: string;
  draft?: { id: string; revision: number };
}

export interface Opening {
  work: Work;
  source?: Source;
  history?: History;
}

const MOST_UNDONE = 200;

/** The work without what only the app has a use for. */
export const projectIn = ({ underlay, original, ...project }: Work): Project => project;

const sceneOf = ({ options, current }: Work): Scene => options[current].scene;

/** The work that is open, and the one way to change it. */
export class Session {
  readonly work: Signal<Work>;
  /** Of the option that is open. */
  readonly scene = computed(() => sceneOf(this.work.value));
  /** Changes only when the layout does. */
  readonly plan: Signal<Plan>;
  readonly underlay = computed(() => this.work.value.underlay);
  readonly seed = computed(() => this.work.value.seed);
  /** Changes when other work is opened, as against edits of this. */
  readonly opened: Signal<Source>;
  /** Counts the changes that are to be saved. */
  readonly edits = new Signal(0);
  history: History;
  private readonly plans = new WeakMap<Scene, Plan>();
  /** Steps that an earlier release may have stored. They are checked when they are returned to. */
  private stored: WeakSet<Work>;

  constructor({ work, source = {}, history }: Opening) {
    this.history = history ?? { past: [], future: [] };
    this.stored = new WeakSet([...this.history.past, ...this.history.future]);
    this.work = new Signal(work);
    this.plan = new Signal(this.planOf(sceneOf(work)));
    this.opened = new Signal(source);
  }

  get optionName(): string {
    return this.work.value.options[this.work.value.current].name;
  }

  planOf(scene: Scene): Plan {
    return remembered(this.plans, scene, () => new Plan(scene));
  }

  /** Throws, and changes nothing, if a scene is not valid. */
  open({ work, source = {}, history }: Opening): void {
    const valid = checkedWork(work);
    this.history = history ?? { past: [], future: [] };
    this.stored = new WeakSet([...this.history.past, ...this.history.future]);
    batch(() => {
      this.show(valid);
      this.opened.value = { ...source };
    });
  }

  /** Changes the open option, and what the others share with it. Throws, and changes nothing, if that is not valid. */
  edit(change: Partial<Scene>, renamed: ReadonlyMap<string, string> = new Map()): void {
    const before = this.scene.value;
    const after = edited({ ...before, ...change }, before);
    if (after === before) return;
    const { options, current, original = before } = this.work.value;
    this.change({
      original: options.length === 1 ? followed(original, before, after, renamed) : undefined,
      options: options.map(({ name, scene }, i) => ({
        name,
        scene: i === current ? after : edited(followEdit(scene, before, after, renamed), scene, name),
      })),
    });
  }

  /** One step that can be undone. */
  change(change: Partial<Work>): void {
    const { history } = this;
    history.past = [...history.past.slice(1 - MOST_UNDONE), this.work.value];
    history.future = [];
    this.moveTo({ ...this.work.value, ...change, ...((change.options?.length ?? 1) > 1 && { original: undefined }) });
  }

  switchTo(current: number): void {
    if (current !== this.work.value.current) this.moveTo({ ...this.work.value, current });
  }

  undo(): void {
    this.travel(this.history.past, this.history.future);
  }

  redo(): void {
    this.travel(this.history.future, this.history.past);
  }

  private travel(from: Work[], to: Work[]): void {
    const work = from.pop();
    if (!work) return;
    to.push(this.work.value);
    this.moveTo(this.stored.has(work) ? checkedWork(work) : work);
  }

  private moveTo(work: Work): void {
    batch(() => {
      this.show(work);
      this.edits.value++;
    });
  }

  private show(work: Work): void {
    const scene = sceneOf(work);
    if (sameLayout(scene, this.scene.value)) this.plans.set(scene, this.plan.value);
    this.plan.value = this.planOf(scene);
    this.work.value = work;
  }
}

/** A valid scene that shares every list and item that it can with another, and is that one if nothing differs. */
export function checked(draft: Scene, like = draft): Scene {
  const isKnown = like !== draft && draft.models === like.models;
  const valid = validateScene(
    isKnown ? { ...draft, models: draft.models.map((model) => ({ ...model, meshes: [] })) } : draft,
  );
  checkBrains(valid, BRAINS);
  const text = (key: string, value: unknown): string =>
    JSON.stringify(key === "models" && value ? briefly(value as Scene["models"]) : value);
  const old: Record<string, unknown> = like;
  const entries = Object.entries(isKnown ? { ...valid, models: like.models } : valid).map(([key, value]) => {
    const kept = old[key];
    if (value === kept || text(key, value) === text(key, kept)) return [key, kept] as const;
    if (key === "models" || !Array.isArray(value) || !Array.isArray(kept)) return [key, value] as const;
    const items = new Map(kept.map((item) => [text("", item), item]));
    return [key, value.map((item) => items.get(text("", item)) ?? item)] as const;
  });
  const scene = Object.fromEntries(entries);
  return Object.keys({ ...like, ...scene }).every((key) => scene[key] === old[key]) ? like : (scene as Scene);
}

export const checkedWork = (work: Work): Work => ({
  ...work,
  options: work.options.map(({ name, scene }) => ({ name, scene: checked(scene) })),
  original: work.original && checked(work.original),
});

/** No edit is refused for the sake of a layout that is no option yet. If that cannot take it, it is forgotten. */
function followed(
  original: Scene,
  before: Scene,
  after: Scene,
  renamed: ReadonlyMap<string, string>,
): Scene | undefined {
  try {
    return checked(followEdit(original, before, after, renamed), original);
  } catch {
    return undefined;
  }
}

/** As `checked`, with errors in the words of the app. */
function edited(draft: Scene, before: Scene, option?: string): Scene {
  try {
    return checked(draft, before);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const message = inPlainWords(thrown.message, draft);
    throw new InputError(option === undefined ? message : `This does not suit the option ${quote(option)}. ${message}`);
  }
}
