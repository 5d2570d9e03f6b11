const IN_DEGREES = /^(wgs[ _-]?(19)?84|lon(g|gitude)?[ /,_-]?lat(itude)?|degrees|(.*[:/])?crs:?8[34]h?)$/i;
const CODES = [
  /^(?:(?:epsg|esri)[\s:_-]*)?(\d+)(?:\s*\+\s*(?:epsg:)?\d+)?$/i,
  /^urn:(?:x-)?ogc:def:crs(?::|,crs:)(?:epsg|esri):(?:[\d.]*:)?(\d+)(?:,.*)?$/i,
  /^https?:\/\/\S*?(?:\/(?:epsg|esri)\/(?:[\d.]+\/)?|epsg\.xml#|epsg\.io\/)(\d+)\/?$/i,
  /^\+?init=(?:epsg|esri):(\d+)(?:\s+\+(?:no_defs|type=crs|wktext))*$/i,
  // As QGIS and authoring tools list them: "EPSG:27700 - OSGB36 / British National Grid".
  /^(?:[^[\]+=]*[\s(])?(?:epsg|esri)[\s:]*(\d+)\b[^[\]=]*$/i,
];

/** The code that a text gives, however it is spelt. */
export function codeIn(text: string): number | undefined {
  if (IN_DEGREES.test(text)) return 4326;
  return Number(CODES.map((pattern) => text.match(pattern)?.[1]).find(Boolean)) || undefined;
}

/** The part of a WKT text that says where things lie, without any system of heights. */
export function flatPartOf(wkt: string): string | undefined {
  const starts = [/\bPROJ(CS|CRS|ECTEDCRS)\s*\[/i, /\bGEO(GCS|[GD]CRS|GRAPHICCRS|DETICCRS)\s*\[/i];
  const start = starts.map((pattern) => wkt.search(pattern)).find((at) => at >= 0);
  if (start === undefined) return undefined;
  let depth = 0;
  for (const { 0: mark, index } of wkt.slice(start).matchAll(/"[^"]*"|[[\]]/g)) {
    if (mark === "[") depth++;
    else if (mark === "]" && --depth === 0) return wkt.slice(start, start + index + 1);
  }
  return undefined;
}

/** The code that a WKT text gives for the whole of itself. */
export function ownCodeOf(wkt: string): number | undefined {
  const own = /,\s*(?:AUTHORITY|ID)\s*\[\s*"(?:EPSG|ESRI)"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i;
  return Number(wkt.match(own)?.[1]) || undefined;
}
