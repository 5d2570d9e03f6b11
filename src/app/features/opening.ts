import { LIMITS } from "../../base/limits.js";
import { blaming, InputError } from "../../base/problems.js";
import { decodeText } from "../../base/text.js";
import { some } from "../../base/words.js";
import { asOptionBeside } from "../../scene/options.js";
import { looksLikeProject, type Option, projectOf } from "../../scene/project.js";
import { readScene, refuseIfLarger } from "../../scene/scene-file.js";
import type { Scene } from "../../scene/schema.js";
import type { App, Opener } from "../app.js";
import { isLink, workOfLink } from "../link.js";
import { workIn } from "../project-file.js";
import { chooseFiles } from "../ui/dom.js";

const HEAD = 4096;

const looksLikeScene = (head: string): boolean => /^\s*\{/.test(head) && /"(floors|\$schema)"\s*:/.test(head);
export const stemOfFile = ({ name }: File): string => name.replace(/\.\w+$/, "");

async function bytesOf(file: Blob, limit: number, what: string): Promise<Uint8Array> {
  refuseIfLarger(file.size, limit, what);
  return new Uint8Array(await file.arrayBuffer());
}

export const sceneIn = (file: File): Promise<Scene> =>
  blaming(file.name, async () => readScene(await bytesOf(file, LIMITS.sceneBytes, "a scene")));

/** Options with one more layout, which takes the people of the open one. Its gates join theirs. */
export function withLayout(options: readonly Option[], open: Scene, name: string, layout: Scene): Option[] {
  const gates = [...open.gates, ...layout.gates.filter(({ id }) => !open.gates.some((gate) => gate.id === id))];
  const all = [...options, { name, scene: asOptionBeside(layout, open) }];
  return [...projectOf(all.map((option) => ({ ...option, scene: { ...option.scene, gates } }))).options];
}

interface Dropped {
  file: File;
  kind?: "project" | "scene";
  opener?: Opener;
}

async function openScenes({ session, notices }: App, files: File[]): Promise<void> {
  const [first, ...rest] = files.toSorted((a, b) =>
    stemOfFile(a).localeCompare(stemOfFile(b), "en", { numeric: true }),
  );
  const scene = await sceneIn(first);
  let options: Option[] = [{ name: stemOfFile(first), scene }];
  for (const file of rest) options = withLayout(options, options[0].scene, stemOfFile(file), await sceneIn(file));
  await blaming(first.name, () => session.open({ work: projectOf(rest.length > 0 ? options : scene) }));
  if (rest.length > 0) notices.say(`The scenes are now options, all with the people of ${first.name}.`);
}

/** Opens the place first, as a project, scenes or a plan, and then what lies over it. */
async function openAll(app: App, dropped: Dropped[]): Promise<void> {
  const over = dropped.filter(({ opener }) => opener?.needsScene);
  const rest = dropped.filter((each) => !over.includes(each));
  const project = rest.find(({ kind }) => kind === "project");
  const scenes = rest.filter(({ kind }) => kind === "scene");
  const lead = project ?? scenes[0] ?? rest.find(({ opener }) => opener) ?? rest.at(0);
  const filesOf = (list: Dropped[]): File[] => list.map(({ file }) => file);
  const used = project ? [project] : lead?.opener ? rest : scenes.length > 0 ? scenes : rest.slice(0, 1);
  if (project)
    await blaming(project.file.name, async () =>
      app.session.open({ work: workIn(await bytesOf(project.file, LIMITS.projectBytes, "a project")) }),
    );
  else if (lead?.opener) {
    const { file, opener } = lead;
    const others = filesOf(rest.filter((each) => each !== lead));
    if ((await blaming(file.name, () => opener.open(file, others))) === false) return;
  } else if (lead) await openScenes(app, filesOf(used));
  const [survey] = over;
  if (survey) await blaming(survey.file.name, () => survey.opener?.open(survey.file, []));
  const left = filesOf(dropped.filter((each) => each !== survey && !used.includes(each)));
  if (left.length > 0)
    throw new InputError(
      `Not opened: ${some(left.map(({ name }) => name))}. One place and one survey open at a time, so drop the rest singly.`,
    );
}

/** Opens files by dialog or by drop, and links. Returns the way to the dialog. */
export function addOpening(app: App): () => void {
  const { session, attempt, notices, shortcuts, openers } = app;
  const identified = async (file: File): Promise<Dropped> => {
    const start = new Uint8Array(await file.slice(0, HEAD).arrayBuffer());
    const head = decodeText(start).text;
    if (looksLikeProject(start)) return { file, kind: "project" };
    if (looksLikeScene(head)) return { file, kind: "scene" };
    for (const opener of openers)
      if (await opener.accepts(file.name.toLowerCase(), head, file)) return { file, opener };
    return { file };
  };
  const open = (files: File[]): Promise<void> =>
    attempt(async () => {
      notices.clearFailure();
      await openAll(app, await Promise.all(files.map(identified)));
    });

  const { body } = document;
  body.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    body.classList.add("dropping");
  };
  body.ondragleave = () => body.classList.remove("dropping");
  body.ondrop = (event) => {
    event.preventDefault();
    body.classList.remove("dropping");
    void open([...(event.dataTransfer?.files ?? [])]);
  };
  addEventListener(
    "hashchange",
    () => isLink(location.hash) && attempt(async () => session.open({ work: await workOfLink(location.hash) })),
  );

  const choose = (): void => chooseFiles("", open);
  shortcuts.add("O", "Open a file", choose);
  return choose;
}
