import { Signal } from "@preact/signals-core";
import type { Inspection } from "../api/live/frame.js";
import type { Problem } from "../base/problems.js";
import { Engine } from "./engine/engine.js";
import { Tasks } from "./engine/tasks.js";
import { Forecasts } from "./forecasts.js";
import type { Session } from "./session.js";
import { Theatre } from "./theatre.js";
import { Tabs } from "./ui/tabs.js";
import type { Stage } from "./view/stage.js";

export interface Opener {
  /** A file that is laid over a scene waits for any scene or plan that is dropped with it. */
  needsScene?: boolean;
  /** `name` is in lower case, and `head` is the start of the file as text. */
  accepts(name: string, head: string, file: File): boolean | Promise<boolean>;
  /** `others` were dropped together with it. It gives false if the user thought better of it. */
  open(file: File, others: readonly File[]): Promise<unknown>;
}

/** The theatre, with the engine behind it and the means to change the work. */
export class App extends Theatre {
  readonly tabs = new Tabs();
  readonly tasks: Tasks;
  readonly forecasts: Forecasts;
  /** The kinds of file that features can open. A file that none accepts is taken for a scene. */
  readonly openers: Opener[] = [];
  /** What is wrong with the open option, in the app's words. */
  readonly problems = new Signal<readonly Problem[]>([]);
  readonly selected = new Signal<number | undefined>(undefined);
  readonly inspection = new Signal<Inspection | undefined>(undefined);

  constructor(
    session: Session,
    stage: Stage,
    readonly engine: Engine,
  ) {
    const second = new Engine(engine.notices);
    super(
      session,
      stage,
      (scene, plan, isSecond) => (isSecond ? second : engine).runOf(scene, plan, session.seed.value),
      engine.notices,
    );
    this.tasks = new Tasks(this.notices, session);
    this.forecasts = new Forecasts(session, this.tasks);
  }
}
