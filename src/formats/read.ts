import { blaming, InputError } from "../base/problems.js";
import { decodeText } from "../base/text.js";
import type { Content, InputFile, Neighbour, ReadOptions } from "./format.js";
import { FORMATS, formatOf, headOf, isGzip, isZip } from "./list.js";

export type NamedContent = Content & { name: string };

const KNOWN = FORMATS.map(({ name }) => name).join(", ");
/** Formats that only their own programs read, and what those can export. */
const CLOSED: [RegExp, string][] = [
  [/\.(rvt|rfa|pln|pla|vwx|nw[dc])$/i, "Export it from its own program as IFC."],
  [/\.(skp|3dm|blend|max|3ds|obj|fbx|dae|stl|usd[acz]?)$/i, "Export it from its own program as GLB."],
  [/\.osc(\.\w+)?$/i, "It lists changes to OpenStreetMap. Download an extract of the area, as .osm or .osm.pbf."],
  [/\.(bz2|xz|7z|zst|rar)$/i, "Unpack it, and import the file in it."],
  [/\.(dbf|shx|prj|cpg)$/i, "It is one part of a shapefile. Give the .shp file too."],
  [/\.o5[mc]$/i, 'Convert it with "osmium cat FILE -o extract.osm.pbf".'],
  [/\.(km[lz]|gml|gdb|tab|mif|fgb|parquet|qg[sz])$/i, "Export its layers from a GIS as a GeoPackage."],
  [/\.ifcxml$/i, "Export a plain or zipped .ifc file, not the XML form."],
  [/\.(png|jpe?g|webp|gif|bmp|tiff?)$/i, "Drop a picture on the app, which lays it under the scene to be traced."],
];

/** Whether a file is a plan that must first be exported, which reading it will say. */
export const isClosedFormat = (name: string): boolean => CLOSED.some(([pattern]) => pattern.test(name));

function unknown(name: string): InputError {
  const remedy = CLOSED.find(([pattern]) => pattern.test(name))?.[1] ?? `Export it as one of these: ${KNOWN}.`;
  return new InputError(`this is not a plan in a known format. ${remedy}`, name);
}

const folderOf = (path: string): string => path.replace(/[^\\/]*$/, "");

/** Files that were dropped together come without their paths, so a name alone will do. */
function neighboursAmong(files: readonly InputFile[], own: InputFile, otherwise?: Neighbour): Neighbour {
  const named = (wanted: string): Uint8Array | undefined =>
    (files.find(({ name }) => name === wanted) ?? files.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()))
      ?.bytes;
  return async (path) =>
    named(folderOf(own.name) + path) ?? (await otherwise?.(path, own.name)) ?? named(path.slice(folderOf(path).length));
}

const NOTES = /\.(txt|md|html?|qm[dl]|sld|lyrx?)$|(readme|licen[cs]e)[^\\/]*$/i;

/** Such as roads.dbf and roads.shp.xml beside roads.shp. */
const isPartOfAny = (part: string, contents: readonly NamedContent[]): boolean =>
  !/\.csv$/i.test(part) &&
  contents.some(({ name }) => part.toLowerCase().startsWith(name.toLowerCase().replace(/\w+$/, "")));

/** Whether plain GeoJSON files are the layers of one map, as their company or their names say. */
function areLayers(contents: readonly NamedContent[]): boolean {
  const says = (word: RegExp): boolean => contents.some(({ name }) => word.test(name.slice(folderOf(name).length)));
  return (
    contents.some(({ kind }) => kind === "map") ||
    (contents.length > 1 && says(/buildings/i) && says(/streets|roads|paths/i))
  );
}

/** Reads the plans among some files. The rest may be what a model refers to, or the notes in an archive. */
export async function readFiles(files: readonly InputFile[], options: ReadOptions = {}): Promise<NamedContent[]> {
  const contents = await readEach(files, options);
  if (!areLayers(contents)) return contents;
  return Promise.all(contents.map((content) => (content.kind !== "map" && rereading.get(content)?.()) || content));
}

/** How to read a GeoJSON file again, as a layer of a map. */
const rereading = new WeakMap<NamedContent, () => Promise<NamedContent>>();

async function readEach(files: readonly InputFile[], options: ReadOptions, inZip = false): Promise<NamedContent[]> {
  const contents: NamedContent[] = [];
  const unread: string[] = [];
  for (const file of files) {
    const { name } = file;
    const bytes = isGzip(headOf(file.bytes))
      ? await blaming(name, async () => (await import("./zip.js")).gunzip(file.bytes))
      : file.bytes;
    const head = headOf(bytes);
    const format = formatOf(name, head);
    await blaming(name, async () => {
      if (bytes.length === 0 && (format || !inZip)) throw new InputError("the file is empty. Export it again.");
      if (format) {
        const neighbour = neighboursAmong(files, file, options.neighbour);
        const read = async (asMap?: boolean) => ({
          ...(await format.read(bytes, { ...options, neighbour, asMap }, name)),
          name,
        });
        const content = await read();
        if (format.name === "GeoJSON") rereading.set(content, () => read(true));
        if (content.kind === "drawing" && /\.(dxf|dwg)$/i.test(name)) {
          const prj = await neighbour(name.slice(folderOf(name).length).replace(/\w+$/, "prj"));
          const wkt = prj && decodeText(prj).text;
          if (wkt && /^\s*(PROJ|GEOG|COMP|BOUND)/i.test(wkt)) content.drawing.crs = wkt;
        }
        contents.push(content);
      } else if (isZip(name, head) && !inZip) {
        const packed = (await import("./zip.js")).unzip(bytes);
        if (packed.length === 0) throw new InputError("the zip is empty. Pack the plan again.");
        const named = packed.map((own) => ({ ...own, name: `${name}/${own.name}` }));
        contents.push(...(await readEach(named, { ...options, neighbour: undefined }, true)));
      } else unread.push(name);
    });
  }
  const mayBeParts = contents.length > 0 && (inZip || contents.some(({ kind }) => kind !== "drawing"));
  // A layer that was left out would leave a hole in the district, with nothing to show for it.
  const isMap = !inZip && contents.some(({ kind }) => kind === "map");
  const stray = isMap && unread.find((name) => !NOTES.test(name) && !isPartOfAny(name, contents));
  if (stray) throw unknown(stray);
  const other = unread.find((name) => contents.length === 0 || !/\.prj$/i.test(name));
  if (other && !mayBeParts) throw unknown(other);
  return contents;
}
