import { distance, type Point } from "../../geometry/plane.js";
import type { MapPlace } from "../model.js";
import type { Entities, Line } from "./entities.js";

/** Where authoring tools put a project whose place nobody has set: longitude and latitude. */
const DEFAULT_SITES: Point[] = [
  [-71.0568, 42.3587],
  [-71.2581, 42.4149],
  [-71.033, 42.213],
  [-87.6394, 41.8744],
  [-105.2421, 40.0183],
  [-122.395, 37.795],
  [-0.1262, 51.5002],
  [-0.1272, 51.5064],
  [2.3412, 48.8569],
  [11.5802, 48.1391],
  [13.377, 52.5161],
  [19.0549, 47.5618],
];
/** Degrees. */
const SAME_SITE = 0.001;

const unwrapped = (held: unknown): unknown => (held as { value?: unknown } | null)?.value ?? held;
const numbersOf = (held: unknown): number[] => [unwrapped(held) ?? []].flat().map((each) => Number(unwrapped(each)));

/** IFC 2x3 keeps in a property set what IFC 4 has an entity for. */
function setNamed(file: Entities, name: RegExp): Line | undefined {
  const set = file.all(file.library.IFCPROPERTYSET).find(({ Name }) => name.test(Name?.value ?? ""));
  const properties = set?.HasProperties?.map((own) => file.line(own?.value));
  return properties && Object.fromEntries(properties.map(({ Name, NominalValue }) => [Name?.value, NominalValue]));
}

function conversionOf(file: Entities, metresIn: (unit: Line) => number): MapPlace | undefined {
  const { IFCMAPCONVERSION, IFCMAPCONVERSIONSCALED } = file.library;
  const own = [IFCMAPCONVERSION, IFCMAPCONVERSIONSCALED].flatMap((type) => file.all(type))[0];
  const conversion = own ?? setNamed(file, /^e?Pset_MapConversion$/i);
  if (!conversion) return undefined;
  const system = own ? file.line(own.TargetCRS?.value) : (setNamed(file, /^e?Pset_ProjectedCRS$/i) ?? {});
  const [east, north, cos, sin, scale] = (
    ["Eastings", "Northings", "XAxisAbscissa", "XAxisOrdinate", "Scale"] as const
  ).map((key) => Number(conversion[key]?.value) || 0);
  return {
    by: "conversion",
    names: [system.Name, system.Description, own ? undefined : conversion.TargetCRS].flatMap((text) =>
      text?.value ? String(text.value) : [],
    ),
    origin: [east, north],
    unit: own && system.MapUnit ? metresIn(file.line(system.MapUnit.value)) : undefined,
    turn: Math.atan2(sin, cos),
    scale: scale || 1,
  };
}

function siteOf(file: Entities): MapPlace | undefined {
  const { IFCSITE, IFCGEOMETRICREPRESENTATIONCONTEXT } = file.library;
  const site = file.all(IFCSITE).find(({ RefLatitude, RefLongitude }) => RefLatitude && RefLongitude);
  const angles = [site?.RefLongitude, site?.RefLatitude].map(numbersOf);
  // Whole minutes name a town, and no site.
  if (angles.every(([, , ...rest]) => !rest.some(Boolean))) return undefined;
  const [longitude, latitude] = angles.map((parts) => {
    const [degrees, minutes = 0, seconds = 0, millionths = 0] = parts.map(Math.abs);
    return (parts.some((part) => part < 0) ? -1 : 1) * (degrees + minutes / 60 + (seconds + millionths / 1e6) / 3600);
  });
  const origin: Point = [longitude, latitude];
  if (DEFAULT_SITES.some((usual) => distance(usual, origin) < SAME_SITE)) return undefined;
  const context = file.all(IFCGEOMETRICREPRESENTATIONCONTEXT).find(({ TrueNorth }) => TrueNorth);
  const [x = 0, y = 1] = numbersOf(file.line(context?.TrueNorth?.value).DirectionRatios);
  return { by: "site", origin, turn: Math.atan2(x, y) };
}

/** Where a model lies on the map, if it says. */
export const placeOf = (file: Entities, metresIn: (unit: Line) => number): MapPlace | undefined =>
  conversionOf(file, metresIn) ?? siteOf(file);
