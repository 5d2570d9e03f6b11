import { FINGERPRINT_DIGITS, fingerprintOf } from "../base/fingerprint.js";
import { best } from "../base/lists.js";
import { type Problem, warning } from "../base/problems.js";
import { quote, some } from "../base/words.js";
import { centreOf } from "../geometry/areas.js";
import { followPlaces } from "../scene/references.js";
import type { Position, Scene } from "../scene/schema.js";
import { validateScene } from "../scene/validate.js";
import { MODELLED, withImprints } from "./model/imprints.js";
import { idGiver } from "./outlines.js";

const LISTS = [
  "floors",
  "walls",
  "obstacles",
  "furniture",
  "ramps",
  "lifts",
  "services",
  "attractors",
  "entrances",
  "places",
  "gates",
  "zones",
  "populations",
] as const;
type List = (typeof LISTS)[number];
type Item = { id?: string; at?: Position; from?: unknown; outline?: Position[] } & Record<string, unknown>;

/** What makes an item the same one. Stored fingerprints depend on this list, so it must never change. */
const SHAPE =
  "at outline holes elevation points base height thickness kind rotation size from to brain params rate trips lifetime body".split(
    " ",
  );
/** What scenes have gained since. It counts only where an item has it, so the fingerprints of the others stand. */
const LATER: Partial<Record<List, string[]>> = {
  places: ["use"],
  ramps: ["moving"],
  lifts: ["stops", "capacity", "speed", "doors"],
  populations: ["name", "perHour", "timetable", "via", "party", "flows"],
};
/** An entrance, gate or zone that has moved less than this in a revision is still the same one. */
const SAME_PLACE = 3;
/** Two lifts nearer than this would stand in one shaft. */
const SAME_SHAFT = 1;

function fingerprintIn(list: List, item: Item): string {
  const later = (LATER[list] ?? []).flatMap((key) => (item[key] === undefined ? [] : [[key, item[key]]]));
  return fingerprintOf([...SHAPE.map((key) => item[key]), ...later]);
}

const itemsOf = (scene: Scene, list: List): Item[] => scene[list] as Item[];

/** Records in a fresh import how it was made. */
export function withSource(scene: Scene, source: Omit<NonNullable<Scene["source"]>, "made">): Scene {
  const made = LISTS.filter((list) => scene[list].length > 0).map((list) => [
    list,
    itemsOf(scene, list)
      .map((item) => fingerprintIn(list, item))
      .join(""),
  ]);
  return { ...scene, models: withImprints(scene), source: { ...source, made: Object.fromEntries(made) } };
}

const madeIn = ({ source }: Scene, list: List): Set<string> =>
  new Set(source?.made[list]?.match(new RegExp(`.{${FINGERPRINT_DIGITS}}`, "g")));

/** Whether any imported floor, wall, obstacle or ramp has been changed or deleted. */
export function hasLostItems(scene: Scene): boolean {
  // A stair's fingerprint leaves out its width and its steps, but any edit makes it drawn.
  const isEditedStair = (list: List, { drawn, moving }: Item): boolean =>
    list === "ramps" && drawn !== false && !moving;
  return MODELLED.some((list) => {
    const now = new Set(
      itemsOf(scene, list).flatMap((item) => (isEditedStair(list, item) ? [] : fingerprintIn(list, item))),
    );
    return [...madeIn(scene, list)].some((print) => !now.has(print));
  });
}

/** A scene's models, as an edit needs them: a building without imprints gets them while it still has all its items. */
export function editableModels(scene: Scene): Scene["models"] {
  const lacksImprints = scene.models.some(({ at, meshes }) => at && meshes[0]?.imprints === undefined);
  return lacksImprints && !hasLostItems(scene) ? withImprints(scene) : scene.models;
}

function apart(a: Item, b: Item): number {
  const [p, q] = [a, b].map(({ at, from, outline }) =>
    outline ? [...centreOf(outline.map(([x, y]) => [x, y])), outline[0][2] ?? 0] : (at ?? (from as Position)),
  );
  return Math.hypot(p[0] - q[0], p[1] - q[1], 2 * ((p[2] ?? 0) - (q[2] ?? 0)));
}

const isNumbered = (id = ""): boolean => /^[AEGLZ]\d+$/.test(id);

