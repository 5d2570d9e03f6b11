import { MeshWalk } from "../geometry/mesh-walk.js";
import { clamp, norm } from "../geometry/plane.js";
import type { Navmesh } from "./navmesh.js";
import type { Spot } from "./terrain.js";

/** How one walker likes to go. */
export interface Taste {
  /** A metre costs 1 + shyness × exp(−clearance / 1 m). */
  shyness: number;
  /** The metres that it keeps from things, where there is room. */
  comfort: number;
  /** Its own lane, as a share of the room on its left (1) or right (−1). */
  lane: number;
}

/** Points about a metre apart, as x, y and polygon. */
export type Way = Float32Array;

const SPACING = 1;
const SHY_WITHIN = 1;
/** What a metre against a wall costs besides, to one who wants some comfort. */
const DISCOMFORT = 2;
const ROUNDS = 12;
/** A full Newton step overshoots where the nearest thing changes sides. */
const DAMPING = 1.5;
const LONGEST_MOVE = 0.4;
const PROBE = 0.1;
/** Lanes leave `edge` metres to things, use at most `room`, and open out over `fade` from each end. */
const LANE = { edge: 0.25, room: 2.5, fade: 8, smoothing: 6 };

/** Eases shortest routes away from things, and then into a walker's own lane. */
export class RoomyWays {
  private readonly walk: MeshWalk;
  private count = 0;
  private x = new Float64Array(0);
  private y = new Float64Array(0);
  private site = new Int32Array(0);
  private byX = new Float64Array(0);
  private byY = new Float64Array(0);
  private spare = new Float64Array(0);

  constructor(private readonly navmesh: Navmesh) {
    this.walk = new MeshWalk(navmesh.mesh);
  }

  /** `corners` are the turning points after `from`, last first. */
  along(from: Spot, corners: readonly Spot[], taste: Taste): Way {
    const spacing = this.lay([from, ...corners.toReversed()]);
    for (let round = 0; round < ROUNDS && this.relax(taste); round++);
    if (taste.lane !== 0) this.intoLane(taste.lane, spacing);
    const way = new Float32Array(3 * this.count);
    for (let i = 0; i < this.count; i++) {
      way[3 * i] = this.x[i];
      way[3 * i + 1] = this.y[i];
      way[3 * i + 2] = this.site[i];
    }
    return way;
  }

