import { decodeText } from "../base/text.js";
import type { Format } from "./format.js";

const WKT = /^\s*"?(SRID=\d+;\s*)?(GEOMETRYCOLLECTION|(MULTI)?(POLYGON|LINESTRING|POINT))\s*(ZM?|M)?\s*(\(|EMPTY)/i;

/** All that can be imported. A reader is loaded only when its file arrives. */
export const FORMATS: readonly Format[] = [
  {
    name: "DXF",
    endings: ["dxf"],
    sniff: (head) => /^\s*(0\s+SECTION\s|999[ \t]*[\r\n])/i.test(head),
    read: async (bytes) => ({ kind: "drawing", drawing: (await import("./dxf/read.js")).readDxf(bytes) }),
  },
  {
    name: "binary DXF",
    endings: [],
    sniff: (head) => head.startsWith("AutoCAD Binary DXF"),
    read: async (bytes) => ({ kind: "drawing", drawing: (await import("./dxf/read.js")).readBinaryDxf(bytes) }),
  },
  {
    name: "DWG",
    endings: ["dwg"],
    sniff: (head) => /^(AC10\d\d|AC[12]\.\d\d?|MC0\.0)\0/.test(head),
    read: async (bytes) => ({ kind: "drawing", drawing: (await import("./dwg/read.js")).readDwg(bytes) }),
  },
  {
    name: "PDF",
    endings: ["pdf"],
    // Mail and web servers may put a few lines before the signature.
    sniff: (head) => /(^\W*|[\r\n])%PDF-\d\.\d/.test(head.slice(0, 1024)),
    read: async (bytes, { page }) => (await import("./pdf/read.js")).readPdf(bytes, page),
  },
  {
    name: "IFC",
    endings: ["ifc"],
    sniff: (head) => /^\W*ISO-10303-21/.test(head),
    read: async (bytes, { wasm }) => ({
      kind: "model",
      model: await (await import("./ifc/read.js")).readIfc(bytes, wasm?.ifc),
    }),
  },
  {
    name: "glTF",
    endings: ["glb", "gltf"],
    sniff: (head) => head.startsWith("glTF"),
    read: async (bytes, { neighbour = async () => undefined, wasm }) => ({
      kind: "model",
      model: await (await import("./gltf/read.js")).readGltf(bytes, neighbour, wasm?.draco),
    }),
  },
  {
    name: "OpenStreetMap XML",
    endings: ["osm"],
    sniff: (head) => /^\s*</.test(head) && /<osm[\s>]/.test(head),
    read: async (bytes, options) => (await import("./osm/xml.js")).readOsmXml(bytes, options),
  },
  {
    name: "OpenStreetMap PBF",
    endings: ["pbf"],
    sniff: (head) => head.slice(0, 32).includes("\tOSMHeader"),
    read: async (bytes, options) => (await import("./osm/pbf.js")).readOsmPbf(bytes, options),
  },
  {
    name: "Overpass JSON",
    endings: [],
    sniff: (head) => /^\s*\{/.test(head) && /"osm3s"\s*:|"elements"\s*:\s*\[\s*\{[^[]*"(node|way|relation)"/.test(head),
    read: async (bytes, options) => (await import("./osm/json.js")).readOsmJson(bytes, options),
  },
  {
    name: "GeoJSON",
    endings: ["geojson"],
    sniff: (head) => /^\s*\{/.test(head) && /"type"\s*:\s*"(Feature|Geometry|(Multi)?Polygon)/.test(head),
    read: async (bytes, options, name) => (await import("./geojson/read.js")).readGeoJson(bytes, options, name),
  },
  {
    name: "shapefile",
    endings: ["shp"],
    // Its index, the .shx file, starts in the same way.
    sniff: () => false,
    read: async (bytes, options, name) => (await import("./gis/shapefile.js")).readShapefile(bytes, options, name),
  },
  {
    name: "GeoPackage",
    endings: ["gpkg"],
    sniff: (head) => head.startsWith("SQLite format 3\0"),
    read: async (bytes, options, name) => (await import("./gis/geopackage.js")).readGeoPackage(bytes, options, name),
  },
  {
    name: "WKT",
    endings: ["wkt"],
    sniff: (head) => WKT.test(head),
    read: async (bytes) => ({ kind: "drawing", drawing: (await import("./wkt.js")).readWkt(decodeText(bytes).text) }),
  },
];

export const HEAD = 4096;

/** The start of a file as text. The zeros of a binary file would pass for UTF-16, so a signature is kept as it is. */
export function headOf(bytes: Uint8Array): string {
  const plain = String.fromCharCode(...bytes.subarray(0, 32));
  if (plain.includes("\tOSMHeader") || plain.startsWith("\x1f\x8b")) return plain;
  return /^[ -~]{2}/.test(plain) && /[^\t-~]|^%/.test(plain)
    ? plain + decodeText(bytes.subarray(32, HEAD)).text
    : decodeText(bytes.subarray(0, HEAD)).text.replace(/^ï»¿/, "");
}

/** What a file is, by its content or else by its name. */
export function formatOf(name: string, head: string): Format | undefined {
  const ending = name.toLowerCase().replace(/\.gz$/, "").split(".").pop() ?? "";
  return FORMATS.find(({ sniff }) => sniff(head)) ?? FORMATS.find(({ endings }) => endings.includes(ending));
}

export const isGzip = (head: string): boolean => head.startsWith("\x1f\x8b");

/** A zip is opened, and its files are read as if they had been given. */
export const isZip = (name: string, head: string): boolean =>
  head.startsWith("PK\x03\x04") && !/\.(xls[xm]|ods)$/i.test(name);
