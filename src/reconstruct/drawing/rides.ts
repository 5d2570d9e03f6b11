import { groupBy } from "../../base/lists.js";
import { capacityInName, type RideKind, rideOfRoom } from "../../formats/rides.js";
import { offset, piecesOf, thicken } from "../../geometry/areas.js";
import { convexHull } from "../../geometry/hull.js";
import { type Point, regionContains } from "../../geometry/plane.js";
import { type Rectangle, rectangleRound, ringOf } from "../../geometry/rectangle.js";
import { unite } from "../../geometry/regions.js";
import { type Belt, boxAt, isLiftSized, levelBelt, linedUp, type Shaft } from "../rides.js";
import { linesOf, type Sheet } from "./sheet.js";
import type { Storey } from "./storey.js";

type Place = (point: Point) => Point;

/** Lines that come within twice this of each other are of one symbol. */
const TOUCHING = 0.02;
/** The length of a travelator, in widths and in metres. */
const SHORTEST = { widths: 2, metres: 3 };

/** The rectangle round each symbol of one kind: a placed block, or lines that touch or lie within each other. */
function symbolsOn(sheet: Sheet, kind: RideKind): Rectangle[] {
  const own = sheet.all.filter(({ ride, points }) => ride === kind && points.length > 1);
  return [...groupBy(own, ({ block }) => block).values()].flatMap((strokes) => {
    const hulls = piecesOf(thicken(strokes.flatMap(linesOf), TOUCHING)).map(([outline]) => [convexHull(outline)]);
    return piecesOf(offset(unite(hulls), -TOUCHING)).map(([outline]) => rectangleRound(outline));
  });
}

/** The labels that name one kind of ride. */
export const labelsOf = ({ labels }: Sheet, kind: RideKind) => labels.filter(({ text }) => rideOfRoom(text) === kind);

/** The symbols of lifts, and the rooms that are named as one. */
function liftsOn({ sheet, zones, cupboards }: Storey): Rectangle[] {
  const rooms = [...zones, ...cupboards].filter(({ name }) => rideOfRoom(name) === "lift");
  return [...symbolsOn(sheet, "lift"), ...rooms.map(({ ring }) => rectangleRound(ring))];
}

/** A lift is the shafts that line up on two storeys or more. */
export function shaftsOf(storeys: readonly Storey[], elevations: readonly number[], place: Place): Shaft[] {
  if (storeys.length < 2) return [];
  const marks = storeys.flatMap((storey, i) => {
    const labels = labelsOf(storey.sheet, "lift");
    const boxes = liftsOn(storey).filter(isLiftSized);
    const labelIn = (box: Rectangle) => labels.find(({ at }) => regionContains([ringOf(box)], ...at));
    // A small shaft with no door drawn was taken for a pier, and so is no room.
    const walledIn = labels.filter(
      (label) => regionContains(storey.solid, ...label.at) && !boxes.some((box) => labelIn(box) === label),
    );
    return [
      ...boxes.map((box) => ({ box, z: elevations[i], text: labelIn(box)?.text, isPoint: false })),
      ...walledIn.map(({ at, text }) => ({ box: boxAt(at), z: elevations[i], text, isPoint: true })),
    ];
  });
  return linedUp(marks).map((own) => {
    const { box, isPoint } = own.find((mark) => !mark.isPoint) ?? own[0];
    const texts = own.flatMap(({ text }) => text ?? []);
    return {
      box: { ...box, centre: place(box.centre) },
      outlines: isPoint ? "point" : "shaft",
      stops: elevations.filter((z) => own.some((mark) => mark.z === z)),
      name: texts[0]?.split("\n")[0],
      capacity: texts.map(capacityInName).find(Boolean),
    };
  });
}

export function travelatorsOf(storeys: readonly Storey[], elevations: readonly number[], place: Place): Belt[] {
  return storeys.flatMap((storey, i) =>
    linedUp(
      symbolsOn(storey.sheet, "travelator")
        .filter(({ length, width }) => width > 0.5 && length > Math.max(SHORTEST.metres, SHORTEST.widths * width))
        .map((box) => ({ box })),
    ).map(([{ box }]) => levelBelt(box, elevations[i], { kind: "travelator" }, place)),
  );
}
