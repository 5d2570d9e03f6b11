import { Field, type Fixtures, type Frame } from "./frame.js";

/** Some consecutive frames of a run, packed. Each can be read without those before it. */
export interface Reel {
  first: number;
  last: number;
  /** The agents in all its frames. */
  rows: number;
  bytes: Uint8Array;
  /** The counts of the gates and then the zones, at the ticks where the run's intervals end. */
  counts: [tick: number, counts: number[]][];
}

const WIDTH = Field.Count;
const PER_METRE = 100;
const PER_RADIAN = 40;

/** Whole units in each of a row's numbers. */
const SCALES = Float32Array.from({ length: WIDTH }, (_, field) => {
  if (field === Field.Facing || field === Field.LastFacing) return PER_RADIAN;
  return (field >= Field.X && field <= Field.LastZ) || field === Field.Walked || field === Field.EyeHeight
    ? PER_METRE
    : 1;
});

const UNITS = Float64Array.from(SCALES, (scale) => 1 / scale);

/** The fields that most often defy their forecast come first, so that one byte usually says which did. */
const OFTEN = [Field.X, Field.Y, Field.Facing, Field.Z, Field.Passage, Field.Pose];
const ORDER = Uint8Array.from([...OFTEN, ...Array.from(SCALES.keys()).filter((field) => !OFTEN.includes(field))]);

/** What a row would be if its agent went straight on from the row at `from`; zeros for a newcomer, at -1. */
function forecast(before: Int32Array, from: number, into: Int32Array, at: number): void {
  for (let field = 0; field < WIDTH; field++) into[at + field] = from < 0 ? 0 : before[from + field];
  if (from < 0) return;
  for (let axis = 0; axis < 3; axis++) {
    into[at + Field.LastX + axis] = before[from + Field.X + axis];
    into[at + Field.X + axis] = 2 * before[from + Field.X + axis] - before[from + Field.LastX + axis];
  }
  into[at + Field.LastFacing] = before[from + Field.Facing];
  into[at + Field.Passage] = 0;
}

/** The distance walked only swings the legs, so after an agent's first row it is summed and not stored. */
function addStep(rows: Int32Array, at: number): void {
  const dx = rows[at + Field.X] - rows[at + Field.LastX];
  const dy = rows[at + Field.Y] - rows[at + Field.LastY];
  rows[at + Field.Walked] += Math.round(Math.sqrt(dx * dx + dy * dy));
}

function headOf({
  totals,
  waiting,
  riding,
  outside,
  stalled,
  fixtures: { servers, cars, waiting: lines },
}: Frame): number[] {
  const head = [totals.agents, totals.arrived, totals.expired, waiting, riding, outside, stalled];
  head.push(servers.length, cars.length);
  for (const { at, facing, isBusy } of servers)
    head.push(at[0] * PER_METRE, at[1] * PER_METRE, at[2] * PER_METRE, facing * PER_RADIAN, +isBusy);
  for (const { z, doors, side } of cars) head.push(z * PER_METRE, doors * 100, side);
  return head.concat(lines).map(Math.round);
}

function frameOf(tick: number, head: number[], rows: Float32Array): Frame {
  const [agents, arrived, expired, waiting, riding, outside, stalled, servers, cars] = head;
  let at = 9;
  const next = (scale = 1): number => head[at++] / scale;
  const fixtures: Fixtures = {
    servers: Array.from({ length: servers }, () => ({
      at: [next(PER_METRE), next(PER_METRE), next(PER_METRE)],
      facing: next(PER_RADIAN),
      isBusy: next() > 0,
    })),
    cars: Array.from({ length: cars }, () => ({ z: next(PER_METRE), doors: next(100), side: next() })),
    waiting: head.slice(at),
  };
  return { tick, totals: { agents, arrived, expired }, waiting, riding, outside, stalled, fixtures, agents: rows };
}

/** Packs frames as the differences from their forecasts: 2 to 5 bytes for each agent in each. */
export class ReelWriter {
  rows = 0;
  frames = 0;
  private bytes = new Uint8Array(1 << 16);
  private length = 0;
  private last = 0;
  private head: number[] = [];
  private before = new Int32Array(0);
  private beforeCount = 0;
  private now = new Int32Array(0);
  private readonly expected = new Int32Array(WIDTH);
  /** For each entity, where its row was in the last frame that had it. */
  private readonly rowOf: number[] = [];
  private counts: Reel["counts"] = [];

