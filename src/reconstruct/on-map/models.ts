import { InputError } from "../../base/problems.js";
import { quote, rounded } from "../../base/words.js";
import { boxOf, type MapPlace, type Pose, type Source } from "../../formats/model.js";
import { norm, type Point } from "../../geometry/plane.js";
import {
  findProjection,
  isOnGlobe,
  isTrueAt,
  type Projection,
  projectionOf,
  refuseIfOutside,
  stretchAt,
  turnedCrs,
} from "../../geometry/projection.js";
import { centreOfFloors } from "../../scene/on-map.js";
import type { ImportChoices } from "../../scene/source-schema.js";
import {
  crsInMetres,
  ignoredNote,
  isNoCrs,
  NEAR_ORIGIN,
  NO_CRS,
  nearOriginNote,
  type Setting,
  unitWithin,
} from "./system.js";

type Laid = Setting & { pose?: Pose };

/** A conversion's scale is that of the grid, or else only a change of unit, which is known already. */
function gridScale(scale: number, units: readonly number[]): number {
  return units.map((ratio) => scale * ratio).find((own) => Math.abs(own - 1) < 0.005) ?? 1;
}

/** A model whose own coordinates are the system's. */
async function drawnIn(system: Projection, middle: Point): Promise<Laid> {
  const { unit = 1, doubt } = system;
  const at: Point = [middle[0] / unit, middle[1] / unit];
  const notes = [norm(...middle) < NEAR_ORIGIN && nearOriginNote(system), doubt].filter(
    (note) => typeof note === "string",
  );
  const scale = (await isTrueAt(system, at)) ? 1 : 1 / (await stretchAt(system, at));
  return {
    pose: scale === 1 ? undefined : { origin: [0, 0], turn: 0, scale },
    crsOf(scene) {
      const [x, y] = centreOfFloors(scene);
      refuseIfOutside(system, [x / unit / scale, y / unit / scale]);
      return crsInMetres(system, unit * scale, scene);
    },
    notes,
  };
}

async function converted(system: Projection, place: MapPlace, source: Source, isChosen: boolean): Promise<Laid> {
  const { origin, turn, scale = 1 } = place;
  const own = system.unit ?? 1;
  const unit = unitWithin(system, origin, system.unit ? [place.unit, source.unit] : []);
  if (unit === undefined) {
    if (isChosen) refuseIfOutside(system, origin);
    return { notes: [ignoredNote(system.name)] };
  }
  const at: Point = [(origin[0] * unit) / own, (origin[1] * unit) / own];
  const notes = system.doubt ? [system.doubt] : [];
  if (!(await isTrueAt(system, at))) return { crsOf: () => turnedCrs(system.toDegrees(at), [0, 0], turn), notes };
  return {
    pose: {
      origin: [at[0] * own, at[1] * own],
      turn,
      scale: gridScale(scale, [1, unit / source.unit, source.unit / unit]),
    },
    crsOf: (scene) => crsInMetres(system, own, scene),
    notes,
  };
}

/** How a model lies on the map: by its map conversion, by --crs, or else by its site's longitude and latitude. */
export async function modelOnMap(source: Source, { crs }: ImportChoices): Promise<Laid> {
  const { place } = source;
  if (isNoCrs(crs) || !(crs || place)) return { notes: [] };
  const { low, high } = boxOf(source.elements.flatMap(({ parts }) => parts));
  const middle: Point = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
  const isLocal = norm(...middle) < NEAR_ORIGIN;
  const named = await Promise.all((place?.names ?? []).map(findProjection));
  const system = crs ? await projectionOf(crs) : named.find(Boolean);
  const isConverted = place?.by === "conversion" && norm(...place.origin) > 0;
  if (system && isConverted) return converted(system, place, source, !!crs);
  if (system && (crs || !isLocal)) {
    if (!system.unit) throw new InputError("a model is not drawn in degrees. Give --crs a system in metres or feet.");
    if (crs || unitWithin(system, middle, [1])) return drawnIn(system, middle);
    return { notes: [ignoredNote(system.name)] };
  }
  if (isConverted)
    return {
      notes: [
        `its map conversion names ${place.names?.length ? `the unknown system ${quote(place.names[0])}` : "no system"}, so it has no place on the map. Give the EPSG code with --crs.`,
      ],
    };
  if (place?.by !== "site" || !isLocal || !isOnGlobe(place.origin)) return { notes: [] };
  const [longitude, latitude] = place.origin.map((angle) => rounded(angle, 6));
  return {
    crsOf: () => turnedCrs(place.origin, [0, 0], place.turn),
    notes: [
      `it has no map conversion, so its origin was put at its site's longitude ${longitude}, latitude ${latitude}. That is often only the town: check it on a map, or import it with --crs ${NO_CRS}.`,
    ],
  };
}
