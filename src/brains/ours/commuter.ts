import { clamp, DEGREE, square, wrapAngle } from "../../geometry/plane.js";
import { defineBrain } from "../brain.js";
import type { ValuesOf } from "../params.js";
import type { Agent, People } from "../senses.js";
import { Blockers } from "./blockers.js";
import { AWARE_WITHIN, intoLane } from "./collisions.js";
import { easeAmong, paceAmong } from "./crowding.js";

const params = {
  comfort: {
    default: 0.5,
    min: 0,
    max: 2,
    unit: "m",
    help: "The distance that it likes to keep from things",
    search: [0.2, 1.2],
  },
  openness: {
    default: 0.76,
    min: 0,
    max: 10,
    help: "How much it drifts towards the middle of a space",
    search: [0, 4],
  },
  lanes: {
    default: 0.6,
    min: 0,
    max: 1,
    help: "How much of the room it may take for a lane of its own",
    search: [0, 1],
  },
  foresight: {
    default: 1.2,
    min: 0.5,
    max: 10,
    unit: "s",
    help: "How early it turns aside for someone",
    search: [0.8, 4],
  },
  dmax: { default: 5, min: 1, max: 30, unit: "m", help: "How far ahead the avoidance rule looks", search: [2, 10] },
  smoothness: { default: 0.2, min: 0, max: 5, help: "How much it dislikes turning", search: [0, 2] },
  headway: { default: 0.5, min: 0.1, max: 5, unit: "s", help: "The time of free way that it keeps ahead" },
  reroute: { default: true, help: "Takes another door or stair when the queue that it sees makes that quicker" },
  avoidPeople: { default: true, help: "Other people are obstacles" },
} as const;
type Values = ValuesOf<typeof params>;
type Self = Agent<"ground" | "route" | "people">;

/** Rays about the way to the waypoint, closest where most choices fall. */
const OFFSETS = [0, 2, 5, 9, 15, 23, 33, 46, 62, 85]
  .flatMap((degrees) => (degrees ? [-degrees, degrees] : 0))
  .map((degrees) => degrees * DEGREE);
const PERSONAL_MARGIN = 0.05;
/** Those who meet head on all prefer the right, and so pass. */
const KEEP_RIGHT = 0.15;
/** The cost of brushing against things, beside that of a way at right angles, which is 2. */
const DISCOMFORT = 0.25;
const SAMPLES = 4;
const SAMPLE_GAP = 0.75;
const TRIES = 5;
/** The shyness of its way, for each unit of `openness`. */
const SHYNESS = 0.66;
/** The memory slot of its lane, from −1 to 1. */
const LANE = 0;

const COS = Float64Array.from(OFFSETS, Math.cos);
const SIN = Float64Array.from(OFFSETS, Math.sin);
const blockers = new Blockers();
/** What the deciding agent goes by. `ease` is how much it still cares for room, and `step` what its chosen ray allows. */
const outlook = { wanted: 0, reach: 0, ease: 1, step: 0 };

/** From 0 in the open to 1 against a wall. It fades towards the destination, which may well be beside one. */
function discomfort(agent: Self, angle: number, free: number, comfort: number): number {
  const { distance } = agent;
  let sum = 0;
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const along = Math.min(free, sample * SAMPLE_GAP);
    const wanted = Math.min(comfort, (distance - along) / 2);
    if (wanted > 0) sum += square(Math.max(0, (wanted - agent.clearance(angle, along)) / comfort));
  }
  return sum / SAMPLES;
}

/** The avoidance rule of vd18s: the square of the way that is left after the free part of a ray, in units of the reach. */
function remaining(ray: number, free: number): number {
  return 1 + free * free - 2 * free * COS[ray];
}

