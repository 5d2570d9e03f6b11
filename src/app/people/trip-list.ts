import { counted, grouped } from "../../base/words.js";
import { momentText } from "../../scene/clock.js";
import type { Place, Population, Scene } from "../../scene/schema.js";
import { secondsIn } from "../ui/day-fields.js";
import { button, fill, h, hint, input, select, showDialog, table } from "../ui/dom.js";
import { keepingFocus } from "../ui/parts.js";
import { endPlaces, placeName } from "./places.js";

type Trip = NonNullable<Population["trips"]>[number];

const PAGE_LENGTH = 25;
const KEPT = "kept";

/** A dialog that edits a group's listed trips. `now` reads them, and `set` throws if the scene cannot take a change. */
export function showTripList(
  name: string,
  now: () => [Population, Scene],
  set: (changes: Partial<Population>) => void,
): void {
  const [list, message] = [h("div", "stack trips"), h("p", { className: "error", role: "status" })];
  let first = 0;
  const change = (next: (trips: Trip[]) => Trip[]): void => {
    try {
      set({ trips: next(now()[0].trips ?? []) });
      message.textContent = "";
    } catch (thrown) {
      message.textContent = (thrown as Error).message;
    }
    draw();
  };
  const rowOf = (trip: Trip, i: number, scene: Scene): Node[] => {
    const edit = (read: () => Partial<Trip>): void => change((trips) => trips.with(i, { ...trips[i], ...read() }));
    const places = endPlaces(scene);
    const end = (key: "from" | "to", place: Place | undefined): Node => {
      const known = places.map((each, at) => [String(at), placeName(each)] as const);
      const own =
        typeof place === "string" && places.includes(place)
          ? []
          : [[KEPT, place ? placeName(place) : "As the group"] as const];
      return select(
        `Trip ${i + 1}, ${key}`,
        [...own, ...known],
        own.length > 0 ? KEPT : String(places.indexOf(place as string)),
        (at) => edit(() => (at === KEPT ? {} : { [key]: places[+at] })),
      );
    };
    const start = input(
      { value: momentText(scene, trip.start).replace(" s", ""), ariaLabel: `Trip ${i + 1}, start`, size: 7 },
      ({ value }) => edit(() => ({ start: secondsIn(value.trim(), scene) })),
    );
    const remove = button(`Delete trip ${i + 1}`, () => change((trips) => trips.toSpliced(i, 1)), {
      icon: "close",
      bare: true,
    });
    return [h("span", {}, trip.id ?? String(i + 1)), start, end("from", trip.from), end("to", trip.to), remove];
  };
  const draw = (): void => {
    const [{ trips = [] }, scene] = now();
    first = Math.max(0, Math.min(first, PAGE_LENGTH * Math.floor((trips.length - 1) / PAGE_LENGTH)));
    const shown = trips.slice(first, first + PAGE_LENGTH);
    const turn = (label: string, by: number): HTMLElement => {
      const element = button(label, () => {
        first += by;
        draw();
      });
      element.disabled = first + by < 0 || first + by >= trips.length;
      return element;
    };
    const add = (): void => {
      const [from, to = from] = endPlaces(scene);
      first = trips.length;
      change((all) => [...all, all.length > 0 ? { ...all[all.length - 1], id: undefined } : { start: 0, from, to }]);
    };
    const range =
      trips.length > PAGE_LENGTH
        ? `${first + 1} to ${first + shown.length} of ${grouped(trips.length)}`
        : counted(trips.length, "trip");
    const header = ["Trip", scene.clock ? "Sets out at" : "Sets out (s)", "From", "To", "Delete"];
    keepingFocus(list, () =>
      fill(
        list,
        h(
          "div",
          "row",
          button("Add a trip", add, { icon: "plus" }),
          h("span", "spring"),
          hint(range),
          turn("Earlier", -PAGE_LENGTH),
          turn("Later", PAGE_LENGTH),
        ),
        shown.length > 0 &&
          table(
            header,
            shown.map((trip, i) => rowOf(trip, first + i, scene)),
          ),
      ),
    );
  };
  draw();
  showDialog(
    `Listed trips of ${name}`,
    hint("Each is one person. For many at once, drop a table of trips on the page."),
    message,
    list,
  ).classList.add("roomier");
}
