import { fieldsOf, textOf } from "./features.js";

/** The system that a file names in its `crs` member, as GeoJSON allowed before RFC 7946. */
export function crsOf(root: unknown): string | undefined {
  const { crs } = fieldsOf(root);
  const { name, code, href, wkid } = { ...fieldsOf(crs), ...fieldsOf(fieldsOf(crs).properties) };
  return [crs, name, code && `EPSG:${code}`, wkid, href].map(textOf).find(Boolean);
}
