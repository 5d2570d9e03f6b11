import { type Random, weightedIndex } from "../base/random.js";
import { rounded } from "../base/words.js";
import { ConvexMesh } from "../geometry/convex-mesh.js";
import { between, distance, nearestFraction, type Point, side } from "../geometry/plane.js";
import type { Body } from "../scene/body.js";
import type { Footing, OpenFloor } from "../scene/footing.js";
import { ON_LEVEL, type Plan } from "../scene/plan.js";
import type { Surface } from "../scene/surfaces.js";
import { ClearanceField } from "./clearance-field.js";
import type { Spot, Terrain } from "./terrain.js";

/** Detour's limit. */
export const MOST_POLYGONS = 0x7fff;
/** How far beyond its radius a body is moved to find room. */
const SEARCH = 0.8;

/** Where a body's centre can be: each surface's open floor, shrunk by its radius and cut into convex polygons. */
export class Navmesh implements Terrain {
  readonly mesh: ConvexMesh;
  readonly part: Int32Array;
  readonly remedy: string;
  readonly radius: number;
  readonly footing: Footing;
  readonly isFlat: boolean;
  /** The middle of each polygon, as x, y. */
  readonly centres: Float64Array;
  /** By surface. */
  private readonly stairs: boolean[];
  private readonly fields: ClearanceField[] = [];

  constructor(
    private readonly plan: Plan,
    body: Body,
  ) {
    const { surfaces } = plan;
    const footing = plan.footing(body);
    this.radius = body.radius;
    this.footing = footing;
    this.isFlat = surfaces.length === 1;
    this.mesh = new ConvexMesh(this.isFlat ? footing.standing(0) : footing.layers());
    this.part = this.mesh.part;
    this.stairs = surfaces.map((_, index) => footing.isStair(index));
    this.remedy = `has no room for a body ${rounded(2 * body.radius)} m wide. Move it into the open.`;
    this.centres = new Float64Array(2 * this.mesh.polygonCount);
    for (let polygon = 0; polygon < this.mesh.polygonCount; polygon++) {
      const corners = this.mesh.corners(polygon);
      for (const [x, y] of corners) {
        this.centres[2 * polygon] += x / corners.length;
        this.centres[2 * polygon + 1] += y / corners.length;
      }
    }
  }

  surface(site: number): Surface {
    return this.plan.surfaces[this.mesh.layer[site]];
  }

  get hasStairs(): boolean {
    return this.stairs.includes(true);
  }

  isStair(site: number): boolean {
    return this.stairs[this.mesh.layer[site]];
  }

  /** The open floor round a polygon. */
  open(site: number): OpenFloor {
    return this.footing.open(this.mesh.layer[site]);
  }

  height(site: number, x: number, y: number): number {
    return this.surface(site).height(x, y);
  }

  /** Whether a point in plan is the same place on two polygons. */
  sameLevel(a: number, b: number, x: number, y: number): boolean {
    return this.isFlat || Math.abs(this.height(a, x, y) - this.height(b, x, y)) <= ON_LEVEL;
  }

  clearanceAt(site: number): ClearanceField {
    this.fields[this.mesh.layer[site]] ??= new ClearanceField(this.open(site).edges, this.plan.bounds);
    return this.fields[this.mesh.layer[site]];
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

  at([x, y]: Point, z: number): Spot | undefined {
    const site = this.near([x, y], z, 0).find((polygon) => this.mesh.contains(polygon, x, y));
    return site === undefined ? undefined : { x, y, site };
  }

  nearest(point: Point, z: number): Spot | undefined {
    const reach = this.radius + SEARCH;
    return (
      this.at(point, z) ??
      this.near(point, z, reach)
        .map((site) => this.justInside(site, this.nearestOnOutline(site, point)))
        .map((spot) => ({ spot, away: distance(point, [spot.x, spot.y]) }))
        .sort((a, b) => a.away - b.away)
        .find(({ spot, away }) => away <= reach && this.open(spot.site).edges.isClear(...point, spot.x, spot.y))?.spot
    );
  }

  /** A point of a polygon's outline, moved two millimetres towards its middle. */
  justInside(site: number, point: Point): Spot {
    const centre: Point = [this.centres[2 * site], this.centres[2 * site + 1]];
    const [x, y] = between(point, centre, Math.min(0.5, 0.002 / distance(point, centre)));
    return { x, y, site };
  }

  private near(point: Point, z: number, reach: number): number[] {
    return this.mesh.near(...point, reach).filter((site) => Math.abs(this.height(site, ...point) - z) <= ON_LEVEL);
  }

  nearestOnOutline(site: number, point: Point): Point {
    return this.mesh
      .corners(site)
      .map((a, i, corners) => {
        const b = corners[(i + 1) % corners.length];
        return between(a, b, nearestFraction(...a, ...b, ...point));
      })
      .reduce((best, next) => (distance(point, next) < distance(point, best) ? next : best));
  }
}
