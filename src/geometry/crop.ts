import { type Bounds, boundsOf, type Point, type Region, type Ring } from "./plane.js";

/** Clipping a region with more corners than this is worth sparing. */
const MANY_CORNERS = 2000;

export const cornerCount = (region: Region): number => region.reduce((sum, ring) => sum + ring.length, 0);
export const isIntricate = (region: Region): boolean => cornerCount(region) > MANY_CORNERS;

/** A bit for each side of a box that a point lies beyond. */
export const sidesBeyond = (point: Point, box: Bounds): number =>
  (point[0] < box.minX ? 1 : point[0] > box.maxX ? 2 : 0) | (point[1] < box.minY ? 4 : point[1] > box.maxY ? 8 : 0);

const boxes = new WeakMap<Ring, Bounds>();

/** Whether a ring lies wholly to one side of a box. Its bounds are kept, since a district is cropped for every ramp. */
export function liesBeyond(ring: Ring, box: Bounds): boolean {
  const own = boxes.get(ring) ?? boundsOf(ring);
  boxes.set(ring, own);
  return own.maxX < box.minX || own.minX > box.maxX || own.maxY < box.minY || own.minY > box.maxY;
}

/** Rings that fill the same as a region within a box, and keep the edges that reach into it. Beyond it they mean nothing. */
export function cropped(region: Region, box: Bounds): Region {
  const rings: Point[][] = [];
  for (const ring of region) {
    if (liesBeyond(ring, box)) continue;
    const kept: Point[] = [];
    let [last, own] = [0, sidesBeyond(ring[0], box)];
    for (let i = 0; i < ring.length; i++) {
      const next = sidesBeyond(ring[i + 1 < ring.length ? i + 1 : 0], box);
      if ((last & own & next) === 0) {
        kept.push(ring[i]);
        last = own;
      }
      own = next;
    }
    if (kept.length > 2) rings.push(kept);
  }
  return rings;
}

/** A region, or if it is intricate, only as much of it as matters within a metre of another. */
export const around = (region: Region, other: Region): Region =>
  isIntricate(region) ? cropped(region, boundsOf(other.flat(), 1)) : region;
