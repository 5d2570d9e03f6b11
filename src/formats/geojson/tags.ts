import type { Level } from "../indoor.js";
import { type Feature, fieldsOf, textOf } from "./features.js";
import { levelsIn } from "./levels.js";

const LEVEL_KEYS = [
  ...["level", "floor", "storey", "story", "lvl", "etage", "stockwerk", "geschoss", "niveau", "planta", "piso"].flatMap(
    (word) => ["", "number", "num", "no", "nr", "index"].map((ending) => word + ending),
  ),
  ...["floorlevel", "ordinal", "levelid", "floorid", "levelname", "floorname"],
];
const METRES = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048, "'": 0.3048, in: 0.0254, '"': 0.0254 };

/** GDAL packs the tags that have no column into one text: "key"=>"value",… */
export const unpacked = (value: unknown): [string, string][] =>
  [...textOf(value).matchAll(/"([^"]*)"=>"((?:[^"\\]|\\.)*)"/g)].map(([, key, text]) => [
    key,
    text.replace(/\\(.)/g, "$1"),
  ]);

/** A feature's properties, wherever the exporter put them. Keys are matched without case, spaces or underscores. */
export class Tags {
  private readonly values: Map<string, unknown>;

  constructor({ properties }: Feature) {
    const all = [
      ...Object.entries(properties),
      ...Object.entries(fieldsOf(properties.tags)),
      ...unpacked(properties.other_tags),
    ];
    const given = all.filter(([, value]) => value !== null && value !== "");
    this.values = new Map(given.map(([key, value]) => [key.toLowerCase().replace(/[\s_]/g, ""), value]));
  }

  /** The first of these keys that has a value. A name in several languages is taken in English, if it has that. */
  text(...keys: string[]): string | undefined {
    const read = (value: unknown): string | undefined => {
      if (typeof value === "boolean") return value ? "yes" : "no";
      const languages = fieldsOf(value);
      return [value, languages.en, ...Object.values(languages)].map(textOf).find(Boolean);
    };
    return keys.map((key) => read(this.values.get(key))).find(Boolean);
  }

  /** In lower case, or empty. */
  word(key: string): string {
    return this.text(key)?.toLowerCase() ?? "";
  }

  /** Whether a key is there, and not denied. */
  has(key: string): boolean {
    return !["", "no"].includes(this.word(key));
  }

  levels(): Level[] {
    const own = LEVEL_KEYS.map((key) => levelsIn(this.values.get(key))).find(({ length }) => length > 0) ?? [];
    return [...new Set([...own, ...levelsIn(this.values.get("repeaton"))])];
  }

  /** In metres, if it is one that a door or a stair could have. */
  width(): number | undefined {
    const given = this.word("width") || this.word("door:width");
    const [, number, unit = "m"] = given.replace(",", ".").match(/^(\d*\.?\d+) ?(mm|cm|m|ft|in|'|")?/) ?? [];
    const metres = Number(number) * METRES[unit as keyof typeof METRES];
    return metres >= 0.3 && metres <= 30 ? metres : undefined;
  }
}
