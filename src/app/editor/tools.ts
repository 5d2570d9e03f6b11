import { best, median } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { distanceToEdge, norm, regionContains, ringContains } from "../../geometry/plane.js";
import { FURNITURE_KINDS, type FurnitureKind } from "../../scene/catalogue.js";
import type { Item, List } from "../../scene/items.js";
import type { Plan } from "../../scene/plan.js";
import type { Scene } from "../../scene/schema.js";
import type { Editor } from "./editor.js";

interface Tool {
  title: string;
  /** The fewest and the most points that it takes. */
  points: [number, number];
  /** The points have the height of the current storey, unless that is 0. `above` is the next storey's. */
  make?(points: number[][], closed: boolean, above: number, plan: Plan): [List, Item];
  /** In place of `make`, for a tool that changes what is there. */
  change?(editor: Editor, points: number[][]): void | Promise<void>;
}

const POINT: Tool["points"] = [1, 1];
export const AREA: Tool["points"] = [3, Infinity];
const wall = (title: string, rest: object): Tool => ({
  title,
  points: [2, Infinity],
  make: (points, closed) => ["walls", { points, closed, ...rest }],
});

const attractor = (title: string, kind: string, rest = {}): Tool => ({
  title,
  points: POINT,
  make: ([at]) => ["attractors", { kind, at, ...rest }],
});
const service = (title: string, rest: object): Tool => ({
  title,
  points: POINT,
  make: ([at]) => ["services", { at, ...rest }],
});
const RISER = 0.17;
const flight = (title: string, hasSteps: boolean): Tool => ({
  title,
  points: [2, 2],
  make: ([[x, y, z = 0], to], _, above) => [
    "ramps",
    { from: [x, y, z], to: [to[0], to[1], above], ...(hasSteps && { steps: Math.ceil((above - z) / RISER) }) },
  ],
});

export const DRAWING_TOOLS: Record<string, Tool> = {
  floor: {
    title: "Floor",
    points: AREA,
    make: (outline) => ["floors", { outline: outline.map(([x, y]) => [x, y]), elevation: outline[0][2] ?? 0 }],
  },
  hole: { title: "Hole", points: AREA, change: cutHole },
  path: { title: "Path", points: [2, Infinity], change: drawPath },
  wall: wall("Wall", {}),
  glass: wall("Glass", { glass: true, thickness: 0.05 }),
  obstacle: { title: "Obstacle", points: AREA, make: (outline) => ["obstacles", { outline }] },
  entrance: { title: "Entrance", points: POINT, make: ([at]) => ["entrances", { at }] },
  place: {
    title: "Place",
    points: POINT,
    make: ([at], _, __, { scene }) => ["places", { at, ...usualPlace(scene, "shop") }],
  },
  gate: { title: "Gate", points: [2, 2], make: ([from, to]) => ["gates", { from, to }] },
  zone: { title: "Zone", points: AREA, make: (outline) => ["zones", { outline }] },
  stair: flight("Stair", true),
  ramp: flight("Ramp", false),
  escalator: {
    title: "Escalator",
    points: [2, 2],
    make: ([[x, y, z = 0], to], _, above) => [
      "ramps",
      { from: [x, y, z], to: [to[0], to[1], above], width: 1, moving: 0.5 },
    ],
  },
  travelator: {
    title: "Travelator",
    points: [2, 2],
    make: ([[x, y, z = 0], to]) => ["ramps", { from: [x, y, z], to: [to[0], to[1], z], width: 1.2, moving: 0.65 }],
  },
  lift: {
    title: "Lift",
    points: POINT,
    make: ([[x, y]], _, __, plan) => ["lifts", { at: [x, y], stops: stopsAt(plan, [x, y]) }],
  },
  desk: service("Desk or till", { time: { mean: 30, sd: 10 } }),
  turnstiles: service("Turnstiles", { kind: "turnstile", servers: 3, time: 2 }),
  queue: { title: "Queue", points: [2, Infinity], change: drawQueue },
  food: attractor("Food", "food"),
  lawn: attractor("Lawn", "rest", { radius: 3 }),
  sign: attractor("Sign", "sign"),
};

export const isFurniture = (name: string): name is FurnitureKind => FURNITURE_KINDS.includes(name as FurnitureKind);

export function toolNamed(name: string): Tool | undefined {
  return isFurniture(name)
    ? { title: name, points: POINT, make: ([at]) => ["furniture", { kind: name, at }] }
    : DRAWING_TOOLS[name];
}

/** A size means something only beside others of its use, so a new place is as large as those mostly are. */
export function usualPlace({ places }: Scene, use: string): { use: string; size: number } {
  return { use, size: median(places.flatMap((place) => (place.use === use ? place.size : []))) ?? 1 };
}

async function drawPath(editor: Editor, points: number[][]): Promise<void> {
  const { withPath } = await import("./passage.js");
  editor.commit(withPath(editor.app.session.plan.value, points, editor.app.cameras.level));
}

function cutHole(editor: Editor, hole: number[][]): void {
  const { floors } = editor.scene;
  const isCut = ({ outline, elevation }: (typeof floors)[number]): boolean =>
    Math.abs(elevation - editor.app.cameras.level) < 1 &&
    hole.some(([x, y]) =>
      ringContains(
        outline.map(([a, b]) => [a, b]),
        x,
        y,
      ),
    );
  if (!floors.some(isCut)) throw new InputError("A hole must have a corner on a floor. Draw it there.");
  editor.commit({
    floors: floors.map((floor) => (isCut(floor) ? { ...floor, holes: [...floor.holes, hole] } : floor)),
  });
}

/** It goes to the service on this storey that is nearest to either end. */
function drawQueue(editor: Editor, queue: number[][]): void {
  const { services } = editor.scene;
  const ends = [queue[0], queue[queue.length - 1]];
  const ref = best(
    editor.refs.filter(({ list }) => list === "services"),
    ({ index }) => -Math.min(...ends.map(([x, y]) => norm(x - services[index].at[0], y - services[index].at[1]))),
  );
  if (!ref) throw new InputError("A queue leads to a service. Place a desk, till or turnstile on this storey first.");
  if (editor.commit({ services: services.with(ref.index, { ...services[ref.index], queue }) }))
    editor.selection.value = [ref];
}

/** A new lift stops at every storey that has floor within so many metres. */
const LIFT_REACH = 1.5;

function stopsAt({ storeys, toLocal }: Plan, at: number[]): number[] {
  const point = toLocal(at);
  const stops = storeys.filter(
    ({ floor }) => regionContains(floor, ...point) || distanceToEdge(floor, ...point) < LIFT_REACH,
  );
  if (stops.length < 2)
    throw new InputError(
      "A lift needs two floors, one above the other. Place it where they overlap, or draw the upper floor first.",
    );
  return stops.map(({ elevation }) => elevation);
}
