import type { App } from "../app.js";
import { BUNDLED, bundledWork } from "../bundled-scenes.js";
import { type DraftHead, deleteDraft, openDraft } from "../drafts.js";
import { Saver } from "../saver.js";
import type { Source } from "../session.js";
import { onChange, watchAll } from "../signal.js";
import { button, fill, h, hint, showDialog, table } from "../ui/dom.js";
import { saveProject } from "./downloads.js";

const MOST_LISTED = 8;
const MANAGE = "manage";
const STATES = { idle: "", saving: "Saving…", saved: "Saved", failed: "Not saved" };

const when = ({ savedAt }: DraftHead): string =>
  new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** Keeps the user's work in the browser after every change. Returns the list of scenes, and a word on the saving. */
export function addSaving(app: App): HTMLElement[] {
  const { session, attempt } = app;
  const showInAddress = ({ bundled, draft }: Source): void =>
    history.replaceState(null, "", draft ? `?work=${draft.id}` : `?scene=${bundled}`);
  const saver = new Saver((source) => source === session.opened.value && showInAddress(source));
  const save = (): void => saver.keep(session.opened.value, session.work.value, session.history);
  onChange(session.edits, save);
  onChange(session.opened, (source) => (source.bundled || source.draft ? showInAddress(source) : save()));
  addEventListener("beforeunload", (event) => saver.isBehind && event.preventDefault());
  void saver.list();

  const open = async (id: string): Promise<void> => {
    await saver.flush();
    session.open(await openDraft(id));
  };
  const manage = (): void => {
    const list = h("div");
    const dialog = showDialog(
      "Your work",
      hint("Kept in this browser. To keep it elsewhere, open it and use Download, Project."),
      list,
    );
    const remove = async ({ id, name }: DraftHead): Promise<void> => {
      if (!confirm(`Delete "${name}" from this browser?`)) return;
      await deleteDraft(id);
      await Promise.all([saver.list(), saver.flush()]);
    };
    const row = (draft: DraftHead) => [
      draft.name,
      when(draft),
      button("Open", () => attempt(() => open(draft.id)).then(() => dialog.close())),
      button("Delete", () => attempt(() => remove(draft))),
    ];
    dialog.addEventListener(
      "close",
      saver.drafts.subscribe((all) => fill(list, table([], all.map(row)))),
    );
    void saver.list();
  };

  const status = h("span", {
    className: "hint saved roomy",
    role: "status",
    ariaLabel: "Saving",
    title: "Your work is kept in this browser",
  });
  const alarm = h(
    "div",
    { className: "card stack", role: "alert" },
    h(
      "p",
      "error",
      "Your latest changes are not saved: this browser's store is full or switched off. What was saved before is safe.",
    ),
    h(
      "div",
      "row",
      button("Download the project", () => attempt(() => saveProject(app)), { primary: true }),
      button("Make room…", manage),
    ),
  );
  saver.state.subscribe((state) => {
    status.textContent = STATES[state];
    if (state === "failed") app.notices.element.prepend(alarm);
    else alarm.remove();
  });

  const picker = h("select", { className: "field", ariaLabel: "Scene" });
  picker.onchange = () => {
    const { value } = picker;
    picker.value = "";
    if (value === MANAGE) manage();
    else void attempt(() => (BUNDLED.has(value) ? session.open(bundledWork(value)) : open(value)));
  };
  watchAll([saver.drafts, session.scene], () => {
    const option = (value: string, text: string): Node => h("option", { value }, text);
    const kept = saver.drafts.value
      .slice(0, MOST_LISTED)
      .map((draft) => option(draft.id, `${draft.name}, ${when(draft)}`));
    fill(
      picker,
      h("option", { value: "", hidden: true, selected: true }, session.scene.value.name),
      kept.length > 0 && h("optgroup", { label: "Your work" }, ...kept, option(MANAGE, "All your work…")),
      h("optgroup", { label: "Examples" }, ...[...BUNDLED].map(([name, { title }]) => option(name, title))),
    );
    document.title = `${session.scene.value.name} · Vistawalk`;
  });
  return [picker, status];
}
