import { InputError, warning } from "../../base/problems.js";
import type { Unit } from "../../base/units.js";
import { rounded, some } from "../../base/words.js";
import type { IndoorMap } from "../../formats/indoor.js";
import { offset } from "../../geometry/areas.js";
import type { Point } from "../../geometry/plane.js";
import { localCrs } from "../../geometry/projection.js";
import { subtract } from "../../geometry/regions.js";
import { validateScene } from "../../scene/validate.js";
import type { Building } from "../building.js";
import { isNoCrs } from "../on-map/system.js";
import { beltsAmong, isLifted } from "../rides.js";
import { storeyOf } from "./floors.js";
import { elevationsOf, groundOf, levelled, levelsOf } from "./levels.js";
import { warningsOf } from "./notes.js";
import { withDirections } from "./one-way.js";
import { placed } from "./placing.js";
import { levelBeltsOf, shaftsOf } from "./rides.js";
import { itemsOf } from "./scene-of.js";
import { raiseWalls } from "./walls.js";
import { waysThrough } from "./ways.js";
import { clearWalls, floorUnder, wellsOf, withWholeStairs } from "./wells.js";

export interface MapChoices {
  /** Imports only this level. */
  level?: number;
  units?: Unit;
  scale?: number;
  crs?: string;
}

const NO_UNITS = "it holds no rooms or walkways. Import unit.geojson together with the other IMDF files, or their zip.";
const NO_ROOMS =
  "it holds no rooms or corridors with any area. Export them as polygons, together with their doors and stairs.";

/** Makes one building of the files of an indoor map. */
export function fromIndoorMaps(name: string, maps: readonly IndoorMap[], choices: MapChoices = {}): Building {
  const notes = [...new Set(maps.flatMap((map) => map.notes))];
  const isImdf = maps.some((map) => map.isImdf);
  const { features: given, origin, units, anchor } = placed(maps, choices);
  const references = maps.flatMap((map) => map.references);
  const features = withWholeStairs(withDirections(levelled(given, references, isImdf, notes), references));

  const mapped = levelsOf(features);
  const [elevations, ground] = [elevationsOf(mapped), groundOf(mapped)];
  const all = mapped
    .map((level, i) => storeyOf(features, level, elevations[i], level === ground))
    .filter(({ floor, closed, solids }) => offset(subtract(floor, [closed, solids]), -0.3).length > 0);
  const levels = all.map(({ level }) => level);
  if (all.length === 0) throw new InputError(isImdf ? NO_UNITS : NO_ROOMS);
  const storeys = all.filter(({ level }) => level === (choices.level ?? level));
  if (storeys.length === 0)
    throw new InputError(`it has no level ${choices.level}. Give --level one of these: ${some(levels, 40)}.`);

  const wells = wellsOf(features, levels);
  const wellsOn = (level: number) => wells.filter((well) => well.needsClearing && well.levels.includes(level));
  for (const [i, storey] of storeys.entries()) {
    for (const well of wellsOn(storey.level)) floorUnder(well, storey);
    raiseWalls(storey, storeys[i - 1]);
    for (const well of wellsOn(storey.level)) clearWalls(well, storey);
  }
  const { stairs, found } = waysThrough(storeys, features, wells, groundOf(levels));

  const place = ([x, y]: Point): Point => [rounded(x + origin[0], 4), rounded(y + origin[1], 4)];
  const shafts = shaftsOf(features, storeys, place);
  const { belts, misfits } = beltsAmong(stairs, place);
  found.unjoined = found.unjoined.filter(({ z }) => !isLifted(z, shafts));
  const where = anchor ? ` (0, 0) is at longitude ${anchor[0]}, latitude ${anchor[1]}.` : "";
  const heights = some(
    storeys.map(({ level, z }) => `level ${level} at ${z} m`),
    12,
  );
  const lacksOpenings = isImdf && !features.some(({ kind }) => kind === "door");
  return {
    scene: validateScene({
      version: 1,
      name: name.replace(/\.\w+$/, ""),
      description: `Imported from ${name}.${where} Heights are assumed: ${heights}.`,
      ...(anchor && !isNoCrs(choices.crs) && { crs: localCrs(anchor) }),
      ...itemsOf(storeys, stairs, place),
    }),
    rides: { shafts, belts: [...belts, ...levelBeltsOf(storeys, place)], misfits },
    problems: [...notes.map((note) => warning(note)), ...warningsOf(found, storeys, lacksOpenings, place)],
    units,
  };
}
