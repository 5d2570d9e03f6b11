import { EMPTY_FRAME } from "../../api/live/frame.js";
import { circle, fromFrame } from "../../geometry/plane.js";
import { INK } from "../../reports/colours.js";
import type { Pane } from "../pane.js";
import { onChange, watchAll } from "../signal.js";
import type { Theatre } from "../theatre.js";
import { Drawing } from "../view/drawing.js";
import { LiftCars } from "../view/lift-cars.js";
import { isSurfaceDrawn } from "../view/looks.js";
import { MovingSteps } from "../view/moving-steps.js";

const FREE = "#3aa06b";
/** Names hang this high, clear of those being served. */
const OVERHEAD = 2.1;

/** Draws the servers and their queues, the lift cars and the moving steps. */
export function addFixtures({ player }: Theatre, pane: Pane): void {
  const { stage, cameras, bare, beforeDrawing } = pane;
  const [cars, steps] = [new LiftCars(), new MovingSteps()];
  stage.add(cars.object, steps.object);
  watchAll([pane.plan, cameras.cut, bare], () => {
    const plan = pane.plan.value;
    const { low, high } = cameras.cut.value;
    cars.show(plan);
    steps.show(
      plan.surfaces.filter(
        (surface) =>
          surface.flight?.moving &&
          surface.low < high &&
          surface.high >= low &&
          (bare.value || isSurfaceDrawn(plan.scene, surface)),
      ),
    );
  });
  let [before, now] = [EMPTY_FRAME, EMPTY_FRAME];
  onChange(pane.frame, (frame) => {
    [before, now] = [frame.tick === now.tick + 1 ? now : frame, frame];
  });
  beforeDrawing.push(() => {
    cars.move(before.fixtures.cars, now.fixtures.cars, player.blend);
    steps.move(player.time);
  });
  addServices(pane);
}

function addServices(pane: Pane): void {
  const { stage, labels, legend } = pane;
  const [queues, servers] = [new Drawing(), new Drawing()];
  stage.add(queues.object, servers.object);
  pane.plan.subscribe((plan) => {
    queues.redraw(() => {
      for (const { at, queue } of plan.scene.services) {
        const level = plan.heightOf(at);
        queues.patch([circle(plan.toLocal(at), 0.12)], INK.service, 0.9, level);
        if (queue) queues.band(queue.map(plan.toLocal), 0.08, INK.service, { level });
      }
    });
    const hasServices = plan.scene.services.length > 0;
    legend.set("services", [
      hasServices && { title: "Server: free", colour: FREE },
      hasServices && { title: "Server: busy", colour: INK.service },
    ]);
  });
  watchAll([pane.frame, pane.plan], () => {
    const plan = pane.plan.value;
    const { fixtures } = pane.frame.value;
    servers.redraw(() => {
      for (const {
        at: [x, y, level],
        facing,
        isBusy,
      } of fixtures.servers) {
        // A chevron that points the way people face, and is wider than they are.
        const chevron = [
          [-0.42, 0],
          [0.1, -0.34],
          [0.34, -0.34],
          [0.34, 0.34],
          [0.1, 0.34],
        ].map(([out, left]) => fromFrame([x, y], facing, out, left));
        servers.patch([chevron], isBusy ? INK.service : FREE, 0.55, level);
      }
    });
    const named = [...plan.scene.services, ...plan.scene.lifts].map(({ id, at }, i) => ({
      at: [...plan.toLocal(at), plan.heightOf(at) + OVERHEAD],
      text: fixtures.waiting[i] > 0 ? `${id}: ${fixtures.waiting[i]} waiting` : id,
      colour: INK.service,
    }));
    labels.set("services", named);
  });
}
