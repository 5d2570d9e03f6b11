import initSqlJs, { type Database, type ParamsObject } from "sql.js";
import { InputError } from "../../base/problems.js";
import { grouped, quote } from "../../base/words.js";
import type { Content, ReadOptions } from "../format.js";
import { type Shape, textOf } from "../geojson/features.js";
import type { MapLayer } from "../map.js";
import { layerOf, type Row } from "./layer.js";
import { viewOf } from "./shp.js";
import { readWkb } from "./wkb.js";

const AGAIN = "Copy or export it again.";
/** Bytes, by the three bits that say which axes a geometry's box has. */
const ENVELOPES = [0, 32, 48, 48, 64];
const IS_EMPTY = 0x10;

function* rowsOf(database: Database, sql: string): Generator<ParamsObject> {
  const statement = database.prepare(sql);
  while (statement.step()) yield statement.getAsObject();
}

function shapesOf(blob: unknown): Shape[] {
  if (blob === null) return [];
  const isGeometry = blob instanceof Uint8Array && blob[0] === 0x47 && blob[1] === 0x50;
  const envelope = isGeometry ? ENVELOPES[(blob[3] >> 1) & 7] : undefined;
  if (!isGeometry || envelope === undefined) throw new RangeError("No geometry starts so.");
  return blob[3] & IS_EMPTY ? [] : readWkb(blob.subarray(8 + envelope));
}

/** The file's own definition is kept, since it holds for a code that we do not know, too. */
function crsOf(system: ParamsObject | undefined): string | undefined {
  if (!system || Number(system.srs_id) <= 0) return undefined;
  const code = /^epsg$/i.test(textOf(system.organization)) ? `EPSG:${system.organization_coordsys_id}` : undefined;
  if (code === "EPSG:4326") return code;
  const definition = [system.definition, system.definition_12_063].map(textOf).find((text) => /^\w+\s*\[/.test(text));
  return /^(LOCAL_CS|ENGCRS)/.test(definition ?? "") ? undefined : (definition ?? code);
}

function layersIn(database: Database): MapLayer[] {
  const all = (table: string): ParamsObject[] => [...rowsOf(database, `SELECT * FROM ${table}`)];
  const tables = new Set(all("sqlite_master").map(({ name }) => textOf(name).toLowerCase()));
  if (!tables.has("gpkg_contents"))
    throw new InputError(
      "this is an SQLite database, but not a GeoPackage. Export its layers from a GIS as a GeoPackage.",
    );
  const systems = all("gpkg_spatial_ref_sys");
  const listed = tables.has("gpkg_geometry_columns") ? all("gpkg_geometry_columns") : [];
  return listed
    .filter(({ table_name }) => tables.has(textOf(table_name).toLowerCase()))
    .map(({ table_name, column_name, srs_id }) => {
      const name = String(table_name);
      const rows: Row[] = [];
      let column: string | undefined;
      for (const row of rowsOf(database, `SELECT * FROM "${name.replaceAll('"', '""')}"`)) {
        column ??= Object.keys(row).find((key) => key.toLowerCase() === String(column_name).toLowerCase()) ?? "";
        const { [column]: blob, fid, ...columns } = row;
        try {
          rows.push({ id: textOf(fid) || String(rows.length + 1), columns, shapes: shapesOf(blob) });
        } catch {
          throw new InputError(`layer ${quote(name)}, row ${grouped(rows.length + 1)}: its shape is damaged. ${AGAIN}`);
        }
      }
      return layerOf(name, crsOf(systems.find((system) => system.srs_id === srs_id)), rows, []);
    });
}

function refuseIfCut(bytes: Uint8Array): void {
  if (!"SQLite format 3".startsWith(String.fromCharCode(...bytes.subarray(0, 15))))
    throw new InputError(`this is not a GeoPackage: it does not start as one. ${AGAIN}`);
  const view = viewOf(bytes);
  const page = bytes.length < 100 || view.getUint16(16) === 1 ? 65_536 : view.getUint16(16);
  // The count of pages holds only if the last writer kept it up.
  const isCounted = bytes.length >= 100 && view.getUint32(24) === view.getUint32(92);
  const whole = page * Math.max(isCounted ? view.getUint32(28) : 0, Math.ceil(bytes.length / page));
  if (bytes.length < whole)
    throw new InputError(
      `the file is cut short: it has ${grouped(bytes.length)} of its ${grouped(whole)} bytes. ${AGAIN}`,
    );
}

let sqlite: ReturnType<typeof initSqlJs> | undefined;

export async function readGeoPackage(
  bytes: Uint8Array,
  { wasm, neighbour }: ReadOptions,
  name: string,
): Promise<Content> {
  refuseIfCut(bytes);
  sqlite ??= initSqlJs(wasm && { locateFile: () => wasm.sqlite });
  // A database in memory has no write-ahead log, so the header must not ask for one.
  const database = new (await sqlite).Database(Uint8Array.from(bytes).fill(1, 18, 20));
  let layers: MapLayer[];
  try {
    layers = layersIn(database).filter(({ features }) => features.length > 0);
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    throw new InputError(`the GeoPackage is damaged: SQLite says ${quote((thrown as Error).message)}. ${AGAIN}`);
  } finally {
    database.close();
  }
  if ((await neighbour?.(`${name.replace(/^.*[\\/]/, "")}-wal`))?.length)
    throw new InputError(
      "its latest edits are still in the -wal file beside it. Close it in the GIS that has it open, and import it again.",
    );
  if (layers.length === 0)
    throw new InputError(
      "the GeoPackage holds no points, lines or polygons; pictures and plain tables are not read. Export the vector layers.",
    );
  return { kind: "map", layers };
}
