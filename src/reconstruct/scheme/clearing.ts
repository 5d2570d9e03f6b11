import { rounded } from "../../base/words.js";
import { indexOf, merge, offset } from "../../geometry/areas.js";
import { anticlockwise, boundsOf, type Point, pathLength, type Region, regionArea } from "../../geometry/plane.js";
import { intersect, subtract } from "../../geometry/regions.js";
import type { Position, Scene } from "../../scene/schema.js";
import { partsOf, withoutSlivers } from "../district/shapes.js";
import { floorOutlines, placing, plainOutlines } from "../outlines.js";

/** A building goes as a whole if a scheme covers more of it than this. */
const MOSTLY = 0.5;
/** What is left of a building must be this wide, in metres. */
const NARROWEST = 3;
/** Square metres. A scheme that is drawn against a neighbour does not cut it. */
const TOUCH = 0.5;
/** The district's ground reaches this far under a scheme's, so that they are one. */
const OVERLAP = 0.05;
/** What starts this high above the ground is a bridge or a roof. */
const OVERHEAD = 2;

/** Takes out of a district what stands on a site. Regions are in metres from `origin`, as Clipper needs. */
export class Clearing {
  readonly place: (point: Point) => Point;

  constructor(
    private readonly origin: Point,
    private readonly ground: number,
  ) {
    this.place = placing(origin);
  }

  readonly local = ([x, y]: readonly number[]): Point => [
    rounded(x - this.origin[0], 4),
    rounded(y - this.origin[1], 4),
  ];

  readonly regionOf = ({ outline, holes = [] }: { outline: Position[]; holes?: Position[][] }): Region => [
    anticlockwise(outline.map(this.local)),
    ...holes.map((hole) => anticlockwise(hole.map(this.local)).toReversed()),
  ];

  isOnGround(z: number): boolean {
    return Math.abs(z - this.ground) < 0.5;
  }

  /** The items whose bounds come within a margin of a region's. */
  near<Item extends { outline: Position[] }>(items: readonly Item[], region: Region, margin = 0): Item[] {
    const box = boundsOf(region.flat().map(this.place), margin);
    return items.filter(({ outline }) => {
      const { minX, minY, maxX, maxY } = boundsOf(outline);
      return minX <= box.maxX && maxX >= box.minX && minY <= box.maxY && maxY >= box.minY;
    });
  }

  /** The buildings that are left, and how many went or were cut back. */
  buildings(all: Scene["obstacles"], site: Region) {
    const near = new Set(this.near(all, site));
    const tally = { removed: 0, cut: 0 };
    const obstacles = all.flatMap((obstacle) => {
      if (!near.has(obstacle) || obstacle.base + obstacle.height <= this.ground) return obstacle;
      const region = this.regionOf(obstacle);
      const [covered, whole] = [intersect(region, site), region].map(regionArea);
      if (covered < Math.min(TOUCH, MOSTLY * whole)) return obstacle;
      const rest = covered > MOSTLY * whole ? [] : subtract(region, [site]);
      const parts = plainOutlines(intersect(withoutSlivers(rest, NARROWEST), rest), this.place);
      tally[parts.length > 0 ? "cut" : "removed"]++;
      return parts.map((outline) => ({ ...obstacle, outline: outline.map((point) => [...point]) }));
    });
    return { obstacles, ...tally };
  }

  footprints(obstacles: Scene["obstacles"], site: Region, margin: number): Region {
    const standing = this.near(obstacles, site, margin).filter(({ base }) => base < this.ground + OVERHEAD);
    return merge(standing.map(this.regionOf));
  }

  /** Floors or covers, less a site. */
  areas<Item extends Pick<Scene["floors"][number], "outline" | "holes" | "elevation">>(
    all: Item[],
    site: Region,
  ): Item[] {
    if (site.length === 0) return all;
    const inner = offset(site, -OVERLAP);
    const near = new Set(this.near(all, site).filter(({ elevation }) => this.isOnGround(elevation)));
    return all.flatMap((item) => {
      if (!near.has(item) || intersect(this.regionOf(item), inner).length === 0) return item;
      return floorOutlines(subtract(this.regionOf(item), [inner]), this.place).map((rings) => ({ ...item, ...rings }));
    });
  }

  /** Fences, trees and benches, less those on a site. */
  fittings({ walls, furniture }: Scene, site: Region): Pick<Scene, "walls" | "furniture"> {
    const edges = indexOf(offset(site, 0.3));
    return {
      walls: walls.flatMap((wall) => {
        const line = [...wall.points, ...wall.points.slice(0, Number(wall.closed))].map(this.local);
        if (!this.isOnGround(wall.base + (wall.points[0][2] ?? 0)) || partsOf([line], "inside", edges).length === 0)
          return wall;
        const height = wall.points[0].slice(2);
        return partsOf([line], "outside", edges)
          .filter((part) => pathLength(part) > 0.1)
          .map((part) => ({ ...wall, closed: false, points: part.map((point) => [...this.place(point), ...height]) }));
      }),
      furniture: furniture.filter(
        ({ at }) => !this.isOnGround(at[2] ?? this.ground) || !edges.encloses(...this.local(at)),
      ),
    };
  }
}
