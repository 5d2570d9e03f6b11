import { Vector3 } from "three";
import { Field, type Inspection, type Point3, type Rays, rowOf } from "../../api/live/frame.js";
import { circle, DEGREE, wrapAngle } from "../../geometry/plane.js";
import { INK } from "../../reports/colours.js";
import type { App } from "../app.js";
import { onChange, watchAll } from "../signal.js";
import { button, h, table } from "../ui/dom.js";
import { Drawing } from "../view/drawing.js";
import { facingAt, placeAt } from "../view/figures.js";

const { eye: EYE, ground: GROUND } = INK;
const RAYS = {
  eye: { title: "Eye rays: how far it saw", preview: "Eye fan", colour: EYE },
  ground: { title: "Ground rays: how far it could walk", preview: "Ground fan", colour: GROUND },
  bin: { title: "Lines of sight that it read", preview: "Lines of sight", colour: GROUND },
};
const CELLS = { title: "Cells that it chose among", preview: "Cells in view", colour: GROUND };
/** Rays further apart than this are not one fan. */
const WIDEST_GAP = 12 * DEGREE;
const ROUTE = INK.text;
const DESTINATION = "#b0306a";
const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];
const PICK_WITHIN = 28;
const CLICK_WITHIN = 5;

/** Picking an agent, showing what it senses, and looking through its eyes. */
export function addSelection(app: App): void {
  const { stage, player, cameras, shortcuts, selected } = app;
  const selectNext = (): void => {
    const { agents } = player.frame.value;
    const serials = agents.filter(
      (_, i) => i % Field.Count === Field.Serial && agents[i - Field.Serial + Field.Passage] >= 0,
    );
    const after = selected.value ?? serials.sort()[serials.length >> 1] - 1;
    selected.value = serials.sort().find((serial) => serial > after) ?? serials.at(0);
  };
  shortcuts.add("N", "Select the next agent", selectNext);
  shortcuts.add("Esc", "Select nothing", () => {
    if (cameras.view.value === "agent") cameras.view.value = "orbit";
    selected.value = undefined;
  });

  let pressed: PointerEvent | undefined;
  const notePress = (event: PointerEvent): void => {
    pressed = event;
  };
  addEventListener("pointerdown", notePress, { capture: true });
  stage.canvas.addEventListener("click", (event) => {
    const dragged = pressed && Math.hypot(event.x - pressed.x, event.y - pressed.y) > CLICK_WITHIN;
    if (
      !dragged &&
      !app.presenting.value &&
      !cameras.isFirstPerson &&
      !app.toolHelp.value &&
      !pressed?.defaultPrevented
    )
      selected.value = agentAt(app, event);
  });

  watchAll([player.frame, cameras.view], () => {
    if (rowOf(player.frame.value, selected.value) >= 0) return;
    selected.value = undefined;
    if (cameras.view.value === "agent") selectNext();
  });
  onChange(player.run, () => {
    selected.value = undefined;
  });
  addCard(app);
  addSenses(app);
  addAgentView(app);
}

function agentAt({ player, cameras }: App, event: MouseEvent): number | undefined {
  const { agents } = player.frame.value;
  const point = new Vector3();
  let [nearest, least]: [number | undefined, number] = [undefined, PICK_WITHIN];
  for (let row = 0; row < agents.length; row += Field.Count) {
    for (const height of [0.4, 0.9, 1.4]) {
      placeAt(agents, row, player.blend, point).z += height;
      const pixels = cameras.shows(agents[row + Field.Z]) ? cameras.pixelsFrom(event, point) : Infinity;
      if (pixels < least) [nearest, least] = [agents[row + Field.Serial], pixels];
    }
  }
  return nearest;
}

function keyFor(
  { title, preview, colour }: Record<keyof typeof CELLS, string>,
  isPreview: boolean,
): { title: string; colour: string } {
  return isPreview ? { title: `${preview}: a preview`, colour: `${colour}55` } : { title, colour };
}

function addCard({ selected, inspection, cards, legend, cameras }: App): void {
  const [title, rule, facts] = [h("h2"), h("p", "rule"), h("div")];
  const deselect = (): void => {
    if (cameras.view.value === "agent") cameras.view.value = "orbit";
    selected.value = undefined;
  };
  const heading = h("div", "heading", title, button("Deselect", deselect, { icon: "close", bare: true }));
  const card = h("section", { className: "card stack aid", ariaLabel: "Selected agent" }, heading, rule, facts);
  cards.append(card);
  inspection.subscribe((seen) => {
    card.hidden = !seen;
    legend.set("senses", [
      ...(seen?.rays ?? []).map(({ kind, isPreview }) => keyFor(RAYS[kind], isPreview)),
      !!seen?.cells.points.length && keyFor(CELLS, seen.cells.isPreview),
      !!seen?.route.length && { title: "Its route", colour: ROUTE },
      !!seen?.personalSpace && { title: "Personal space", colour: INK.gate },
      seen?.errand && { title: "Its food or seat", colour: INK.entrance },
      seen?.destination && { title: "Destination", colour: DESTINATION },
    ]);
    if (!seen) return;
    title.textContent = `Agent ${seen.id} · ${seen.brain}`;
    rule.textContent = seen.rule;
    facts.replaceChildren(table([], seen.facts));
  });
}

