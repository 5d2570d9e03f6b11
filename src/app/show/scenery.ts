import { kindOf } from "../../brains/kinds.js";
import { clamp } from "../../geometry/plane.js";
import { isDistrict } from "../../scene/district.js";
import type { Pane } from "../pane.js";
import { groupName } from "../plain-words.js";
import { onChange, watchAll } from "../signal.js";
import type { Theatre } from "../theatre.js";
import { CLOTHES, Figures } from "../view/figures.js";
import { Model } from "../view/model.js";

/** A person is never drawn narrower than about this many pixels. */
const LEAST_PIXELS = 5;
/** In a district, people are magnified no more than this, or they would stand over the roofs. */
const AMONG_BUILDINGS = 5;

export function magnification(metresPerPixel: number): number {
  return clamp((LEAST_PIXELS * metresPerPixel) / 0.45, 1, 30);
}

/** Draws the model and the people in it. */
export function addScenery({ player }: Theatre, pane: Pane): void {
  const { stage, cameras, legend, plan, scene, frame, bare } = pane;
  const model = new Model();
  const figures = new Figures();
  stage.add(model.object, figures.object);

  watchAll([plan, cameras.cut, bare], () => {
    model.show(plan.value, cameras.cut.value, bare.value);
    figures.ceiling = cameras.cut.value.high;
    stage.redraw();
  });
  cameras.view.subscribe((view) => {
    model.asPlan = stage.asPlan = view === "plan";
  });
  watchAll([cameras.view, plan], () => {
    stage.isOutdoors = cameras.isFirstPerson && isDistrict(plan.value.scene);
  });
  watchAll([scene, pane.bands], () => {
    const { populations } = scene.value;
    figures.byPopulation = populations.length > 1;
    const entries = populations.slice(0, CLOTHES.length).map((population, i) => {
      const { name, brain, body } = population;
      // A group with no name is told by what sets it apart.
      const isOdd = populations.some((other) => other.brain !== brain);
      const trait = typeof body === "string" && body !== "adult" ? body : isOdd && kindOf(brain).does;
      return { title: groupName(population, i) + (!name && trait ? `: ${trait}` : ""), colour: CLOTHES[i] };
    });
    // Their colours would be taken for those of the bands.
    legend.set("populations", figures.byPopulation && !pane.bands.value ? entries : []);
  });
  onChange(frame, stage.redraw);
  pane.beforeDrawing.push(() => {
    figures.magnify = Math.min(magnification(cameras.pixel), isDistrict(plan.value.scene) ? AMONG_BUILDINGS : Infinity);
    figures.areTiny = figures.magnify < magnification(cameras.pixel) / 1.5;
    figures.viewer = cameras.isFirstPerson ? cameras.eyes.position : undefined;
    figures.show(frame.value.agents, player.blend, player.time);
  });
}
