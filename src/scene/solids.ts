import { anticlockwise, DEGREE, fromFrame, type Point, type Region, type Ring, TURN } from "../geometry/plane.js";
import { stroke } from "../geometry/regions.js";
import { type Look, type Part, partsOf } from "./catalogue.js";
import { CAR_HEIGHT, shaftOf } from "./lifts.js";
import type { Position, Scene } from "./schema.js";

/** An upright prism. One list of these feeds the picture, the colliders, the navmesh and the graph. */
export interface Solid {
  footprint: Region;
  base: number;
  top: number;
  look: Look;
  /** The item of the scene that it comes from. */
  list: "walls" | "obstacles" | "furniture" | "lifts";
  index: number;
  /** For furniture, the box or cylinder that the footprint outlines. */
  shape?: { centre: Point; angle: number; width: number; depth: number; round: boolean };
}

/** A sheet is given the least thickness that survives rounding, so that every solid is an area. */
const SHEET = 0.0006;
const ROUND_CORNERS = 12;

export function solidsOf(
  scene: Scene,
  toLocal: (position: Position) => Point,
  heightOf = (position: Position): number => position[2] ?? 0,
): Solid[] {
  const walls = scene.walls.map(
    ({ points, thickness, closed, base, height, glass }, index): Solid => ({
      footprint: stroke(points.map(toLocal), Math.max(thickness, SHEET), closed && points.length > 2),
      base: base + (points[0][2] ?? 0),
      top: base + height + (points[0][2] ?? 0),
      look: glass ? "glass" : "wall",
      list: "walls",
      index,
    }),
  );
  const obstacles = scene.obstacles.map(
    ({ outline, base, height }, index): Solid => ({
      footprint: [anticlockwise(outline.map(toLocal))],
      base: base + (outline[0][2] ?? 0),
      top: base + height + (outline[0][2] ?? 0),
      look: "block",
      list: "obstacles",
      index,
    }),
  );
  const furniture = scene.furniture.flatMap(({ kind, at, rotation, size, height }, index) =>
    partsOf(kind, size, height).map((part): Solid => {
      const centre = fromFrame(toLocal(at), rotation * DEGREE, part.x, part.y);
      const angle = (rotation + part.rotation) * DEGREE;
      return {
        footprint: [outlineOf(part).map(([x, y]) => fromFrame(centre, angle, x, y))],
        base: heightOf(at) + part.base,
        top: heightOf(at) + part.top,
        look: part.look,
        list: "furniture",
        index,
        shape: { centre, angle, width: part.width, depth: part.depth, round: part.round },
      };
    }),
  );
  const shafts = scene.lifts.map(
    (lift, index): Solid => ({
      footprint: [shaftOf(lift, toLocal(lift.at))],
      base: Math.min(...lift.stops),
      top: Math.max(...lift.stops) + CAR_HEIGHT + 0.2,
      look: "glass",
      list: "lifts",
      index,
    }),
  );
  return [...walls, ...obstacles, ...furniture, ...shafts];
}

function outlineOf({ width, depth, round }: Part): Ring {
  const [x, y] = [width / 2, depth / 2];
  if (!round)
    return [
      [-x, -y],
      [x, -y],
      [x, y],
      [-x, y],
    ];
  // The polygon encloses the circle.
  const outwards = 1 / Math.cos(Math.PI / ROUND_CORNERS);
  return Array.from({ length: ROUND_CORNERS }, (_, i) => {
    const angle = ((i + 0.5) * TURN) / ROUND_CORNERS;
    return [x * outwards * Math.cos(angle), y * outwards * Math.sin(angle)];
  });
}

/** What reaches no higher than this above a floor is part of it. */
const FLUSH = 0.05;

export function blocksFeet(solid: Solid, headroom: number, floor: number): boolean {
  return solid.top > floor + (solid.base >= floor ? 0 : FLUSH) && solid.base < floor + headroom;
}

export function blocksSight(solid: Solid, eyeHeight: number): boolean {
  return solid.look !== "glass" && solid.base <= eyeHeight && solid.top > eyeHeight;
}
