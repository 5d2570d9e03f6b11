import { InputError } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import { unescaped } from "./code-pages.js";

export type Value = string | number;

/** A group with code 0 and the groups after it: an entity, a table's entry, or the start of a section. */
export class DxfRecord {
  /** A polyline's vertices, or the attributes of a placed block. */
  readonly children: DxfRecord[] = [];

  constructor(
    readonly type: string,
    /** Where it starts, in a file that has lines. */
    readonly line?: number,
    readonly codes: number[] = [],
    readonly values: Value[] = [],
  ) {}

  add(code: number, value: Value): void {
    this.codes.push(code);
    this.values.push(value);
  }

  has(code: number): boolean {
    return this.codes.includes(code);
  }

  text(code: number): string {
    return unescaped(String(this.values[this.codes.indexOf(code)] ?? "")).trim();
  }

  number(code: number, otherwise = 0): number {
    const at = this.codes.indexOf(code);
    return at < 0 ? otherwise : this.numberAt(at);
  }

  numbers(code: number): number[] {
    const numbers: number[] = [];
    for (let at = 0; at < this.codes.length; at++) if (this.codes[at] === code) numbers.push(this.numberAt(at));
    return numbers;
  }

  numberAt(at: number): number {
    const written = this.values[at];
    // Some exporters write the decimal comma of their locale. DXF never groups thousands.
    const value = typeof written === "number" ? written : Number(written.replace(",", ".") || Number.NaN);
    if (Number.isFinite(value)) return value;
    throw this.error(
      `${quote(written)} in a ${this.type} is not a number. The file is damaged: export it again.`,
      2 * at + 3,
    );
  }

  slice(from: number, to?: number): DxfRecord {
    const line = this.line && this.line + 2 * from;
    return new DxfRecord(this.type, line, this.codes.slice(from, to), this.values.slice(from, to));
  }

  /** The groups that come before the first with this code. */
  before(code: number): DxfRecord {
    return this.has(code) ? this.slice(0, this.codes.indexOf(code)) : this;
  }

  /** The runs of groups that each begin with this code. */
  parts(code: number): DxfRecord[] {
    const starts: number[] = [];
    for (let at = 0; at < this.codes.length; at++) if (this.codes[at] === code) starts.push(at);
    return starts.map((start, i) => this.slice(start, starts[i + 1]));
  }

  error(message: string, linesOn = 0): InputError {
    return new InputError(this.line ? `line ${this.line + linesOn}: ${message}` : message);
  }
}

export interface DxfBlock {
  head: DxfRecord;
  entities: DxfRecord[];
  /** Each state of a dynamic block is saved under a name like *U12. This is the name that its author gave it. */
  trueName?: string;
}

export interface DxfFile {
  header: Map<string, Value>;
  /** By name in upper case, since DXF ignores case. */
  layers: Map<string, DxfRecord>;
  blocks: Map<string, DxfBlock>;
  entities: DxfRecord[];
  /** Whether CAD shows only part of some placed block. */
  clipsBlocks?: boolean;
  /** How the drawing lies on the map. */
  geodata?: DxfRecord;
}

function nameDynamicBlocks({ blocks }: DxfFile, entries: readonly DxfRecord[]): void {
  const byHandle = new Map(entries.map((entry) => [entry.text(5).toUpperCase(), entry]));
  for (const entry of entries) {
    const tag = entry.parts(1001).find((data) => data.text(1001).toUpperCase() === "ACDBBLOCKREPBTAG");
    const block = blocks.get(entry.text(2).toUpperCase());
    if (tag?.has(1005) && block) block.trueName = byHandle.get(tag.text(1005).toUpperCase())?.text(2);
  }
}

/** Sorts a file's records into its tables, blocks and entities. */
export function assemble(records: Iterable<DxfRecord>): DxfFile {
  const file: DxfFile = { header: new Map(), layers: new Map(), blocks: new Map(), entities: [] };
  const blockEntries: DxfRecord[] = [];
  let [section, hasEntities, last] = ["", false, new DxfRecord("")];
  let list: DxfRecord[] = [];
  for (const record of records) {
    const { type, codes, values } = record;
    last = record;
    if (type === "SECTION") {
      section = record.text(2).toUpperCase() || "last";
      hasEntities ||= section === "ENTITIES";
      list = section === "ENTITIES" ? file.entities : [];
      for (const [at, code] of codes.entries()) if (code === 9) file.header.set(String(values[at]), values[at + 1]);
    } else if (type === "ENDSEC") section = "";
    else if (type === "LAYER") file.layers.set(record.text(2).toUpperCase(), record);
    else if (type === "BLOCK_RECORD") blockEntries.push(record);
    else if (type === "GEODATA") file.geodata ??= record;
    else if (type === "SPATIAL_FILTER") file.clipsBlocks ||= record.number(71, 1) === 1;
    else if (type === "BLOCK") {
      list = [];
      file.blocks.set(record.text(2).toUpperCase(), { head: record, entities: list });
    } else if (type === "VERTEX" || (type === "ATTRIB" && list.at(-1)?.type === "INSERT"))
      list.at(-1)?.children.push(record);
    else if (type !== "ENDBLK" && type !== "SEQEND") list.push(record);
  }
  if (section || !hasEntities) {
    const where = section ? `inside its ${quote(section)} section` : "before any ENTITIES section";
    throw last.error(`the file ends ${where}, so it is cut short. Copy or export it again.`, 2 * last.codes.length + 1);
  }
  nameDynamicBlocks(file, blockEntries);
  return file;
}
