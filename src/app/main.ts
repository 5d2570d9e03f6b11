import { blaming, InputError } from "../base/problems.js";
import { looksLikeProject, projectOf } from "../scene/project.js";
import { readScene } from "../scene/scene-file.js";
import { App } from "./app.js";
import { BUNDLED, bundledWork } from "./bundled-scenes.js";
import { listDrafts, openDraft } from "./drafts.js";
import { addEditing } from "./editor/page.js";
import { Engine } from "./engine/engine.js";
import { downloadMenu } from "./features/downloads.js";
import { addFollowing } from "./features/following.js";
import { addForecast } from "./features/forecast.js";
import { addMaps } from "./features/maps.js";
import { addOpening } from "./features/opening.js";
import { addOptions } from "./features/options.js";
import { addProblems } from "./features/problems.js";
import { addSaving } from "./features/saving.js";
import { addSelection } from "./features/selection.js";
import { addStart } from "./features/start.js";
import { addSurvey } from "./features/survey.js";
import { topBar } from "./features/top-bar.js";
import { addVisibility } from "./features/visibility.js";
import { WalkRecorder } from "./features/walk-recorder.js";
import { addImport } from "./import/open-plan.js";
import { isLink, workOfLink } from "./link.js";
import { addPeople } from "./people/page.js";
import { workIn } from "./project-file.js";
import { type Opening, Session } from "./session.js";
import { addShare } from "./share/page.js";
import { addBasics, NO_WEBGL } from "./show/basics.js";
import { addRunning } from "./show/running.js";
import { transportBar } from "./show/transport.js";
import { addWalking } from "./show/walking.js";
import { onChange } from "./signal.js";
import { h } from "./ui/dom.js";
import { Notices } from "./ui/notices.js";
import { openStage, type Stage } from "./view/stage.js";

/** Milliseconds after which a run that is slow to begin no longer holds the app back. */
const PATIENCE = 3000;

const splash = document.getElementById("splash") as HTMLElement;

function report(text: string, share?: number): void {
  (splash.querySelector("p") as HTMLElement).textContent = text;
  Object.assign(splash.querySelector("progress") as HTMLElement, { value: share ?? 0, hidden: share === undefined });
}

/**
 * The work that the address names or holds: `?scene=` a bundled scene, `?open=` the file that the command line serves,
 * `?work=` a draft, or a link. With none, it is the latest draft, if there is one.
 */
async function requestedWork(): Promise<Opening | undefined> {
  if (isLink(location.hash)) return { work: await workOfLink(location.hash) };
  const query = new URLSearchParams(location.search);
  const [name, file, id] = ["scene", "open", "work"].map((key) => query.get(key));
  if (name && BUNDLED.has(name)) return bundledWork(name);
  if (!file) {
    const wanted = id ?? (await listDrafts().catch(() => []))[0]?.id;
    return wanted ? openDraft(wanted) : undefined;
  }
  return blaming(file, async () => {
    const response = await fetch("./opened-scene.json");
    if (!response.ok) throw new InputError("cannot be read any more. Open it with the Open button.");
    const bytes = new Uint8Array(await response.arrayBuffer());
    return { work: looksLikeProject(bytes) ? workIn(bytes) : projectOf(readScene(bytes)) };
  });
}

async function start(stage: Stage): Promise<void> {
  const engine = new Engine(new Notices());
  engine.worker.warmUp();
  report("Building the model…", 0.4);
  const requested = await requestedWork().catch((thrown: Error) => engine.notices.fail(thrown));
  const app = new App(new Session(requested ?? bundledWork("plaza")), stage, engine);

  const transport = transportBar(app);
  const recorder = new WalkRecorder(app);
  const [saving, choose] = [addSaving(app), addOpening(app)];
  const top = topBar(app, saving, choose, downloadMenu(app, recorder));
  addBasics(app);
  addStart(app, choose);
  addEditing(app);
  addPeople(app);
  addMaps(app);
  addVisibility(app);
  addSurvey(app, recorder, addForecast(app));
  addOptions(app);
  const presenter = addShare(app, recorder);
  addSelection(app);
  const follow = addFollowing(app);
  addWalking(
    app,
    (visitor, seconds) => {
      recorder.note(visitor, seconds);
      follow(visitor, seconds);
    },
    recorder.button,
  );
  addProblems(app);
  addImport(app);
  document.body.append(h("div", "app", top, app.viewport, transport, app.tabs.element));
  onChange(app.presenting, (on) => (on ? top.replaceWith(presenter) : presenter.replaceWith(top)));
  stage.resize();

  report("Starting the engine…", 0.7);
  addRunning(app);
  const run = app.player.run.value;
  await Promise.race([
    run.until(() => run.tape.known > 0).catch(() => {}),
    new Promise((late) => setTimeout(late, PATIENCE)),
  ]);
  splash.remove();
  app.animate();
}

const stage = openStage();
if (stage) start(stage).catch((thrown: Error) => report(`Vistawalk could not start: ${thrown.message}`));
else report(`${NO_WEBGL} The vistawalk command works without it.`);
