import { type Problem, warning } from "../../base/problems.js";
import { UNITS } from "../../base/units.js";
import type { Point } from "../../geometry/plane.js";
import { fittedCrs, isWithin, type Projection, shortName } from "../../geometry/projection.js";
import { centreOfFloors } from "../../scene/on-map.js";
import type { Scene } from "../../scene/schema.js";
import type { Building } from "../building.js";

/** As a choice of `crs`, it leaves a plan with no place on the map, whatever its file says. */
export const NO_CRS = "none";
export const isNoCrs = (crs = ""): boolean => crs.toLowerCase() === NO_CRS;

/** How a plan lies on the map, which is known before it is built. */
export interface Setting {
  /** Of the scene that the plan became. */
  crsOf?(scene: Scene, building: Building): Promise<string | undefined> | string;
  /** In place of what the building says of its units. */
  units?: string;
  notes: string[];
}

export async function withSetting(building: Building, { crsOf, units, notes }: Setting): Promise<Building> {
  const crs = building.scene && (await crsOf?.(building.scene, building));
  const problems: Problem[] = [...notes.map((note) => warning(note)), ...building.problems];
  return {
    ...building,
    problems,
    units: units ?? building.units,
    scene: building.scene && { ...building.scene, ...(crs && { crs }) },
  };
}

/** The crs of a scene whose numbers are a system's, each unit of it being `metres` long. */
export function crsInMetres(system: Projection, metres: number, scene: Scene): Promise<string> | string {
  if (metres === 1 && system.unit === 1) return system.name;
  return fittedCrs(([x, y]) => system.toDegrees([x / metres, y / metres]), centreOfFloors(scene));
}

/**
 * The metres in one of the numbers that put a point in a system. Files often say millimetres or inches by default, so
 * those are believed only where the system's own unit makes no sense.
 */
export function unitWithin(system: Projection, [x, y]: Point, stated: (number | undefined)[]): number | undefined {
  const own = system.unit ?? 1;
  const said = stated.flatMap((unit) => (unit && Math.abs(unit / own - 1) > 1e-4 ? unit : []));
  const likely = stated[0] === said[0] && said[0] >= UNITS.ft && said[0] <= 1 ? [said[0], own] : [own];
  return [...likely, ...said].find((unit) => isWithin(system, [(x * unit) / own, (y * unit) / own]));
}

export const ignoredNote = (crs: string): string =>
  `its coordinates do not fit ${shortName(crs)}, which it names, so it has no place on the map. Give the true system with --crs.`;

/** Metres. A plan in its own coordinates lies this near to (0, 0), and one in a national grid hardly ever. */
export const NEAR_ORIGIN = 2000;

export const nearOriginNote = ({ name }: Projection): string =>
  `it lies at the very origin of ${shortName(name)}, as a plan in its own coordinates would. If it was not drawn on the map, import it with --crs ${NO_CRS}.`;
