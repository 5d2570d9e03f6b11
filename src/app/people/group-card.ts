import { counted, grouped, rounded } from "../../base/words.js";
import { kindOf } from "../../brains/kinds.js";
import { BRAINS } from "../../brains/list.js";
import { findBrain, withBrain } from "../../brains/settings.js";
import { isPlace, meanOf, stopsOf } from "../../scene/day.js";
import { samePlace } from "../../scene/flows.js";
import { usesIn } from "../../scene/land-use.js";
import { type Ending, type Place, type Population, placeList, type Scene } from "../../scene/schema.js";
import type { App } from "../app.js";
import { groupName } from "../plain-words.js";
import { button, type Child, field, h, hint, input, select } from "../ui/dom.js";
import { addFolder, guiIn, rebuild } from "../ui/gui.js";
import { Parts } from "../ui/parts.js";
import { CLOTHES } from "../view/figures.js";
import { arrivalsCurve } from "./arrivals.js";
import { hourlyOf, withHourly } from "./demand.js";
import { showFlowGrid } from "./flow-grid.js";
import type { SetPopulation } from "./journey-fields.js";
import { endPlaces, placeName, stopPlaces } from "./places.js";
import type { Pointing } from "./pointing.js";
import { addGroupFields } from "./research-fields.js";
import { showTripList } from "./trip-list.js";

/** Seconds that people stay at a new stop which is no service. */
const USUAL_STAY = 60;

const chip = (name: string, remove: () => unknown, ...more: Child[]): HTMLElement =>
  h("span", "chip", h("span", {}, name), ...more, button(`Remove ${name}`, remove, { icon: "close", bare: true }));

/** The form of one group of people: who they are, where they go, and when they come. */
export class GroupCard {
  readonly element: HTMLDetailsElement;
  private readonly parts = new Parts();
  private readonly more = h("div");
  private readonly gui = guiIn(this.more);
  /** Counts the changes that were refused, after which the form must show the scene's own values again. */
  private refusals = 0;

  constructor(
    private readonly app: App,
    private readonly index: number,
    private readonly pointing: Pointing,
  ) {
    const part = (shows: () => unknown, build: () => Child[], className = "stack"): HTMLElement =>
      this.parts.add(className, () => [shows(), this.refusals], build);
    const places = (): unknown => [stopPlaces(this.scene), usesIn(this.scene), this.isDrawn, this.group.flows?.length];
    const arrivals = (): unknown => [
      this.group.rate,
      this.group.perHour,
      this.group.timetable,
      this.scene.duration,
      this.scene.clock,
    ];
    const trips = (): unknown => this.group.trips?.length;
    this.element = h(
      "details",
      "group inset",
      h(
        "summary",
        {},
        part(
          () => [this.name, arrivals(), trips()],
          () => this.heading(),
          "heading",
        ),
      ),
      h(
        "div",
        "stack",
        part(
          () => this.name,
          () => [
            field(
              "Called",
              input({ value: this.name }, ({ value }) => this.set({ name: value.trim() || undefined })),
            ),
          ],
        ),
        part(
          () => this.group.brain,
          () => [h("label", "stack tight", "Each person", this.kindPicker())],
        ),
        part(arrivals, () => [this.hourlyField()]),
        part(
          () => [this.group.from, places()],
          () => this.end("from", "From", "Click where they come from"),
        ),
        part(
          () => [this.group.via, places()],
          () => this.stops(),
        ),
        part(
          () => [this.group.to, this.group.via?.length, this.group.brain, places()],
          () => this.end("to", "To", "Click where they go"),
        ),
        part(
          () => [trips(), places()],
          () => this.tables(),
          "row",
        ),
        part(arrivals, () => (this.isDrawn ? arrivalsCurve(this.group, this.scene, this.set) : [])),
        this.more,
        h(
          "div",
          "row",
          button("Remove this group", () =>
            app.attempt(() => app.session.edit({ populations: this.scene.populations.toSpliced(index, 1) })),
          ),
        ),
      ),
    );
    this.element.ontoggle = () => this.update();
  }

  private get scene(): Scene {
    return this.app.session.scene.value;
  }

  private get group(): Population {
    return this.scene.populations[this.index];
  }

  private get name(): string {
    return groupName(this.group, this.index);
  }

  /** Whether it has people besides its listed trips, or nobody at all yet. */
  private get isDrawn(): boolean {
    return hourlyOf(this.group, this.scene) > 0 || !this.group.trips?.length;
  }

  update(): void {
    if (!this.group) return;
    this.element.ariaLabel = this.name;
    this.parts.update();
    if (!this.element.open) return;
    // After the event that caused it, so that the focus has settled.
    setTimeout(() =>
      rebuild(
        this.gui,
        () =>
          this.group &&
          addGroupFields(addFolder(this.gui, "More", false, `group ${this.index}`), this.scene, this.group, this.set),
      ),
    );
  }

  private readonly change = (changes: Partial<Population>): void =>
    this.app.session.edit({ populations: this.scene.populations.with(this.index, { ...this.group, ...changes }) });

  private readonly set: SetPopulation = (changes) => {
    try {
      this.change(typeof changes === "function" ? changes() : changes);
    } catch (thrown) {
      this.app.notices.fail(thrown);
      this.refusals++;
      this.update();
    }
  };

  private heading(): Child[] {
    const [hourly, listed] = [hourlyOf(this.group, this.scene), this.group.trips?.length ?? 0];
    const size = [(hourly > 0 || listed === 0) && `${grouped(hourly)} an hour`, listed > 0 && counted(listed, "trip")];
    const dot = h("i", { className: "dot", style: `background:${CLOTHES[this.index % CLOTHES.length]}` });
    return [h("b", {}, dot, this.name), hint(size.filter(Boolean).join(", "))];
  }

