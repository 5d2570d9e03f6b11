import proj4 from "proj4";
import { distance, type Point } from "../plane.js";
import { datumKey } from "./pack.js";
import { type Entry, Systems } from "./register.js";
import { codeIn, flatPartOf, ownCodeOf } from "./spelling.js";

/** What proj4 makes of a definition. */
type Parsed = InstanceType<typeof proj4.Proj> & {
  to_meter?: number;
  datum_params?: unknown[] | null;
  from_greenwich?: number;
  x0: number;
  y0: number;
};

export interface Defined {
  name: string;
  unit?: number;
  area?: number[];
  /** Its datum is an old one, and how far that lies from today's is not known. */
  isAdrift: boolean;
  forward(point: Point): Point;
  inverse(point: Point): Point;
}

/** The datums of the grid files that PROJ strings commonly name. The grids are not shipped. */
const GRIDS: [RegExp, number][] = [
  [/ostn/i, 4277],
  [/beta2007/i, 4314],
  [/nad27|conus|ntv2_0|ntv1_can/i, 4267],
  [/ntf_r93|gr3df97a/i, 4275],
  [/nzgd2kgrid/i, 4272],
  [/chenyx06/i, 4149],
  [/rdtrans/i, 4289],
];
/** WKT that proj4 reads wrongly, with the code that it means, if there is one. */
const MISREAD: [RegExp, number?][] = [
  [/Mercator_Auxiliary_Sphere|Pseudo.Mercator/i, 3857],
  [/JTSK[\s_/]+Krovak.East.North/i, 5514],
  [/Krovak|South.Orientated|"Scale.Factor[^"]*",\s*-|^GEO.*"grad"/i],
];
const TODAYS_RADIUS = 6_378_137;
const WGS84 = new proj4.Proj("EPSG:4326");

function parsed(definition: string): Parsed | undefined {
  try {
    return new proj4.Proj(definition) as Parsed;
  } catch {
    return undefined;
  }
}

const isInDegrees = ({ names }: Parsed): boolean => names.includes("longlat");
const isModern = ({ a }: Parsed): boolean => Math.abs(a - TODAYS_RADIUS) < 3;

/** The shift from a datum to WGS 84, from proj4's own table. */
function shiftOf(datum: number): string | undefined {
  const shifts = ["EPSG", "ESRI"].map((body) => parsed(`+proj=longlat +datum=${body}_${datum}`)?.datum_params);
  return shifts.find(Boolean)?.join();
}

function defined(name: string, own: Parsed, datum?: number, area?: number[]): Defined {
  const shift = datum === undefined ? undefined : shiftOf(datum);
  const shifted = shift && parsed(`+proj=longlat +a=${own.a} +b=${own.b} +towgs84=${shift}`);
  if (shifted) own.datum = shifted.datum;
  const { forward, inverse } = proj4(WGS84, own);
  // Files put east first, whatever the register says. Only axes that point west or south are obeyed.
  const isTurned = /[ws]/.test(own.axis) && "projStr" in own;
  const through =
    (convert: typeof forward) =>
    ([x, y]: Point): Point => {
      try {
        const [east, north] = convert([x, y], isTurned);
        return [east ?? Number.NaN, north ?? Number.NaN];
      } catch {
        return [Number.NaN, Number.NaN];
      }
    };
  return {
    name,
    area,
    unit: isInDegrees(own) ? undefined : (own.to_meter ?? 1),
    isAdrift: !shifted && !own.datum_params && !isModern(own) && own.a !== own.b,
    forward: through(forward),
    inverse: through(inverse),
  };
}

function ofEntry({ name, definition, datum, area }: Entry): Defined | undefined {
  const own = parsed(definition.replace("+datum=NAD27", "+ellps=clrk66"));
  // Angles from another meridian than Greenwich's may be in grads, which the definition does not say.
  if (!own || (isInDegrees(own) && (own.from_greenwich || /"Grad"/.test(definition)))) return undefined;
  return defined(name, own, datum, area);
}

/** Whether two definitions give the same numbers, apart from their datums, where the entry is used. */
function isAlike(own: Parsed, { definition, area: [west, south, east, north] }: Entry): boolean {
  const other = parsed(definition);
  if (!other || Math.abs(other.a - own.a) + Math.abs(other.b - own.b) > 0.1) return false;
  if (Math.abs((own.to_meter ?? 1) / (other.to_meter ?? 1) - 1) > 1e-8 && !isInDegrees(own)) return false;
  return [0.3, 0.6].every((share) => {
    const [a, b] = [own, other].map((each): Point => {
      const x = ((west + share * (east - west)) * Math.PI) / 180 - (each.from_greenwich ?? 0);
      const at = each.forward({ x, y: ((south + share * (north - south)) * Math.PI) / 180 });
      return [at?.x, at?.y];
    });
    return distance(a, b) < (isInDegrees(own) ? 1e-9 : 0.05);
  });
}

/** Without a datum's name, a system is known only if all those that look like it share one datum. */
function recognised(own: Parsed, systems: Systems, datum?: number): Entry | undefined {
  if (datum !== undefined) return systems.all(datum).find((entry) => isAlike(own, entry));
  const alike = systems
    .all()
    .filter((entry) => !/GRS80|WGS84|6378137/.test(entry.definition) && isAlike(own, entry))
    .filter((entry) => shiftOf(entry.datum));
  return new Set(alike.map((entry) => shiftOf(entry.datum))).size === 1 ? alike[0] : undefined;
}

async function ofProjString(text: string): Promise<Defined | undefined> {
  const [grid] = text.match(/\+(nadgrids=(?!@null(\s|$))\S+|datum=NAD27)/i) ?? [];
  const rest = text.replace(/\+datum=NAD27/i, "+ellps=clrk66").replace(/\+nadgrids=(?!@null(\s|$))\S+/, "");
  const own = parsed(rest);
  if (!own || (/\+units=/.test(text) && !own.to_meter && !/\+units=(m|degrees?)\b/.test(text))) return undefined;
  if (own.datum_params || isModern(own)) return defined(text, own);
  const datum = GRIDS.find(([pattern]) => pattern.test(grid ?? ""))?.[1];
  return defined(text, own, datum ?? recognised(own, await Systems.load())?.datum);
}

async function ofWkt(wkt: string): Promise<Defined | undefined> {
  const systems = await Systems.load();
  const stated = systems.withCode(ownCodeOf(wkt) ?? 0);
  if (stated) return ofEntry(stated);
  const misread = MISREAD.find(([pattern]) => pattern.test(wkt));
  if (misread) return misread[1] ? ofEntry(systems.withCode(misread[1]) as Entry) : undefined;
  const own = parsed(wkt);
  if (!own) return undefined;
  const datum = systems.datumNamed(datumKey(wkt));
  const isSettled = datum === undefined && (isModern(own) || own.datum_params);
  const entry = isSettled ? undefined : recognised(own, systems, datum);
  return entry ? ofEntry(entry) : defined(wkt, own, /TOWGS84/i.test(wkt) ? undefined : datum);
}

/** Undefined if the text is no system that is known. */
export async function define(text: string): Promise<Defined | undefined> {
  const code = codeIn(text);
  if (code === 4326) return defined("EPSG:4326", parsed("EPSG:4326") as Parsed);
  if (code) {
    const entry = (await Systems.load()).withCode(code);
    return entry && ofEntry(entry);
  }
  const wkt = flatPartOf(text);
  if (wkt) return ofWkt(wkt);
  return /(^|\s)\+proj=/.test(text) && !/geocent/.test(text) ? ofProjString(text) : undefined;
}
