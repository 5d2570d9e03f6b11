import { Vector3 } from "three";
import { coordinates } from "../../base/words.js";
import type { Point } from "../../geometry/plane.js";
import { isDistrict } from "../../scene/district.js";
import { onChange, watchAll } from "../signal.js";
import type { Theatre } from "../theatre.js";
import { type Child, h, hint, isTyping } from "../ui/dom.js";
import { dragAlong } from "../ui/slider.js";
import { Visitor } from "../visitor.js";
import { Minimap } from "./minimap.js";
import { busiestNear, streetStart } from "./street-start.js";

const RADIANS_PER_PIXEL = 0.0032;
const TURNING = 1.9;
const RUNNING = 2.4;
/** Metres to a pixel. */
const FAR_OFF = 0.4;

/** Keys by their place on the keyboard, so that W A S D works on any layout. Each is ahead, left, turn. */
const MOVES: Record<string, [number, number, number]> = {
  KeyW: [1, 0, 0],
  ArrowUp: [1, 0, 0],
  KeyS: [-1, 0, 0],
  ArrowDown: [-1, 0, 0],
  KeyA: [0, 1, 0],
  KeyD: [0, -1, 0],
  ArrowLeft: [0, 0, 1],
  ArrowRight: [0, 0, -1],
};

/** Hears of each frame of the walk, before its move; and with no visitor, of each frame that is none. */
export type WalkWatcher = (visitor: Visitor | undefined, seconds: number) => void;

/** A pad for a thumb: up walks, and sideways turns. It changes `push`. */
function touchPad(push: number[]): HTMLElement {
  const knob = h("i");
  const pad = h("div", { className: "pad", role: "img", ariaLabel: "Touch pad for walking" }, knob);
  const hold = (across: number, up: number): void => {
    [push[0], push[2]] = [2 * up - 1, 1 - 2 * across].map((share) => (Math.abs(share) < 0.2 ? 0 : share));
    knob.style.translate = `${70 * (across - 0.5)}px ${70 * (0.5 - up)}px`;
  };
  dragAlong(pad, pad, hold, () => hold(0.5, 0.5));
  return pad;
}

