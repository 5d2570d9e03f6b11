import { proxy } from "comlink";
import { LIMITS } from "../../base/limits.js";
import { error, InputError, type Problem } from "../../base/problems.js";
import { rounded, some } from "../../base/words.js";
import type { Content } from "../../formats/format.js";
import type { Point } from "../../geometry/plane.js";
import { hasStreets } from "../../scene/land-use.js";
import { projectOf } from "../../scene/project.js";
import type { Scene } from "../../scene/schema.js";
import type { App } from "../app.js";
import type { Drawn, ImportRequest, Overview, Shown } from "../engine/import-api.js";
import { BANDS, HEAT } from "../theatre.js";
import { button, fill, h, hint, showDialog } from "../ui/dom.js";
import { boxBetween, mapSettings } from "./box.js";
import type { ImportWorker } from "./import-worker.js";
import { ImportPreview } from "./preview.js";
import { type Change, resized, withMend, withRemedies } from "./remedies.js";
import { reviewOf } from "./review.js";
import { schemeForm } from "./scheme-form.js";
import { checkbox, layerRows, settingsFor } from "./settings.js";
import { type ToolName, toolButtons } from "./tools.js";

const TOO_LARGE = `the extract is too large to import whole: the limit is ${LIMITS.extent / 1000} km a side. Drag a box round the part that you want; scroll to come closer.`;

/** A name less its ending and its version. */
const stemOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/\.\w+$/, "")
    .replace(/[\W_]*(v|rev)?[\W_]*\d*\W*$/, "");

function isLikelyRevision(files: readonly File[], { source }: Scene): boolean {
  const [now, before] = [files[0].name, source?.files[0] ?? ""].map(stemOf);
  return now !== "" && before !== "" && (now.startsWith(before) || before.startsWith(now));
}

/** Shows what a drawing, a model or a map becomes, and lets the user mend that before it is imported. */
export class ImportDialog {
  private request: ImportRequest;
  private readonly history: ImportRequest[] = [];
  private shown: Shown | undefined;
  private storey: number | undefined;
  /** Of a map, in the system that it was drawn in. */
  private overview: (Overview & { crs?: string }) | undefined;
  private tool: ToolName;
  private state: "idle" | "working" | "stale" = "idle";

  private readonly preview = new ImportPreview((point) => this.click(point));
  private readonly tools = h("div", { className: "row import-tools", role: "toolbar", ariaLabel: "Mend" });
  private readonly side = h("div", "import-side");
  private readonly problems = h("ul", { className: "import-problems", ariaLabel: "Problems" });
  private readonly summary = h("p", { className: "import-summary", role: "status" });
  private readonly accept = button("Import and run", () => this.finish(), { primary: true });
  private readonly intoDistrict: ReturnType<typeof schemeForm>;
  private readonly dialog: HTMLDialogElement;
  /** Whether the files were imported, once the dialog has closed. */
  readonly outcome: Promise<boolean>;

  constructor(
    private readonly app: App,
    private readonly worker: ImportWorker,
    private readonly files: File[],
    private readonly kind: Content["kind"],
  ) {
    this.tool = kind === "map" ? "box" : "doorway";
    this.intoDistrict = schemeForm(app, () => this.dialog.close("imported"));
    this.request = this.afresh(isLikelyRevision(files, app.session.scene.value));
    const cancel = button("Cancel", () => this.dialog.close());
    this.dialog = showDialog(
      `Import ${some(
        files.map(({ name }) => name),
        3,
      )}`,
      h("div", "import-body", h("div", "import-main", this.tools, this.preview.element, this.problems), this.side),
      h("div", "row", h("progress", { ariaLabel: "Importing" }), this.summary, cancel, this.accept),
    );
    this.dialog.classList.add("import", `of-${kind}`);
    this.dialog.addEventListener("close", () => worker.stop());
    this.outcome = new Promise((done) => this.dialog.addEventListener("close", () => done(!!this.dialog.returnValue)));
    this.dialog.onkeydown = ({ key, ctrlKey, metaKey, target }) => {
      if (key === "z" && (ctrlKey || metaKey) && !(target instanceof HTMLInputElement)) this.undo();
    };
    this.drawControls();
    void this.update().then(() => this.accept.focus());
  }

  private afresh(isRevision: boolean): ImportRequest {
    const previous = isRevision ? this.app.session.scene.value : undefined;
    return { files: this.files, choices: previous?.source?.choices ?? {}, previous };
  }

  private ask(request: ImportRequest): void {
    this.history.push(this.request);
    this.request = request;
    void this.update();
  }

  private readonly apply = (change: Change): void =>
    this.ask({ ...this.request, choices: change(this.request.choices) });

  private undo(): void {
    this.request = this.history.pop() ?? this.request;
    void this.update();
  }

  private click(point: Point): void {
    const { tool, shown, request } = this;
    const [x, y] = point.map((value) => rounded(value));
    if (tool === "start") this.apply((choices) => ({ ...choices, start: [x, y] }));
    else if (shown?.scene && tool !== "box") {
      const at = shown.storeys.length > 1 ? [x, y, shown.storeys[shown.storey].elevation] : [x, y];
      this.worker
        .call((api) => api.mendFor(request, tool, at))
        .then((mend) => mend && this.apply(withMend(mend)), this.app.notices.fail);
    }
  }

