import { LIMITS } from "../../base/limits.js";
import { InputError, warning } from "../../base/problems.js";
import { UNIT_NAMES, UNIT_WORDS, UNITS, type Unit } from "../../base/units.js";
import { rounded } from "../../base/words.js";
import { boxOf, type Element, type Pose, posed, type Source } from "../../formats/model.js";
import type { Point } from "../../geometry/plane.js";
import { validateScene } from "../../scene/validate.js";
import type { Building } from "../building.js";
import { soundRings } from "../outlines.js";
import { ceilingOf } from "./ceiling.js";
import { doubtsOf } from "./doubts.js";
import { type Enclosure, enclosureAt } from "./enclosure.js";
import { Entrances } from "./entrances.js";
import { Escalators } from "./escalators.js";
import { type Fabric, fabricOf, joined } from "./fabric.js";
import { withoutFlatRoofs } from "./flat-roofs.js";
import { type Layout, layoutOf, layoutWith, withoutGrounds } from "./layout.js";
import { levelsAmong } from "./levels.js";
import { shaftsOf } from "./lifts.js";
import { lookOf } from "./look.js";
import { machinesAmong } from "./machines.js";
import { repeatedStairs } from "./missing-stairs.js";
import type { Piece } from "./piece.js";
import { LEAST_STOREY } from "./reach.js";
import { roomsOf } from "./rooms.js";
import { checkScale, scaleDoubt, sizeText } from "./scale.js";
import { exact, placer } from "./scene-of.js";
import { type Site, siteOf } from "./site.js";
import { type Axis, directionOf, nameOf, otherWayUp, turnUp } from "./upright.js";
import { LEAST_FLOOR, type Ways } from "./ways.js";

export interface ModelChoices {
  /** Overrides the file's units. */
  units?: Unit;
  scale?: number;
  /** The file's axis that points up. */
  up?: Axis;
  /** Where it lies on the map. */
  pose?: Pose;
}

const LARGEST_PIECE = 50;

/** A copy in metres: the source is used again whenever a choice changes. */
function inMetres(source: Source, options: ModelChoices): Source {
  const unit = options.units ? UNITS[options.units] : source.unit;
  const factor = ((options.scale ?? 1) * unit) / source.unit;
  const elements = source.elements
    .map((element) => ({
      ...element,
      parts: element.parts
        .filter(({ indices, positions }) => indices.length > 0 && positions.every(Number.isFinite))
        .map((part) => ({ ...part, positions: part.positions.slice() })),
    }))
    .filter(({ parts }) => parts.length > 0);
  if (!elements.some(({ kind }) => kind !== "decor" && kind !== "space"))
    throw new InputError("the model has no solid shapes, so it has no walkable surface. Export it with its geometry.");
  transform(elements, (value) => value * factor);
  return { elements, unit, up: source.up, notes: [...source.notes] };
}

function transform(elements: readonly Element[], change: (value: number, axis: number) => number): void {
  for (const { positions } of elements.flatMap(({ parts }) => parts)) {
    for (let i = 0; i < positions.length; i++) positions[i] = change(positions[i], i % 3);
  }
}

const stemOf = (name: string): string => name.replace(/\.[^.]*$/, "").trim() || "model";

/** Sets a model upright, by the user's choice or else by its shapes. IFC always has z up. */
function standUp(source: Source, chosen: Axis | undefined): void {
  const { elements, notes, up } = source;
  const parts = elements.flatMap((element) => element.parts);
  if (chosen) turnUp(parts, directionOf(chosen, source));
  const found = chosen || up === "z" ? undefined : otherWayUp(elements);
  if (!found) return;
  const name = nameOf(found, source);
  if (found.isSure) turnUp(parts, found);
  notes.push(
    found.isSure
      ? `the model lay on its side, so its ${name} axis was taken to point up. If that is wrong, import it with --up ${up}.`
      : `the model is much higher than it is wide. If it lies on its side, import it with --up ${name.slice(-1)}; if not, --up ${up} says so.`,
  );
}

/** Terrain often runs through basements, so it is walked only where the model has nothing else to walk on. */
function withTerrain(elements: readonly Element[]): Element[] {
  const isBuilding = elements.some(({ kind }) => ["floor", "space", "door"].includes(kind));
  return elements.map((each) => (each.kind === "terrain" ? { ...each, kind: isBuilding ? "decor" : "floor" } : each));
}

function unitsText(unit: number, { up }: Source, { units, scale }: ModelChoices): string {
  const name = UNIT_NAMES.find((each) => Math.abs(UNITS[each] / unit - 1) < 1e-3);
  const why = units ? "as chosen" : up === "y" ? "as in all glTF" : "as the file says";
  return `${name ? UNIT_WORDS[name] : `units of ${unit} m`}, ${why}${scale && scale !== 1 ? `, times ${scale}` : ""}`;
}

function storeysOf(fabric: Fabric, { floors }: Ways): Enclosure[] {
  const marks = floors.filter(({ area }) => area >= LEAST_FLOOR).map(({ z, area }) => ({ z, weight: area }));
  const doors = fabric.doors.map(({ base }) => ({ z: base, weight: 1e-3 }));
  const isOnFloor = ({ z }: { z: number }): boolean => floors.some((floor) => Math.abs(floor.z - z) < 0.3);
  return levelsAmong([...marks, ...doors.filter(isOnFloor)], 0.8).map((z) => enclosureAt(fabric, z));
}

