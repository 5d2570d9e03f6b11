import type { ReadonlySignal } from "@preact/signals-core";
import { findBrain } from "../../brains/settings.js";
import { between, circle, distance, fromFrame, type Point } from "../../geometry/plane.js";
import { stopsOf } from "../../scene/day.js";
import { isDistrict } from "../../scene/district.js";
import { flowsOf } from "../../scene/flows.js";
import type { Plan } from "../../scene/plan.js";
import type { Ending, Scene } from "../../scene/schema.js";
import type { App } from "../app.js";
import { lineWidth } from "../show/marks.js";
import { watchAll } from "../signal.js";
import { Drawing } from "../view/drawing.js";
import { CLOTHES } from "../view/figures.js";
import { flowsOfTrips, hourlyOf } from "./demand.js";
import { positionOf } from "./places.js";

const MOST_ARROWS = 40;
const PIECES = 16;
const EDGE = "#ffffff";

interface Leg {
  from: Ending;
  to: Ending;
  hourly: number;
  group: number;
}

/** The busiest legs of all the groups' journeys. */
function legsOf(scene: Scene): Leg[] {
  const legs = new Map<string, Leg>();
  for (const [group, population] of scene.populations.entries()) {
    const drawn = flowsOf(population, scene, !!findBrain(population.brain).needsDestination);
    const flows = [
      ...drawn.map((flow) => ({ ...flow, weight: flow.weight * hourlyOf(population, scene) })),
      ...flowsOfTrips(population).map((flow) => ({ ...flow, weight: (3600 * flow.weight) / scene.duration })),
    ];
    const stops = stopsOf(population).map(({ options }) => options.map(({ at }) => at));
    for (const { from, to, weight } of flows.filter((flow) => flow.weight > 0)) {
      const stages = [[from], ...stops, [to]];
      for (const [i, ends] of stages.slice(1).entries()) {
        for (const [start, end] of stages[i].flatMap((a) => ends.map((b) => [a, b]))) {
          const key = JSON.stringify([group, start, end]);
          const hourly = (legs.get(key)?.hourly ?? 0) + weight / (stages[i].length * ends.length);
          legs.set(key, { from: start, to: end, hourly, group });
        }
      }
    }
  }
  // Among a district's thousands of journeys, the few busiest say nothing, and would hide its streets.
  if (isDistrict(scene) && legs.size > MOST_ARROWS) return [];
  return [...legs.values()].sort((a, b) => b.hourly - a.hourly).slice(0, MOST_ARROWS);
}

/** It bows to the right, so that the way back has room. */
function drawArrow(drawing: Drawing, from: Point, to: Point, width: number, colour: string, level: number): void {
  const [length, angle] = [distance(from, to), Math.atan2(to[1] - from[1], to[0] - from[0])];
  const bend = fromFrame(between(from, to, 0.5), angle, 0, -0.16 * length);
  const at = (share: number): Point => between(between(from, bend, share), between(bend, to, share), share);
  const head = Math.min(3.2 * width, 0.4 * length);
  const neck = at(1 - head / length);
  const way = Math.atan2(to[1] - neck[1], to[0] - neck[0]);
  const shaft = Array.from({ length: PIECES + 1 }, (_, i) => at(((1 - (0.95 * head) / length) * i) / PIECES));
  const barbs = [to, fromFrame(neck, way, 0, 0.45 * head), fromFrame(neck, way, 0, -0.45 * head)];
  // A white edge sets it off from the heat map.
  drawing.band(shaft, 1.7 * width, EDGE, { level });
  drawing.band(barbs, 0.7 * width, EDGE, { level, closed: true });
  drawing.band(shaft, width, colour, { level });
  drawing.triangles(barbs, colour, 0.9, level);
}

function drawLeg(drawing: Drawing, plan: Plan, { from, to, group }: Leg, width: number): void {
  const [start, end] = [from, to].map((place) => positionOf(plan, place));
  const known = start ?? end;
  if (!known) return;
  const [colour, level, point] = [CLOTHES[group % CLOTHES.length], plan.heightOf(known), plan.toLocal(known)];
  if (start && end) {
    drawing.patch([circle(point, 1.45 * width)], EDGE, 0.9, level);
    drawing.patch([circle(point, 1.1 * width)], colour, 0.9, level);
    if (distance(point, plan.toLocal(end)) > 0) drawArrow(drawing, point, plan.toLocal(end), width, colour, level);
    return;
  }
  // People who go to, or come from, no one place fan out towards the middle.
  for (const turn of [-0.6, 0, 0.6]) {
    const far = fromFrame(point, Math.atan2(-point[1], -point[0]) + turn, plan.diagonal / 10, 0);
    drawArrow(drawing, start ? point : far, start ? far : point, 0.8 * width, colour, level);
  }
}

/** Draws each group's journeys in its own colour, wider where more people make them. */
export function addArrows({ session, stage, legend, cameras }: App, shown: ReadonlySignal<boolean>): void {
  const drawing = new Drawing(true);
  stage.add(drawing.object);
  watchAll([shown, session.scene, cameras.view], () => {
    const plan = session.plan.value;
    const legs = shown.value && !cameras.isFirstPerson ? legsOf(session.scene.value) : [];
    const widest = lineWidth(plan) * (legs.length > 12 ? 2.4 : 3.6);
    drawing.redraw(() => {
      for (const leg of legs) drawLeg(drawing, plan, leg, widest * (0.3 + (0.7 * leg.hourly) / legs[0].hourly));
    });
    const title =
      legs.length === MOST_ARROWS ? `Arrows: the ${MOST_ARROWS} busiest journeys` : "Arrows: journeys, not routes";
    legend.set("arrows", [legs.length > 0 && { title, colour: CLOTHES[0] }]);
    stage.redraw();
  });
}