  /** `entities` are those of the frame's rows. */
  add(frame: Frame, entities: readonly number[], counts?: number[]): void {
    const { agents } = frame;
    const head = headOf(frame);
    const needed = this.length + 5 * (2 * head.length + 2 * agents.length + 4);
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(2 * needed);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.writeHead(head);
    this.writeRows(agents, entities);
    if (counts) this.counts.push([frame.tick, counts]);
    this.rows += agents.length / WIDTH;
    this.frames++;
    this.last = frame.tick;
  }

  /** Ends the reel, and begins the next. */
  take(): Reel {
    const { last, rows, counts } = this;
    const reel = { first: last - this.frames + 1, last, rows, counts, bytes: this.bytes.slice(0, this.length) };
    this.rows = this.frames = this.length = this.beforeCount = 0;
    this.head = [];
    this.counts = [];
    return reel;
  }

  private writeHead(head: number[]): void {
    this.write(head.length);
    for (let i = 0; i < head.length; i++) {
      if (head[i] === (this.head[i] ?? 0)) continue;
      this.write(i + 1);
      this.writeSigned(head[i] - (this.head[i] ?? 0));
    }
    this.write(0);
    this.head = head;
  }

  private writeRows(agents: Float32Array, entities: readonly number[]): void {
    if (this.now.length < agents.length) this.now = new Int32Array(2 * agents.length);
    const { before, now, expected, rowOf } = this;
    const count = agents.length / WIDTH;
    this.write(count);
    for (let i = 0, at = 0, next = 0; i < count; i++, at += WIDTH) {
      for (let field = 0; field < WIDTH; field++) now[at + field] = Math.round(agents[at + field] * SCALES[field]);
      const known = rowOf[entities[i]];
      const isSame = known < this.beforeCount && before[known * WIDTH + Field.Serial] === now[at + Field.Serial];
      const row = isSame ? known : -1;
      rowOf[entities[i]] = i;
      forecast(before, row * WIDTH, expected, 0);
      if (isSame) now[at + Field.Walked] = expected[Field.Walked];
      let mask = +(row !== next);
      for (let k = 0; k < WIDTH; k++) if (now[at + ORDER[k]] !== expected[ORDER[k]]) mask |= 2 << k;
      this.write(mask);
      if (mask & 1) this.write(row + 1);
      for (let k = 0; k < WIDTH; k++) if (mask & (2 << k)) this.writeSigned(now[at + ORDER[k]] - expected[ORDER[k]]);
      next = isSame ? row + 1 : next;
    }
    [this.before, this.now, this.beforeCount] = [now, before, count];
  }

  private write(whole: number): void {
    let rest = whole;
    for (; rest > 127; rest >>>= 7) this.bytes[this.length++] = (rest & 127) | 128;
    this.bytes[this.length++] = rest;
  }

  private writeSigned(whole: number): void {
    this.write(((whole << 1) ^ (whole >> 31)) >>> 0);
  }
}

export function framesOf({ first, last, rows: rowCount, bytes }: Reel): Frame[] {
  let cursor = 0;
  const read = (): number => {
    let whole = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[cursor++];
      whole |= (byte & 127) << shift;
      if (!(byte > 127)) return whole;
    }
  };
  const readSigned = (): number => {
    const whole = read();
    return (whole >>> 1) ^ -(whole & 1);
  };
  const whole = new Int32Array(rowCount * WIDTH);
  const rows = new Float32Array(whole.length);
  const frames: Frame[] = [];
  let head: number[] = [];
  for (let tick = first, at = 0, before = 0; tick <= last; tick++) {
    const earlier = head;
    head = Array.from({ length: read() }, (_, i) => earlier[i] ?? 0);
    for (let place = read(); place > 0; place = read()) head[place - 1] += readSigned();
    const start = at;
    for (let left = read(), next = 0; left > 0; left--, at += WIDTH) {
      const mask = read();
      const row = mask & 1 ? read() - 1 : next;
      forecast(whole, row < 0 ? -1 : before + row * WIDTH, whole, at);
      for (let k = 0; mask >> (k + 1); k++) if (mask & (2 << k)) whole[at + ORDER[k]] += readSigned();
      if (row >= 0) {
        addStep(whole, at);
        next = row + 1;
      }
      for (let field = 0; field < WIDTH; field++) rows[at + field] = whole[at + field] * UNITS[field];
    }
    frames.push(frameOf(tick, head, rows.subarray(start, at)));
    before = start;
  }
  return frames;
}
