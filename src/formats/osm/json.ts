import { parseLargeJson } from "../../base/json.js";
import { decodeText } from "../../base/text.js";
import type { Content } from "../format.js";
import { type Fields, fieldsOf, textOf } from "../geojson/features.js";
import type { Box } from "../map.js";
import { addElement, pointOf, refuseIfUnfinished } from "./elements.js";
import { addTag, type Cut, Extract, type OsmTags } from "./extract.js";
import { mapOf } from "./layer.js";

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const courseOf = ({ geometry }: Fields) => listOf(geometry).map((point) => pointOf(fieldsOf(point)));

/** The JSON of Overpass and of OpenStreetMap's own API. */
export function readOsmJson(bytes: Uint8Array, cut: Cut): Content {
  const root = fieldsOf(parseLargeJson(decodeText(bytes).text));
  refuseIfUnfinished(textOf(root.remark));
  const extract = new Extract(cut);
  const box = ["minlon", "minlat", "maxlon", "maxlat"].map((key) => Number(fieldsOf(root.bounds)[key])) as Box;
  if (box[0] < box[2] && box[1] < box[3]) extract.header = box;
  for (const own of listOf(root.elements).map(fieldsOf)) {
    if (!/^(node|way|relation)$/.test(textOf(own.type))) continue;
    const tags: OsmTags = {};
    for (const [key, value] of Object.entries(fieldsOf(own.tags))) addTag(tags, key, textOf(value));
    const ways = listOf(own.members)
      .map(fieldsOf)
      .filter(({ type }) => type === "way");
    addElement(extract, {
      type: textOf(own.type),
      id: Number(own.id),
      at: pointOf(own) ?? pointOf(fieldsOf(own.center)),
      tags,
      refs: listOf(own.nodes).map(Number),
      course: courseOf(own),
      members: ways.map((way) => ({
        way: Number(way.ref),
        role: textOf(way.role),
        course: way.geometry ? courseOf(way) : undefined,
      })),
    });
  }
  return mapOf(extract);
}
