import type { App } from "../app.js";
import { withGroupNames } from "../plain-words.js";
import { onChange } from "../signal.js";
import { button, fill, h, hint } from "../ui/dom.js";
import { reportCard } from "../ui/report-card.js";

/** The button that runs the scene to its end, and the card of its times, waits and crowding. */
export function runReport({ session, tasks, attempt }: App): HTMLElement {
  const result = h("div");
  const make = async (): Promise<void> => {
    const [scene, seed] = [session.scene.value, session.seed.value];
    const report = await tasks.run("Running to the end", (api, onProgress) =>
      api.runReport(withGroupNames(scene), seed, onProgress),
    );
    if (scene === session.scene.value && seed === session.seed.value) fill(result, reportCard(report));
  };
  for (const signal of [session.scene, session.seed]) onChange<unknown>(signal, () => fill(result));
  return h(
    "div",
    "stack",
    h("h2", {}, "Times, waits and crowding"),
    hint("Journey times, queues and levels of service over the whole run."),
    h(
      "div",
      "row",
      button("Make the report", () => attempt(make)),
    ),
    result,
  );
}