/** One list: the revised file's items, less those that the user took away, and with those that the user added. */
function merged(list: List, fresh: Scene, previous: Scene): Item[] {
  const fingerprint = (item: Item): string => fingerprintIn(list, item);
  const made = madeIn(previous, list);
  const had = new Map(itemsOf(previous, list).map((item) => [fingerprint(item), item]));
  const added = itemsOf(previous, list).filter((item) => !made.has(fingerprint(item)));
  const now = new Set(itemsOf(fresh, list).map(fingerprint));
  // People are the user's own as soon as any of them are.
  if (list === "populations")
    return added.length > 0 || had.size !== made.size ? itemsOf(previous, list) : itemsOf(fresh, list);
  const outdated = new Set(
    [...had].flatMap(([print, item]) => (made.has(print) && !now.has(print) && item.id ? [item] : [])),
  );

  const pairs = itemsOf(fresh, list).flatMap((item): [item: Item, isKnown: boolean][] => {
    const print = fingerprint(item);
    if (made.has(print) || had.has(print))
      return made.has(print) && had.has(print) ? [[had.get(print) as Item, true]] : [];
    if (list === "lifts" && added.some((own) => apart({ at: own.at?.slice(0, 2) }, item) < SAME_SHAFT)) return [];
    const moved = best(
      [...outdated].filter((old) => apart(old, item) < SAME_PLACE && (isNumbered(item.id) || item.id === old.id)),
      (old) => -apart(old, item),
    );
    return moved && outdated.delete(moved)
      ? [[{ ...item, id: moved.id, ...("weight" in moved && { weight: moved.weight }) }, true]]
      : [[item, false]];
  });
  // A number that has gone is not given to something else, or people would silently be sent there.
  const numbers = itemsOf(previous, list).flatMap(({ id }) => (id && isNumbered(id) ? id : []));
  const taken = new Set([
    ...numbers,
    ...[...added, ...pairs.flatMap(([item, isKnown]) => (isKnown ? [item] : []))].flatMap(({ id }) => id ?? []),
  ]);
  const named = idGiver(taken);
  const idFor = (id: string): string | undefined => {
    let number = 1;
    while (taken.has(`${id[0]}${number}`)) number++;
    const own = named(isNumbered(id) ? `${id[0]}${number}` : id);
    return own && taken.add(own) && own;
  };
  return [...pairs.map(([item, isKnown]) => (isKnown || !item.id ? item : { ...item, id: idFor(item.id) })), ...added];
}

/** Carries what the user did to an imported scene over to the import of a revised file. */
export function revised(fresh: Scene, previous: Scene): { scene: Scene; problems: Problem[] } {
  const lists = Object.fromEntries(LISTS.map((list) => [list, merged(list, fresh, previous)]));
  const { name, grid, tick, duration, warmup, clock, interval, footfall } = previous;
  const turnCost = previous.turnCost ?? fresh.turnCost;
  const pieces = previous.models.filter(({ at }) => !at);
  const modelId = idGiver(pieces.map(({ id }) => id));
  const models = [...fresh.models.map((model) => ({ ...model, id: modelId(model.id) ?? model.id })), ...pieces];
  // A place that the user gave the scene stays, unless the file has one or none is wanted.
  const crs = fresh.crs ?? (fresh.source?.choices.crs ? undefined : previous.crs);
  const placed = { ...(crs && { crs }), ...(previous.credit && { credit: previous.credit }) };
  const draft: Scene = {
    ...fresh,
    ...placed,
    ...lists,
    name,
    grid,
    tick,
    duration,
    warmup,
    clock,
    interval,
    turnCost,
    ...(footfall && { footfall }),
    models,
  };

  const [before, after] = [previous, draft].map(
    ({ entrances, zones, places }) => new Set([...entrances, ...zones, ...places].map(({ id }) => id)),
  );
  const lost = new Set<string>();
  const followed = followPlaces(draft, (id) => (before.has(id) && !after.has(id) ? void lost.add(id) : id));
  const problems =
    lost.size > 0
      ? [
          warning(
            `the revised plan no longer has ${some([...lost].map(quote))}, so people no longer go to or from there. Check who goes where.`,
          ),
        ]
      : [];
  return { scene: validateScene({ ...draft, ...followed }), problems };
}
