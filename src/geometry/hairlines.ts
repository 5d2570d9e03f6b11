import { boundsOf, edgesOf, type Point, type Region, ringOfBounds, side } from "./plane.js";
import { subtract } from "./regions.js";
import { SegmentIndex } from "./segment-index.js";

/** Routes and steps keep a millimetre or two from edges, so nobody could pass a neck as thin as this. */
const HAIR = 0.005;

/** Closes the necks of a region that are a hair wide. A region with none is returned as it is. */
export function withoutHairlines(region: Region): Region {
  const edges = new SegmentIndex(edgesOf(region));
  const plugs = region.flatMap((ring) =>
    ring.flatMap((corner, i) => {
      const [before, after] = [ring.at(i - 1) ?? corner, ring[(i + 1) % ring.length]];
      const juts = side(...before, ...corner, ...after) < 0;
      const isNeck =
        juts && edges.near(...corner, ...corner, HAIR).some((edge) => faces(edges, edge, before, corner, after));
      return isNeck ? [[ringOfBounds(boundsOf([corner], 1.5 * HAIR))]] : [];
    }),
  );
  return plugs.length > 0 ? subtract(region, plugs) : region;
}

/** Whether an edge passes within a hair of a corner, and in front of it: not as part of the same outline. */
function faces(edges: SegmentIndex, edge: number, before: Point, corner: Point, after: Point): boolean {
  const [start, end] = [edges.start(edge), edges.end(edge)];
  if (edges.distance(edge, ...corner) > HAIR || side(...start, ...end, ...corner) <= 0) return false;
  const nearest = edges.nearestPoint(edge, ...corner);
  return side(...before, ...corner, ...nearest) > 0 && side(...corner, ...after, ...nearest) > 0;
}
