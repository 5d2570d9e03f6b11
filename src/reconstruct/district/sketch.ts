import { groupBy } from "../../base/lists.js";
import { indexOf } from "../../geometry/areas.js";
import type { Point } from "../../geometry/plane.js";
import type { MapRole } from "../../scene/source-schema.js";
import type { Building } from "../building.js";
import { isBuilding } from "./buildings.js";
import { isUnderground, linesOf, type Tags } from "./features.js";
import { isFence } from "./fences.js";
import { isRailway, isWater } from "./land.js";
import { partsOf } from "./shapes.js";
import type { Site } from "./site.js";
import { useOfLand } from "./uses.js";
import { isPaved, wayOf } from "./ways.js";

function roleOf(tags: Tags): MapRole | undefined {
  const way = wayOf(tags);
  if (way) return way.kind === "path" ? "path" : "street";
  if (tags.highway) return "ignore";
  if (isUnderground(tags)) return undefined;
  if (isBuilding(tags)) return "building";
  if (isPaved(tags, true)) return "path";
  if (isFence(tags)) return "barrier";
  if (isRailway(tags)) return "rail";
  if (isWater(tags) || tags.waterway || tags.natural === "coastline") return "water";
  return useOfLand(tags) && "land-use";
}

/** The map's own lines, to show with the result. Ways that are left out have the role "ignore". */
export function sketchOf({ features, edge, origin }: Site): Building["mapLines"] {
  const edges = indexOf(edge);
  const place = ([x, y]: Point): Point => [x + origin[0], y + origin[1]];
  return [...groupBy(features, ({ tags }) => roleOf(tags))].flatMap(([role, own]) =>
    role ? { role, lines: partsOf(own.flatMap(linesOf), "inside", edges).map((line) => line.map(place)) } : [],
  );
}
