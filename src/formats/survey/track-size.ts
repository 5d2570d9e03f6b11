import { best, median } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { UNITS, type Unit } from "../../base/units.js";
import { grouped, quote, rounded } from "../../base/words.js";
import { boundsOf, type Point, pathLength } from "../../geometry/plane.js";
import type { Scene } from "../../scene/schema.js";
import type { SurveyOptions } from "./options.js";
import type { Way } from "./positions.js";
import type { Track } from "./survey.js";

/** Metres per second: of an ordinary walk, and of one too fast to be typical of a survey. */
const SPEED = { usual: 1.3, doubtful: 3.5 };
const SAMPLE = { tracks: 200, points: 10 };
const LIKELY_UNITS: Unit[] = ["m", "ft", "cm", "mm"];

const everyFew = <Item>(items: readonly Item[], most: number): Item[] =>
  items.filter((_, i) => i % Math.ceil(items.length / most) === 0);

function sizeOf(points: Iterable<readonly number[]>): number {
  const { minX, minY, maxX, maxY } = boundsOf(points);
  return Math.max(maxX - minX, maxY - minY);
}

/** NaN if the tracks have no times. */
function typicalSpeed(tracks: readonly Track[]): number {
  const speeds = tracks.map(({ points, times = [] }) => pathLength(points) / (times[times.length - 1] - times[0]));
  return median(speeds.filter(Number.isFinite)) ?? Number.NaN;
}

/**
 * Refuses tracks that are far too large or small for the floor where another unit would put them on it. Returns a note
 * if they are too fast to be walks. They have been read in a unit of `metres`.
 */
function checkSize(all: readonly Track[], metres: number, { floors }: Scene, options: SurveyOptions): string[] {
  const tracks = everyFew(all, SAMPLE.tracks);
  const points = tracks.flatMap((track) => [...everyFew(track.points, SAMPLE.points), ...track.points.slice(-1)]);
  const corners = floors.flatMap(({ outline }) => outline);
  const [size, floorSize, speed] = [sizeOf(points), sizeOf(corners), typicalSpeed(tracks)];
  const { minX, minY, maxX, maxY } = boundsOf(corners);
  const margin = floorSize / 20;
  const shareOnFloor = (scale: number): number => {
    const isOn = ([x, y]: Point): boolean =>
      x * scale > minX - margin && x * scale < maxX + margin && y * scale > minY - margin && y * scale < maxY + margin;
    return points.filter(isOn).length / points.length;
  };

  // A survey may well cover more ground than the scene, but then its people walk at a walking pace.
  const isTooLarge = shareOnFloor(1) < 0.5 && (Number.isNaN(speed) ? size > 10 * floorSize : speed > SPEED.doubtful);
  const isTooSmall = metres < 1 && size > 0 && size < Math.min(1, floorSize / 20);
  const scaleFor = (unit: Unit): number => UNITS[unit] / metres;
  const fitting = LIKELY_UNITS.filter(
    (unit) =>
      (isTooLarge ? scaleFor(unit) < 1 : isTooSmall && scaleFor(unit) > 1) && shareOnFloor(scaleFor(unit)) > 0.8,
  );
  const unit = best(fitting, (each) => -Math.abs(Math.log((speed * scaleFor(each)) / SPEED.usual)) || 0);
  if (unit && !options.units) {
    const length = (value: number): string => `${value < 100 ? rounded(value) : grouped(value)} m`;
    throw new InputError(
      `the tracks span ${length(size)}, and the floor ${length(floorSize)}. In ${unit} they would lie on it: if that is their unit, give --units ${unit}.`,
    );
  }
  return speed > SPEED.doubtful
    ? [
        `The typical track moves at ${rounded(speed, 1)} m/s, which is no walk. Check the unit of the positions (--units), and that of the times or the frame rate (--fps).`,
      ]
    : [];
}

/** Tracks in the scene's coordinates, with what there is to say of their place and their size. */
export function laidOn(scene: Scene, read: Track[], { toScene, notes }: Way, metres: number, options: SurveyOptions) {
  const moved = ({ id, points, ...rest }: Track): Track => ({
    id,
    ...rest,
    points: points.map((point) => {
      const there = toScene?.(point) ?? point;
      if (Number.isFinite(there[0] + there[1])) return there;
      throw new InputError(
        `track ${quote(id)} has a point at (${point.join(", ")}), which is no place on the map. Correct it.`,
      );
    }),
  });
  const tracks = toScene ? read.map(moved) : read;
  return { tracks, notes: [...notes, ...checkSize(tracks, metres, scene, toScene ? { units: "m" } : options)] };
}
