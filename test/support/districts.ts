import { imported } from "./imported.js";
import { osmXml } from "./street-maps.js";

export const osmFile = (things, size = [200, 200]) => ({ name: "made.osm", bytes: Buffer.from(osmXml(things, size)) });

/** Imports a synthetic extract, 200 m square unless another size is given, and probes the result. */
export const district = (things, options = {}, size = undefined) => imported(osmFile(things, size), options);
