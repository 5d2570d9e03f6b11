import { InputError } from "../../scene/problems.js";
import { decodeText } from "../text.js";
import type { Drawing } from "./drawing.js";
import { readDxf } from "./dxf.js";
import { planFormat } from "./formats.js";
import { readGeoJson } from "./geojson.js";
import { readWkt } from "./wkt.js";

const HEAD = 4096;

/** Chooses the reader for a file. */
export async function readDrawing(name: string, bytes: Uint8Array): Promise<Drawing> {
  if (bytes.length === 0) throw new InputError("the file is empty. Export the plan again.");
  // The zeros of a binary file would pass for UTF-16, so its signature is looked for first.
  const signed = planFormat("", String.fromCharCode(...bytes.subarray(0, 32)));
  switch (signed ?? planFormat(name, decodeText(bytes.subarray(0, HEAD)).text.replace(/^ï»¿/, ""))) {
    case "dxf":
      return readDxf(bytes);
    case "geojson":
      return readGeoJson(bytes);
    case "wkt":
      return readWkt(decodeText(bytes).text);
    case "dwg":
      throw new InputError(
        "this is a DWG file, which cannot be read. Export it as ASCII DXF from your CAD program (in AutoCAD: SAVEAS, then DXF), or convert it with the free ODA File Converter.",
      );
    case "binary-dxf":
      throw new InputError(
        "this is a binary DXF file, which cannot be read. Export it as ASCII DXF (in AutoCAD: SAVEAS, DXF, Tools, Options, ASCII).",
      );
    case "pdf":
      throw new InputError(
        "this is a PDF file, which cannot be read. Export the drawing as ASCII DXF, or save the page as PNG or JPEG and trace it in the app.",
      );
    default:
      throw new InputError(
        "this is not a plan in a known format. Export it as ASCII DXF, GeoJSON or WKT, or as a GLB or IFC model.",
      );
  }
}
