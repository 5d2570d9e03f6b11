import { Signal } from "@preact/signals-core";
import { remembered } from "../base/lists.js";
import { countedLayout, printsOf } from "../scene/fitted.js";
import type { Scene } from "../scene/schema.js";
import type { TaskApi } from "./engine/task-api.js";
import type { Tasks } from "./engine/tasks.js";
import type { Session } from "./session.js";

export type Forecast = Awaited<ReturnType<TaskApi["forecast"]>>;

const MOST_KEPT = 16;

/** The forecasts that have been made, by all that they depend on, so that undoing or changing options brings one back. */
export class Forecasts {
  /** Changes when there is a new one. */
  readonly made = new Signal(0);
  private readonly kept = new Map<string, Forecast>();
  private readonly pending = new Map<string, Promise<void>>();

  constructor(
    private readonly session: Session,
    private readonly tasks: Tasks,
  ) {}

  /** The layout as opened, and the options. */
  get layouts(): Scene[] {
    const { options, original } = this.session.work.value;
    return [...(original ? [original] : []), ...options.map(({ scene }) => scene)];
  }

  of(scene: Scene): Forecast | undefined {
    return this.kept.get(this.keyOf(scene));
  }

  /** Makes those that are lacking, one after another. */
  async make(scenes: readonly Scene[]): Promise<void> {
    for (const scene of scenes) {
      const key = this.keyOf(scene);
      if (this.kept.has(key)) continue;
      const [counted, seed] = [countedLayout(scene, this.layouts), this.session.seed.value];
      const work = async (): Promise<void> =>
        this.keep(
          key,
          await this.tasks.run("Forecasting", (api, onProgress) => api.forecast(scene, counted, seed, onProgress)),
        );
      await remembered(this.pending, key, () => work().finally(() => this.pending.delete(key)));
    }
  }

  /** Fits a layout to its counts, and gives the fit and its people to every option. It is false if the work changed meanwhile. */
  async fit(layout: Scene): Promise<boolean> {
    const { session } = this;
    const before = session.work.value.options;
    const fitted = await this.tasks.run("Fitting to the counts", (api, onProgress) =>
      api.fit(layout, session.seed.value, onProgress),
    );
    if (before !== session.work.value.options) return false;
    // The other options take new people only from an edit that leaves the layout alone.
    if (session.scene.value.entrances.length === 0) session.edit({ entrances: fitted.entrances });
    session.edit(fitted.people);
    const counted = this.layouts.find((scene) => printsOf(scene).layout === printsOf(layout).layout);
    if (counted) this.keep(this.keyOf(counted), fitted.result);
    return true;
  }

  private keep(key: string, forecast: Forecast): void {
    this.kept.set(key, forecast);
    for (const old of [...this.kept.keys()].slice(0, -MOST_KEPT)) this.kept.delete(old);
    this.made.value++;
  }

  private keyOf(scene: Scene): string {
    const { name, gates, footfall, populations, turnCost } = scene;
    const lines = gates.map(({ id, from, to }) => [id, from, to]);
    const isCompared = !!countedLayout(scene, this.layouts);
    return JSON.stringify([
      name,
      printsOf(scene).layout,
      lines,
      footfall,
      populations,
      turnCost,
      isCompared,
      this.session.seed.value,
    ]);
  }
}
