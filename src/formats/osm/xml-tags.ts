import { InputError } from "../../base/problems.js";

export type Attributes = Record<string, string | undefined>;

const NAME = /<(\/?)([\w:.-]+)/y;
const ATTRIBUTE = /\s+([\w:.-]+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const END = /\s*(\/?)>/y;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const SKIPPED = [
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
  ["<?", "?>"],
  ["<!", ">"],
];

const unescaped = (text: string): string =>
  text.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-f]{1,6}|\d{1,7}));/gi, (whole, name?: string, code?: string) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(Math.min(0x10ffff, Number(`0${code}`))),
  );

export interface XmlListener {
  /** `after` is the offset at which the element's text begins. */
  open(name: string, attributes: Attributes, after: number): void;
  close(name: string): void;
}

/** Goes through the tags of an XML text, keeping none. Refuses a text whose tags do not pair up. */
export function scanXml(text: string, listener: XmlListener): void {
  const open: string[] = [];
  const line = (at: number): number => text.slice(0, at).split("\n").length;
  const cutShort = (): InputError =>
    new InputError(
      `the file is cut short: it ends at line ${line(text.length)}, before its closing tag. Download it again.`,
    );
  const damaged = (at: number): InputError =>
    text.includes(">", at)
      ? new InputError(`line ${line(at)}: the XML is damaged here. Download the file again.`)
      : cutShort();

  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at)) {
    const start = at;
    NAME.lastIndex = at;
    const tag = NAME.exec(text);
    if (!tag) {
      const closer = SKIPPED.find(([opener]) => text.startsWith(opener, start))?.[1];
      if (!closer) throw damaged(at);
      at = text.indexOf(closer, at);
      if (at < 0) throw cutShort();
      continue;
    }
    const attributes: Attributes = {};
    for (at = NAME.lastIndex; ; at = ATTRIBUTE.lastIndex) {
      ATTRIBUTE.lastIndex = at;
      const found = ATTRIBUTE.exec(text);
      if (!found) break;
      const value = found[2] ?? found[3];
      attributes[found[1]] = value.includes("&") ? unescaped(value) : value;
    }
    END.lastIndex = at;
    const end = END.exec(text);
    if (!end || (tag[1] && open.pop() !== tag[2])) throw damaged(start);
    at = END.lastIndex;
    if (!tag[1]) listener.open(tag[2], attributes, at);
    if (tag[1] || end[1]) listener.close(tag[2]);
    else open.push(tag[2]);
  }
  if (open.length > 0) throw cutShort();
}
