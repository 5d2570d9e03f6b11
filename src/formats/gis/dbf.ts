import { decodeIn } from "../../base/code-pages.js";
import { InputError } from "../../base/problems.js";
import { decodeText, guessNote } from "../../base/text.js";
import { grouped } from "../../base/words.js";
import { viewOf } from "./shp.js";

const [END_OF_FIELDS, DELETED] = [0x0d, 0x2a];
/** Code pages by the byte in the header. Most writers put 0x57, "the system's own", whatever they wrote. */
const DRIVERS: Record<number, number> = {
  19: 932,
  38: 866,
  77: 936,
  78: 949,
  79: 950,
  80: 874,
  101: 866,
  120: 950,
  121: 949,
  122: 936,
  123: 932,
  124: 874,
  125: 1255,
  126: 1256,
  200: 1250,
  201: 1251,
  202: 1254,
  203: 1253,
  204: 1257,
};
const WINDOWS: Record<string, string> = {
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  65001: "utf-8",
};

/** A .cpg file says "UTF-8", "1252", "ANSI 1251", "88591", "CP932" or the like. */
function labelOf(said: string): string | undefined {
  const text = said.trim().replace(/^(ansi|oem|cp|windows)[\s_-]*/i, "");
  const label = /^8859/.test(text)
    ? text.replace(/^8859[-_]?/, "iso-8859-")
    : /^\d+$/.test(text)
      ? (WINDOWS[text] ?? `windows-${text}`)
      : text;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** The rows of a shapefile's table. One that was deleted is undefined. */
export function readDbf(bytes: Uint8Array, name: string, codePage: string, notes: string[]) {
  const refuse = (cause: string): InputError =>
    new InputError(`its table ${name} is ${cause}. Copy or export the layer again.`);
  if (bytes.length < 33) throw refuse("cut short");
  const view = viewOf(bytes);
  const [count, start, size] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (start < 33 || size === 0) throw refuse("damaged");
  const held = Math.max(0, Math.floor((bytes.length - start) / size));
  if (held < count) throw refuse(`cut short: it has ${grouped(held)} of its ${grouped(count)} rows`);

  const fields: { name: Uint8Array; type: string; from: number; to: number }[] = [];
  for (let at = 32, from = 1; at + 32 <= start && bytes[at] !== END_OF_FIELDS; from += bytes[at + 16], at += 32) {
    const own = bytes.subarray(at, at + 11);
    const type = String.fromCharCode(bytes[at + 11]);
    fields.push({
      name: own.subarray(0, own.includes(0) ? own.indexOf(0) : 11),
      type,
      from,
      to: from + bytes[at + 16],
    });
  }
  if ((fields.at(-1)?.to ?? 0) > size) throw refuse("damaged");

  const stated = labelOf(codePage) ?? labelOf(String(DRIVERS[bytes[29]]));
  // Spaces stand for the padding, whose zeros would pass for UTF-16.
  const sample = bytes.subarray(start, start + Math.min(count * size, 4e6)).map((byte) => byte || 0x20);
  const found = decodeText(sample, stated);
  const encoding = found.encoding.startsWith("utf-8") ? "utf-8" : found.encoding;
  if (found.guessed && !stated && encoding !== "utf-8")
    notes.push(`the table ${name} ${guessNote(encoding, "put a .cpg file beside it that names its code page")}`);
  const utf8 = new TextDecoder();
  const decode = (own: Uint8Array): string =>
    // A text that was cut to the width of its column may end inside a character.
    (encoding === "utf-8" || own.every((byte) => byte < 0x80) ? utf8.decode(own) : decodeIn(encoding, own))
      .replace(/\0.*|\uFFFD\s*$/s, "")
      .trim();
  const names = fields.map((field) => decode(field.name));

  return Array.from({ length: count }, (_, row) => {
    const at = start + row * size;
    if (bytes[at] === DELETED) return undefined;
    const columns: Record<string, string | number | boolean> = {};
    for (const [i, { type, from, to }] of fields.entries()) {
      const text = decode(bytes.subarray(at + from, at + to));
      if (type === "N" || type === "F") {
        const number = Number(text.replace(",", ".") || Number.NaN);
        if (Number.isFinite(number)) columns[names[i]] = number;
      } else if (type === "L") {
        if (/^[TYFN]/i.test(text)) columns[names[i]] = /^[TY]/i.test(text);
      } else if (type === "C" || type === "D") columns[names[i]] = text;
    }
    return columns;
  });
}
