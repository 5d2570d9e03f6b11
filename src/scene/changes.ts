import { best, groupBy, mean, sum } from "../base/lists.js";
import { capitalised, counted, listed, quote, rounded } from "../base/words.js";
import { DEGREE, distance, type Point, ringContains, wrapAngle } from "../geometry/plane.js";
import { meanOf } from "./day.js";
import type { Span } from "./day-schema.js";
import { isDistrict } from "./district.js";
import { type Item, itemsOf, LISTS, type List, pointsOf } from "./items.js";
import type { Scene } from "./schema.js";

/** One thing that differs between two layouts. */
export interface LayoutChange {
  list: List;
  /** Its places in the list, in the first layout and in the second. */
  before?: number;
  after?: number;
}

/** Gates and zones only count. */
const BUILT = LISTS.filter((list) => list !== "gates" && list !== "zones");
/** With more changes than this in one list, the plan was redrawn, and nothing is looked for in its new place. */
const MOST_PAIRED = 300;
const MOST_SPELT_OUT = 6;
const NEAR_A_DOOR = 12;
const WAYS = ["east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east"];
const PLACING = new Set("at from to points queue outline holes rotation drawn id group".split(" "));
const LABELS: Record<string, string> = { giveUp: "longest line", time: "time for each person", moving: "speed" };

const flat = (item: Item): Point[] => pointsOf(item).map(([x, y]) => [x, y]);
const centreOf = (item: Item): Point => [mean(flat(item).map(([x]) => x)), mean(flat(item).map(([, y]) => y))];
const lengthOf = (item: Item): number =>
  sum(flat(item).map((point, i, all) => distance(point, all.at(i - 1) as Point)));
const isCongruent = (a: Item, b: Item): boolean =>
  pointsOf(a).length === pointsOf(b).length && Math.abs(lengthOf(a) - lengthOf(b)) < 0.02;

const isBuilt = ({ height = 0, base = 0 }: Item & { height?: number }): boolean => base + height >= 2.5;

export function nounOf(list: List, item: Item & { height?: number; steps?: number; glass?: boolean }): string {
  if (list === "obstacles") return (item.height ?? 0) < 1.5 ? "low obstacle" : "obstacle";
  if (list === "ramps")
    return item.moving ? (item.from?.[2] === item.to?.[2] ? "travelator" : "escalator") : item.steps ? "stair" : "ramp";
  if (list === "attractors") return { food: "food stall", rest: "place to rest" }[item.kind ?? ""] ?? "sign";
  return item.kind?.replace("cafe-set", "café set") ?? (item.glass ? "glass wall" : list.slice(0, -1));
}

/** How surely two items are one: by name, by shape, or by a corner that they share. 0 is not at all. */
function likeness(list: List, a: Item, b: Item): number {
  if (a.id !== undefined && a.id === b.id) return 3;
  if (nounOf(list, a) !== nounOf(list, b)) return 0;
  if (a.id === undefined && b.id === undefined && isCongruent(a, b)) return 2;
  return +flat(a).some((point) => flat(b).some((other) => distance(point, other) < 0.01));
}

function changesIn(list: List, a: Item[], b: Item[]): LayoutChange[] {
  const print = ({ drawn, group, ...item }: Item): string =>
    JSON.stringify(Object.entries(item).sort(([p], [q]) => (p < q ? -1 : 1)));
  const unmatched = groupBy(a.keys(), (i) => print(a[i]));
  const added = [...b.keys()].filter((i) => unmatched.get(print(b[i]))?.pop() === undefined);
  const removed = [...unmatched.values()].flat().sort((p, q) => p - q);
  const pairs = (Math.max(added.length, removed.length) > MOST_PAIRED ? [] : removed)
    .flatMap((before) => added.map((after) => ({ before, after, like: likeness(list, a[before], b[after]) })))
    .filter(({ like }) => like > 0)
    // An edit keeps an item's place in its list, which tells a moved row from one that has been shuffled.
    .map((pair) => ({
      ...pair,
      apart:
        pair.before === pair.after && a.length <= b.length
          ? 0
          : distance(centreOf(a[pair.before]), centreOf(b[pair.after])),
    }))
    .sort((p, q) => q.like - p.like || p.apart - q.apart);
  const [gone, come] = [new Set(removed), new Set(added)];
  const kept = pairs.filter(({ before, after }) => gone.has(before) && come.delete(after) && gone.delete(before));
  return [
    ...kept.map(({ before, after }) => ({ list, before, after })),
    ...[...come].map((after) => ({ list, after })),
    ...[...gone].map((before) => ({ list, before })),
  ];
}

export function changesBetween(a: Scene, b: Scene): LayoutChange[] {
  return BUILT.flatMap((list) => (a[list] === b[list] ? [] : changesIn(list, itemsOf(a, list), itemsOf(b, list))));
}

