import type { Spot } from "../../world/terrain.js";
import type { Component } from "./component.js";

/** Where an agent is, was and will be. `move` carries it on. */
export class Motion implements Component {
  x = new Float64Array(0);
  y = new Float64Array(0);
  z = new Float64Array(0);
  /** The navmesh polygon or graph cell. */
  site = new Int32Array(0);
  /** Where it stood a tick ago. */
  lastX = new Float64Array(0);
  lastY = new Float64Array(0);
  lastZ = new Float64Array(0);
  lastSite = new Int32Array(0);
  /** Where it means to be at the end of this tick; only a step that was found clear sets this. */
  nextX = new Float64Array(0);
  nextY = new Float64Array(0);
  nextSite = new Int32Array(0);
  /** Only for one who rides. */
  nextZ = new Float64Array(0);
  /** The heading, as a unit vector. */
  headX = new Float64Array(0);
  headY = new Float64Array(0);
  stride = new Float64Array(0);
  radius = new Float64Array(0);
  walked = new Float64Array(0);

  reset(entity: number): void {
    this.walked[entity] = 0;
  }

  place(entity: number, { x, y, site }: Spot, z: number): void {
    this.x[entity] = this.lastX[entity] = this.nextX[entity] = x;
    this.y[entity] = this.lastY[entity] = this.nextY[entity] = y;
    this.site[entity] = this.lastSite[entity] = this.nextSite[entity] = site;
    this.z[entity] = this.lastZ[entity] = z;
  }

  intend(entity: number, x: number, y: number, site: number): void {
    this.nextX[entity] = x;
    this.nextY[entity] = y;
    this.nextSite[entity] = site;
  }

  spotOf(entity: number): Spot {
    return { x: this.x[entity], y: this.y[entity], site: this.site[entity] };
  }
}
