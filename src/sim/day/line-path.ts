import { MeshWalk } from "../../geometry/mesh-walk.js";
import { DEGREE, norm } from "../../geometry/plane.js";
import type { Navmesh } from "../../world/navmesh.js";
import type { Spot } from "../../world/terrain.js";
import { LINE_STEP } from "../demand/service-points.js";
import type { KeptClear } from "./kept-clear.js";
import { Mark } from "./mark.js";

/** Other lines, and this one's own folds, keep so far from it. */
const BERTH = 0.8;
/** Its newest points are no obstacle to itself. */
const NEWEST = 4;
/** In points: how far ahead it wants room before it goes on, and how far it looks when it must turn. */
const AHEAD = { wanted: 3, most: 24 };
const TURNS = [20, 45, 70, 90].flatMap((degrees) => [-degrees, degrees]).map((degrees) => degrees * DEGREE);
/** Metres from things: enough for others to pass between, else enough to stand at ease, else any. */
const CLEARANCES = [0.9, 0.4, 0];

/** A lane has at least some points, with less than some metres to spare beside a body. */
const LANE = { points: 5, spare: 0.9 };

/** Where people stand in a line: points a shuffle apart, as drawn, and then growing over free floor as they are needed. */
export class LinePath {
  readonly marks: Mark[] = [];
  /** Those of a drawn line that lie between barriers, where nobody can pass another. */
  readonly lane: Mark[];
  private readonly walk: MeshWalk;
  private heading: number;
  private isStuck = false;

  constructor(
    private readonly navmesh: Navmesh,
    private readonly kept: KeptClear,
    start: readonly Spot[],
    facing: number,
    /** What it leads to, whose own kept floor it may use. */
    private readonly owner: object,
  ) {
    this.walk = new MeshWalk(navmesh.mesh);
    for (const spot of start) this.add(spot);
    const lane = this.marks.filter((_, i) => i > 0 && this.isHemmedIn(start[i - 1], start[i]));
    this.lane = lane.length >= LANE.points ? lane : [];
    const [before, last] = start.slice(-2);
    this.heading = last ? Math.atan2(last.y - before.y, last.x - before.x) : facing;
  }

  /** Undefined past where there is floor for it. */
  at(point: number): Mark | undefined {
    while (point >= this.marks.length && !this.isStuck) this.grow();
    return this.marks[point];
  }

  private isHemmedIn(before: Spot, { x, y, site }: Spot): boolean {
    const scale = LANE.spare / (norm(x - before.x, y - before.y) || 1);
    const [left, right] = [scale, -scale].map((by) =>
      this.walk.trace(site, x, y, x - by * (y - before.y), y + by * (x - before.x)),
    );
    return left + right < 1;
  }

  private add(spot: Spot): void {
    const mark = new Mark(this.navmesh, spot);
    this.kept.add(mark, BERTH, this, this.marks.length);
    this.marks.push(mark);
  }

  /** It runs straight on while it can, and otherwise turns to where there is most room. */
  private grow(): void {
    const { walk } = this;
    const last = this.marks[this.marks.length - 1].spot;
    const present = this.navmesh.clearanceAt(last.site).at(last.x, last.y);
    for (const least of [AHEAD.wanted, 1]) {
      for (const clearance of CLEARANCES) {
        const roomTo = (turn: number, most: number): number =>
          this.room(this.heading + turn, Math.min(clearance, present - 0.02), most);
        let [best, turn] = [roomTo(0, least) < least ? 0 : Infinity, 0];
        for (const each of best > 0 ? [] : TURNS) {
          const room = roomTo(each, AHEAD.most);
          if (room >= least && room > best) [best, turn] = [room, each];
        }
        if (best === 0) continue;
        this.heading += turn;
        walk.trace(
          last.site,
          last.x,
          last.y,
          last.x + LINE_STEP * Math.cos(this.heading),
          last.y + LINE_STEP * Math.sin(this.heading),
        );
        this.add({ x: walk.x, y: walk.y, site: walk.polygon });
        return;
      }
    }
    this.isStuck = true;
  }

  /** How many points would fit in a direction. */
  private room(angle: number, clearance: number, most: number): number {
    const { walk, navmesh, marks } = this;
    const { spot, z } = marks[marks.length - 1];
    for (let count = 0; count < most; count++) {
      const x = spot.x + (count + 1) * LINE_STEP * Math.cos(angle);
      const y = spot.y + (count + 1) * LINE_STEP * Math.sin(angle);
      const fits =
        walk.trace(spot.site, spot.x, spot.y, x, y) === 1 &&
        (!navmesh.surface(walk.polygon).flight || navmesh.surface(spot.site) === navmesh.surface(walk.polygon)) &&
        navmesh.clearanceAt(walk.polygon).at(x, y) >= clearance &&
        this.kept.allows(x, y, z, this, marks.length - NEWEST, this.owner);
      if (!fits) return count;
    }
    return most;
  }
}
