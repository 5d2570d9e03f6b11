import { capitalised } from "../base/words.js";

const INKS = new Map([
  ["station", "#10225e"],
  ["stop", "#2f6fe0"],
  ["food", "#c8650f"],
  ["shop", "#c03a8a"],
  ["office", "#5a6b85"],
  ["school", "#8a7400"],
  ["leisure", "#0f8585"],
  ["home", "#8a5a3c"],
]);
const OTHER = "#7a4fa3";

/** Dark enough to write a name in. */
export const inkOfUse = (use: string): string => INKS.get(use) ?? OTHER;

/** The colours of some uses, with their names. */
export function useKey(uses: readonly string[]): [name: string, ink: string][] {
  const inks = new Set(uses.map(inkOfUse));
  return [...INKS, ["other", OTHER]].flatMap(([use, ink]) => (inks.has(ink) ? [[capitalised(use), ink]] : []));
}
