import { Signal } from "@preact/signals-core";
import { INK } from "../../reports/colours.js";
import { csvRow, millimetres } from "../../reports/csv.js";
import type { App } from "../app.js";
import { onChange, watchAll } from "../signal.js";
import { button } from "../ui/dom.js";
import { Drawing } from "../view/drawing.js";
import type { Visitor } from "../visitor.js";

/** Seconds between samples. */
export const SAMPLING = 0.25;

export type Sample = [t: number, x: number, y: number, z: number, heading: number, pitch: number];

/** Keeps the user's own walks as traces, in the scene's coordinates. */
export class WalkRecorder {
  readonly walks = new Signal<readonly Sample[][]>([]);
  readonly button = button("Record my walk", () => this.toggle(), { icon: "record" });
  private current: Sample[] | undefined;
  private clock = 0;

  constructor(private readonly app: App) {
    const { stage, session, legend, shortcuts, cameras } = app;
    const drawing = new Drawing();
    stage.addAids(drawing.object);
    shortcuts.add("T", "Start or stop recording your walk", () => cameras.view.value === "walk" && this.toggle());
    onChange(session.opened, () => {
      this.stop();
      this.walks.value = [];
    });
    watchAll([this.walks, session.plan], () => {
      drawing.redraw(() => {
        for (const walk of this.walks.value) {
          const points = walk.map(([, x, y]) => session.plan.value.toLocal([x, y]));
          for (let i = 1; i < points.length; i++)
            drawing.band([points[i - 1], points[i]], 0.12, INK.observed, {
              level: Math.max(walk[i - 1][3], walk[i][3]),
            });
        }
      });
      legend.set("walks", [this.walks.value.length > 0 && { title: "Your walks", colour: INK.observed, isAid: true }]);
      stage.redraw();
    });
  }

  note(visitor: Visitor | undefined, seconds: number): void {
    if (!this.current) return;
    if (!visitor) {
      this.stop();
      return;
    }
    const { spot, plan, z, heading, pitch } = visitor;
    if (this.clock >= this.current.length * SAMPLING) {
      const [x, y] = plan.toScene([spot.x, spot.y]);
      this.current.push([millimetres(this.clock), millimetres(x), millimetres(y), millimetres(z), heading, pitch]);
    }
    this.clock += seconds;
  }

  stop(): void {
    if (this.current && this.current.length > 1) {
      this.walks.value = [...this.walks.value, this.current];
      this.app.notices.say(
        "Your walk is drawn on the floor. Film it on the Share page, use it on the Survey page, or save it from the Download menu.",
      );
    }
    this.record(undefined);
  }

  /** The walks in the columns of trajectories.csv. */
  csv(): string {
    const rows = this.walks.value.flatMap((walk, i) =>
      walk.map((sample) => csvRow([`walk-${i + 1}`, ...sample.slice(0, 4)])),
    );
    return `id,t,x,y,z\n${rows.join("")}`;
  }

  private toggle(): void {
    if (this.current) this.stop();
    else this.record([]);
    this.app.stage.canvas.focus();
  }

  private record(samples: Sample[] | undefined): void {
    this.current = samples;
    this.clock = 0;
    this.button.ariaPressed = String(samples !== undefined);
    (this.button.lastChild as Node).textContent = samples ? "Recording: stop" : "Record my walk";
  }
}
