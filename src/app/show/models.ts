import type { Pane } from "../pane.js";
import { watchAll } from "../signal.js";
import type { Theatre } from "../theatre.js";
import { Looks } from "../view/looks.js";

/** Draws the models that a scene holds. */
export function addModels({ editing, notices }: Theatre, { stage, cameras, scene, plan, bare }: Pane): void {
  // An edit changes the solids and not the model, so it is the solids that the editor shows.
  watchAll([editing, scene], () => {
    bare.value = editing.value && scene.value.models.some(({ at }) => at);
  });
  const looks = new Looks(stage.redraw, notices.fail);
  stage.add(looks.object);
  stage.renderer.localClippingEnabled = true;
  watchAll([scene, bare, cameras.view, cameras.cut], () => {
    // From outside, a roof would hide all who are under it.
    const buildings = bare.value ? "none" : cameras.isFirstPerson ? "whole" : "open";
    looks.show(scene.value.models, plan.value, buildings, cameras.cut.value);
    stage.redraw();
  });
}
