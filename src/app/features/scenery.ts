import { clamp } from "../../geometry/plane.js";
import type { App } from "../app.js";
import { onChange, watchAll } from "../signal.js";
import { CLOTHES, Figures } from "../view/figures.js";
import { Model } from "../view/model.js";

/** A person is never drawn narrower than about this many pixels. */
const LEAST_PIXELS = 5;

export function magnification(metresPerPixel: number): number {
  return clamp((LEAST_PIXELS * metresPerPixel) / 0.45, 1, 30);
}

/** Draws the model and the people in it. */
export function addScenery({ session, stage, cameras, player, legend, beforeDrawing, bare }: App): void {
  const model = new Model();
  const figures = new Figures();
  stage.add(model.object, figures.object);

  watchAll([session.plan, cameras.cut, bare], () => {
    model.show(session.plan.value, cameras.cut.value, bare.value);
    figures.ceiling = cameras.cut.value.high;
    stage.redraw();
  });
  cameras.view.subscribe((view) => {
    model.asPlan = view === "plan";
  });
  session.scene.subscribe(({ populations }) => {
    figures.byPopulation = populations.length > 1;
    const entries = populations.slice(0, CLOTHES.length).map(({ name, brain, body }, i) => ({
      title: name ?? `Population ${i + 1}: ${brain}${typeof body === "string" && body !== "adult" ? `, ${body}` : ""}`,
      colour: CLOTHES[i],
    }));
    legend.set("populations", figures.byPopulation ? entries : []);
  });
  onChange(player.frame, stage.redraw);
  beforeDrawing.push(() => {
    figures.magnify = magnification(cameras.pixel);
    figures.viewer = cameras.isFirstPerson ? cameras.eyes.position : undefined;
    figures.show(player.frame.value.agents, player.blend, player.time);
  });
}
