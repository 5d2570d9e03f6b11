import { modelFormat } from "../../io/models/formats.js";
import type { App } from "../app.js";
import { EDIT_PAGE } from "../editor/editor.js";
import { watchAll } from "../signal.js";
import { Looks } from "../view/looks.js";

/** Opens glTF and IFC files, and draws the models that a scene holds. */
export function addModels({ session, stage, cameras, tabs, tasks, notices, openers, bare }: App): void {
  // Ahead of the others, since a texture that comes with a model is no picture to trace.
  openers.unshift({
    accepts: (name, head) => modelFormat(name, head) !== undefined,
    async open(file, others) {
      const { scene, summary, warnings } = await tasks.run(`Importing ${file.name}`, (api) =>
        api.importModel(file, others),
      );
      session.open(scene);
      notices.say(`Imported ${file.name}: ${summary}.`);
      for (const { message } of warnings.slice(0, 3)) notices.say(`${file.name}: ${message}`);
    },
  });

  // An edit changes the solids and not the model, so it is the solids that the editor shows.
  watchAll([tabs.current, session.scene], () => {
    bare.value = tabs.current.value === EDIT_PAGE && session.scene.value.models.some(({ at }) => at);
  });
  const looks = new Looks(stage.redraw, notices.fail);
  stage.add(looks.object);
  stage.renderer.localClippingEnabled = true;
  watchAll([session.scene, bare, cameras.view, cameras.cut], () => {
    // From outside, a roof would hide all who are under it.
    const buildings = bare.value ? "none" : cameras.isFirstPerson ? "whole" : "open";
    looks.show(session.scene.value.models, session.plan.value, buildings, cameras.cut.value);
    stage.redraw();
  });
}
