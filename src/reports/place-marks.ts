import { circle, type Point } from "../geometry/plane.js";
import type { LayoutChange } from "../scene/changes.js";
import { middleOf } from "../scene/counters.js";
import { footprintOf, itemOf, levelOf, linesOf } from "../scene/items.js";
import { type Plan, shifted } from "../scene/plan.js";
import { INK } from "./colours.js";
import { type Content, type Markup, markup } from "./markup.js";
import type { PlanMap } from "./plan-map.js";

const MOST_ENTRANCES = 40;
const [LETTER, LINE] = [6.4, 13];

/** The outlines of what an item covers or is drawn with, in its plan's local coordinates, and its height. */
export function shapeOf(plan: Plan, list: LayoutChange["list"], index: number) {
  const item = itemOf(plan.scene, { list, index });
  const footprint = footprintOf(plan, { list, index });
  // What has no size of its own gets a ring that shows at the plan's scale.
  if (item.at && footprint.length === 0) {
    const ring = circle(plan.toLocal(item.at), Math.max(0.6, plan.diagonal / 70));
    return { lines: [[...ring, ring[0]]], z: levelOf(plan, item) };
  }
  const lines = footprint.length > 0 ? footprint.map((ring) => [...ring, ring[0]]) : linesOf(item, plan);
  return { lines, z: levelOf(plan, item) };
}

/** What was taken from an earlier layout, dashed, and what is new in the map's own. */
export function changesOn(map: PlanMap, before: Plan, changes: readonly LayoutChange[]): Markup {
  const { plan } = map;
  const outlines = (own: Plan, side: "before" | "after"): Markup[] =>
    changes.flatMap((change) => {
      const index = change[side];
      if (index === undefined) return [];
      const { lines, z } = shapeOf(own, change.list, index);
      const here = lines.map((line) => line.map((point) => plan.toLocal(own.toScene(point))));
      return shifted(here, plan.storeys[plan.storeyAt(z)].shift).map((line) => map.line(line));
    });
  return markup`<g fill="none" stroke-width="2"><path d="${outlines(before, "before")}" stroke="${INK.removed}" stroke-dasharray="3 2"/><path d="${outlines(plan, "after")}" stroke="${INK.added}"/></g>`;
}

/** Entrances, and the gates, zones, services and rides that are named, each with a label that no other covers. */
export function placesOn(map: PlanMap, named: ReadonlySet<string>, figures = new Map<string, string>()): Markup {
  const { plan } = map;
  const { scene } = plan;
  const taken: [x: number, y: number, half: number][] = [];
  const labels: Content[] = [];
  const label = ([atX, atY]: Point, text: string, colour: string, isNeeded = true): void => {
    const half = (LETTER * text.length) / 2;
    const x = Math.max(half + 2, Math.min(map.width - half - 2, map.x(atX)));
    const isFree = (y: number): boolean =>
      taken.every(([a, b, c]) => Math.abs(a - x) > c + half || Math.abs(b - y) >= LINE);
    const heights = [0, 1, -1, 2, -2, 3, -3, 4].map((step) => map.y(atY) - 7 + step * LINE);
    const y = heights.slice(0, isNeeded ? undefined : 2).find(isFree) ?? (isNeeded ? heights[0] : undefined);
    if (y === undefined) return;
    taken.push([x, y, half]);
    labels.push(
      markup`<text x="${x}" y="${y}" text-anchor="middle" font-size="11" font-weight="600" fill="${colour}" stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${text}</text>`,
    );
  };
  const withFigure = (kind: string, id: string): string =>
    [id, figures.get(`${kind} ${id}`)].filter(Boolean).join(": ");
  const dot = ([x, y]: Point, colour: string): Markup =>
    markup`<circle cx="${map.x(x)}" cy="${map.y(y)}" r="3.5" fill="${colour}"/>`;

  const gates = scene.gates.map(({ id, from, to }) => {
    if (!named.has(id)) return undefined;
    const ends = plan.allToSheet([from, to]);
    label(ends[0][1] > ends[1][1] ? ends[0] : ends[1], withFigure("gates", id), INK.gate);
    return markup`<path d="${map.line(ends)}" stroke="#fff" stroke-width="5"/><path d="${map.line(ends)}" stroke="${INK.gate}" stroke-width="2.5"/>`;
  });
  const zones = scene.zones.map(({ id, outline }, i) => {
    if (!named.has(id)) return undefined;
    label(plan.toSheet(middleOf(plan, "zones", i)), withFigure("zones", id), INK.zone);
    return markup`<path d="${map.outline([plan.allToSheet(outline)])}" fill="none" stroke="${INK.zone}" stroke-width="1.5"/>`;
  });
  const stops = [...scene.services, ...scene.lifts, ...scene.ramps.map(({ id = "", from }) => ({ id, at: from }))].map(
    ({ id, at }) => {
      if (!named.has(id)) return undefined;
      label(plan.toSheet(at), id, INK.service);
      return dot(plan.toSheet(at), INK.service);
    },
  );
  const entrances = scene.entrances.map(({ id, at }) => {
    if (scene.entrances.length <= MOST_ENTRANCES) label(plan.toSheet(at), id, INK.entrance, false);
    return dot(plan.toSheet(at), INK.entrance);
  });
  return markup`${zones}${gates}${stops}${entrances}${labels}`;
}
