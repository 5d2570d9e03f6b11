/** A system of the register, as the build packs it: its definition is a pattern with a # for each number. */
export type Row = [code: number, datum: number, pattern: number, numbers: string, area: string];

export interface Register {
  patterns: string[];
  rows: Row[];
  /** Older codes, and those of systems with heights, with the code of the flat system that they mean. */
  aliases: Record<number, number>;
  /** The code of each datum's system in degrees, by its `datumKey`. */
  datums: Record<string, number>;
}

/** As the `epsg-index` package has it. */
export interface EpsgEntry {
  code: string;
  wkt: string | null;
  proj4: string | null;
  /** North, west, south, east. */
  bbox: number[] | null;
}

/** As the `@esri/proj-codes` package has it. */
export interface EsriEntry {
  wkid: number;
  latestWkid: number;
  gcsWkid?: number;
  wkt?: string;
  extent: { slat: number; nlat: number; llon: number; rlon: number }[];
}

/** The name of a WKT text's datum, however it is spelt: D_OSGB_1936 is "OSGB 1936". */
export function datumKey(wkt: string): string {
  const [, name = ""] = wkt.match(/\b(?:DATUM|ENSEMBLE)\s*[[(]\s*"(?:D_)?([^"]*?)(?: ensemble)?"/i) ?? [];
  return name.toLowerCase().replace(/[^a-z\d+]/g, "");
}

/** In a WKT 1 text, the code that closes the first part of a kind. */
function codeOf(wkt: string, kind: "PROJCS" | "GEOGCS"): number | undefined {
  const after = kind === "PROJCS" ? ",VERT_CS" : ",PROJECTION|,VERT_CS|$";
  return Number(wkt.match(new RegExp(`${kind}\\[.*?AUTHORITY\\["EPSG","(\\d+)"\\]\\](?:${after})`))?.[1]) || undefined;
}

/** Packs 55 MB of tables into half of one. EPSG's definitions come first; Esri's add its codes and its datums' names. */
export function packRegister(epsg: readonly EpsgEntry[], esri: readonly EsriEntry[]): Register {
  const patterns = new Map<string, number>();
  const rows = new Map<number, Row>();
  const { aliases, datums }: Pick<Register, "aliases" | "datums"> = { aliases: {}, datums: {} };
  const add = (code: number, datum: number, definition: string, [west, south, east, north]: number[]): void => {
    const numbers: string[] = [];
    const pattern = definition.replace(/(?<=[=,])-?\d[\d.]*(?=[ ,\]]|$)/g, (number) => {
      numbers.push(String(Number(Number(number).toPrecision(12))));
      return "#";
    });
    if (!patterns.has(pattern)) patterns.set(pattern, patterns.size);
    const area = [Math.floor(west), Math.floor(south), Math.ceil(east), Math.ceil(north)].join(" ");
    rows.set(code, [code, datum, patterns.get(pattern) as number, numbers.join(" "), area]);
  };

  for (const { code, wkt, proj4, bbox } of epsg) {
    if (!wkt || !proj4 || Number(code) > 32_767 || /geocent/.test(proj4) || !proj4.includes("+proj")) continue;
    const flat = wkt.startsWith("COMPD_CS") && (codeOf(wkt, "PROJCS") ?? codeOf(wkt, "GEOGCS"));
    const datum = codeOf(wkt, "GEOGCS") ?? Number(code);
    const [north, west, south, east] = bbox ?? [90, -180, -90, 180];
    const plain = proj4.replace(/ \+(no_defs|type=\S+|wktext|vunits=\S+|nadgrids=[^@]\S*|towgs84=[0,]+(?= ))/g, "");
    if (flat) aliases[Number(code)] = flat;
    else add(Number(code), datum, plain, [west, south, east, north]);
    if (datum === Number(code)) datums[datumKey(wkt)] ??= datum;
  }
  for (const { wkid, latestWkid: code, gcsWkid = code, wkt, extent } of esri) {
    if (!wkt) continue;
    if (wkid !== code && !rows.has(wkid)) aliases[wkid] = code;
    if (gcsWkid === code) datums[datumKey(wkt)] ??= code;
    const nameless = wkt.replace(/(PROJCS|GEOGCS|DATUM|SPHEROID|PRIMEM)\["[^"]*"/g, '$1["x"');
    const { llon = -180, slat = -90, rlon = 180, nlat = 90 } = extent.length === 1 ? extent[0] : {};
    if (!rows.has(code) && !aliases[code]) add(code, gcsWkid, nameless, [llon, slat, rlon, nlat]);
  }
  for (const row of rows.values()) row[1] = aliases[row[1]] ?? row[1];
  delete datums[""];
  return { patterns: [...patterns.keys()], rows: [...rows.values()], aliases, datums };
}
