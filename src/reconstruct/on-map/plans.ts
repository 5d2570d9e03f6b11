import { median } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { UNITS } from "../../base/units.js";
import type { Drawing } from "../../formats/drawing.js";
import type { IndoorMap } from "../../formats/indoor.js";
import { looksLikeDegrees } from "../../geometry/degrees.js";
import { boundsOf, norm, type Point } from "../../geometry/plane.js";
import {
  converter,
  DEGREES,
  frameFor,
  isTrueAt,
  isWithin,
  localCrs,
  type Projection,
  projectionOf,
  refuseIfOutside,
  shortName,
} from "../../geometry/projection.js";
import type { ImportChoices } from "../../scene/source-schema.js";
import { crsInMetres, ignoredNote, isNoCrs, NEAR_ORIGIN, nearOriginNote, type Setting, unitWithin } from "./system.js";

type Move = (point: Point) => Point;

function moved(drawing: Drawing, move: Move): Drawing {
  return {
    ...drawing,
    strokes: drawing.strokes.map(({ points, holes, ...stroke }) => ({
      ...stroke,
      points: points.map(move),
      holes: holes?.map((hole) => hole.map(move)),
    })),
    labels: drawing.labels?.map((label) => ({ ...label, at: move(label.at) })),
  };
}

/** A stray line or a title block does not move it. */
const middleOf = (points: readonly Point[]): Point => [
  median(points.map(([x]) => x)),
  median(points.map(([, y]) => y)),
];
const pointsOf = (drawings: readonly Drawing[]): Point[] =>
  drawings.flatMap(({ strokes }) => strokes.flatMap(({ points }) => points));

function cornerOf(points: readonly Point[]): Point {
  const { minX, minY } = boundsOf(points);
  return [minX, minY];
}

/** The system of a plan in degrees. A --crs in metres is then the one that the scene is wanted in. */
async function ofDegrees(named: Projection | undefined, isChosen: boolean, corner: Point) {
  const source = named && !named.unit ? named : await projectionOf(DEGREES);
  if (!isChosen || !named?.unit) return frameFor(source, corner);
  const there = converter(source, named);
  const { crs, toScene } = await frameFor(named, there(corner));
  return { crs, toScene: (point: Point) => toScene(there(point)) };
}

/** Their readers have laid them flat, each from its own corner. */
async function drawingsInDegrees(drawings: readonly Drawing[], named: Projection | undefined, choices: ImportChoices) {
  const anchors = drawings.map(({ anchor }) => anchor as Point);
  const flats = await Promise.all(anchors.map((anchor) => projectionOf(localCrs(anchor))));
  const { crs, toScene } = await ofDegrees(named, !!choices.crs, cornerOf(anchors));
  const anchor = crs === localCrs(cornerOf(anchors)) ? cornerOf(anchors) : undefined;
  const system = await projectionOf(crs);
  const setting: Setting = { crsOf: (scene, { unit = 1 }) => crsInMetres(system, unit, scene), notes: [] };
  const laid = drawings.map((drawing, i) =>
    flats[i].name === crs ? drawing : { ...moved(drawing, (point) => toScene(flats[i].toDegrees(point))), anchor },
  );
  return { drawings: laid, setting };
}