function degreesTurned(a: Item, b: Item): number {
  const bearing = (item: Item): number => {
    const [first, second] = flat(item);
    return item.at ? (item.rotation ?? 0) * DEGREE : Math.atan2(second[1] - first[1], second[0] - first[0]);
  };
  return Math.round(Math.abs(wrapAngle(bearing(b) - bearing(a))) / DEGREE);
}

function valueText(key: string, value: unknown): string {
  if (key === "time") return `${meanOf(value as Span)} s`;
  return value === undefined
    ? "the usual"
    : Array.isArray(value)
      ? value.join(key === "size" ? " × " : ", ")
      : `${value}`;
}

/** What was done to an item that is in both layouts. */
function editOf(a: Item, b: Item): string {
  const [[x0, y0], [x1, y1]] = [a, b].map((item) => item.at ?? centreOf(item));
  const metres = rounded(Math.hypot(x1 - x0, y1 - y0), 1);
  const way = WAYS.at(Math.round(Math.atan2(y1 - y0, x1 - x0) / (45 * DEGREE)));
  const isRigid = !!a.at || isCongruent(a, b);
  const [was, is] = [a, b] as Record<string, unknown>[];
  const figures = Object.keys({ ...a, ...b })
    .filter((key) => !PLACING.has(key) && JSON.stringify(was[key]) !== JSON.stringify(is[key]))
    .map((key) => `${LABELS[key] ?? key} from ${valueText(key, was[key])} to ${valueText(key, is[key])}`);
  const edits = [
    !isRigid && "reshaped",
    isRigid && metres > 0 && `moved ${metres} m ${way}`,
    isRigid && degreesTurned(a, b) > 0 && `turned by ${degreesTurned(a, b)}°`,
    JSON.stringify(a.queue) !== JSON.stringify(b.queue) && metres === 0 && "given another queue",
    a.id !== b.id && `renamed from ${quote(a.id)}`,
    figures.length > 0 && `changed (${figures.join("; ")})`,
  ];
  return listed(edits.filter((edit) => edit !== false)) || "slightly moved";
}

function whereIn({ zones, entrances }: Scene, item: Item): string {
  const [x, y] = centreOf(item);
  const z = pointsOf(item)[0][2] ?? item.base ?? 0;
  const isLevel = (position: number[]): boolean => Math.abs((position[2] ?? 0) - z) < 1.5;
  const zone = zones.find(({ outline }) => isLevel(outline[0]) && ringContains(flat({ outline }), x, y));
  if (zone) return ` in ${quote(zone.id)}`;
  const away = ({ at }: { at: number[] }): number => (isLevel(at) ? Math.hypot(at[0] - x, at[1] - y) : Infinity);
  const door = best(entrances, (each) => -away(each));
  return door && away(door) < NEAR_A_DOOR ? ` near the entrance ${quote(door.id)}` : "";
}

const plural = (noun: string): string =>
  noun.replace(/^place(?= to)|(ch|x|s)$|$/, (end, hiss) => end + (hiss ? "es" : "s"));

/** The changes as sentences. Things that fared alike share one. */
export function changesInWords(a: Scene, b: Scene, changes = changesBetween(a, b)): string[] {
  const told = changes.map(({ list, before = -1, after = -1 }) => {
    const [old, now] = [itemsOf(a, list)[before], itemsOf(b, list)[after]];
    const item = now ?? old;
    return {
      noun: list === "obstacles" && isDistrict(a) && isBuilt(item) ? "building" : nounOf(list, item),
      id: item.id,
      edit: old && now ? editOf(old, now) : now ? "added" : "removed",
      where: item.id === undefined && list !== "floors" ? whereIn(old ? a : b, old ?? now) : "",
    };
  });
  // Where much has moved, a client wants to hear of what, and not how far each.
  if (new Set(told.map(({ noun, edit }) => noun + edit)).size > MOST_SPELT_OUT) {
    const movers = told.filter(({ id, edit }) => id === undefined && /^(moved|turned)/.test(edit));
    for (const alike of groupBy(movers, ({ noun }) => noun).values())
      for (const each of alike.length > 1 ? alike : []) each.edit = "rearranged";
  }
  return [...groupBy(told, ({ noun, edit, id }) => `${noun} ${edit} ${id}`).values()].map((alike) => {
    const [{ noun, id, edit, where }] = alike;
    const place = alike.every((other) => other.where === where) ? where : "";
    const one = id === undefined ? `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}` : `the ${noun} ${quote(id)}`;
    const [subject, verb] = alike.length > 1 ? [`${alike.length} ${plural(noun)}`, "were"] : [one, "was"];
    return capitalised(edit === "added" ? `${subject} ${verb} added${place}.` : `${subject}${place} ${verb} ${edit}.`);
  });
}

/** The first few of those sentences, and one more that counts the rest. */
export function firstChanges(sentences: readonly string[], most: number): string[] {
  const rest = sentences.length - most;
  return [...sentences.slice(0, most), ...(rest > 0 ? [`And ${counted(rest, "more change")}.`] : [])];
}
