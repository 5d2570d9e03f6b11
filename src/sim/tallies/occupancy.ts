import { remembered } from "../../base/lists.js";
import { type Bounds, boundsOf, type Ring, ringContains } from "../../geometry/plane.js";
import type { Plan } from "../../scene/plan.js";

/** Zones are looked up by squares of this side. */
const SQUARE = 4;

/** Counts the people in each zone at one moment. */
export class Occupancy {
  readonly people: Int32Array;
  private readonly zones: { ring: Ring; bounds: Bounds }[];
  private readonly bySquare = new Map<number, number[]>();

  constructor(plan: Plan) {
    this.zones = plan.scene.zones.map(({ outline }) => {
      const ring = plan.allToSheet(outline);
      return { ring, bounds: boundsOf(ring) };
    });
    this.people = new Int32Array(this.zones.length);
  }

  /** Counts someone at a point of the sheet. */
  add(x: number, y: number): void {
    if (this.zones.length === 0) return;
    const [column, row] = [Math.floor(x / SQUARE), Math.floor(y / SQUARE)];
    const key = row * 4096 + column;
    const near =
      this.bySquare.get(key) ?? remembered(this.bySquare, key, () => this.overlapping(column * SQUARE, row * SQUARE));
    for (let i = 0; i < near.length; i++) if (ringContains(this.zones[near[i]].ring, x, y)) this.people[near[i]]++;
  }

  private overlapping(west: number, south: number): number[] {
    return this.zones.flatMap(({ bounds: { minX, minY, maxX, maxY } }, zone) =>
      minX <= west + SQUARE && maxX >= west && minY <= south + SQUARE && maxY >= south ? zone : [],
    );
  }
}
