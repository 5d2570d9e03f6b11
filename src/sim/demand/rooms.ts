import { groupBy, remembered } from "../../base/lists.js";
import { segmentsOf } from "../../geometry/lines.js";
import {
  anticlockwise,
  between,
  boundsOf,
  distance,
  edgesOf,
  type Point,
  type Ring,
  ringContains,
  signedArea,
} from "../../geometry/plane.js";
import { leftOf, minus, stepped } from "../../geometry/rectangle.js";
import { SegmentIndex } from "../../geometry/segment-index.js";
import type { Body } from "../../scene/body.js";
import type { Plan } from "../../scene/plan.js";
import { blocksSight } from "../../scene/solids.js";
import type { Spot, Terrain } from "../../world/terrain.js";

/** A zone as somewhere to go. */
export interface Room {
  id: string;
  ring: Ring;
  area: number;
  /** The area of its standing room, in whichever part of the terrain. */
  standing: number;
  /** Spots spread evenly over it, by the part of the terrain that they are in. */
  inside: ReadonlyMap<number, Spot[]>;
  /** Where people of one part go: inside or, as at a stall or a shop's counter, to its edge. */
  spotsIn(part: number): Spot[];
}

const SAMPLES_ACROSS = 10;
const FINEST = 0.2;
const MOST_TRIED = 20_000;
/** Those at a room's edge stand this far beyond their own radius. */
const AT_THE_EDGE = 0.15;

function* gridOver(ring: Ring, step: number): Generator<Point> {
  const { minX, minY, maxX, maxY } = boundsOf(ring);
  const [columns, rows] = [maxX - minX, maxY - minY].map((side) => Math.ceil(side / step));
  for (let i = 0; i < columns * rows; i++) {
    const x = minX + (((i % columns) + 0.5) * (maxX - minX)) / columns;
    const y = minY + ((Math.floor(i / columns) + 0.5) * (maxY - minY)) / rows;
    if (ringContains(ring, x, y)) yield [x, y];
  }
}

/** Pairs of points, just inside an anticlockwise ring and `away` outside it. */
function* acrossEdge(ring: Ring, step: number, away: number): Generator<[Point, Point]> {
  for (const [a, b] of segmentsOf([[...ring, ring[0]]])) {
    const length = distance(a, b);
    const inwards = leftOf(minus(b, a));
    for (let i = 0, count = Math.ceil(length / step); i < count; i++) {
      const on = between(a, b, (i + 0.5) / count);
      yield [stepped(on, inwards, away / length), stepped(on, inwards, -away / length)];
    }
  }
}

export function roomsOf(plan: Plan, terrain: Terrain, body: Body): Room[] {
  const walls = new Map<number, SegmentIndex>();
  const wallsAt = (z: number): SegmentIndex =>
    remembered(walls, z, () => {
      const tall = plan.solids.filter((solid) =>
        solid.look === "glass" ? solid.base < z + 1 && solid.top > z + 1 : blocksSight(solid, z + body.eyeHeight),
      );
      return new SegmentIndex(edgesOf(tall.flatMap(({ footprint }) => footprint)));
    });
  const byPart = (spots: Spot[]): Map<number, Spot[]> => groupBy(spots, ({ site }) => terrain.part[site]);

  return plan.scene.zones.map(({ id, outline }) => {
    const ring = anticlockwise(outline.map(plan.toLocal));
    const z = outline[0][2] ?? plan.storeys[plan.ground].elevation;
    const area = signedArea(ring);
    const { minX, minY, maxX, maxY } = boundsOf(ring);
    const finest = Math.max(FINEST, Math.sqrt(((maxX - minX) * (maxY - minY)) / MOST_TRIED));
    const step = Math.max(finest, Math.sqrt(area) / SAMPLES_ACROSS);
    const spots = [...gridOver(ring, step)].flatMap((point) => terrain.at(point, z) ?? []);
    const inside = byPart(spots);
    let around: Map<number, Spot[]> | undefined;
    const atEdge = (): Spot[] =>
      [...acrossEdge(ring, step, body.radius + AT_THE_EDGE)].flatMap(([from, to]) => {
        const spot = terrain.at(to, z);
        return spot && wallsAt(z).isClear(...from, ...to) ? spot : [];
      });
    const spotsIn = (part: number): Spot[] => {
      if (!inside.has(part)) around ??= byPart(atEdge());
      return inside.get(part) ?? around?.get(part) ?? [];
    };
    return { id, ring, area, standing: spots.length * step * step, inside, spotsIn };
  });
}
