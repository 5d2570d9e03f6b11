import { Signal } from "@preact/signals-core";
import { EMPTY_FRAME } from "../api/live/frame.js";
import type { Stretch } from "../api/live/tally.js";
import type { BandLook } from "../reports/band-colours.js";
import type { Plan } from "../scene/plan.js";
import type { HeatKind } from "../scene/project.js";
import type { Scene } from "../scene/schema.js";
import { Pane } from "./pane.js";
import { Player } from "./player.js";
import type { Run } from "./run.js";
import type { Session } from "./session.js";
import { h } from "./ui/dom.js";
import type { Legend } from "./ui/legend.js";
import { Notices } from "./ui/notices.js";
import { Shortcuts } from "./ui/shortcuts.js";
import type { Cameras } from "./view/cameras.js";
import type { Labels } from "./view/labels.js";
import { Stage } from "./view/stage.js";

/** Longer gaps between frames, as in a hidden tab, count as this many seconds. */
const LONGEST_FRAME = 0.25;

/** The painter that shows the heat map. */
export const HEAT = "heat";
/** And the one that shows a forecast. */
export const BANDS = "bands";
export const ALL_STOREYS = "all";

/** Starts the run of a scene, for the main pane or the second. */
export type Runner = (scene: Scene, plan: Plan, isSecond: boolean) => Run;

/** What shows the work and plays its runs, in the app and in an exported page. Each feature takes it and adds itself. */
export class Theatre {
  readonly shortcuts = new Shortcuts();
  readonly player: Player;
  readonly main: Pane;
  /** These are the main pane's. */
  readonly cameras: Cameras;
  readonly labels: Labels;
  readonly legend: Legend;
  /** The option that is shown beside the open one. */
  readonly beside = new Signal<number | undefined>(undefined);
  /** Which feature colours the floor. The others give up their colours when it changes. */
  readonly painter = new Signal("");
  /** An option's flows, if they are known. */
  readonly bandsOf = new Signal<(scene: Scene) => BandLook | undefined>(() => undefined);
  readonly heatKind = new Signal<HeatKind>("movement");
  /** The part of the run that heat maps and counts are of, unless it is all of it. */
  readonly interval = new Signal<Stretch | undefined>(undefined);
  readonly storeys = new Signal(ALL_STOREYS);
  readonly layers = {
    traces: new Signal(true),
    entrances: new Signal(true),
    attractors: new Signal(true),
    places: new Signal(true),
    gates: new Signal(false),
    zones: new Signal(false),
    changes: new Signal(false),
  };
  readonly presenting = new Signal(false);
  readonly editing = new Signal(false);
  /** Cards over the top left of the view. */
  readonly cards = h("div", "corner upper");
  /** A line on how to use the current view or tool. */
  readonly keys = h("p", "keys");
  /** How to use the tool that has the pointer, if one has. */
  readonly toolHelp = new Signal<string | undefined>(undefined);
  /** Called for every frame with the seconds since the last. */
  readonly everyFrame: ((seconds: number) => void)[] = [];
  /** While a picture or a film is being made, nothing else moves or draws. */
  isHeld = false;
  readonly viewport: HTMLElement;
  private second: Pane | undefined;
  private readonly dressers: ((pane: Pane) => void)[] = [];

  constructor(
    readonly session: Session,
    readonly stage: Stage,
    readonly runOf: Runner,
    readonly notices = new Notices(),
  ) {
    this.player = new Player(new Signal(runOf(session.scene.value, session.plan.value, false)));
    this.main = new Pane(stage, this.player.run, this.player.frame);
    ({ cameras: this.cameras, labels: this.labels, legend: this.legend } = this.main);
    const lower = h("div", "corner lower", this.legend.element);
    this.viewport = h("main", "viewport", this.main.element, lower, this.keys, this.cards, notices.element);
  }

  /** Those on show, from left to right. */
  get panes(): Pane[] {
    const { second, main, beside, session } = this;
    if (!second || beside.value === undefined) return [main];
    return beside.value < session.work.value.current ? [second, main] : [main, second];
  }

  /** Adds something to the main pane, and to the second when there is one. */
  eachPane(dress: (pane: Pane) => void): void {
    this.dressers.push(dress);
    for (const pane of [this.main, this.second]) if (pane) dress(pane);
  }

  /** The second pane, showing a run. It is made when it is first wanted. */
  secondPane(run: Run): Pane {
    if (this.second) this.second.run.value = run;
    else {
      this.second = new Pane(new Stage("The other option"), new Signal(run), new Signal(EMPTY_FRAME));
      this.second.element.hidden = true;
      this.viewport.prepend(this.second.element);
      for (const dress of this.dressers) dress(this.second);
    }
    return this.second;
  }

  /** Does what the user asked for, and shows any failure as a message. */
  readonly attempt = async (work: () => unknown): Promise<void> => {
    try {
      await work();
    } catch (thrown) {
      this.notices.fail(thrown);
    }
  };

  animate(): void {
    let last = performance.now();
    this.stage.renderer.setAnimationLoop(() => {
      const now = performance.now();
      const seconds = Math.min(LONGEST_FRAME, (now - last) / 1000);
      last = now;
      if (this.isHeld) return;
      const hasMoved = this.player.update(seconds);
      for (const update of this.everyFrame) update(seconds);
      const { panes } = this;
      if (hasMoved || panes.some(({ stage }) => stage.stale))
        for (const pane of panes) pane.draw(!this.presenting.value);
    });
  }
}
