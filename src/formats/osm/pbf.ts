import { InputError } from "../../base/problems.js";
import { grouped, quote } from "../../base/words.js";
import type { Content } from "../format.js";
import { inflated } from "../inflate.js";
import { historyRefusal } from "./elements.js";
import { type Cut, Extract } from "./extract.js";
import { mapOf } from "./layer.js";
import { Message, readBlock, textsOf } from "./pbf-block.js";

/** The format's own limits, in bytes. */
const MOST = { header: 64 * 1024, block: 32 * 1024 * 1024 };
const COMPRESSIONS = { 4: "LZMA", 5: "bzip2", 6: "LZ4", 7: "Zstandard" };
const REWRITE = 'Write it again with "osmium cat FILE -o plain.osm.pbf".';

const damaged = (at: number): InputError =>
  new InputError(`the file is damaged at byte ${grouped(at)}, or is not an OpenStreetMap PBF. Download it again.`);
const cutShort = (why: string): InputError => new InputError(`the file is cut short: ${why}. Download it again.`);

async function guarded<T>(at: number, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    throw thrown instanceof InputError ? thrown : damaged(at);
  }
}

/** All the blocks are found before any is unpacked, so that a file that is cut short is refused at once. */
async function blobsOf(bytes: Uint8Array): Promise<{ at: number; type: string; blob: Uint8Array }[]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const blobs = [];
  const within = (end: number): number => {
    if (end > bytes.length) throw cutShort(`it ends inside a block, after ${grouped(bytes.length)} bytes`);
    return end;
  };
  for (let at = 0; at < bytes.length; ) {
    const from = within(at + 4);
    if (view.getUint32(at) > MOST.header) throw damaged(at);
    const start = within(from + view.getUint32(at));
    const header = await guarded(at, () => Message.of(bytes.subarray(from, start)));
    const [[type], [size]] = [textsOf(header, 1), await guarded(at, () => header.numbers(3))];
    if (!type || !(size >= 0 && size <= MOST.block)) throw damaged(at);
    blobs.push({ at, type, blob: bytes.subarray(start, within(start + size)) });
    at = start + size;
  }
  if (blobs[0].type !== "OSMHeader") throw damaged(0);
  return blobs;
}

async function unpacked(blob: Message): Promise<Message> {
  const other = Object.entries(COMPRESSIONS).find(([field]) => blob.has(Number(field)));
  if (other) throw new InputError(`its blocks are packed with ${other[1]}, and only zlib is read. ${REWRITE}`);
  const bytes = blob.bytes(1)[0] ?? (await inflated(blob.bytes(3)[0], "deflate", MOST.block));
  if (!bytes) throw new RangeError("The block is too long.");
  return Message.of(bytes);
}

function readHeader(header: Message, extract: Extract): void {
  for (const feature of textsOf(header, 4)) {
    if (feature === "HistoricalInformation") throw historyRefusal();
    if (!/^(OsmSchema-V0\.6|DenseNodes|LocationsOnWays)$/.test(feature))
      throw new InputError(`it needs the feature ${quote(feature)}, which is not read. ${REWRITE}`);
  }
  for (const box of header.messages(1)) {
    const [west, east, north, south] = [1, 2, 3, 4].map((field) => box.numbers(field, true)[0] / 1e9);
    if (west < east && south < north) extract.header = [west, south, east, north];
  }
}

export async function readOsmPbf(bytes: Uint8Array, cut: Cut): Promise<Content> {
  const extract = new Extract(cut);
  for (const { at, type, blob } of await blobsOf(bytes)) {
    const read = type === "OSMHeader" ? readHeader : type === "OSMData" ? readBlock : undefined;
    if (!read) throw damaged(at);
    await guarded(at, async () => read(await unpacked(Message.of(blob)), extract));
  }
  // The format has no end mark, so a cut between two blocks shows only in what is missing.
  if (extract.wayIds.length === 0 && extract.bareNodes > extract.nodeIds.length / 2)
    throw cutShort("it holds the nodes of streets and buildings, but not their ways");
  return mapOf(extract);
}
