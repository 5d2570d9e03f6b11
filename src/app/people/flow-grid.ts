import { sum } from "../../base/lists.js";
import { grouped, rounded } from "../../base/words.js";
import { findBrain } from "../../brains/settings.js";
import { flowsOf, samePlace } from "../../scene/flows.js";
import { ANYWHERE, type Ending, type Population, ROOMS, type Scene } from "../../scene/schema.js";
import { button, fill, h, hint, select, showDialog } from "../ui/dom.js";
import { flowsOfTrips, hourlyOf, withHourly } from "./demand.js";
import { endPlaces, placeName } from "./places.js";

/** With more entrances and zones than this, the grid starts with those in use. */
const MOST_AT_FIRST = 12;
const MOST_PLACES = 60;

const keyOf = (from: Ending, to: Ending): string => JSON.stringify([from, to]);

/** A dialog of people an hour from each place to each other. `set` throws if the scene cannot take the result. */
export function showFlowGrid(
  name: string,
  population: Population,
  scene: Scene,
  set: (changes: Partial<Population>) => void,
): void {
  const hourly = hourlyOf(population, scene);
  const isOfTrips = hourly === 0 && !!population.trips?.length;
  const given = isOfTrips
    ? flowsOfTrips(population)
    : flowsOf(population, scene, !!findBrain(population.brain).needsDestination);
  const figures = new Map<string, number>();
  const places: Ending[] = [];
  const include = (...more: Ending[]): void => {
    for (const place of more) if (!places.some((known) => samePlace(known, place))) places.push(place);
  };
  const [doors, rooms] = [scene.entrances, scene.zones].map((list) => list.map(({ id }) => id));
  if (doors.length <= MOST_AT_FIRST || given.length > MOST_AT_FIRST) include(...doors);
  if (doors.length + rooms.length <= MOST_AT_FIRST) include(...rooms);
  // A timetable has whole people, which would turn the 700 that was typed into 698.3.
  const typed = sum(population.flows?.map(({ weight }) => weight) ?? []);
  const scale = isOfTrips
    ? 3600 / scene.duration
    : typed > 0 && Math.abs(typed - hourly) <= 3600 / scene.duration
      ? typed
      : hourly;
  for (const { from, to, weight } of given) {
    include(from, to);
    figures.set(keyOf(from, to), rounded(weight * scale, 1));
  }

  const [grid, total, message] = [h("div", { className: "flow-grid" }), h("b"), h("p", { role: "status" })];
  const tell = (text: string, isError = false): void => {
    Object.assign(message, { textContent: text, className: isError ? "error" : "hint" });
  };
  const isLoop = (from: Ending, to: Ending): boolean =>
    samePlace(from, to) && !population.via?.length && from !== ANYWHERE && from !== ROOMS;
  const flows = () =>
    places.flatMap((from) =>
      places.flatMap((to) =>
        figures.get(keyOf(from, to)) && !isLoop(from, to)
          ? { from, to, weight: figures.get(keyOf(from, to)) ?? 0 }
          : [],
      ),
    );
  const addUp = (): void => {
    total.textContent = `${grouped(sum(flows().map(({ weight }) => weight)))} people an hour`;
  };
  const paste = async (text: string, row: number, column: number): Promise<void> => {
    const { readPastedFlows } = await import("../../formats/survey/pasted-flows.js");
    const { flows: read, isWhole, notes } = await readPastedFlows(text, scene, places.slice(row), places.slice(column));
    if (isWhole) figures.clear();
    for (const { from, to = ANYWHERE, count } of read) {
      include(from, to);
      figures.set(keyOf(from, to), count + (isWhole ? (figures.get(keyOf(from, to)) ?? 0) : 0));
    }
    const loops = sum(read.map(({ from, to = ANYWHERE, count }) => (isLoop(from, to) ? count : 0)));
    const lost = loops > 0 ? [`${grouped(loops)} from a place to itself are left out: a round trip needs a stop.`] : [];
    tell([isWhole ? "Pasted by the names of its places." : "Pasted.", ...lost, ...notes].join(" "));
    draw();
  };
  const cell = (from: Ending, to: Ending, row: number, column: number): HTMLElement => {
    const value = String(figures.get(keyOf(from, to)) || "");
    const element = h("input", {
      type: "number",
      min: "0",
      step: "any",
      value,
      ariaLabel: `${placeName(from)} to ${placeName(to)}`,
    });
    Object.assign(element.dataset, { row, column });
    element.oninput = () => {
      figures.set(keyOf(from, to), Math.max(0, element.valueAsNumber || 0));
      addUp();
    };
    // It takes no figure, but a block can be pasted from it.
    if (isLoop(from, to)) Object.assign(element, { readOnly: true, value: "" });
    return h("td", {}, element);
  };
  const adder = h("span");
  const draw = (): void => {
    const shown = places.slice(0, MOST_PLACES);
    const focused = (document.activeElement as HTMLElement | null)?.ariaLabel;
    const head = (place: Ending, scope: string): HTMLElement => h("th", { scope }, placeName(place));
    fill(
      grid,
      h(
        "table",
        {},
        h("tr", {}, h("th", {}, "From ↓ to →"), ...shown.map((place) => head(place, "col"))),
        ...shown.map((from, row) =>
          h("tr", {}, head(from, "row"), ...shown.map((to, column) => cell(from, to, row, column))),
        ),
      ),
      places.length > MOST_PLACES &&
        hint(`The first ${MOST_PLACES} of ${grouped(places.length)} places are shown. The rest keep their figures.`),
    );
    [...grid.querySelectorAll("input")].find(({ ariaLabel }) => ariaLabel === focused)?.focus();
    const others = endPlaces(scene).filter((place) => !places.includes(place));
    const add = (place: string): void => {
      include(place);
      draw();
    };
    fill(
      adder,
      others.length > 0 &&
        select(
          "Add a place",
          [["", "Add a place…"], ...others.map((place) => [place, placeName(place)] as const)],
          "",
          add,
        ),
    );
    addUp();
  };
  const use = (): void => {
    const all = flows();
    try {
      if (all.length === 0) throw new Error("Every figure is empty. Type at least one.");
      const arrivals = withHourly(population, scene, rounded(sum(all.map(({ weight }) => weight)), 1));
      set({ ...arrivals, from: undefined, to: undefined, flows: all, ...(isOfTrips && { trips: undefined }) });
      dialog.close();
    } catch (thrown) {
      tell((thrown as Error).message, true);
    }
  };
  draw();
  const dialog = showDialog(
    `Flows of ${name}`,
    hint(
      `People an hour. Type them, or paste from a spreadsheet: with the names of the places along the top and down the side, or the figures alone into their first cell.${isOfTrips ? " They will replace the listed trips." : ""}`,
    ),
    grid,
    message,
    h(
      "div",
      "row",
      adder,
      total,
      h("span", "spring"),
      button("Cancel", () => dialog.close()),
      button("Use these flows", use, { primary: true }),
    ),
  );
  dialog.classList.add("roomier");
  dialog.onpaste = (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const { row = 0, column = 0 } = (event.target as HTMLElement).dataset;
    event.preventDefault();
    paste(text, +row, +column).catch(({ message: why }: Error) =>
      tell(`Not pasted: ${why.replace(/,? (or )?say .*--\w+\./g, ".")}`, true),
    );
  };
}