/** Tries the stairs that the model seems to lack, and keeps them if they join its storeys. `fabric` is as modelled. */
async function withRepeatedStairs(site: Site, fabric: Fabric, layout: Layout) {
  const unchanged = { site, layout, copies: [], served: [] };
  const { copies, served } = repeatedStairs(site.elements, layout);
  if (copies.length === 0) return unchanged;
  const whole = siteOf({ ...site, elements: [...site.elements, ...copies], fabric: joined(fabric, fabricOf(copies)) });
  const better = await layoutOf(whole);
  const large = ({ reach }: Layout): number => reach.islands.filter(({ area }) => area > LEAST_STOREY).length;
  return better && large(better) < large(layout) ? { site: whole, layout: better, copies, served } : unchanged;
}

/** Turns a building into a scene of ordinary floors, walls and ramps that is drawn as the model. */
export async function fromModel(name: string, source: Source, options: ModelChoices = {}): Promise<Building> {
  const model = inMetres(source, options);
  standUp(model, options.up);
  const [elements, { unit, notes }] = [withTerrain(model.elements), model];
  const isScaleChosen = options.units !== undefined || options.scale !== undefined;
  checkScale(elements, unit, isScaleChosen);
  const { pose } = options;
  if (pose) for (const part of elements.flatMap(({ parts }) => parts)) Object.assign(part, posed(part, pose));
  const { low, high, size } = boxOf(elements.flatMap(({ kind, parts }) => (kind === "decor" ? [] : parts)));
  const origin: Point = [Math.round((low[0] + high[0]) / 2), Math.round((low[1] + high[1]) / 2)];
  transform(elements, (value, axis) => value - (origin[axis] ?? 0));

  // Doors stand open, so their leaves are not shown.
  const shown = elements.filter(({ kind }) => kind !== "door" && kind !== "space").flatMap(({ parts }) => parts);
  const meshes = lookOf(shown, notes);
  if (!meshes)
    notes.push("its look would not fit in a scene file, so it is drawn as plain solids. Simplify its meshes.");

  const machines = machinesAmong(elements);
  // Nobody walks on a car's floor or its roof.
  for (const { ride, elements: parts, isSpace } of machines)
    for (const part of ride.kind === "lift" && !isSpace ? parts : [])
      if (part.kind === "unknown") part.kind = "furniture";
  const escalators = new Escalators(elements, machines);
  const { fabric } = escalators;
  const modelled = siteOf({ elements: escalators.elements, fabric, origin, drawn: meshes && false });
  const doubt = isScaleChosen ? undefined : scaleDoubt(elements, fabric, modelled.stairs);
  const first = await layoutOf(modelled);
  if (!first)
    throw new InputError(
      doubt
        ? `nothing in it can be walked on, and ${doubt}`
        : `the model (${sizeText(size)}) has no walkable surface: nothing of ${LEAST_FLOOR} m² or more with headroom, other than roofs and furniture. Export it with its floors, and check its units and which axis is up. If it is furniture, place it with Model… on the Edit page, or with --into.`,
    );

  const { site, layout, copies, served } = await withRepeatedStairs(modelled, fabric, first);
  const look = meshes && copies.length > 0 ? lookOf([...shown, ...copies.flatMap(({ parts }) => parts)], []) : meshes;

  const storeys = storeysOf(fabric, layout.ways);
  const { entrances, sealed } = new Entrances(site.fabric, layout, storeys).find();
  const rooms = roomsOf(fabric, layout, storeys);
  const roofless = withoutFlatRoofs(fabric, layout, storeys, entrances);
  const walked = (roofless && layoutWith(site, roofless)) ?? layout;
  const place = placer(origin);
  const scene = validateScene({
    ...(sealed ? withoutGrounds(site, walked, sealed) : walked).scene,
    name: stemOf(name),
    entrances: entrances.map(({ at, z, width }) => ({ at: [...place(at), exact(z)], width: rounded(width) })),
    zones: rooms.flatMap(({ id, ring, z }) =>
      soundRings(ring, place)
        .slice(0, 1)
        .map((outline) => ({ id, outline: outline.map((point) => [...point, exact(z)]) })),
    ),
    models: meshes && [
      { id: stemOf(name), at: origin, ceiling: ceilingOf(fabric, layout.ways), meshes: look ?? meshes },
    ],
  });
  const shafts = shaftsOf(machines, storeys, walked.ways, place);
  return {
    scene,
    rides: { shafts, ...escalators.among(walked.ways, place) },
    problems: [
      ...(doubt ? [warning(doubt, undefined, "scale")] : []),
      ...notes.map((note) => warning(note)),
      ...doubtsOf({ site, ways: walked.ways, reach: layout.reach, served, shafts, entrances, isSealed: !!sealed }),
    ],
    units: unitsText(unit, source, options),
  };
}

export function pieceOf(name: string, source: Source, options: ModelChoices = {}): Piece {
  const { elements, notes } = inMetres(source, options);
  if (options.up)
    turnUp(
      elements.flatMap(({ parts }) => parts),
      directionOf(options.up, source),
    );
  const parts = elements.filter(({ kind }) => kind !== "space").flatMap((element) => element.parts);
  const { low, size } = boxOf(parts);
  if (Math.max(...size) > LARGEST_PIECE || Math.max(...size) < 0.05)
    throw new InputError(
      `the units look wrong: the model is ${sizeText(size)}, and furniture is from 0.05 to ${LARGEST_PIECE} m. Export it in metres, or run vistawalk import with --units or --scale.`,
    );
  transform(elements, (value, axis) => value - low[axis] - (axis < 2 ? size[axis] / 2 : 0));
  const meshes = lookOf(parts, notes);
  if (!meshes)
    throw new InputError(
      `the model would not fit in a scene file of ${LIMITS.sceneBytes / 1e6} MB. Simplify its meshes.`,
    );
  return {
    model: { id: stemOf(name), meshes },
    size: size.map((length) => Math.max(0.01, rounded(length, 3))),
    warnings: notes.map((note) => warning(note)),
  };
}
