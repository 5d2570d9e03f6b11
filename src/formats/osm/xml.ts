import { InputError } from "../../base/problems.js";
import { decodeText, guessNote } from "../../base/text.js";
import type { Content } from "../format.js";
import type { Box } from "../map.js";
import { boxOf } from "./boxes.js";
import { addElement, historyRefusal, type OsmElement, pointOf, refuseIfUnfinished } from "./elements.js";
import { addTag, type Cut, Extract, type Member } from "./extract.js";
import { mapOf } from "./layer.js";
import { type Attributes, scanXml } from "./xml-tags.js";

const isElement = (name: string): boolean => name === "node" || name === "way" || name === "relation";

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = String.fromCharCode(...bytes.subarray(0, 100)).match(/encoding\s*=\s*["'](?!utf)([\w-]+)/i)?.[1];
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** JOSM states one box for each download. Osmosis writes its own form, latitude first. */
function withBox(earlier: Box | undefined, { box, minlon, minlat, maxlon, maxlat }: Attributes): Box | undefined {
  const [south, west, north, east] = (box?.split(",") ?? [minlat, minlon, maxlat, maxlon]).map(Number);
  if (!(west < east && south < north)) return earlier;
  const [a, b, c, d] = earlier ?? [west, south, east, north];
  return boxOf([
    [a, b],
    [c, d],
    [west, south],
    [east, north],
  ]);
}

export function readOsmXml(bytes: Uint8Array, cut: Cut): Content {
  const declared = declaredEncoding(bytes);
  const { text, guessed, encoding } = decodeText(bytes, declared);
  if (!/<osm[\s>/]/.test(text))
    throw new InputError(
      "this is not OpenStreetMap XML: it has no <osm> element. It may be a server's error page. Download the extract again.",
    );
  const extract = new Extract(cut);
  let [isGone, last] = [false, { name: "", id: "", version: "" } as Attributes];
  let element: OsmElement | undefined;
  let member: Member | undefined;

  const within = (own: OsmElement, name: string, attributes: Attributes): void => {
    if (name === "tag") {
      own.tags ??= {};
      addTag(own.tags, attributes.k ?? "", attributes.v ?? "");
    } else if (name === "nd" && own.type === "way") {
      own.refs.push(Number(attributes.ref));
      own.course.push(pointOf(attributes));
    } else if (name === "nd" && member) {
      member.course ??= [];
      member.course.push(pointOf(attributes));
    } else if (name === "member") {
      member = attributes.type === "way" ? { way: Number(attributes.ref), role: attributes.role ?? "" } : undefined;
      if (member) own.members.push(member);
    } else if (name === "center") own.at = pointOf(attributes);
  };

  scanXml(text, {
    open(name, attributes, after) {
      if (element) within(element, name, attributes);
      else if (isElement(name)) {
        const { id, version, action, visible } = attributes;
        if (id === last.id && name === last.name && version && last.version && version !== last.version)
          throw historyRefusal();
        last = { name, id, version };
        isGone = action === "delete" || visible === "false";
        element = { type: name, id: Number(id), at: pointOf(attributes), refs: [], course: [], members: [] };
      } else if (name === "bounds" || name === "bound") extract.header = withBox(extract.header, attributes);
      else if (name === "remark" || name === "error")
        refuseIfUnfinished(`${name === "error" ? "Error: " : ""}${text.slice(after, text.indexOf("<", after))}`);
    },
    close(name) {
      if (!element || name !== element.type) return;
      if (!isGone) addElement(extract, element);
      element = member = undefined;
    },
  });
  if (guessed && !declared) extract.notes.push(`the file ${guessNote(encoding)}`);
  return mapOf(extract);
}
