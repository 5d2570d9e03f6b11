import { InputError } from "../../base/problems.js";
import { decodeText } from "../../base/text.js";
import { counted } from "../../base/words.js";
import type { Content, ReadOptions } from "../format.js";
import { readDbf } from "./dbf.js";
import { layerOf, stemOf } from "./layer.js";
import { readShp } from "./shp.js";

/** A .shp file, with the parts that lie beside it. */
export async function readShapefile(bytes: Uint8Array, { neighbour }: ReadOptions, name: string): Promise<Content> {
  const stem = stemOf(name);
  const [index, table, prj, cpg] = await Promise.all(
    ["shx", "dbf", "prj", "cpg"].map((ending) => neighbour?.(`${stem}.${ending}`)),
  );
  const records = readShp(bytes, index);
  const notes: string[] = [];
  const rows = table && readDbf(table, `${stem}.dbf`, cpg ? decodeText(cpg).text : "", notes);
  if (!rows)
    notes.push(
      `there is no ${stem}.dbf with it, so its shapes have no names, uses or heights. Give all the parts of the shapefile together.`,
    );
  else if (rows.length !== records.length)
    throw new InputError(
      `it has ${counted(records.length, "shape")}, but ${stem}.dbf has ${counted(rows.length, "row")}, so they are not of the same layer, or one is damaged. Export the layer again.`,
    );
  const live = records.flatMap((shapes, i) => {
    const columns = rows ? rows[i] : {};
    return columns ? { id: String(i + 1), columns, shapes } : [];
  });
  const crs = (prj && decodeText(prj).text.trim()) || undefined;
  return { kind: "map", layers: [layerOf(stem, crs, live, notes)] };
}
