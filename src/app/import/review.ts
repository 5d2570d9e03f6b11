import { districtFacts, REVIEW_HEADER, reviewRow } from "../../reports/review-table.js";
import type { StoreyReview } from "../../sim/checks/storey-figures.js";
import { button, type Child, h, hint, table } from "../ui/dom.js";

const COLUMNS = ["Reached", "Enclosed", "Zones reached"].map((name) => REVIEW_HEADER.indexOf(name));

/** What people reach on each storey, from the top down, and the details of the one that is shown. */
export function reviewOf(storeys: readonly StoreyReview[], shown: number, onPick: (storey: number) => void): Child[] {
  if (storeys.length === 0) return [];
  const facts = districtFacts(storeys);
  if (facts) return [h("div", "import-facts", table([], facts))];
  const rows = storeys.map(reviewRow);
  const cells = rows.map((row, storey) => {
    const pick = button(row[0], () => onPick(storey), { title: "Show this storey" });
    pick.ariaPressed = String(storey === shown);
    return [storeys.length > 1 ? pick : row[0], ...COLUMNS.map((column) => row[column])];
  });
  const detail = (name: string): string => `${name}: ${rows[shown][REVIEW_HEADER.indexOf(name)]}.`;
  return [
    table(["Storey", "Reached", "Enclosed", "Zones"], cells.reverse()),
    hint(["Free", "Doorways", "Headroom"].map(detail).join(" ")),
  ];
}
