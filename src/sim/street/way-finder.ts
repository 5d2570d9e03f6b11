import { norm, type Point, wrapAngle } from "../../geometry/plane.js";
import { OFF_EDGE, ViewSweep } from "../../geometry/view-sweep.js";
import { silhouette } from "../../world/silhouettes.js";
import type { Spot } from "../../world/terrain.js";
import { YieldingWalker } from "./yielding-walker.js";

const MARGIN_STEPS = 4;

/** An agent that can aim at a point, follow a route, and make out the corners of what is in its way. */
export class WayFinder extends YieldingWalker {
  protected readonly aim: Spot = { x: 0, y: 0, site: 0 };
  private readonly sweep = new ViewSweep(this.navmesh.mesh);

  get aimBearing(): number {
    return Math.atan2(this.aim.y - this.parts.y[this.entity], this.aim.x - this.parts.x[this.entity]);
  }

  get aimDistance(): number {
    return norm(this.aim.x - this.parts.x[this.entity], this.aim.y - this.parts.y[this.entity]);
  }

  get aimIsClear(): boolean {
    return this.isClearTo(this.aim.x, this.aim.y, this.aim.site);
  }

  aimAtDestination(): boolean {
    const { parts, entity } = this;
    this.aimAt(parts.goalX[entity], parts.goalY[entity], parts.goalSite[entity]);
    return this.hasDestination;
  }

  aimAlongRoute(margin: number): boolean {
    if (!this.hasDestination) return false;
    const { parts, entity } = this;
    let route = parts.route[entity];
    if (!route || !this.advanceAlong(route)) {
      // It is new, or has been pushed out of sight of its way.
      parts.route[entity] = undefined;
      route = this.routeFrom(this.here());
      if (route.length === 0) return false;
      this.advanceAlong(route);
    }
    this.aimAtCorner(route, margin);
    return true;
  }

  aimRoundObstacle(margin: number, side: number): number {
    const { parts, entity, sweep, walk } = this;
    const [x, y] = [parts.x[entity], parts.y[entity]];
    const [toX, toY] = [this.aim.x - x, this.aim.y - y];
    walk.trace(parts.site[entity], x, y, x + OFF_EDGE.x, y + OFF_EDGE.y);
    sweep.look(walk.x, walk.y, walk.polygon);
    const [left, right] = [1, -1].map((turn) => silhouette(sweep, toX, toY, turn));
    const wayBy = (corner: Point | undefined): number =>
      corner ? norm(...corner) + norm(toX - corner[0], toY - corner[1]) : Infinity;
    const chosen = side !== 0 && (side > 0 ? left : right) ? side : wayBy(left) < wayBy(right) ? 1 : -1;
    const corner = chosen > 0 ? left : right;
    if (!corner) return 0;
    // Beside the corner by the margin, or by as much of it as there is room for, and a little beyond.
    const away = norm(...corner);
    const [alongX, alongY] = [corner[0] / away, corner[1] / away];
    for (let room = margin + 0.03; ; room /= 2) {
      this.aimAt(
        x + corner[0] + room * (0.5 * alongX - chosen * alongY),
        y + corner[1] + room * (0.5 * alongY + chosen * alongX),
        -1,
      );
      if (room < 0.02 || this.aimIsClear) break;
    }
    const short = Math.max(1, 0.3 / this.aimDistance);
    this.aimAt(x + (this.aim.x - x) * short, y + (this.aim.y - y) * short, -1);
    return chosen;
  }

  alongObstacle(range: number): number {
    const { parts, entity, walk, heading } = this;
    const { x, y, edgeStart, edgeNext } = this.navmesh.mesh;
    if (this.isClearTo(parts.x[entity] + range * parts.headX[entity], parts.y[entity] + range * parts.headY[entity]))
      return Number.NaN;
    const [a, b] = [edgeStart[walk.wall], edgeStart[edgeNext[walk.wall]]];
    const edge = Math.atan2(y[b] - y[a], x[b] - x[a]);
    // A degree towards the open side keeps it from rubbing along the edge.
    return Math.abs(wrapAngle(edge - heading)) < Math.PI / 2 ? edge + 0.02 : edge + Math.PI - 0.02;
  }

  clearance(angle: number, distance: number): number {
    const { parts, entity } = this;
    return this.navmesh
      .clearanceAt(parts.site[entity])
      .at(parts.x[entity] + distance * Math.cos(angle), parts.y[entity] + distance * Math.sin(angle));
  }

  protected aimAt(x: number, y: number, site: number): void {
    this.aim.x = x;
    this.aim.y = y;
    this.aim.site = site;
  }

  /** Drops the corners of a route, which lists the last first, up to the furthest in view. False if the next is not. */
  protected advanceAlong(route: Spot[]): boolean {
    const isClear = (back: number): boolean => {
      const corner = route[route.length - back];
      return corner !== undefined && this.isClearTo(corner.x, corner.y, corner.site);
    };
    // A bevelled corner is two or three points close together, of which one may be hidden.
    for (let skip = 3; skip > 0; skip--) {
      if (!isClear(skip + 1)) continue;
      route.length -= skip;
      skip = 4;
    }
    return isClear(1);
  }

  /** Aims at a route's next corner, moved out from its bend for as long as that gains room. */
  protected aimAtCorner(route: readonly Spot[], margin: number): void {
    const corner = route[route.length - 1];
    this.aimAt(corner.x, corner.y, corner.site);
    if (route.length === 1) return;
    const { parts, entity } = this;
    const onward = route[route.length - 2];
    const into = Math.atan2(corner.y - parts.y[entity], corner.x - parts.x[entity]);
    const bend = wrapAngle(Math.atan2(onward.y - corner.y, onward.x - corner.x) - into);
    // Along the bend's bisector, from where both legs can be seen.
    const outwards = into + bend / 2 - Math.sign(bend) * (Math.PI / 2);
    const field = this.navmesh.clearanceAt(corner.site);
    const most = Math.max(
      0.06,
      Math.min(margin - this.body.radius, norm(route[0].x - corner.x, route[0].y - corner.y) / 4),
    );
    for (let step = 1, room = 0; step <= MARGIN_STEPS; step++) {
      const by = (most * step) / MARGIN_STEPS;
      const [x, y] = [corner.x + by * Math.cos(outwards), corner.y + by * Math.sin(outwards)];
      if (field.at(x, y) < room || this.walk.trace(corner.site, corner.x, corner.y, x, y) < 1 || !this.isClearTo(x, y))
        return;
      room = field.at(x, y);
      this.aimAt(x, y, this.walk.polygon);
    }
  }
}
