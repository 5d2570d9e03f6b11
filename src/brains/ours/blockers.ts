import { norm, square } from "../../geometry/plane.js";
import { MOST_NEAR, type People } from "../senses.js";

/** Above this share of a walker's speed, people will soon have moved on, unless they come at it within this cosine. */
const BRISK = { share: 0.4, headOn: 0.9 };
const FIELDS = 7;

/** Those whom a walker must turn aside for, and not merely slow for. What every ray needs of them is worked out once. */
export class Blockers {
  private speed = 0;
  private end = 0;
  private readonly table = new Float64Array(FIELDS * (MOST_NEAR + 1));

  /** Keeps those whom it could meet within some seconds. It wants `margin` metres from any who are not yet nearer. */
  choose(people: People, speed: number, seconds: number, margin: number): void {
    const { table } = this;
    let end = 0;
    for (let i = 0; i < people.count; i++) {
      const x = people.x[i];
      const y = people.y[i];
      const vx = people.vx[i];
      const vy = people.vy[i];
      const away = norm(x, y);
      const drift = x * vx + y * vy;
      if (away - people.touch[i] - margin > (speed + Math.max(0, -drift / away)) * seconds) continue;
      const pace = norm(vx, vy);
      const roomy = people.touch[i] + margin;
      table[end] = vx;
      table[end + 1] = vy;
      table[end + 2] = pace > BRISK.share * speed ? -BRISK.headOn * pace : Infinity;
      table[end + 3] = x;
      table[end + 4] = y;
      table[end + 5] = away * away - square(away > roomy ? roomy : people.touch[i]);
      table[end + 6] = drift;
      end += FIELDS;
    }
    this.end = end;
    this.speed = speed;
  }

  /** How far it gets along a unit vector before it meets one who keeps their velocity (Moussaïd et al. 2011). */
  freeAlong(alongX: number, alongY: number): number {
    const { table, speed, end } = this;
    let soonest = Infinity;
    for (let at = 0; at < end; at += FIELDS) {
      const approach = speed * (table[at + 3] * alongX + table[at + 4] * alongY) - table[at + 6];
      const closing = square(speed * alongX - table[at]) + square(speed * alongY - table[at + 1]);
      const discriminant = approach * Math.abs(approach) - closing * table[at + 5];
      if (discriminant <= 0 || approach <= 0 || table[at] * alongX + table[at + 1] * alongY > table[at + 2]) continue;
      soonest = Math.min(soonest, Math.max(0, approach - Math.sqrt(discriminant)) / closing);
    }
    return soonest * speed;
  }
}
