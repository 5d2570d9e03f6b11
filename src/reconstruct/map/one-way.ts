import type { Reference } from "../../formats/indoor.js";
import { centreOf } from "../../geometry/areas.js";
import { dot, minus, rectangleRound } from "../../geometry/rectangle.js";
import type { Feature } from "./levels.js";

/** Gives IMDF's escalators and moving walkways the direction of the one-way relationships that lead through them. */
export function withDirections(features: Feature[], references: readonly Reference[]): Feature[] {
  const byId = new Map(features.map((feature) => [feature.id, feature]));
  const ways = new Map(references.flatMap(({ leads = [] }) => leads.map((id) => [id, leads])));
  return features.map((feature) => {
    const { conveying, id = "", region } = feature;
    const leads = conveying && ways.get(id);
    const [origin, destination] = [leads?.[0], leads?.at(-1)].map((end) => (end ? byId.get(end) : undefined));
    if (!conveying || !origin || !destination) return feature;
    const rise = destination.levels[0] - origin.levels[0];
    if (rise !== 0) return { ...feature, conveying: { ...conveying, runs: rise > 0 ? "up" : "down" } };
    const way = minus(centreOf(destination.lines[0]), centreOf(origin.lines[0]));
    const runs = dot(way, rectangleRound(region.flat()).along) > 0 ? "forward" : "backward";
    return { ...feature, conveying: { ...conveying, runs } };
  });
}
