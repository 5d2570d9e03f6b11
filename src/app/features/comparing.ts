import { computed, Signal } from "@preact/signals-core";
import { quote } from "../../base/words.js";
import { areAssigned } from "../../scene/land-use.js";
import { fieldOf } from "../../world/floor-field.js";
import type { App } from "../app.js";
import type { TaskApi } from "../engine/task-api.js";
import { projectIn, type Work } from "../session.js";
import { onChange, watchAll } from "../signal.js";
import { button, fill, h, hint } from "../ui/dom.js";
import { reportCard } from "../ui/report-card.js";

const PAINTER = "difference";

type Results = Awaited<ReturnType<TaskApi["compareOptions"]>>;

/** Compares each option with the first, and shows the findings for as long as they hold. `prepare` is called before. */
export function addComparing({ session, tasks, attempt, painter, tabs, main, beside }: App, prepare: () => void) {
  const last = new Signal<{ of: Work; results: Results } | undefined>(undefined);
  const results = computed(() => {
    const [{ options, seed }, { of, results: found } = {}] = [session.work.value, last.value];
    const holds =
      seed === of?.seed &&
      options.length === of.options.length &&
      options.every(({ name, scene }, i) => name === of.options[i].name && scene === of.options[i].scene);
    return holds ? found : undefined;
  });
  let before = "";
  const compare = async (): Promise<void> => {
    prepare();
    const of = projectIn(session.work.value);
    last.value = {
      of,
      results: await tasks.run("Comparing the options", (api, onProgress) => api.compareOptions(of, onProgress)),
    };
    if (!results.value || tabs.current.value !== "Options") return;
    if (beside.value === undefined && session.work.value.current === 0) session.switchTo(1);
    // Two heat maps side by side say more than one map of their difference.
    if (beside.value === undefined && painter.value !== PAINTER) [before, painter.value] = [painter.value, PAINTER];
    cards.scrollIntoView({ block: "nearest" });
  };
  const start = button("Compare options", () => attempt(compare), { primary: true });
  const about = hint();
  const cards = h("div", "stack");
  results.subscribe((found = []) => fill(cards, ...found.map(({ report }) => reportCard(report))));

  watchAll([results, painter, session.work], () => {
    if (painter.value !== PAINTER) return;
    const { options, current } = session.work.value;
    const { shift: found, bands } = results.value?.[current - 1] ?? {};
    main.bands.value = bands;
    main.paint.value = !found?.top
      ? undefined
      : {
          title: `More or fewer than in ${quote(options[0].name)}: people an hour, across each metre`,
          values: found.values,
          lattice: fieldOf(session.plan.value).lattice,
          scale: "difference",
          low: -found.top,
          high: found.top,
        };
  });
  // It is kept for the Share page, to be made a picture of.
  const release = (): void => {
    if (
      painter.value === PAINTER &&
      !(results.value && beside.value === undefined && /Options|Share/.test(tabs.current.value))
    )
      painter.value = before;
  };
  onChange(beside, release);
  onChange(tabs.current, release);
  onChange(results, release);

  return {
    element: h("div", "stack", start, about, cards),
    /** Without a label, there is nothing to compare yet. */
    offer(label: string | undefined): void {
      start.disabled = !label;
      start.ariaLabel = (start.lastChild as Node).textContent = label ?? "Compare options";
      about.textContent = label
        ? areAssigned(...session.work.value.options.map(({ scene }) => scene))
          ? "Sends the same trips through each, and gives the people an hour that each street gains or loses."
          : "Runs each ten times, with the people that you have now, and tells real changes from noise."
        : "Make a new option and change it. Then the two can be compared.";
    },
  };
}