  private readonly cut = (picture: Drawn, from: Point, to: Point): void => {
    const bbox = boxBetween(picture, from, to);
    if (!bbox) return;
    // The whole map may take a while, and is no longer wanted.
    if (this.state !== "idle") this.worker.stop();
    this.apply(resized({ bbox }));
  };

  /** A map is shown as it is while its district is made, and where none can be. */
  private async showOverview(): Promise<void> {
    const { crs } = this.request.choices;
    if (this.kind !== "map" || (this.overview && this.overview.crs === crs)) return;
    this.overview = { ...(await this.worker.call((api) => api.overview(this.request))), crs };
    this.preview.show(this.overview.picture);
    this.drawControls();
  }

  /** Changes made while the worker is busy are taken together when it is done. */
  private async update(): Promise<void> {
    const wasIdle = this.state === "idle";
    this.state = "stale";
    if (!wasIdle) return;
    const onStage = (stage: string): void => {
      if (this.state !== "idle") this.summary.textContent = `${stage}…`;
    };
    onStage("Working");
    [this.accept.disabled, this.dialog.ariaBusy] = [true, "true"];
    let problems: Problem[] = [];
    while (this.state === "stale" && this.dialog.open) {
      this.state = "working";
      try {
        await this.showOverview();
        if (this.overview?.isTooLarge && !this.request.choices.bbox) throw new InputError(TOO_LARGE);
        this.shown = await this.worker.call((api) => api.show(this.request, this.storey, proxy(onStage)));
        problems = this.shown.problems;
      } catch (thrown) {
        this.shown &&= { ...this.shown, scene: undefined, summary: undefined, storeys: [] };
        problems = [error((thrown as Error).message)];
      }
    }
    this.state = "idle";
    [this.accept.disabled, this.dialog.ariaBusy] = [!this.shown?.scene, "false"];
    this.summary.textContent = this.shown?.summary ?? "Nothing to import yet";
    const picture = this.shown?.scene ? this.shown.picture : (this.overview ?? this.shown)?.picture;
    if (picture) this.preview.show(picture);
    const sorted = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
    fill(this.problems, ...sorted.map((problem) => this.itemFor(problem)));
    this.drawControls();
  }

  private itemFor({ severity, message, at }: Problem): HTMLElement {
    const goTo = async ([x, y, z]: readonly number[]): Promise<void> => {
      if (z !== undefined)
        await this.showStorey(this.shown?.storeys.findLastIndex(({ elevation }) => elevation < z + 1));
      this.preview.goTo([x, y]);
    };
    return h("li", severity, h("span", {}, ...withRemedies(message, this.apply)), at && button("Show", () => goTo(at)));
  }

  private showStorey(storey = 0): Promise<void> {
    this.storey = Math.max(0, storey);
    return this.update();
  }

  private drawControls(): void {
    const { shown, kind, files, apply } = this;
    const { choices, previous } = this.request;
    const open = this.app.session.scene.value;
    const [focused, scrolled] = [document.activeElement?.ariaLabel, this.side.scrollTop];
    const isPdf = files.some(({ name }) => /\.pdf$/i.test(name));
    const { mends = [], openAll, start } = choices;
    const clear = (): void => apply((own) => ({ ...own, mends: undefined, openAll: undefined, start: undefined }));
    const layers = (shown?.scene ? shown : (this.overview ?? shown))?.layers ?? [];
    const settings =
      kind === "map"
        ? mapSettings(choices, this.overview?.isInDegrees === false, apply)
        : settingsFor({ kind, isPdf }, choices, shown?.scale, apply);
    this.preview.onBox = this.tool === "box" ? this.cut : undefined;
    const pick = (name: ToolName): void => {
      this.tool = name;
      this.drawControls();
    };
    const undo = Object.assign(
      button("Undo", () => this.undo()),
      { disabled: this.history.length === 0 },
    );
    fill(this.tools, ...toolButtons(kind, this.tool, pick), undo);
    fill(
      this.side,
      open.source &&
        checkbox(`Revises “${open.name}”: keep its choices, people, gates and furniture`, !!previous, (on) =>
          this.ask(this.afresh(on)),
        ),
      kind !== "map" && !previous && this.intoDistrict(shown?.scene),
      ...reviewOf(shown?.storeys ?? [], shown?.storey ?? 0, (storey) => this.showStorey(storey)),
      (mends.length > 0 || openAll || start) && button("Clear the mends", clear),
      h("div", "import-settings", ...settings),
      shown && hint(`Units: ${shown.units}.`),
      layers.length > 0 && h("h3", {}, isPdf ? "Pens" : "Layers"),
      h("div", "import-layers", ...layerRows(layers, kind === "map", apply)),
    );
    // The controls were made anew, and the keyboard must not lose its place.
    this.side.scrollTop = scrolled;
    if (focused && document.activeElement === document.body)
      [...this.dialog.querySelectorAll<HTMLElement>("[aria-label]")]
        .find(({ ariaLabel }) => ariaLabel === focused)
        ?.focus();
  }

  private finish(): void {
    const { session, painter, tabs, attempt } = this.app;
    const scene = this.shown?.scene;
    if (!scene) return;
    this.dialog.close("imported");
    void attempt(() => {
      // A revision can be undone like any edit.
      if (this.request.previous) session.edit(scene);
      else session.open({ work: projectOf(scene) });
      painter.value = hasStreets(scene) ? BANDS : HEAT;
      if (tabs.current.value === "Open") tabs.current.value = hasStreets(scene) ? "Forecast" : "People";
    });
  }
}
