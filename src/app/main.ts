import { blaming, InputError } from "../base/problems.js";
import { readScene } from "../scene/scene-file.js";
import { App } from "./app.js";
import { BUNDLED, bundledScene } from "./bundled-scenes.js";
import { listDrafts, workOf } from "./drafts.js";
import { addEditing } from "./editor/page.js";
import type { LiveApi } from "./engine/live-api.js";
import { ReplaceableWorker } from "./engine/replaceable-worker.js";
import { downloadMenu } from "./features/downloads.js";
import { addFixtures } from "./features/fixtures.js";
import { addLayers } from "./features/layers.js";
import { addLayouts } from "./features/layouts.js";
import { addModels } from "./features/models.js";
import { addOpening } from "./features/opening.js";
import { addPeople } from "./features/people.js";
import { addProblems } from "./features/problems.js";
import { addRunning } from "./features/running.js";
import { addSaving } from "./features/saving.js";
import { addScenery } from "./features/scenery.js";
import { addSelection } from "./features/selection.js";
import { addStoreys } from "./features/storeys.js";
import { addSurvey } from "./features/survey.js";
import { topBar } from "./features/top-bar.js";
import { transportBar } from "./features/transport.js";
import { addVisibility } from "./features/visibility.js";
import { WalkRecorder } from "./features/walk-recorder.js";
import { addWalking } from "./features/walking.js";
import { addImport } from "./import/open-plan.js";
import { Session, type Source, type Work } from "./session.js";
import { onChange } from "./signal.js";
import { h } from "./ui/dom.js";
import { Stage } from "./view/stage.js";

const NO_WEBGL =
  "This browser cannot draw in 3D: WebGL 2 is missing or switched off. Turn on hardware acceleration in its settings, or use a current Chrome, Edge, Firefox or Safari. The vistawalk command works without it.";

const splash = document.getElementById("splash") as HTMLElement;

function report(text: string, share?: number): void {
  (splash.querySelector("p") as HTMLElement).textContent = text;
  Object.assign(splash.querySelector("progress") as HTMLElement, { value: share ?? 0, hidden: share === undefined });
}

/**
 * The work that the address names: `?scene=` a bundled scene, `?open=` the file that the command line serves, or `?work=`
 * a draft. With none named, it is the latest draft, if there is one.
 */
async function requestedWork(): Promise<[Work, Source] | undefined> {
  const query = new URLSearchParams(location.search);
  const [name, file, id] = ["scene", "open", "work"].map((key) => query.get(key));
  if (name && BUNDLED.has(name)) return [{ scene: bundledScene(name) }, { bundled: name }];
  if (!file) {
    const drafts = await listDrafts().catch(() => []);
    const draft = id ? drafts.find((each) => each.id === id) : drafts[0];
    return draft && blaming(draft.name, () => workOf(draft));
  }
  return blaming(file, async () => {
    const response = await fetch("./opened-scene.json");
    if (!response.ok) throw new InputError("cannot be read any more. Open it with the Open button.");
    return [{ scene: readScene(new Uint8Array(await response.arrayBuffer())) }, {}];
  });
}

async function start(stage: Stage): Promise<void> {
  const worker = new ReplaceableWorker<LiveApi>("live");
  worker.warmUp();
  report("Building the model…", 0.4);
  const requested = await requestedWork().catch((thrown: Error) => thrown);
  const [work, source] = Array.isArray(requested)
    ? requested
    : [{ scene: bundledScene("plaza") }, { bundled: "plaza" }];
  const app = new App(new Session(work, source), stage, worker);
  if (requested instanceof Error) app.notices.fail(requested);

  const transport = transportBar(app);
  const recorder = new WalkRecorder(app);
  const top = topBar(app, addSaving(app), addOpening(app), addStoreys(app), downloadMenu(app, recorder));
  addScenery(app);
  addFixtures(app);
  addPeople(app);
  addEditing(app);
  addLayers(app);
  addVisibility(app);
  addSurvey(app, recorder);
  addLayouts(app);
  addSelection(app);
  addWalking(app, recorder);
  addProblems(app);
  addModels(app);
  addImport(app);
  document.body.append(h("div", "app", top, app.viewport(), transport, app.tabs.element));
  stage.resize();

  report("Starting the engine…", 0.7);
  void addRunning(app);
  await new Promise((ready) => {
    onChange(app.player.frame, ready);
    onChange(app.player.rushing, ready);
  });
  splash.remove();
  app.animate();
}

function openStage(): Stage | undefined {
  try {
    return new Stage();
  } catch {
    return undefined;
  }
}

const stage = openStage();
if (stage) start(stage).catch((thrown: Error) => report(`Vistawalk could not start: ${thrown.message}`));
else report(NO_WEBGL);