/** Drawings as they are to be built, in true lengths, with how they lie on the map. */
export async function drawingsOnMap(
  drawings: readonly Drawing[],
  choices: ImportChoices,
): Promise<{ drawings: readonly Drawing[]; setting: Setting }> {
  const unplaced = (...notes: string[]) => ({ drawings, setting: { notes } });
  if (isNoCrs(choices.crs)) return unplaced();
  const name = choices.crs ?? drawings.find(({ crs }) => crs)?.crs;
  const system = name === undefined ? undefined : await projectionOf(name);
  if (drawings.every(({ anchor }) => anchor)) return drawingsInDegrees(drawings, system, choices);
  if (!system) return unplaced();
  if (drawings[0].isPaper)
    throw new InputError("a printed sheet has no map coordinates. Leave --crs out, and place it with --into and --at.");

  const points = pointsOf(drawings);
  const middle = middleOf(points);
  const isSized = choices.units !== undefined || choices.scale !== undefined;
  const chosen = (choices.units ? UNITS[choices.units] : (drawings[0].unit ?? system.unit ?? 1)) * (choices.scale ?? 1);
  const stated = drawings[0].isInSystemUnits ? [] : [drawings[0].unit, UNITS.mm, UNITS.in];
  const inDegrees = !system.unit && looksLikeDegrees(boundsOf(points)) ? 1 : undefined;
  const unit = system.unit ? unitWithin(system, middle, isSized ? [chosen, ...stated] : stated) : inDegrees;
  if (unit === undefined) {
    // A GIS writes CRS84 into a file whose system it does not know.
    if (!choices.crs) return system.unit ? unplaced(ignoredNote(system.name)) : unplaced();
    refuseIfOutside(system, middle);
    throw new InputError("it spans too many degrees for a plan. Give the file's true system with --crs.");
  }
  const ratio = unit / (system.unit ?? 1);
  const inSystem: Move = ([x, y]) => [x * ratio, y * ratio];
  const isAtOrigin = system.unit && norm(...middle) * unit < NEAR_ORIGIN;
  const notes = [isAtOrigin && nearOriginNote(system), system.doubt].filter((note) => typeof note === "string");
  // A GIS that is given a plan in its own metres calls them by the project's system.
  if (isAtOrigin && !choices.crs && system.unit === 1) return unplaced(ignoredNote(system.name));
  const crsOf: Setting["crsOf"] = (scene, building) => crsInMetres(system, (building.unit ?? unit) / ratio, scene);
  if (isSized && system.unit) return { drawings, setting: { crsOf, notes } };
  const units = `those of ${shortName(system.name)}`;
  if (await isTrueAt(system, inSystem(middle)))
    return {
      drawings: drawings.map((drawing) => ({ ...drawing, unit, unitIsCertain: true })),
      setting: { crsOf, notes, units: ratio === 1 ? units : undefined },
    };
  const { crs, toScene } = await frameFor(system, inSystem(cornerOf(points)));
  return {
    drawings: drawings.map((own) => ({
      ...moved(own, (point) => toScene(inSystem(point))),
      unit: 1,
      unitIsCertain: true,
    })),
    setting: { crsOf: () => crs, notes, units: `${units}, brought to true size` },
  };
}

/** The same for indoor maps. Those in plain degrees are laid flat as they are built. */
export async function indoorOnMap(
  maps: readonly IndoorMap[],
  choices: ImportChoices,
): Promise<{ maps: readonly IndoorMap[]; setting: Setting }> {
  const name = choices.crs ?? maps.find(({ crs }) => crs)?.crs;
  const points = maps.flatMap(({ features }) =>
    features.flatMap(({ kind, lines }) => (kind === "other" ? [] : lines[0])),
  );
  if (name === undefined || isNoCrs(name) || points.length === 0) return { maps, setting: { notes: [] } };
  const [system, corner] = [await projectionOf(name), cornerOf(points)];
  const areDegrees = looksLikeDegrees(boundsOf(points));
  if (!choices.crs && (system.name === DEGREES || areDegrees === !!system.unit))
    return { maps, setting: { notes: [] } };
  if (!choices.crs && system.unit && (!isWithin(system, corner) || norm(...corner) < NEAR_ORIGIN))
    return { maps, setting: { notes: [ignoredNote(system.name)] } };
  const { crs, toScene } = await (areDegrees ? ofDegrees(system, true, corner) : frameFor(system, corner));
  const laid = maps.map((map) => ({
    ...map,
    features: map.features.map((feature) => ({ ...feature, lines: feature.lines.map((line) => line.map(toScene)) })),
  }));
  const units = areDegrees ? "longitude and latitude" : `those of ${shortName(system.name)}`;
  return { maps: laid, setting: { crsOf: () => crs, units, notes: system.doubt ? [system.doubt] : [] } };
}
