import { PbfReader } from "pbf";
import { addTag, type Extract, type OsmTags } from "./extract.js";

/** A message's fields by number: the value of each varint, and the bytes of each of the others. */
export class Message {
  private readonly fields: [field: number, start: number, end: number][] = [];

  constructor(
    private readonly pbf: PbfReader,
    start = 0,
    end = pbf.length,
  ) {
    pbf.pos = start;
    while (pbf.pos < end) {
      const key = pbf.readVarint();
      const length = (key & 7) === 2 ? pbf.readVarint() : undefined;
      const from = pbf.pos;
      if (length === undefined) pbf.skip(key);
      else pbf.pos += length;
      if (pbf.pos > end || pbf.pos < from) throw new RangeError("A field runs past its message.");
      this.fields.push([key >> 3, from, pbf.pos]);
    }
  }

  static of(bytes: Uint8Array): Message {
    return new Message(new PbfReader(bytes));
  }

  has(field: number): boolean {
    return this.fields.some((own) => own[0] === field);
  }

  /** Packed or not. */
  numbers(field: number, isZigzag = false): number[] {
    const { pbf } = this;
    const values: number[] = [];
    for (const [own, start, end] of this.fields) {
      if (own !== field) continue;
      for (pbf.pos = start; pbf.pos < end; ) values.push(isZigzag ? pbf.readSVarint() : pbf.readVarint(true));
    }
    return values;
  }

  /** Numbers that are each written as the step from the last. */
  running(field: number): number[] {
    const values = this.numbers(field, true);
    for (let i = 1; i < values.length; i++) values[i] += values[i - 1];
    return values;
  }

  bytes(field: number): Uint8Array[] {
    return this.fields.flatMap(([own, start, end]) => (own === field ? [this.pbf.buf.subarray(start, end)] : []));
  }

  *messages(field: number): Generator<Message> {
    for (const [own, start, end] of this.fields) if (own === field) yield new Message(this.pbf, start, end);
  }
}

const utf8 = new TextDecoder();
export const textsOf = (message: Message, field: number): string[] =>
  message.bytes(field).map((bytes) => utf8.decode(bytes));

const WAY_MEMBER = 1;

/** The field numbers are those of osmformat.proto. */
export function readBlock(block: Message, extract: Extract): void {
  const table = [...block.messages(1)].flatMap((strings) => strings.bytes(1));
  const decoded: string[] = [];
  const text = (index: number): string => {
    decoded[index] ??= utf8.decode(table[index]);
    return decoded[index];
  };
  const [granularity, north, east] = [
    block.numbers(17)[0] ?? 100,
    block.numbers(19)[0] ?? 0,
    block.numbers(20)[0] ?? 0,
  ];
  const node = (id: number, lon: number, lat: number, tags?: () => OsmTags): void =>
    extract.node(id, (east + granularity * lon) / 1e9, (north + granularity * lat) / 1e9, tags);
  const tagsOf = (element: Message): OsmTags => {
    const [tags, values] = [{}, element.numbers(3)];
    for (const [i, key] of element.numbers(2).entries()) addTag(tags, text(key), text(values[i]));
    return tags;
  };

  for (const group of block.messages(2)) {
    for (const own of group.messages(1))
      node(
        own.numbers(1, true)[0],
        own.numbers(9, true)[0],
        own.numbers(8, true)[0],
        own.has(2) ? () => tagsOf(own) : undefined,
      );
    for (const dense of group.messages(2)) {
      const [ids, lats, lons, pairs] = [dense.running(1), dense.running(8), dense.running(9), dense.numbers(10)];
      let [from, to] = [0, 0];
      const tagsHere = (): OsmTags => {
        const tags = {};
        for (let k = from; k < to; k += 2) addTag(tags, text(pairs[k]), text(pairs[k + 1]));
        return tags;
      };
      for (let i = 0; i < ids.length; i++, from = ++to) {
        while (pairs[to]) to += 2;
        node(ids[i], lons[i], lats[i], to > from ? tagsHere : undefined);
      }
    }
    for (const way of group.messages(3)) {
      const refs = way.running(8);
      // "osmium add-locations-to-ways" writes the points here, and drops the plain nodes.
      if (way.has(9)) {
        const [lats, lons] = [way.running(9), way.running(10)];
        for (const [i, ref] of refs.entries()) if (Math.abs(granularity * lats[i]) <= 90e9) node(ref, lons[i], lats[i]);
      }
      extract.way(way.numbers(1)[0], refs, () => tagsOf(way));
    }
    for (const relation of group.messages(4))
      extract.relation(relation.numbers(1)[0], tagsOf(relation), () => {
        const [roles, ids, types] = [relation.numbers(8), relation.running(9), relation.numbers(10)];
        return ids.flatMap((way, i) => (types[i] === WAY_MEMBER ? { way, role: text(roles[i]) } : []));
      });
  }
}
