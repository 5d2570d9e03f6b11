import { emptyPeople, type People, type Senses } from "../../brains/senses.js";
import { norm, square } from "../../geometry/plane.js";
import { Pose } from "../../scene/pose.js";
import type { Clock } from "../clock.js";
import { Pace } from "../components/pace.js";
import type { Components } from "../components/store.js";
import { Urge } from "../components/urge.js";
import { Weaving } from "../components/weaving.js";
import { type Crowd, SAME_LEVEL, VISITOR_RADIUS } from "../crowd.js";
import type { Kit } from "../kit.js";
import type { MeshLegs } from "../legs/mesh-legs.js";
import { type Eyes, eyesOf } from "./eyes.js";

/** The people whom one population's agents notice. */
export class Neighbours {
  private readonly seen = emptyPeople();
  /** Whose they are, of which tick, and within what range. A brain often asks twice. */
  private readonly seenFor = { entity: -1, tick: -1, range: -1 };
  private readonly parts: Components;
  private readonly clock: Clock;
  private readonly crowd: Crowd;
  private readonly mesh: MeshLegs;
  private readonly urge: Urge;

  constructor(
    kit: Kit,
    private readonly eyes: Eyes,
  ) {
    this.parts = kit.stage.parts;
    this.clock = kit.stage.clock;
    this.crowd = kit.crowd;
    this.mesh = kit.mesh;
    this.urge = kit.own(Urge);
  }

  within(entity: number, range: number): People {
    const { crowd, seen, seenFor, urge } = this;
    if (entity === seenFor.entity && range === seenFor.range && this.clock.ticks === seenFor.tick) return seen;
    seenFor.entity = entity;
    seenFor.range = range;
    seenFor.tick = this.clock.ticks;
    const { x, y, z, site, radius, nextX, nextY, lastX, lastY } = this.parts.motion;
    const { pose } = this.parts.manner;
    const { population } = this.parts.life;
    const { ticks, tick } = this.clock;
    const found = range > 0 ? crowd.gather(entity, x[entity], y[entity], z[entity], range) : 0;
    // Nothing can hide those who are nearer than the nearest thing, or on the same convex polygon.
    const open = this.mesh.navmesh.clearanceAt(site[entity]).at(x[entity], y[entity]) - radius[entity];
    let count = 0;
    for (let i = 0; i < found; i++) {
      const other = crowd.near[i];
      const dx = x[other] - x[entity];
      const dy = y[other] - y[entity];
      const isInTheOpen =
        (site[other] === site[entity] && population[other] === population[entity]) || dx * dx + dy * dy < square(open);
      if (!isInTheOpen && !this.notices(entity, x[other], y[other], z[other])) continue;
      seen.x[count] = dx;
      seen.y[count] = dy;
      // That of the step that it has chosen, or else of its last.
      const hasChosen = urge.decidedAt[other] === ticks;
      seen.vx[count] = (hasChosen ? nextX[other] - x[other] : x[other] - lastX[other]) / tick;
      seen.vy[count] = (hasChosen ? nextY[other] - y[other] : y[other] - lastY[other]) / tick;
      seen.touch[count] = radius[other] + radius[entity];
      seen.wishX[count] = urge.x[other];
      seen.wishY[count] = urge.y[other];
      seen.carriesFood[count++] = +((pose[other] & (Pose.Carrying | Pose.Eating)) !== 0);
    }
    seen.count = count;
    this.addVisitor(entity, range);
    return seen;
  }

  private addVisitor(entity: number, range: number): void {
    const { seen } = this;
    const { visitor } = this.crowd;
    const { x, y, z, radius } = this.parts.motion;
    if (!visitor || Math.abs(visitor.z - z[entity]) >= SAME_LEVEL) return;
    if (norm(visitor.x - x[entity], visitor.y - y[entity]) >= range) return;
    if (!this.notices(entity, visitor.x, visitor.y, visitor.z)) return;
    const at = seen.count++;
    seen.x[at] = visitor.x - x[entity];
    seen.y[at] = visitor.y - y[entity];
    seen.vx[at] = visitor.vx;
    seen.vy[at] = visitor.vy;
    seen.touch[at] = VISITOR_RADIUS + radius[entity];
    seen.wishX[at] = seen.wishY[at] = seen.carriesFood[at] = 0;
  }

  /** Most people are across open floor, which is quick to test; only the others need an eye ray. */
  private notices(entity: number, x: number, y: number, z: number): boolean {
    return this.mesh.isClearTo(entity, x, y) || this.eyes.see(entity, x, y, z);
  }
}

export async function neighboursOf(kit: Kit): Promise<Neighbours> {
  return new Neighbours(kit, await kit.get(eyesOf));
}

export async function people(kit: Kit): Promise<Senses["people"]> {
  const { agent } = kit;
  const neighbours = await kit.get(neighboursOf);
  const urge = kit.own(Urge);
  const weaving = kit.own(Weaving);
  const pace = kit.stage.parts.find(Pace);
  return {
    people: {
      within: (range) => neighbours.within(agent.entity, range),
      urge: (angle) => urge.set(agent.entity, angle),
      weave(angle, length, headway) {
        const { entity } = agent;
        if (!Number.isFinite(angle + length + headway)) return;
        weaving.askedAt[entity] = kit.stage.clock.ticks;
        weaving.head(entity, Math.cos(angle), Math.sin(angle));
        // A crowd slows people on a stair only once it would slow them below that pace on the level.
        const wanted = pace?.isOnStair[entity] ? (length * pace.level[entity]) / agent.stride : length;
        weaving.speed[entity] = Math.min(wanted, agent.stride) / agent.tick;
        weaving.headway[entity] = headway;
      },
    },
  };
}
