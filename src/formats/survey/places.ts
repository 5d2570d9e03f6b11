import { groupBy, median } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { counted, quote, some } from "../../base/words.js";
import { distance } from "../../geometry/plane.js";
import { centreOfFloors, FARTHEST } from "../../scene/on-map.js";
import { canonicalName, type LandUse, type Scene } from "../../scene/schema.js";
import { hasNoValue, squeezed, tidy } from "./cells.js";
import { findColumns, missingColumn } from "./columns.js";
import { NumberReader } from "./numbers.js";
import type { SurveyOptions } from "./options.js";
import { freshIds, labelOf, pointRows } from "./point-rows.js";
import { type Placer, positionNames } from "./positions.js";
import type { Sheet } from "./survey.js";

const NAMES_NOT_IDS = ["name", "place", "label", "title", "stopname"];
export const PLACE_NAMES = {
  id: ["id", "placeid", "ref", "stopid", ...NAMES_NOT_IDS],
  use: ["use", "landuse", "usage", "type", "category", "kind", "class", "amenity", "function", "nutzung"],
  size: ["size", "weight", "seats", "capacity", "passengers", "patronage", "jobs", "floorspace", "floorarea", "area"],
};

export interface PlaceList {
  kind: "places";
  /** The scene's own, and those of the table. One with an id that the scene has takes its place. */
  places: LandUse[];
  added: number;
  replaced: number;
  notes: string[];
}

export function readPlaces(sheet: Sheet, scene: Scene, options: SurveyOptions, placer: Placer): PlaceList {
  const names = { ...PLACE_NAMES, ...positionNames(!!scene.crs && !options.crs) };
  const { header, columns } = findColumns(sheet, names, options.columns);
  const { id, x, y, use, size } = columns;
  if (x === undefined || y === undefined)
    throw missingColumn(x === undefined ? "x or the longitude" : "y or the latitude", header.names, "x=East,y=North");
  const { rows, body, notes } = pointRows(sheet, header, { id, x, y }, options, placer);
  const sizes = new NumberReader(sheet, body, [size, x, y], options, false);
  const centre = centreOfFloors(scene);
  const [nowhere, far, again, useless, sizeless]: string[][] = [[], [], [], [], []];
  const read = rows.flatMap((row) => {
    const { line, at } = row;
    if (!at || distance(at, centre) > FARTHEST) {
      (at ? far : nowhere).push(labelOf(row));
      return [];
    }
    const word = tidy(sheet.rows[line][use ?? -1])
      .normalize("NFKC")
      .replace(/(?<=\p{L})\.$/u, "");
    const amount = size === undefined ? 1 : sizes.number(line, size, "size");
    if (amount < 0 || amount > 1e12)
      throw new InputError(`${labelOf(row)} has the size ${amount}. Give how many it draws, or leave it empty.`);
    if (hasNoValue(word)) useless.push(labelOf(row));
    if (Number.isNaN(amount)) sizeless.push(labelOf(row));
    return { ...row, at, use: hasNoValue(word) ? "other" : canonicalName(word), size: amount };
  });
  if (read.length === 0)
    throw new InputError(
      far.length > 0
        ? `every place is over ${FARTHEST / 1000} km from the floor, as ${far[0]} is. Give them in the scene's coordinates, or name their system with --crs.`
        : "no row has a position. Fill in x and y.",
    );

  const knownSizes = groupBy(
    read.filter(({ size }) => !Number.isNaN(size)),
    ({ use }) => use,
  );
  const usual = new Map([...knownSizes].map(([use, all]) => [use, median(all.map(({ size }) => size))]));
  const places = new Map(scene.places.map((place) => [place.id, place]));
  const standing = new Map(scene.places.map(({ id, at, use }) => [`${at} ${use}`, id]));
  const fresh = freshIds("P", [...places.keys(), ...read.map(({ id }) => id)]);
  const isName = NAMES_NOT_IDS.includes(squeezed(header.names[id ?? -1] ?? ""));
  const seen = new Map<string, number>();
  for (const row of read) {
    const { at, use, size } = row;
    const wanted = row.id || (standing.get(`${at} ${use}`) ?? fresh());
    const times = (seen.get(wanted) ?? 0) + 1;
    seen.set(wanted, times);
    // Branches of a chain share a name, and are still several places.
    const own = times > 1 && isName ? `${wanted} (${times})` : wanted;
    if (times > 1 && !isName) again.push(labelOf(row));
    places.set(own, { id: own, at: [...at], use, size: Number.isNaN(size) ? (usual.get(use) ?? 1) : size });
  }
  const tell = (list: string[], text: string): string[] =>
    list.length > 0 ? [`${counted(list.length, "row")} ${text}: ${some(list)}.`] : [];
  const added = places.size - scene.places.length;
  const guessed = size !== undefined && squeezed(header.names[size] ?? "") !== "size" && !options.columns?.size;
  return {
    kind: "places",
    places: [...places.values()],
    added,
    replaced: read.length - again.length - added,
    notes: [
      ...[...sheet.notes, ...body.notes, ...notes, ...sizes.notes],
      ...(guessed ? [`The column ${quote(header.names[size])} was taken for the size.`] : []),
      ...tell(nowhere, "left out for having no position"),
      ...tell(far, `left out for lying over ${FARTHEST / 1000} km from the floor`),
      ...tell(again, "replacing an earlier one with the same id"),
      ...tell(useless, 'with no use, taken for "other"'),
      ...tell(sizeless, "with no size, given the median of that use"),
    ],
  };
}