/** The first-person walk. `extras` go on its card. */
export function addWalking(theatre: Theatre, watch: WalkWatcher = () => {}, ...extras: Child[]): void {
  const { session, cameras, stage, shortcuts, main } = theatre;
  const held = new Set<string>();
  const push = [0, 0, 0];
  const eyes = new Vector3();
  const position = h("output", { ariaLabel: "Your position", ariaLive: "off" });
  const map = new Minimap();
  let visitor: Visitor | undefined;
  let running = false;
  const walking = (): boolean => cameras.view.value === "walk";

  const show = (): void => {
    if (!visitor) return;
    const { spot, body, heading, pitch, plan } = visitor;
    cameras.look(eyes.set(spot.x, spot.y, visitor.z + body.eyeHeight), heading, pitch);
    position.value = coordinates([...plan.toScene([spot.x, spot.y]), ...(plan.surfaces.length > 1 ? [visitor.z] : [])]);
  };
  const card = h("section", "card stack aid", hint("You are at ", position), ...extras);
  const pad = touchPad(push);
  theatre.cards.prepend(map.element, card);
  theatre.viewport.append(pad);
  main.beforeDrawing.push(() => {
    map.element.hidden = !cameras.isFirstPerson;
    if (map.element.hidden) return;
    const { x, y, z } = cameras.eyes.position;
    const ahead = cameras.eyes.getWorldDirection(eyes);
    map.show(main.plan.value, main.frame.value, [x, y], z - 1, Math.atan2(ahead.y, ahead.x));
  });

  // A district is too large to walk to the street that one wants, so the walk starts where the user was looking.
  let looking: { at: Point; facing: number; pixel: number } | undefined;
  let walkedFrom = "";
  main.beforeDrawing.push(() => {
    if (cameras.isFirstPerson) return;
    const ahead = eyes.set(0, 1, 0).transformDirection(cameras.current.matrixWorld);
    looking = { at: [cameras.focus.x, cameras.focus.y], facing: Math.atan2(ahead.y, ahead.x), pixel: cameras.pixel };
  });

  onChange(session.opened, () => {
    visitor = undefined;
    if (walking()) cameras.view.value = "orbit";
  });
  watchAll([cameras.view, session.plan], () => {
    card.hidden = pad.hidden = !walking();
    if (!walking()) {
      if (document.pointerLockElement) document.exitPointerLock();
      return;
    }
    const plan = session.plan.value;
    const was = visitor;
    if (looking && isDistrict(plan.scene) && (!was || String(looking.at) !== walkedFrom)) {
      // From far off no one street is meant, so it starts among people.
      const wanted =
        (looking.pixel > FAR_OFF && busiestNear(main.frame.value, looking.at, 250 * looking.pixel)) || looking;
      const { at, heading } = streetStart(plan, wanted.at, wanted.facing);
      visitor = Object.assign(new Visitor(plan, at), { heading });
      walkedFrom = String(looking.at);
    } else if (was?.plan !== plan) {
      visitor = new Visitor(plan, was && plan.toLocal(was.plan.toScene([was.spot.x, was.spot.y])), was?.z);
      if (was) Object.assign(visitor, { heading: was.heading, pitch: was.pitch });
    }
    stage.canvas.focus({ preventScroll: true });
    show();
  });
  onChange(cameras.placed, (pose) => {
    if (pose?.view !== "walk") return;
    const [dx, dy, dz] = pose.target.map((value, axis) => value - pose.position[axis]);
    visitor = new Visitor(session.plan.value, session.plan.value.toLocal(pose.position), pose.position[2] - 1.5);
    Object.assign(visitor, { heading: Math.atan2(dy, dx), pitch: Math.atan2(dz, Math.hypot(dx, dy)) });
    show();
  });

  shortcuts.add("W A S D", "Walk, in the Walk view; the arrows walk and turn; Shift runs");
  for (const type of ["keydown", "keyup"] as const) {
    addEventListener(type, (event) => {
      running = event.shiftKey;
      if (type === "keyup") held.delete(event.code);
      else if (walking() && event.code in MOVES && !isTyping(event) && !event.ctrlKey && !event.metaKey) {
        held.add(event.code);
        event.preventDefault();
      }
    });
  }
  addEventListener("blur", () => held.clear());
  theatre.eachPane(({ stage: { canvas } }) => {
    canvas.addEventListener("dblclick", () => {
      if (walking()) canvas.requestPointerLock?.()?.catch(() => {});
    });
    // A touch reports no movement in some browsers, only its place.
    let last: PointerEvent | undefined;
    canvas.addEventListener("pointerdown", (event) => {
      last = event;
    });
    canvas.addEventListener("pointermove", (event) => {
      const isHeld = !!document.pointerLockElement;
      if (!walking() || (!isHeld && (!event.buttons || event.pointerId !== last?.pointerId))) return;
      const [dx, dy] = isHeld || !last ? [event.movementX, event.movementY] : [event.x - last.x, event.y - last.y];
      last = event;
      visitor?.turn(-dx * RADIANS_PER_PIXEL, -dy * RADIANS_PER_PIXEL);
      show();
    });
  });

  theatre.everyFrame.push((seconds) => {
    watch(walking() ? visitor : undefined, seconds);
    if (!visitor || !walking()) return;
    const [ahead, left, turn] = push.map(
      (own, axis) => own || Math.sign([...held].reduce((total, key) => total + MOVES[key][axis], 0)),
    );
    if (!ahead && !left && !turn) return;
    const pace = (visitor.body.speed * seconds * (running ? RUNNING : 1)) / Math.max(1, Math.hypot(ahead, left));
    visitor.turn(turn * TURNING * seconds, 0);
    visitor.move(ahead * pace, left * pace);
    show();
  });
}