  /** Puts points evenly along a route, and returns their spacing. */
  private lay(route: readonly Spot[]): number {
    const { walk } = this;
    const legs = route.slice(1).map(({ x, y }, i) => norm(x - route[i].x, y - route[i].y));
    const length = legs.reduce((total, leg) => total + leg, 0);
    this.count = Math.ceil(length / SPACING + 1e-9) + 1;
    if (this.x.length < this.count) {
      [this.x, this.y, this.byX, this.byY, this.spare] = Array.from(
        { length: 5 },
        () => new Float64Array(2 * this.count),
      );
      this.site = new Int32Array(2 * this.count);
    }
    const spacing = length / (this.count - 1);
    this.put(0, route[0].x, route[0].y, route[0].site);
    for (let i = 1, leg = 0, passed = 0; i < this.count; i++) {
      const legBefore = leg;
      while (leg < legs.length - 1 && passed + legs[leg] < i * spacing) passed += legs[leg++];
      const [a, b] = [route[leg], route[leg + 1]];
      const share = Math.min(1, (i * spacing - passed) / (legs[leg] || 1));
      const [x, y] = [a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)];
      if (leg === legBefore)
        walk.slide(this.site[i - 1], this.x[i - 1], this.y[i - 1], x - this.x[i - 1], y - this.y[i - 1]);
      else walk.slide(a.site, a.x, a.y, x - a.x, y - a.y);
      this.put(i, walk.x, walk.y, walk.polygon);
    }
    return spacing;
  }

  private put(i: number, x: number, y: number, site: number): void {
    this.x[i] = x;
    this.y[i] = y;
    this.site[i] = site;
  }

  /**
   * One Newton step towards the cheapest line, which is an elastic band that things repel. The band is solved whole
   * (Thomas's algorithm), since moving point by point would take thousands of rounds. Returns whether it moved.
   */
  private relax({ shyness, comfort }: Taste): boolean {
    const { x, y, site, byX, byY, spare: upper, count } = this;
    byX[0] = byY[0] = upper[0] = byX[count - 1] = byY[count - 1] = 0;
    for (let i = 1; i < count - 1; i++) {
      const field = this.navmesh.clearanceAt(site[i]);
      const room = field.at(x[i], y[i]);
      const alongX = x[i + 1] - x[i - 1];
      const alongY = y[i + 1] - y[i - 1];
      const span = norm(alongX, alongY) || 1;
      const leftX = -alongY / span;
      const leftY = alongX / span;
      const gain =
        (field.at(x[i] + PROBE * leftX, y[i] + PROBE * leftY) - field.at(x[i] - PROBE * leftX, y[i] - PROBE * leftY)) /
        (2 * PROBE);
      const shy = shyness * Math.exp(-room / SHY_WITHIN);
      const cramp = comfort > room ? 1 - room / comfort : 0;
      const slope = (shy / SHY_WITHIN + (cramp && (2 * DISCOMFORT * cramp) / comfort)) / (1 + shy);
      const stiffness = (shy / SHY_WITHIN ** 2 + (cramp && (2 * DISCOMFORT) / comfort ** 2)) / (1 + shy);
      const weight = (span * span) / 4;
      const pull = (x[i - 1] + x[i + 1] - 2 * x[i]) * leftX + (y[i - 1] + y[i + 1] - 2 * y[i]) * leftY;
      const force = pull + weight * slope * gain;
      upper[i] = 1 / (2 + weight * stiffness * DAMPING - upper[i - 1]);
      byX[i] = (force + byX[i - 1]) * upper[i];
    }
    for (let i = count - 2; i > 0; i--) byX[i] += upper[i] * byX[i + 1];
    let most = 0;
    for (let i = 1; i < count - 1; i++) {
      byY[i] = clamp(byX[i], -LONGEST_MOVE, LONGEST_MOVE);
      most = Math.max(most, Math.abs(byY[i]));
    }
    if (most < 0.01) return false;
    this.shiftLeft(byY);
    return true;
  }

  private intoLane(lane: number, spacing: number): void {
    const { x, y, site, byX: offsets, byY: smoothed, count } = this;
    for (let i = 0; i < count; i++) {
      const room = this.navmesh.clearanceAt(site[i]).at(x[i], y[i]);
      const fade = Math.min(1, (Math.min(i, count - 1 - i) * spacing) / LANE.fade);
      offsets[i] = lane * fade * clamp(room - LANE.edge, 0, LANE.room);
    }
    for (let round = 0; round < LANE.smoothing; round++) {
      for (let i = 1; i < count - 1; i++) smoothed[i] = (offsets[i - 1] + offsets[i] + offsets[i + 1]) / 3;
      for (let i = 1; i < count - 1; i++) offsets[i] = smoothed[i];
    }
    this.shiftLeft(offsets);
  }

  /** Moves each inner point across the way, as far as the floor allows. */
  private shiftLeft(by: Float64Array): void {
    const { x, y, site, walk } = this;
    for (let i = 1, beforeX = x[0], beforeY = y[0]; i < this.count - 1; i++) {
      const alongX = x[i + 1] - beforeX;
      const alongY = y[i + 1] - beforeY;
      const scale = by[i] / (norm(alongX, alongY) || 1);
      beforeX = x[i];
      beforeY = y[i];
      walk.slide(site[i], x[i], y[i], -alongY * scale, alongX * scale);
      this.put(i, walk.x, walk.y, walk.polygon);
    }
  }
}
