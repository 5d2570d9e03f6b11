import { best, groupBy, sum } from "../../base/lists.js";
import { coordinates } from "../../base/words.js";
import { indexOfSegments, type Segment, segmentsOf } from "../../geometry/lines.js";
import { between, distance, type Point } from "../../geometry/plane.js";
import { EDGE_ID } from "../../scene/fitted.js";
import type { Position, Scene } from "../../scene/schema.js";
import { type Band, SHARE } from "./bands.js";

/** The cosine of the largest angle between two lines that run the same way. */
const PARALLEL = 0.85;
/** Metres within which a band lies along a named line, and within which a landmark can name it. */
const REACH = { along: 14, landmark: 120 };

const flat = ([x, y]: Position): Point => [x, y];
export const middleOfBand = ({ from, to }: Band): Point => between(flat(from), flat(to), 0.5);

const areParallel = ([a, b]: Segment, [c, d]: Segment): boolean =>
  Math.abs((b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1])) >= PARALLEL * distance(a, b) * distance(c, d);

/** For each band, the number of the straight run that it is in. */
function runsOf(lines: readonly Segment[], among: readonly number[]): (band: number) => number {
  const leader = lines.map((_, i) => i);
  const find = (band: number): number => {
    let top = band;
    while (leader[top] !== top) top = leader[top];
    leader[band] = top;
    return top;
  };
  const ends = among.flatMap((band) => lines[band].map((end) => ({ band, end: String(end) })));
  for (const meeting of groupBy(ends, ({ end }) => end).values())
    for (const [i, a] of meeting.entries())
      for (const b of meeting.slice(i + 1))
        if (areParallel(lines[a.band], lines[b.band])) leader[find(a.band)] = find(b.band);
  return find;
}

export class StreetNames {
  private readonly pieces: { name: string; line: Segment }[];
  private readonly index: ReturnType<typeof indexOfSegments>;

  constructor(private readonly scene: Scene) {
    this.pieces = scene.streets.flatMap(({ name, points }) =>
      segmentsOf([points.map(flat)]).map((line) => ({ name, line })),
    );
    this.index = indexOfSegments(this.pieces.map(({ line }) => line));
  }

  /** The named street that a band runs along. */
  of(band: Band): string | undefined {
    const line: Segment = [flat(band.from), flat(band.to)];
    return this.nearest(middleOfBand(band), REACH.along, (piece) => areParallel(piece, line));
  }

  /** Such as "Mill Lane", or "The way by Mill Lane, at (310, 45)". */
  describe(band: Band, isExact = false): string {
    const { gates, places, entrances } = this.scene;
    const at = middleOfBand(band);
    const marks = [
      ...gates.map(({ id, from, to }) => ({ id, at: between(flat(from), flat(to), 0.5) })),
      ...[...places, ...entrances.filter(({ id }) => !EDGE_ID.test(id))].map((each) => ({
        id: each.id,
        at: flat(each.at),
      })),
    ];
    const mark = best(marks, (each) => -distance(each.at, at));
    const landmark =
      this.nearest(at, REACH.landmark) ?? (mark && distance(mark.at, at) < REACH.landmark ? mark.id : undefined);
    const [name, position] = [this.of(band), coordinates(at.map(Math.round))];
    if (name) return isExact ? `${name}, at ${position}` : name;
    return `The way ${landmark ? `by ${landmark}, ` : ""}at ${position}`;
  }

  /** The bands of each named street, and of each straight run of the rest, if well over `least` metres long. */
  group(bands: readonly Band[], shares: readonly number[], least: number): number[][] {
    const names = bands.map((band) => this.of(band));
    const lines = bands.map(({ from, to }): Segment => [flat(from), flat(to)]);
    const runOf = runsOf(
      lines,
      [...names.keys()].filter((i) => names[i] === undefined),
    );
    const telling = [...bands.keys()].filter((i) => shares[i] >= SHARE.telling);
    const groups = [...groupBy(telling, (i) => names[i] ?? runOf(i)).values()];
    // A band or two that cut a corner are no way of their own.
    return groups.filter((own) => sum(own.map((i) => bands[i].metres)) >= (names[own[0]] ? 1 : 1.6) * least);
  }

  private nearest(at: Point, reach: number, isFit: (line: Segment) => boolean = () => true): string | undefined {
    const { index, pieces } = this;
    const near = index
      .near(...at, ...at, reach)
      .filter((i) => index.distance(i, ...at) <= reach && isFit(pieces[i].line));
    return pieces[best(near, (i) => -index.distance(i, ...at)) ?? -1]?.name;
  }
}

/**
 * The band at which a street scores highest over some metres, as one short band at a junction may be a quirk.
 * Of a street that is shorter, half of it will do.
 */
export function peakOf(
  bands: readonly Band[],
  street: readonly number[],
  score: (band: number) => number,
  metres: number,
): number {
  let left = Math.min(metres, sum(street.map((i) => bands[i].metres)) / 2);
  for (const i of street.toSorted((a, b) => score(b) - score(a))) {
    left -= bands[i].metres;
    if (left <= 0) return i;
  }
  return street[0];
}
