import { computed, Signal } from "@preact/signals-core";
import type { Frame } from "../api/live/frame.js";
import type { BandLook } from "../reports/band-colours.js";
import type { Run } from "./run.js";
import { h } from "./ui/dom.js";
import { Legend } from "./ui/legend.js";
import { Cameras } from "./view/cameras.js";
import type { Paint } from "./view/floor-paint.js";
import { Labels } from "./view/labels.js";
import type { Stage } from "./view/stage.js";

/** One canvas, and the option that it shows. Two can stand side by side. */
export class Pane {
  readonly cameras: Cameras;
  readonly labels = new Labels();
  readonly legend = new Legend();
  readonly scene = computed(() => this.run.value.scene);
  readonly plan = computed(() => this.run.value.plan);
  /** The colours on the floor. */
  readonly paint = new Signal<Paint | undefined>(undefined);
  /** Flows along the streets. */
  readonly bands = new Signal<BandLook | undefined>(undefined);
  /** Whether an imported building is shown as the solids that agents sense, and not as its model. */
  readonly bare = new Signal(false);
  /** Called before a frame that is drawn. */
  readonly beforeDrawing: (() => void)[] = [];
  /** The option's name, where there are several. */
  readonly caption = h("p", "caption");
  readonly element: HTMLElement;

  constructor(
    readonly stage: Stage,
    readonly run: Signal<Run>,
    readonly frame: Signal<Frame>,
  ) {
    this.cameras = new Cameras(stage);
    const credit = h("p", "credit");
    this.element = h("div", "pane", stage.canvas, this.labels.element, this.caption, credit);
    this.scene.subscribe((scene) => {
      credit.textContent = scene.credit ?? "";
    });
  }

  /** Without the aids to working, such as warnings and handles, it is fit to be shown. */
  draw(withAids: boolean): void {
    const { stage, cameras, labels } = this;
    cameras.prepare();
    for (const prepare of this.beforeDrawing) prepare();
    stage.draw(cameras.current, withAids);
    labels.place(cameras, stage.width, stage.height, withAids);
  }
}
