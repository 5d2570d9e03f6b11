import { distance } from "../geometry/plane.js";
import type { Pinch } from "../world/pinches.js";
import { Queue } from "../world/queue.js";
import { Route } from "./components/route.js";
import { Weaving } from "./components/weaving.js";
import type { Stage } from "./kit.js";

/** Those within so many metres of a pinch count as making for it. */
export const QUEUE_REACH = 30;
/** Seconds between surveys. */
const FRESH = 1;
/** Pinches this near together, such as the two faces of a doorway, have one queue. */
const SAME_PLACE = 0.5;

/** Where those who weave will have to wait, from the routes that they hold. */
export class Queues {
  private readonly byPinch = new Map<Pinch, Queue>();
  private readonly byPlace = new Map<string, Queue[]>();
  private readonly used: Queue[] = [];
  private long: Queue[] = [];
  private surveyedAt = -Infinity;

  constructor(private readonly stage: Stage) {}

  /** The queues that hold somebody up. */
  current(): readonly Queue[] {
    const now = this.stage.clock.ticks * this.stage.clock.tick;
    if (now >= this.surveyedAt + FRESH) {
      this.surveyedAt = now;
      this.survey();
    }
    return this.long;
  }

  at(pinch: Pinch): Queue {
    let queue = this.byPinch.get(pinch);
    if (queue) return queue;
    const [column, row] = pinch.middle.map(Math.floor);
    queue = [-1, 0, 1]
      .flatMap((across) => [-1, 0, 1].flatMap((up) => this.byPlace.get(`${column + across} ${row + up}`) ?? []))
      .find(({ pinch: { middle, z } }) => distance(middle, pinch.middle) + Math.abs(z - pinch.z) < SAME_PLACE);
    if (!queue) {
      queue = new Queue(pinch);
      this.byPlace.set(`${column} ${row}`, [...(this.byPlace.get(`${column} ${row}`) ?? []), queue]);
    } else if (pinch.width < queue.pinch.width) queue.pinch = pinch;
    this.byPinch.set(pinch, queue);
    return queue;
  }

  private survey(): void {
    const { used } = this;
    const { world, parts, clock, bodies } = this.stage;
    const { corners } = parts.use(Route);
    const { askedAt, heldSince } = parts.use(Weaving);
    for (const queue of used.splice(0)) queue.clear();
    let entity = 0;
    const join = (pinch: Pinch, metres: number): void => {
      const queue = this.at(pinch);
      if (queue.people.at(-1)?.entity === entity) return;
      if (queue.people.length === 0) used.push(queue);
      const seconds = (metres * clock.tick) / parts.motion.stride[entity];
      queue.people.push({ entity, metres, seconds, isHeld: heldSince[entity] < Infinity });
    };
    for (; entity < corners.length; entity++) {
      const route = corners[entity];
      if (route && askedAt[entity] >= 0)
        world
          .pinches(bodies[parts.life.population[entity]])
          .along(parts.motion.spotOf(entity), route, QUEUE_REACH, join);
    }
    for (const queue of used) queue.settle();
    this.long = used.filter(({ isLong }) => isLong);
  }
}
