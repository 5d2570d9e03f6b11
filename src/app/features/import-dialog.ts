import type { Point } from "../../geometry/plane.js";
import { ROLES, type Role } from "../../io/plans/drawing.js";
import { planFormat } from "../../io/plans/formats.js";
import type { ImportOptions } from "../../io/plans/import.js";
import { ROLE_INKS } from "../../io/plans/preview-inks.js";
import { grouped, InputError, type Problem, rounded } from "../../scene/problems.js";
import { UNIT_NAMES, type Unit } from "../../scene/units.js";
import type { App } from "../app.js";
import type { ImportResult } from "../engine/import-api.js";
import { button, fill, h, hint, select, showDialog } from "../ui/dom.js";
import { HEAT } from "./floor-colours.js";
import { ImportPreview, swatch } from "./import-preview.js";

const ROLE_NAMES: Record<Role, string> = {
  wall: "Wall",
  glass: "Glass",
  low: "Low (feet only)",
  door: "Door",
  floor: "Floor",
  entrance: "Entrance",
  gate: "Gate",
  zone: "Zone",
  ignore: "Ignore",
};

const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

let visits = 0;

/** Opens drawings that are dropped or chosen. */
export function addImport(app: App): void {
  app.openers.push({
    accepts(name, head) {
      const format = planFormat(name, head);
      // GeoJSON that holds only lines is a survey.
      return format === "geojson" ? /Polygon"/.test(head) || !/LineString"/.test(head) : format !== undefined;
    },
    async open(file) {
      const visit = ++visits;
      const read = (options: ImportOptions): Promise<ImportResult> =>
        app.tasks.run("Reading the plan", (api) => api.importPlan(file, visit, options));
      const first = await read({}).catch((thrown: Error) => {
        // An error from the worker keeps its name but not its class, and so would not be given the file's name.
        throw thrown.name === "InputError" ? new InputError(thrown.message) : thrown;
      });
      document.querySelector<HTMLDialogElement>("dialog.import")?.close();
      new ImportDialog(app, file.name, read, first);
    },
  });
}

class ImportDialog {
  private readonly options: ImportOptions = {};
  private readonly roles = new Map<string, Role>();
  private readonly preview = new ImportPreview((point) => this.setStart(point));
  private readonly summary = h("p", { className: "import-summary", role: "status" });
  private readonly unitsNote = hint();
  private readonly problems = h("ul", { className: "import-problems", ariaLabel: "Problems" });
  private readonly start = h("input", {
    className: "field",
    ariaLabel: "Start",
    placeholder: "Click the plan, or x, y",
  });
  private readonly accept = button("Import and run", () => this.finish(), { primary: true });
  private readonly dialog: HTMLDialogElement;
  private state: "idle" | "working" | "stale" = "idle";

  constructor(
    private readonly app: App,
    name: string,
    private readonly read: (options: ImportOptions) => Promise<ImportResult>,
    private result: ImportResult,
  ) {
    const cancel = button("Cancel", () => this.dialog.close());
    const side = h("div", "import-side", this.settings(), this.unitsNote, h("h3", {}, "Layers"), this.layerList());
    this.dialog = showDialog(
      `Import ${name}`,
      h("div", "import-body", h("div", "import-main", this.preview.element, this.problems), side),
      h("div", "row", this.summary, cancel, this.accept),
    );
    this.dialog.classList.add("import");
    this.dialog.addEventListener("close", () => {
      if (!document.querySelector("dialog.import[open]"))
        void app.attempt(() => app.tasks.run("Closing the plan", (api) => api.forgetPlan()));
    });
    this.show(result);
    this.accept.focus();
  }

