import { ConvexMesh } from "../geometry/convex-mesh.js";
import { between, boundsOf, distance, nearestFraction, type Point, side } from "../geometry/plane.js";
import { type Random, weightedIndex } from "../geometry/random.js";
import { erode } from "../geometry/regions.js";
import type { OpenFloor } from "../scene/plan.js";
import { rounded } from "../scene/problems.js";
import { ClearanceField } from "./clearance-field.js";
import type { Spot, Terrain } from "./terrain.js";

/** How far beyond its radius a body is moved to find room. */
const SEARCH = 0.8;

/** Where a body's centre can be: the open floor, shrunk by its radius and cut into convex polygons. */
export class Navmesh implements Terrain {
  readonly mesh: ConvexMesh;
  readonly part: Int32Array;
  readonly remedy: string;
  /** The middle of each polygon, as x, y. */
  readonly centres: Float64Array;

  constructor(
    readonly open: OpenFloor,
    readonly radius: number,
  ) {
    this.mesh = new ConvexMesh(erode(open.region, radius));
    this.part = this.mesh.part;
    this.remedy = `has no room for a body ${rounded(2 * radius)} m wide. Move it into the open.`;
    this.centres = new Float64Array(2 * this.mesh.polygonCount);
    for (let polygon = 0; polygon < this.mesh.polygonCount; polygon++) {
      const corners = this.mesh.corners(polygon);
      for (const [x, y] of corners) {
        this.centres[2 * polygon] += x / corners.length;
        this.centres[2 * polygon + 1] += y / corners.length;
      }
    }
  }

  readonly isFlat = true;
  private field: ClearanceField | undefined;
  height(_site: number, _x: number, _y: number): number {
    return 0;
  }
  heightAt({ site, x, y }: Spot): number {
    return this.height(site, x, y);
  }
  slope(_site: number, _x: number, _y: number): number {
    return 0;
  }
  sameLevel(_a: number, _b: number, _x: number, _y: number): boolean {
    return true;
  }
  clearanceAt(_site: number): ClearanceField {
    this.field ??= new ClearanceField(this.open.edges, boundsOf(this.open.region.flat()));
    return this.field;
  }

  area(site: number): number {
    return this.mesh.area(site);
  }

  pointIn(site: number, random: Random): Spot {
    const [apex, ...rest] = this.mesh.corners(site);
    const areas = rest.slice(1).map((corner, i) => side(...apex, ...rest[i], ...corner));
    const triangle = Math.max(0, weightedIndex(areas, areas.length, random()));
    const [x, y] = between(apex, between(rest[triangle], rest[triangle + 1], random()), Math.sqrt(random()));
    return { x, y, site };
  }

  at([x, y]: Point, _z = 0): Spot | undefined {
    const site = this.mesh.locate(x, y);
    return site < 0 ? undefined : { x, y, site };
  }

  nearest(point: Point): Spot | undefined {
    const reach = this.radius + SEARCH;
    return (
      this.at(point) ??
      this.mesh
        .near(...point, reach)
        .map((site) => this.justInside(site, this.nearestOnOutline(site, point)))
        .map((spot) => ({ spot, away: distance(point, [spot.x, spot.y]) }))
        .sort((a, b) => a.away - b.away)
        .find(({ spot, away }) => away <= reach && this.open.edges.isClear(...point, spot.x, spot.y))?.spot
    );
  }

  /** A point of a polygon's outline, moved two millimetres towards its middle. */
  justInside(site: number, point: Point): Spot {
    const centre: Point = [this.centres[2 * site], this.centres[2 * site + 1]];
    const [x, y] = between(point, centre, Math.min(0.5, 0.002 / distance(point, centre)));
    return { x, y, site };
  }

  private nearestOnOutline(site: number, point: Point): Point {
    return this.mesh
      .corners(site)
      .map((a, i, corners) => {
        const b = corners[(i + 1) % corners.length];
        return between(a, b, nearestFraction(...a, ...b, ...point));
      })
      .reduce((best, next) => (distance(point, next) < distance(point, best) ? next : best));
  }
}
