import { Vector3 } from "three";
import { best } from "../../base/lists.js";
import { rounded } from "../../base/words.js";
import { regionContains, ringContains, signedArea } from "../../geometry/plane.js";
import { BODIES } from "../../scene/body.js";
import type { Place } from "../../scene/schema.js";
import type { App } from "../app.js";
import { inView } from "../show/marks.js";
import { onChange } from "../signal.js";
import { ALL_STOREYS } from "../theatre.js";

/** Pixels. */
const [PICK_WITHIN, CLICK_WITHIN] = [22, 5];

/** Lets the user click a place: an entrance, a service, a zone, or any spot of the open floor. */
export class Pointing {
  private asked: { isStop: boolean; answer: (place: Place | undefined) => void } | undefined;

  constructor(private readonly app: App) {
    const { stage, tabs, shortcuts, session, notices } = app;
    let pressed: PointerEvent | undefined;
    stage.canvas.addEventListener("pointerdown", (event) => {
      pressed = event;
    });
    const click = (event: MouseEvent): void => {
      if (!this.asked || (pressed && Math.hypot(event.x - pressed.x, event.y - pressed.y) > CLICK_WITHIN)) return;
      // The click must not also select whoever is passing.
      event.stopImmediatePropagation();
      const place = this.placeAt(event, this.asked.isStop);
      if (place) this.finish(place);
      else notices.say("Nobody can stand there. Click an entrance, a room, or open floor.");
    };
    stage.canvas.addEventListener("click", click, { capture: true });
    shortcuts.add("Esc", "", () => !!this.asked && this.finish(undefined));
    for (const signal of [tabs.current, session.opened]) onChange<unknown>(signal, () => this.finish(undefined));
  }

  /** Undefined if the user gives up. */
  pick(help: string, isStop = false): Promise<Place | undefined> {
    const { cameras, toolHelp, stage, storeys, session } = this.app;
    this.finish(undefined);
    // From the side, walls hide the floor.
    cameras.view.value = "plan";
    if (storeys.value === ALL_STOREYS && session.plan.value.storeys.length > 1) storeys.value = "0";
    toolHelp.value = `${help} · Esc cancels`;
    stage.canvas.style.cursor = "crosshair";
    return new Promise((answer) => {
      this.asked = { isStop, answer };
    });
  }

  private finish(place: Place | undefined): void {
    const { asked, app } = this;
    if (!asked) return;
    this.asked = undefined;
    if (!app.editing.value) app.toolHelp.value = undefined;
    app.stage.canvas.style.cursor = "";
    asked.answer(place);
  }

  private placeAt(event: MouseEvent, isStop: boolean): Place | undefined {
    const { cameras, session } = this.app;
    const plan = session.plan.value;
    const { entrances, services, attractors, zones } = plan.scene;
    const { storey, level } = cameras.cut.value;
    const away = ({ at }: { at: number[] }): number =>
      plan.storeyAt(plan.heightOf(at)) === storey
        ? cameras.pixelsFrom(event, new Vector3(...inView(plan, at)))
        : Infinity;
    const nearest = best([...entrances, ...(isStop ? [...services, ...attractors] : [])], (each) => -away(each));
    if (nearest && away(nearest) < PICK_WITHIN) return nearest.id;
    const point = cameras.floorPoint(event);
    if (!point) return undefined;
    const [x, y] = [point[0], point[1] + plan.storeys[storey].shift];
    const around = zones
      .map(({ id, outline }) => ({ id, ring: plan.allToSheet(outline) }))
      .filter(({ ring }) => ringContains(ring, x, y));
    if (around.length > 0) return best(around, ({ ring }) => -Math.abs(signedArea(ring)))?.id;
    if (!regionContains(plan.openFloor(BODIES.adult).region, x, y)) return undefined;
    return [...plan.toScene(point).map((value) => rounded(value, 1)), ...(plan.storeys.length > 1 ? [level] : [])];
  }
}
