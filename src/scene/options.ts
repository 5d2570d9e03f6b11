import { LISTS } from "./items.js";
import { followPlaces, PLACE_LISTS, peopleIn } from "./references.js";
import type { Population, Scene } from "./schema.js";

/** What all the options of a project have in common, besides their people. */
const SHARED = ["name", "description", "gates", "grid", "tick", "duration", "warmup", "clock", "interval"] as const;
const LAYOUT = LISTS.filter((list) => list !== "gates");

const isSame = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

const sharedOf = (scene: Scene): Partial<Scene> => Object.fromEntries(SHARED.map((key) => [key, scene[key]]));

/** A layout as a further option beside a scene: it takes that one's people, timing and gates. */
export function asOptionBeside(layout: Scene, scene: Scene): Scene {
  return { ...layout, ...sharedOf(scene), populations: peopleIn(layout, scene.populations).populations };
}

/** Only what changed is passed on, so that an option keeps its trips to a door that the edited one lacks. */
function followPeople(own: Population[], before: Population[], after: Population[]): Population[] {
  if (own.length !== before.length) return after;
  return after.map((population, i) => {
    if (before.length !== after.length) return own[before.findIndex((old) => isSame(old, population))] ?? population;
    const keys = Object.keys({ ...before[i], ...population }) as (keyof Population)[];
    const changed = keys.filter((key) => !isSame(before[i][key], population[key]));
    // These three are one fact: where people go.
    if (changed.includes("flows") || (population.flows === undefined) !== (own[i].flows === undefined))
      if (changed.some((key) => /^(flows|from|to)$/.test(key))) changed.push("flows", "from", "to");
    return { ...own[i], ...Object.fromEntries(changed.map((key) => [key, population[key]])) };
  });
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
  const people = followPeople(other.populations, before.populations, after.populations);
  return { ...scene, populations: peopleIn(scene, people).populations };
}