/** The cheapest ray, or -1, leaving out those whose bit is set in `tried`. Most cannot win, and are never cast. */
function cheapest(agent: Self, values: Values, tried = 0): number {
  const { stride, tick, heading } = agent;
  const { wanted, reach, ease } = outlook;
  const cos = Math.cos(wanted);
  const sin = Math.sin(wanted);
  const comfort = ease > 0 ? values.comfort : 0;
  // Turning matters less near a corner.
  const stiffness = values.smoothness * Math.min(1, reach / 3);
  let best = -1;
  let least = Infinity;
  let isMeeting = false;
  for (let ray = 0; ray < OFFSETS.length && square(SIN[ray]) < least; ray++) {
    const leftwards = isMeeting && OFFSETS[ray] > 0 ? KEEP_RIGHT * Math.min(1, OFFSETS[ray]) : 0;
    if (tried & (1 << ray) || square(SIN[ray]) + leftwards >= least) continue;
    const unmet = blockers.freeAlong(cos * COS[ray] - sin * SIN[ray], sin * COS[ray] + cos * SIN[ray]);
    if (ray === 0) isMeeting = unmet < Infinity;
    const unhindered = unmet * tick < values.foresight * stride ? Math.min(unmet, reach) : reach;
    if (remaining(ray, Math.min(unhindered / reach, COS[ray])) + leftwards >= least) continue;
    const angle = wanted + OFFSETS[ray];
    const ground = agent.ground(angle);
    const step = Math.min(stride, reach, ground - 0.005);
    let cost = remaining(ray, Math.min(ground, unhindered) / reach) + leftwards;
    cost += (stiffness * square(wrapAngle(angle - heading)) * step) / stride;
    if (cost < least && comfort > 0)
      cost += DISCOMFORT * ease * discomfort(agent, angle, Math.min(ground, reach), comfort);
    if (step < 0.01 || cost >= least) continue;
    best = ray;
    least = cost;
    outlook.step = step;
  }
  return best;
}

function describe(agent: Self, length: number, offset: number): void {
  agent.rule = length < 0.8 * agent.stride ? "slowing" : Math.abs(offset) > 10 * DEGREE ? "avoiding" : "on its way";
}

/** Heads along the best ray, and leaves the last few centimetres round people to its small steps. */
function weaveOn(agent: Self, values: Values, near: People, bearing: number): void {
  const ray = cheapest(agent, values);
  const offset = ray < 0 ? 0 : OFFSETS[ray];
  const angle = ray < 0 ? bearing : outlook.wanted + offset;
  const share = paceAmong(near, bearing);
  // In plan, a destination on another floor can be nearer than the next corner.
  const most = Math.max(agent.distance, agent.aim.distance);
  agent.people.weave(angle, Math.min(agent.stride * share, most), values.headway);
  agent.heading = angle;
  describe(agent, agent.stride * share, offset);
}

/** Takes one whole step, along the best ray that allows it. */
function stepOn(agent: Self, values: Values): void {
  agent.rule = "waiting";
  for (let tries = 0, tried = 0; tries < TRIES; tries++) {
    const ray = cheapest(agent, values, tried);
    if (ray < 0) return;
    tried |= 1 << ray;
    const angle = outlook.wanted + OFFSETS[ray];
    const length = outlook.step;
    if (!agent.step(angle, length) && !agent.step(angle, length / 2) && !agent.step(angle, length / 4)) continue;
    agent.heading = angle;
    describe(agent, length, OFFSETS[ray]);
    return;
  }
}

export const commuter = defineBrain({
  name: "commuter",
  summary: "Knows the way, keeps a roomy lane of its own, and weaves through crowds",
  needs: ["ground", "route", "people"],
  needsDestination: true,
  params,
  speedSpread: 0.12,
  avoidsPeople: ({ avoidPeople }) => avoidPeople,
  memory: 1,
  decide(agent, values) {
    const { route } = agent;
    if (agent.age === 0) agent.remember(LANE, 2 * agent.random() - 1);
    if (values.avoidPeople && values.reroute) route.avoidQueues();
    const near = agent.people.within(values.avoidPeople ? AWARE_WITHIN : 0);
    outlook.ease = easeAmong(near);
    if (!route.aimAlong(outlook.ease * values.comfort)) return;
    route.leanToOwnWay(outlook.ease, SHYNESS * values.openness, values.comfort, values.lanes * agent.recall(LANE));
    const { bearing } = agent.aim;
    outlook.wanted = bearing + intoLane(agent, bearing, near);
    outlook.reach = clamp(agent.aim.distance, 0.05, values.dmax);
    if (agent.age === 0) agent.heading = outlook.wanted;
    agent.people.urge(bearing);
    blockers.choose(near, agent.stride / agent.tick, values.foresight, PERSONAL_MARGIN);
    if (values.avoidPeople) weaveOn(agent, values, near, bearing);
    else stepOn(agent, values);
  },
});
