import { computed } from "@preact/signals-core";
import { capitalised } from "../../base/words.js";
import { between, clamp, distance, type Point } from "../../geometry/plane.js";
import { INK } from "../../reports/colours.js";
import { inkOfUse, useKey } from "../../reports/use-inks.js";
import { isDistrict } from "../../scene/district.js";
import type { Plan } from "../../scene/plan.js";
import type { Pane } from "../pane.js";
import { watchAll } from "../signal.js";
import type { Theatre } from "../theatre.js";
import { Dots } from "../view/dots.js";
import type { Label } from "../view/labels.js";
import { inView } from "./marks.js";

/** Metres to a pixel from which each kind of name shows. */
const NAMED_FROM = { street: 0.55, place: 0.14 };
/** So many places can all be named at any distance. */
const FEW = 12;
/** Metres between the names along one street. */
const NAMES_APART = 220;

/** An import numbers what has no name, and what shares one. */
const nameOf = (id: string, use: string): string =>
  id.startsWith(`${use} `) && /^\S+ \d+$/.test(id) ? capitalised(use) : id;

function placeLabels(plan: Plan): Label[] {
  const { places } = plan.scene;
  const bySize = places.toSorted((a, b) => b.size - a.size);
  // A station is stored as its entrances, and one name will do for them all.
  const stations = new Map(
    bySize
      .filter(({ use }) => use === "station")
      .reverse()
      .map((own) => [own.id.replace(/\W+\d+\W*$/, ""), own]),
  );
  const chief = new Map([...stations].slice(-FEW).map(([name, own]) => [own, name]));
  return bySize.map((place) => ({
    at: inView(plan, place.at),
    text: chief.get(place) ?? nameOf(place.id, place.use),
    colour: inkOfUse(place.use),
    raised: true,
    within: places.length <= FEW || chief.has(place) ? undefined : NAMED_FROM.place,
  }));
}

function streetLabels({ scene, toLocal, storeys, ground }: Plan): Label[] {
  return scene.streets.flatMap(({ name, points }) => {
    const line = points.map(toLocal);
    const spots: Point[] = [];
    let ahead = NAMES_APART / 5;
    for (let i = 1; i < line.length; i++) {
      const length = distance(line[i - 1], line[i]);
      for (; ahead < length; ahead += NAMES_APART) spots.push(between(line[i - 1], line[i], ahead / length));
      ahead -= length;
    }
    return spots.map((at) => ({
      at: [...at, storeys[ground].elevation],
      text: name,
      colour: INK.faint,
      within: NAMED_FROM.street,
    }));
  });
}

/** Places as dots in the colours of their uses, a district's entrances, and the names of streets and places when near. */
export function addDistrictMarks(
  { layers }: Theatre,
  { stage, cameras, plan, labels, legend, beforeDrawing }: Pane,
): void {
  const [small, large] = [new Dots(), new Dots()];
  stage.add(small.object, large.object);
  const isOutside = computed(() => !cameras.isFirstPerson);
  watchAll([plan], () => labels.set("streets", streetLabels(plan.value)));
  watchAll([plan, layers.places, layers.entrances, isOutside], () => {
    const { scene } = plan.value;
    const places = layers.places.value && isOutside.value ? scene.places : [];
    const entrances = layers.entrances.value && isOutside.value && isDistrict(scene) ? scene.entrances : [];
    const dotsOf = (isStation: boolean) =>
      places
        .filter(({ use }) => (use === "station") === isStation)
        .map(({ at, use }) => ({ at: inView(plan.value, at), colour: inkOfUse(use) }));
    small.show(dotsOf(false));
    large.show([...entrances.map(({ at }) => ({ at: inView(plan.value, at), colour: INK.entrance })), ...dotsOf(true)]);
    labels.set("places", places.length > 0 ? placeLabels(plan.value) : []);
    const key = useKey(places.map(({ use }) => use));
    legend.set(
      "places",
      key.map(([title, colour]) => ({ title, colour, isDot: true })),
    );
    stage.redraw();
  });
  beforeDrawing.push(() => {
    const size = clamp(3.2 / Math.sqrt(cameras.pixel), 2, 9);
    for (const [i, { object }] of [small, large].entries()) {
      object.visible = object.geometry.getAttribute("position").count > 0;
      object.material.size = size + 3 * i;
    }
  });
}
