import { Signal } from "@preact/signals-core";
import { groupAlike, type Problem, warning } from "../../base/problems.js";
import { circle } from "../../geometry/plane.js";
import type { App } from "../app.js";
import { inPlainWords } from "../plain-words.js";
import type { Run } from "../run.js";
import { onChange, watchAll } from "../signal.js";
import { fill, h } from "../ui/dom.js";
import { timeText } from "../ui/time.js";
import { Drawing } from "../view/drawing.js";

const COLOURS = { error: "#b3362b", warning: "#96640a" };
const MOST_LISTED = 30;
const JAM = "jam";

/** What the engine finds wrong with each scene, and any jam that its run then shows. */
function watchProblems({ player, engine, notices, problems }: App): void {
  const look = async (run: Run): Promise<void> => {
    const settled = (holds: () => boolean): Promise<void> => run.until(holds).catch(() => {});
    // The picture comes first.
    await settled(() => run.tape.known > 0 && player.sought.value === undefined);
    const wasCancelled = run.failure?.name === "AbortError";
    const found = wasCancelled
      ? []
      : await engine
          .ask(
            () => run,
            (api) => api.problems(run.scene),
          )
          .catch(() => []);
    if (run.isStopped || !found) return;
    problems.value = found.map((problem) => ({ ...problem, message: inPlainWords(problem.message, run.scene) }));
    await settled(() => run.isWhole);
    if (run.isStopped) return;
    if (run.failure && !found.some(({ severity }) => severity === "error")) notices.fail(run.failure);
    const jam = jamIn(run);
    if (jam) problems.value = [jam, ...problems.value];
  };
  watchAll([player.run], () => {
    problems.value = [];
    void look(player.run.value);
  });
}

function jamIn({ tally, scene, plan }: Run): Problem | undefined {
  if (!tally.jam) return undefined;
  const { tick, people, isOutside } = tally.jam;
  const interval = tally.edges.findIndex((edge) => edge >= tick);
  const density = tally.heatIn("density", [Math.max(0, interval - 1), Math.max(1, interval)]);
  const node = density.indexOf(density.reduce((most, value) => Math.max(most, value), 0));
  const [x, y, storey] = plan.fromSheet([tally.field.lattice.x(node), tally.field.lattice.y(node)]);
  const what = isOutside ? "wait outside for room to come in" : "can hardly move";
  const message = `People jam: by ${timeText(scene, tick * scene.tick)}, ${people} ${what}. If the place is not meant to take so many, lower "People an hour"; if it is, widen the way.`;
  return { ...warning(message, [x, y, plan.storeys[storey].elevation]), topic: JAM };
}

/** Lists the problems. While the list is open, it marks each place on the plan with its number. */
export function addProblems(app: App): void {
  const { session, stage, labels, cards, legend, notices } = app;
  const drawing = new Drawing(true);
  const [summary, list] = [h("summary"), h("ol", { className: "hint", tabIndex: 0 })];
  const card = h("details", "card problems aid", summary, list);
  const areas = new Drawing();
  stage.addAids(drawing.object, areas.object);
  cards.append(card);
  // A message is about the work as it was.
  onChange(session.edits, () => notices.clearFailure());
  onChange(session.opened, () => notices.clear());
  watchProblems(app);
  const known = app.problems;
  const isOpen = new Signal(false);
  card.ontoggle = () => {
    isOpen.value = card.open;
  };
  onChange(known, (found) => {
    card.open = found.some(({ severity, topic }) => severity === "error" || topic === JAM);
  });
  watchAll([known, isOpen], () => {
    const found = known.value;
    const all = groupAlike(found);
    const errors = all.filter(({ severity }) => severity === "error");
    const problems = [...errors, ...all.filter(({ severity }) => severity !== "error")].slice(0, MOST_LISTED);
    const title =
      errors.length > 0 ? "The scene cannot run" : `${all.length} ${all.length === 1 ? "warning" : "warnings"}`;
    card.hidden = all.length === 0;
    Object.assign(summary, { className: errors.length > 0 ? "error" : "warning", textContent: title });
    fill(list, ...problems.map(({ message }) => h("li", {}, message)));
    const plan = session.plan.value;
    const marks = problems.flatMap(({ at, others = [], severity }, i) =>
      (at && isOpen.value ? [at, ...others.slice(0, MOST_LISTED)] : []).map((place) => ({
        at: [...plan.toLocal(place), plan.heightOf(place)] as const,
        text: `! ${i + 1}`,
        colour: COLOURS[severity],
        isAid: true,
      })),
    );
    labels.set("problems", marks);
    const patches = problems.flatMap((problem) => problem.patches ?? []);
    areas.redraw(() => {
      for (const ring of patches)
        areas.convex(
          ring.map((corner) => [...plan.toLocal(corner), corner[2]]),
          COLOURS.error,
          0.3,
        );
    });
    legend.set("problems", [
      patches.length > 0 && { title: "Out of reach for some body", colour: "#e0a9a0", isAid: true },
    ]);
    drawing.redraw(() => {
      const radius = Math.max(0.5, plan.diagonal / 70);
      for (const { at, colour } of marks)
        drawing.band(circle([at[0], at[1]], radius), radius / 6, colour, { closed: true, level: at[2] });
    });
    stage.redraw();
  });
}
