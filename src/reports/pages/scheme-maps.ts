import type { LayoutChange } from "../../scene/changes.js";
import { itemsOf, pointsOf } from "../../scene/items.js";
import type { Scheme } from "../../study/forecast/scheme.js";
import { changeLook, flowLook } from "../band-colours.js";
import { INK } from "../colours.js";
import { PAIRED } from "../plan-map.js";
import { StreetMap } from "../street-map.js";
import { figure } from "./page.js";
import type { findingsOf, StreetChange } from "./scheme-findings.js";

const MOST_OUTLINED = 40;

/** The map of gains and losses with a pin on each of `shown`, and those of before and after. */
export function schemeMaps(
  { scenes: [a, b], sites, bands, shifts }: Scheme,
  { all, least, shownShare }: ReturnType<typeof findingsOf>,
  edits: readonly LayoutChange[],
  shown: readonly StreetChange[],
  letters: readonly string[],
) {
  const { plan, spacing } = sites[1].network;
  const look = changeLook(
    "people an hour, gained and lost",
    bands,
    all.map(({ change, clear }, i) => (clear ? change * shownShare[i] : 0)),
    least,
  );
  const map = new StreetMap(plan, spacing);
  const outlines = edits.slice(0, MOST_OUTLINED).map(({ list, before = -1, after = -1 }) => {
    const [old, now] = [itemsOf(a, list)[before], itemsOf(b, list)[after]];
    const [item, ink] = now ? [now, INK.added] : [old, INK.text];
    const points = item.outline ?? pointsOf(item);
    return item.at ? map.dot(item.at, ink, 5) : points.length <= MOST_OUTLINED && map.outline(points, ink);
  });
  const pins = shown.map(({ at }, i) => map.pin(at, String(i + 1)));
  const changeMap = map.render(
    "People an hour, gained and lost",
    "Red streets gain, and blue ones lose. What is new is outlined in green.",
    look,
    [outlines, pins],
  );
  const flowsOn = (side: "a" | "b"): number[] => shifts.map((shift, band) => shift[side] * shownShare[band]);
  const { ticks } = flowLook("", bands, flowsOn("b"));
  const looks = [flowsOn("a"), flowsOn("b")].map((flows) => flowLook("people an hour", bands, flows, ticks, 0));
  const sides = looks.map((own, i) =>
    figure(new StreetMap(sites[i].network.plan, spacing, PAIRED).render(letters[i], "", own)),
  );
  return { look, after: looks[1], changeMap, sides };
}