function addSenses({ session, stage, player, cameras, main: { beforeDrawing }, inspection }: App): void {
  const drawing = new Drawing();
  const place = new Vector3();
  stage.add(drawing.object);
  onChange(inspection, stage.redraw);

  const drawRays = ({ kind, isPreview, from, ends }: Rays): void => {
    const { colour } = RAYS[kind];
    const angleTo = ([x, y]: Point3): number => Math.atan2(y - from[1], x - from[0]);
    for (const [ray, end] of ends.entries()) {
      drawing.line(from, end, colour, isPreview ? 0.22 : 0.9);
      if (!isPreview && ray > 0 && Math.abs(wrapAngle(angleTo(end) - angleTo(ends[ray - 1]))) < WIDEST_GAP)
        drawing.triangles([from, ends[ray - 1], end], colour, 0.13);
    }
  };
  const draw = ({ rays, cells, route, destination, errand, personalSpace }: Inspection): void => {
    const { x, y, z } = place;
    for (const each of rays) {
      // A preview moves with the figure. What the brain cast stays where it was cast from.
      const from: Point3 = each.isPreview ? [x, y, each.from[2]] : each.from;
      if (each.kind !== "eye" || cameras.view.value !== "agent") drawRays({ ...each, from });
    }
    const half = 0.4 * session.scene.value.grid;
    const squares = cells.points.flatMap(([a, b]) => SQUARE.map(([dx, dy]) => [a + dx * half, b + dy * half]));
    drawing.triangles(squares, GROUND, cells.isPreview ? 0.15 : 0.45, z);
    for (const [i, corner] of route.entries()) drawing.line(route[i - 1] ?? [x, y, z], corner, ROUTE);
    drawing.band(circle([x, y], 0.42), 0.08, INK.text, { closed: true, level: z });
    if (personalSpace) drawing.patch([circle([x, y], personalSpace)], INK.gate, 0.3, z);
    if (errand)
      drawing.band(circle([errand[0], errand[1]], 0.45), 0.12, INK.entrance, { closed: true, level: errand[2] });
    if (errand) drawing.line([x, y, z], errand, INK.entrance);
    if (!destination) return;
    const [toX, toY, level] = destination;
    drawing.band(circle([toX, toY], 0.6), 0.16, DESTINATION, { closed: true, level });
    drawing.line([x, y, z], destination, DESTINATION);
    drawing.line(destination, [toX, toY, level + 3], DESTINATION);
    drawing.triangles(
      [
        [toX, toY, level + 3],
        [toX + 0.7, toY + 0.7, level + 2.65],
        [toX, toY, level + 2.3],
      ],
      DESTINATION,
      0.9,
    );
  };
  beforeDrawing.push(() =>
    drawing.redraw(() => {
      const { agents } = player.frame.value;
      const seen = inspection.value;
      const row = rowOf(player.frame.value, seen?.serial);
      if (!seen || row < 0) return;
      placeAt(agents, row, player.blend, place);
      draw(seen);
    }),
  );
}

function addAgentView({ player, selected, cameras, everyFrame }: App): void {
  const place = new Vector3();
  let heading = 0;
  let followed: number | undefined;
  everyFrame.push((seconds) => {
    const row = cameras.view.value === "agent" ? rowOf(player.frame.value, selected.value) : -1;
    if (row < 0) {
      followed = undefined;
      return;
    }
    const { agents } = player.frame.value;
    // The head turns more gently than the model's body, which can spin round in a tick.
    const ease = followed === selected.value ? 1 - Math.exp(-4 * seconds * Math.max(1, player.speed.value)) : 1;
    const turn = wrapAngle(facingAt(agents, row, player.blend) - heading) * ease;
    heading += turn;
    followed = selected.value;
    placeAt(agents, row, player.blend, place).z += agents[row + Field.EyeHeight];
    if (Math.abs(turn) > 1e-4 || !place.equals(cameras.eyes.position)) cameras.look(place, heading, -0.1);
  });
}
