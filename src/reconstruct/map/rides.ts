import { best } from "../../base/lists.js";
import { centreOf } from "../../geometry/areas.js";
import { type Segment, segmentsOf, simplify } from "../../geometry/lines.js";
import { between, distance, distanceToEdge, type Point, regionArea, regionContains } from "../../geometry/plane.js";
import { type Rectangle, rectangleRound, ringOf } from "../../geometry/rectangle.js";
import { type Belt, boxAt, isLiftSized, levelBelt, linedUp, type Shaft } from "../rides.js";
import type { Feature } from "./levels.js";
import { directionOf, type Storey } from "./storey.js";
import { BELT_WIDTH } from "./wells.js";

type Place = (point: Point) => Point;

/** In m². A room up to this size with a lift's node in it is the shaft. */
const LARGEST_SHAFT = 12;
/** A node or a door this near to a shaft's outline belongs to it. */
const AT_THE_SHAFT = 0.5;
const SHORTEST_TRAVELATOR = 3;

const touches = (region: Feature["region"], at: Point): boolean =>
  regionContains(region, ...at) || distanceToEdge(region, ...at) < AT_THE_SHAFT;

/** A lift's outline; for a node, that of the lift or the small room that it is in. */
function markOf(lift: Feature, features: readonly Feature[]) {
  if (lift.region.length > 0) return { lift, levels: lift.levels, box: rectangleRound(lift.region.flat()) };
  const at = centreOf(lift.lines[0]);
  const homes = features.filter(({ kind, region, levels }) => {
    if (region.length === 0) return false;
    if (kind === "lift") return touches(region, at);
    const isShared = kind === "room" && levels.some((level) => lift.levels.includes(level));
    return (
      isShared &&
      regionArea(region) < LARGEST_SHAFT &&
      distanceToEdge(region, ...at) > 0.3 &&
      regionContains(region, ...at)
    );
  });
  const home = best(homes, ({ region }) => -distance(centreOf(region.flat()), at));
  // A node that states no levels serves those of the footways that meet at it.
  const met = features
    .filter(({ kind, lines }) => kind === "path" && lines[0].some((point) => distance(point, at) < 0.01))
    .flatMap(({ levels }) => levels);
  const levels = lift.levels.length > 1 ? lift.levels : [...lift.levels, ...met];
  return { lift, levels, box: home ? rectangleRound(home.region.flat()) : boxAt(at), isPoint: !home };
}

export function shaftsOf(features: readonly Feature[], storeys: readonly Storey[], place: Place): Shaft[] {
  if (storeys.length < 2) return [];
  const marks = features.filter(({ kind }) => kind === "lift").map((lift) => markOf(lift, features));
  const doors = features.filter(({ kind }) => kind === "door").map(({ lines }) => centreOf(lines[0]));
  return linedUp(marks.filter(({ box }) => isLiftSized(box))).map((own) => {
    const { box, isPoint } = own.find((mark) => !mark.isPoint) ?? own[0];
    return {
      box: { ...box, centre: place(box.centre) },
      outlines: isPoint ? "point" : "shaft",
      stops: storeys.filter(({ level }) => own.some(({ levels }) => levels.includes(level))).map(({ z }) => z),
      doors: doors.filter((door) => touches([ringOf(box)], door)).map(place),
      name: own.map(({ lift }) => lift.name).find(Boolean),
      capacity: own.map(({ lift }) => lift.capacity).find(Boolean),
    };
  });
}

function stripOf({ region, lines, width = BELT_WIDTH }: Feature): Rectangle | undefined {
  if (region.length > 0) return rectangleRound(region.flat());
  const leg = best(segmentsOf([simplify(lines[0], 0.3)]), (ends: Segment) => distance(...ends));
  return leg && { centre: between(...leg, 0.5), along: directionOf(leg), length: distance(...leg), width };
}

/** The travelators that stay on one level. */
export function levelBeltsOf(storeys: readonly Storey[], place: Place): Belt[] {
  return storeys.flatMap(({ features, z }) =>
    features.flatMap((feature) => {
      const { kind, conveying, name } = feature;
      const box = conveying && kind !== "steps" && kind !== "stairs" && stripOf(feature);
      if (!box || box.length < SHORTEST_TRAVELATOR) return [];
      return levelBelt(box, z, { ...conveying, name, drawn: box.along }, place);
    }),
  );
}
