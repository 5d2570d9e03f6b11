import { EMPTY_FRAME } from "../../api/live/frame.js";
import { fromFrame } from "../../geometry/plane.js";
import { INK } from "../../reports/colours.js";
import type { App } from "../app.js";
import { onChange, watchAll } from "../signal.js";
import { circle, Drawing } from "../view/drawing.js";
import { LiftCars } from "../view/lift-cars.js";
import { isSurfaceDrawn } from "../view/looks.js";
import { MovingSteps } from "../view/moving-steps.js";

const FREE = "#3aa06b";
/** Names hang this high, clear of those being served. */
const OVERHEAD = 2.1;

/** Draws the servers and their queues, the lift cars and the moving steps. */
export function addFixtures(app: App): void {
  const { session, stage, cameras, player, bare, beforeDrawing } = app;
  const [cars, steps] = [new LiftCars(), new MovingSteps()];
  stage.add(cars.object, steps.object);
  watchAll([session.plan, cameras.cut, bare], () => {
    const plan = session.plan.value;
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
  onChange(player.frame, (frame) => {
    [before, now] = [frame.tick === now.tick + 1 ? now : frame, frame];
  });
  beforeDrawing.push(() => {
    cars.move(before.fixtures.cars, now.fixtures.cars, player.blend);
    steps.move(player.time);
  });
  addServices(app);
}

function addServices({ session, stage, player, labels, legend }: App): void {
  const [queues, servers] = [new Drawing(), new Drawing()];
  stage.add(queues.object, servers.object);
  session.plan.subscribe((plan) => {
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
  watchAll([player.frame, session.plan], () => {
    const plan = session.plan.value;
    const { fixtures } = player.frame.value;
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
