import { groupBy, sum } from "../base/lists.js";
import { rounded } from "../base/words.js";
import { type Flow, flowsOf } from "./flows.js";
import { LISTS } from "./items.js";
import { followPlaces, PLACE_LISTS } from "./references.js";
import { type Ending, type Population, placeList, type Scene } from "./schema.js";
import { peopleIn } from "./stand-ins.js";

/** What all the options of a project have in common, besides their people. */
const SHARED = [
  "name",
  "description",
  "gates",
  "grid",
  "tick",
  "duration",
  "warmup",
  "clock",
  "interval",
  "footfall",
] as const;
const LAYOUT = LISTS.filter((list) => list !== "gates");

const isSame = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

const sharedOf = (scene: Scene): Partial<Scene> => Object.fromEntries(SHARED.map((key) => [key, scene[key]]));

/** A layout as a further option beside a scene: it takes that one's people, timing and gates. */
export function asOptionBeside(layout: Scene, scene: Scene): Scene {
  return { ...layout, ...sharedOf(scene), populations: peopleIn(layout, scene).populations };
}

/** A population as the edited option has it. */
type Seen = (population: Population) => Population;

/** An edited list, with each item in its own option's form, and with those that the edited option cannot have. */
function mergedList<Item>(
  own: readonly Item[],
  edited: readonly Item[],
  seen: (item: Item) => Item | undefined,
): Item[] {
  const forms = groupBy(own, (item) => JSON.stringify(seen(item)));
  const merged = edited.map((item) => forms.get(JSON.stringify(item))?.shift() ?? item);
  for (const [i, item] of own.entries()) if (seen(item) === undefined) merged.splice(i, 0, item);
  return merged;
}

/** Each flow grows or shrinks as the one that stands for it in the edited option did. */
function mergedFlows(own: Flow[], edited: Flow[], seen: (flow: Flow) => Flow | undefined): Flow[] {
  const keyOf = (flow?: Flow): string => JSON.stringify([flow?.from, flow?.to]);
  const behind = groupBy(own, (flow) => keyOf(seen(flow)));
  const shared = edited.flatMap((flow) => {
    const parts = behind.get(keyOf(flow)) ?? [];
    const total = sum(parts.map(({ weight }) => weight));
    return total > 0
      ? parts.map((part) => ({ ...part, weight: rounded((flow.weight * part.weight) / total, 6) }))
      : flow;
  });
  return [...shared, ...(behind.get(keyOf()) ?? [])];
}

function followGroup(own: Population, before: Population, after: Population, seen: Seen, home: Scene): Population {
  const keys = Object.keys({ ...before, ...after }) as (keyof Population)[];
  const changed = keys.filter((key) => !isSame(before[key], after[key]));
  // These three are one fact: where people go.
  if (!after.flows !== !own.flows && changed.some((key) => /^(flows|from|to)$/.test(key)))
    changed.push("flows", "from", "to");
  const group: Population = { ...own, ...Object.fromEntries(changed.map((key) => [key, after[key]])) };
  const alone = (part: Partial<Population>): Population => seen({ brain: own.brain, params: {}, ...part });
  for (const key of changed) {
    if (key === "flows" && after.flows) {
      const total = sum(after.flows.map(({ weight }) => weight));
      const flows = flowsOf(own, home, true).map((flow) => ({ ...flow, weight: total * flow.weight }));
      group.flows = mergedFlows(flows, after.flows, (flow) => alone({ flows: [flow] }).flows?.[0]);
    }
    if (key === "trips" && own.trips && after.trips)
      group.trips = mergedList(own.trips, after.trips, (trip) => alone({ trips: [trip] }).trips?.[0]);
    if (key === "via" && own.via && after.via)
      group.via = mergedList(own.via, after.via, (stop) => alone({ via: [stop] }).via?.[0]);
    if ((key === "from" || key === "to") && own[key] && after[key]) {
      const [mine, edited] = [placeList(own[key]), placeList(after[key])];
      const formOf = (place: Ending): Ending | undefined => placeList(alone({ [key]: [place] })[key] ?? [])[0];
      const kept = mine.filter(
        (place) => formOf(place) === undefined || edited.some((other) => isSame(other, formOf(place))),
      );
      group[key] = [...kept, ...edited.filter((place) => !kept.some((other) => isSame(place, formOf(other))))];
    }
  }
  return group;
}

/** Only what changed is passed on, so that an option keeps its journeys to a door that the edited one lacks. */
function followPeople(home: Scene, before: Population[], after: Population[], seen: Seen): Population[] {
  const own = home.populations;
  if (own.length !== before.length) return after;
  if (before.length === after.length) return after.map((group, i) => followGroup(own[i], before[i], group, seen, home));
  return after.map((group) => own[before.findIndex((old) => isSame(old, group))] ?? group);
}

/**
 * What an edit of one option means for another: it shares the people, timing and gates, and the new names of places.
 * People who change because a layout does, as when their door is deleted, change in that option alone.
 */
export function followEdit(other: Scene, before: Scene, after: Scene, renamed: ReadonlyMap<string, string>): Scene {
  let scene = { ...other, ...sharedOf(after) };
  for (const [old, name] of renamed) {
    const has = (wanted: string): boolean => PLACE_LISTS.some((list) => other[list].some(({ id }) => id === wanted));
    if (!has(old) || has(name)) continue;
    const lists = PLACE_LISTS.map((list) => [
      list,
      scene[list].map((item) => (item.id === old ? { ...item, id: name } : item)),
    ]);
    scene = { ...scene, ...Object.fromEntries(lists) };
    scene = { ...scene, ...followPlaces(scene, (id) => (id === old ? name : id)) };
  }
  if (isSame(before.populations, after.populations) || LAYOUT.some((list) => !isSame(before[list], after[list])))
    return scene;
  const seen: Seen = (group) => peopleIn(after, other, [group]).populations[0];
  const people = followPeople(other, before.populations, after.populations, seen);
  return { ...scene, populations: peopleIn(scene, after, people).populations };
}