  private kindPicker(): HTMLElement {
    const options = (isCommon: boolean): Node[] =>
      BRAINS.filter(({ name }) => !!kindOf(name).isCommon === isCommon).map(({ name }) =>
        h("option", { value: name, selected: name === this.group.brain }, `${kindOf(name).does} (${name})`),
      );
    const picker = h(
      "select",
      { className: "field", title: findBrain(this.group.brain).summary },
      ...options(true),
      h("optgroup", { label: "For research" }, ...options(false)),
    );
    picker.onchange = () => this.set(withBrain(this.group, findBrain(picker.value)));
    return picker;
  }

  private hourlyField(): HTMLElement {
    const value = String(rounded(hourlyOf(this.group, this.scene), 1));
    const change = ({ valueAsNumber }: HTMLInputElement): unknown =>
      this.set(withHourly(this.group, this.scene, valueAsNumber || 0));
    return field("People an hour", input({ type: "number", min: "0", step: "any", value }, change));
  }

  /** A row of places, with the two ways to add one. */
  private placeRow<Choice extends Ending>(
    label: string,
    chips: Child[],
    choices: Choice[],
    ask: () => Promise<Place | undefined>,
    add: (place: Place | Choice) => unknown,
  ): Child[] {
    const keyOf = (place: Choice): string => (typeof place === "string" ? place : JSON.stringify(place));
    const list = choices.map((place) => [keyOf(place), placeName(place)] as const);
    const choose = (value: string): unknown => value && add(choices.find((place) => keyOf(place) === value) ?? value);
    const point = (): unknown => ask().then((place) => place && this.group && add(place));
    const adders = [
      Object.assign(button("Point", point, { icon: "point" }), { ariaLabel: `Point: ${label}` }),
      select(`${label}: add from the list`, [["", "or choose…"], ...list], "", choose),
    ];
    return [
      h(
        "div",
        { className: "labelled places", role: "group", ariaLabel: label },
        h("span", {}, label),
        h("div", "row", ...chips, h("div", "row pair", ...adders)),
      ),
    ];
  }

  private end(key: "from" | "to", label: string, help: string): Child[] {
    const { flows, via, brain } = this.group;
    if (!this.isDrawn) return [];
    if (flows) {
      const clear = button("Clear", () => this.set({ flows: undefined }));
      return [
        key === "from" &&
          h("div", "heading", hint(`From and to are set by a grid of ${counted(flows.length, "flow")}.`), clear),
      ];
    }
    const now = (): Ending[] => placeList(this.group[key] ?? []);
    const setTo = (places: Ending[]): unknown => this.set({ [key]: places.length > 0 ? places : undefined });
    const chips = now().map((place, i) => chip(placeName(place), () => setTo(now().toSpliced(i, 1))));
    const roams = key === "to" && !findBrain(brain).needsDestination;
    const usual =
      key === "to" && via?.length
        ? "Back where they began"
        : roams
          ? "Nowhere: they roam"
          : this.scene.entrances.length > +(key === "to")
            ? "Any entrance"
            : "Anywhere";
    // One place to go to replaces "anywhere", as the user would mean it to.
    const add = (place: Ending): unknown =>
      setTo([...now().filter((other) => !samePlace(other, place) && other !== "anywhere"), place]);
    return this.placeRow<Ending>(
      label,
      chips.length > 0 ? chips : [hint(usual)],
      [...usesIn(this.scene).map((use) => ({ use })), ...endPlaces(this.scene)],
      () => this.pointing.pick(help),
      add,
    );
  }

  private stops(): Child[] {
    const isService = (place: Place): boolean => this.scene.services.some(({ id }) => id === place);
    const via = () => this.group.via ?? [];
    const chips = stopsOf(this.group).map(({ options }, i) => {
      const name = options.map(({ at }) => placeName(at)).join(" or ");
      const setStay = ({ valueAsNumber }: HTMLInputElement): unknown => {
        const given = via()[i];
        const stop = isPlace(given) ? { at: given } : given;
        const mean = 60 * valueAsNumber || 0;
        const stay = typeof stop.stay === "object" && mean > 0 ? { ...stop.stay, mean } : mean || undefined;
        return this.set({ via: via().with(i, { ...stop, stay }) });
      };
      const minutes = String(rounded(meanOf(options[0].stay ?? 0) / 60));
      const isTimed = !options.some(({ at, until }) => isService(at) || until);
      const stay = input(
        { type: "number", min: "0", step: "any", value: minutes, ariaLabel: `Minutes at ${name}` },
        setStay,
      );
      return chip(name, () => this.set({ via: via().toSpliced(i, 1) }), isTimed && stay, isTimed && "min");
    });
    const add = (at: Place): unknown => this.set({ via: [...via(), isService(at) ? at : { at, stay: USUAL_STAY }] });
    return this.placeRow(
      "Stops",
      chips.length > 0 ? chips : [hint("None")],
      stopPlaces(this.scene),
      () => this.pointing.pick("Click where they stop on the way", true),
      add,
    );
  }

  private tables(): Child[] {
    const listed = this.group.trips?.length;
    return [
      button("Grid of flows…", () => showFlowGrid(this.name, this.group, this.scene, this.change)),
      button(listed ? `${counted(listed, "listed trip")}…` : "Listed trips…", () =>
        showTripList(this.name, () => [this.group, this.scene], this.change),
      ),
    ];
  }
}
