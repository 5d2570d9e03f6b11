import type { ShownReport } from "../engine/survey-api.js";
import { button, type Child, download, h, hint, showDialog, table } from "./dom.js";

/** Opens a report over the app, to be read, printed or saved. */
export function showReport(title: string, html: string, file = "report.html"): void {
  const page = h("iframe", { title, srcdoc: html });
  // It may be printed, but runs no script.
  page.setAttribute("sandbox", "allow-same-origin allow-modals");
  const print = button("Print, or save as PDF", () => page.contentWindow?.print(), { primary: true });
  const save = button("Download report", () => download(file, html), { icon: "download" });
  showDialog(title, page, h("div", "row", print, save)).classList.add("report");
}

/** A study's verdict and main figures, with the way to its whole report. */
export function reportCard({ title, verdict, summary, html }: ShownReport, ...actions: Child[]): HTMLElement {
  const save = (): HTMLElement => button("Download report", () => download("report.html", html), { icon: "download" });
  const read = (): void => showReport(title, html);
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
    h("div", "row", button("Maps and plots", read), save(), ...actions),
  );
}
