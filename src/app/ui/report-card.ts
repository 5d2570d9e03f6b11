import type { ShownReport } from "../engine/survey-api.js";
import { button, type Child, download, h, hint, showDialog, table } from "./dom.js";

/** A study's verdict and main figures, with the way to its whole report. */
export function reportCard({ title, verdict, summary, html }: ShownReport, ...actions: Child[]): HTMLElement {
  const save = (): HTMLElement => button("Download report", () => download("report.html", html), { icon: "download" });
  const read = (): void => {
    const page = h("iframe", { title, srcdoc: html });
    page.setAttribute("sandbox", "");
    showDialog("Report", page, h("div", "row", save())).classList.add("report");
  };
  return h(
    "section",
    { className: "stack", ariaLabel: "Result" },
    h(
      "div",
      `verdict stack ${verdict.tone}`,
      h("h2", {}, verdict.headline),
      ...verdict.details.map((line) => hint(line)),
    ),
    table(summary.header, summary.rows),
    h("div", "row", button("Maps and plots", read, { primary: true }), save(), ...actions),
  );
}