  private settings(): HTMLElement {
    const { options, start } = this;
    const choices = [["", "Automatic"] as const, ...UNIT_NAMES.map((unit) => [unit, unit] as const)];
    const units = select("Units", choices, "", (unit) =>
      this.rescale({ units: (unit || undefined) as Unit | undefined }),
    );
    const scale = h("input", {
      className: "field",
      ariaLabel: "Scale",
      type: "number",
      min: "0",
      step: "any",
      value: "1",
    });
    scale.onchange = () => {
      if (!(scale.valueAsNumber > 0)) scale.value = String(options.scale ?? 1);
      else this.rescale({ scale: scale.valueAsNumber === 1 ? undefined : scale.valueAsNumber });
    };
    start.onchange = () => {
      const numbers = start.value
        .split(/[\s,;]+/)
        .filter(Boolean)
        .map(Number);
      const isPoint = numbers.length === 2 && numbers.every(Number.isFinite);
      start.setCustomValidity(isPoint || numbers.length === 0 ? "" : "Write it like 45, 1.5");
      if (start.reportValidity()) this.setStart(isPoint ? [numbers[0], numbers[1]] : undefined);
    };
    const clear = button("Clear the start", () => this.setStart(undefined), { icon: "close", bare: true });
    return h(
      "div",
      "import-settings",
      h("label", {}, "Units", units),
      h("label", {}, "Scale", scale),
      h("label", "wide", "Fill the floor from", h("span", {}, start, clear)),
    );
  }

  private layerList(): HTMLElement {
    const choices = ROLES.map((role) => [role, ROLE_NAMES[role]] as const);
    const rows = this.result.layers.map(({ name, role, shapes }) => {
      const ink = swatch(ROLE_INKS[role]);
      const picker = select(`Role of ${name}`, choices, role, (picked) => {
        this.roles.set(name, picked as Role);
        ink.style.background = ROLE_INKS[picked as Role];
        void this.update();
      });
      const shown = name.replace(/^.*(\$\d+\$|\|)(?=.)/, "…");
      return h("label", { title: name }, ink, h("span", {}, shown), h("small", "hint", grouped(shapes)), picker);
    });
    return h("div", "import-layers", ...rows);
  }

  /** The start is in metres, so it means nothing at another size. */
  private rescale(change: ImportOptions): void {
    Object.assign(this.options, change);
    this.setStart(undefined);
  }

  private setStart(point: Point | undefined): void {
    this.options.start = point && [rounded(point[0]), rounded(point[1])];
    this.start.value = this.options.start?.join(", ") ?? "";
    this.start.setCustomValidity("");
    void this.update();
  }

  /** Changes made while the worker is busy are taken together when it is done. */
  private async update(): Promise<void> {
    const wasIdle = this.state === "idle";
    this.state = "stale";
    if (!wasIdle) return;
    this.accept.disabled = true;
    this.dialog.ariaBusy = "true";
    this.summary.textContent = "Finding the floor…";
    let result = this.result;
    while (this.state === "stale" && this.dialog.open) {
      this.state = "working";
      result = await this.read({ ...this.options, layers: [...this.roles] }).catch(({ message }: Error) => ({
        ...this.result,
        scene: undefined,
        problems: [{ severity: "error" as const, message }],
      }));
    }
    this.state = "idle";
    this.dialog.ariaBusy = "false";
    this.show(result);
  }

  private show(result: ImportResult): void {
    this.result = result;
    this.preview.show(result);
    this.accept.disabled = !result.scene;
    this.summary.textContent = result.scene ? result.summary : "Nothing to import yet";
    this.unitsNote.textContent = `Read in ${result.units}.`;
    const item = ({ severity, message, at }: Problem): HTMLElement =>
      h(
        "li",
        severity,
        h("span", {}, sentence(message)),
        at && button("Show", () => this.preview.goTo([at[0], at[1]])),
      );
    fill(this.problems, ...result.problems.toSorted((a, b) => a.severity.localeCompare(b.severity)).map(item));
  }

  private finish(): void {
    const { session, painter, player, attempt } = this.app;
    const { scene } = this.result;
    if (!scene) return;
    this.dialog.close();
    void attempt(() => {
      session.open(scene);
      painter.value = HEAT;
      player.rush(Infinity);
    });
  }
}
