import type { Drawing } from "./drawing.js";
import type { IndoorMap } from "./indoor.js";
import type { Box, MapLayer } from "./map.js";
import type { Source } from "./model.js";

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

/** Gives a file in the folder `of` another or below it, or undefined if there is none. The path has no `..` in it. */
export type Neighbour = (path: string, of?: string) => Promise<Uint8Array | undefined>;

export interface ReadOptions {
  /** Of a PDF, from 1. */
  page?: number;
  /** Of a map, in degrees. What lies wholly outside may be left out as it is read; nothing is clipped. */
  bbox?: Box;
  /** The level that is wanted of an indoor map. Asking for one picks the building out of a street map in GeoJSON. */
  level?: number;
  /** Plain GeoJSON is a layer of a map, not a plan. */
  asMap?: boolean;
  /** An extract that is too large gives its main lines, to draw a box on, and is not refused. */
  overview?: boolean;
  /** Reads the files that a glTF file refers to, and the other parts of a shapefile. */
  neighbour?: Neighbour;
  /** Where the app keeps the readers' WebAssembly. Under Node each library finds its own. */
  wasm?: { ifc: string; draco: string; sqlite: string };
}

/** A plan that is only pixels, and so can only be traced. */
export interface Picture {
  png: Uint8Array;
  /** Its width on the sheet, in metres. */
  width: number;
  /** What was assumed. */
  notes?: string[];
}

/** The plain data in a file. */
export type Content =
  | { kind: "drawing"; drawing: Drawing }
  | { kind: "model"; model: Source }
  | { kind: "indoor"; indoor: IndoorMap }
  | { kind: "map"; layers: MapLayer[] }
  | { kind: "picture"; picture: Picture };

export interface Format {
  name: string;
  /** File names that end so are taken for this format, if no format knows their content. */
  endings: string[];
  /** `head` is the first few thousand characters. */
  sniff(head: string): boolean;
  read(bytes: Uint8Array, options: ReadOptions, name: string): Promise<Content>;
}
