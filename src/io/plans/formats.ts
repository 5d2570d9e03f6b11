export type PlanFormat = "dxf" | "geojson" | "wkt" | "dwg" | "binary-dxf" | "pdf";

const WKT = /^\s*"?(SRID=\d+;\s*)?(GEOMETRYCOLLECTION|(MULTI)?(POLYGON|LINESTRING|POINT))\s*(ZM?|M)?\s*(\(|EMPTY)/i;

/** What a file is, by its first characters or else by its name. */
export function planFormat(name: string, head: string): PlanFormat | undefined {
  if (/^AC[12][\d.]{3}/.test(head)) return "dwg";
  if (head.startsWith("AutoCAD Binary DXF")) return "binary-dxf";
  if (head.startsWith("%PDF")) return "pdf";
  if (/^\s*(0\s+SECTION\s|999[ \t]*[\r\n])/i.test(head)) return "dxf";
  if (WKT.test(head)) return "wkt";
  if (/^\s*\{/.test(head) && /"type"\s*:\s*"(Feature|Geometry|(Multi)?Polygon)/.test(head)) return "geojson";
  return (["dxf", "geojson", "wkt", "dwg", "pdf"] as const).find((format) => name.toLowerCase().endsWith(`.${format}`));
}
