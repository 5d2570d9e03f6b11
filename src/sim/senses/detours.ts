import { remembered } from "../../base/lists.js";
import { clamp, norm } from "../../geometry/plane.js";
import { type Holdup, spentAfter } from "../../world/holdups.js";
import type { Queue } from "../../world/queue.js";
import type { Spot } from "../../world/terrain.js";
import { Route } from "../components/route.js";
import type { Kit, Stage } from "../kit.js";
import { QUEUE_REACH, Queues } from "../queues.js";
import type { Eyes } from "./eyes.js";

/** Seconds between looks: at first, at most in a long queue with no better way, and after a change of route. */
const LOOKS = { every: 3, rarest: 12, afterChange: 10 };
/** Another way must save some seconds, and a share of the whole. */
const WORTH = { seconds: 3, share: 0.1 };

const queuesOf = new WeakMap<Stage, Queues>();

/** Taking another door or stair, when the queues in sight make that quicker. */
export class Detours {
  private readonly route: Route;
  private readonly queues: Queues;

  constructor(
    private readonly kit: Kit,
    private readonly eyes: Eyes,
  ) {
    this.route = kit.own(Route);
    this.queues = remembered(queuesOf, kit.stage, () => new Queues(kit.stage));
  }

  /** The waits that the deciding agent knows of. */
  holdups(): Holdup[] {
    const { entity, stride, tick } = this.kit.agent;
    const now = this.kit.stage.clock.ticks * tick;
    const known = [...(this.route.waits[entity] ?? [])];
    return known.flatMap(([{ pinch }, clearAt]) =>
      clearAt > now ? { pinch, until: ((clearAt - now) * stride) / tick } : [],
    );
  }

  consider(): void {
    const { route, kit } = this;
    const { agent, stage, role, mesh } = kit;
    const { entity } = agent;
    const now = stage.clock.ticks * agent.tick;
    const corners = route.corners[entity];
    if (!corners?.length || now < route.looksAt[entity]) return;
    const lookIn = (seconds: number): void => {
      route.looksAt[entity] = now + seconds * (0.5 + agent.random());
    };
    lookIn(LOOKS.every);
    if (this.queues.current().length === 0 && !route.waits[entity]) return;

    const here = stage.parts.motion.spotOf(entity);
    this.look(here, corners, now);
    const holdups = this.holdups();
    const speed = agent.stride / agent.tick;
    const cost = (way: readonly Spot[], known: readonly Holdup[]): number =>
      way.reduceRight((spent, corner, at) => spentAfter(mesh.navmesh, known, way[at + 1] ?? here, corner, spent), 0);
    const staying = cost(corners, holdups);
    const wait = staying - cost(corners, []);
    const worth = Math.max(WORTH.seconds * speed, WORTH.share * Math.min(staying, 2 * wait));
    if (wait <= worth) return;
    const other = stage.world.routes(role.body).find(here, stage.parts.goal.spotOf(entity), holdups, staying - worth);
    lookIn(other ? LOOKS.afterChange : clamp(wait / speed / 4, LOOKS.every, LOOKS.rarest));
    if (!other) return;
    route.corners[entity] = other.reverse();
    route.own[entity] = undefined;
  }

  /** Notes when each queue in sight would let the agent through. One out of sight stays as it was last seen. */
  private look(here: Spot, corners: readonly Spot[], now: number): void {
    const { route, queues, kit } = this;
    const { entity } = kit.agent;
    const onRoute = new Map<Queue, number>();
    kit.stage.world.pinches(kit.role.body).along(here, corners, QUEUE_REACH, (pinch, metres) => {
      if (!onRoute.has(queues.at(pinch))) onRoute.set(queues.at(pinch), metres);
    });
    const known = route.waits[entity] ?? new Map<Queue, number>();
    for (const [queue, clearAt] of known) if (clearAt <= now) known.delete(queue);
    const isHeldUp = known.size > 0 || [...onRoute.keys()].some(({ isLong }) => isLong);
    for (const queue of isHeldUp ? new Set([...known.keys(), ...queues.current()]) : []) {
      const away = norm(queue.pinch.middle[0] - here.x, queue.pinch.middle[1] - here.y);
      if (away > 2 * QUEUE_REACH || !this.sees(queue)) continue;
      if (!queue.isLong) known.delete(queue);
      else known.set(queue, now + queue.clearsIn(onRoute.get(queue) ?? away));
    }
    route.waits[entity] = known.size > 0 ? known : undefined;
  }

  private sees({ pinch, tail }: Queue): boolean {
    const { entity } = this.kit.agent;
    const { x, y, z } = this.kit.stage.parts.motion;
    return (
      this.eyes.see(entity, pinch.middle[0], pinch.middle[1], pinch.z) ||
      (tail >= 0 && (tail === entity || this.eyes.see(entity, x[tail], y[tail], z[tail])))
    );
  }
}
