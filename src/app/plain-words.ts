import { capitalised, quote } from "../base/words.js";
import { nounOf } from "../scene/changes.js";
import { itemsOf, LISTS, type List } from "../scene/items.js";
import type { Population, Scene } from "../scene/schema.js";

/** How the app names a group of people. */
export const groupName = ({ name }: Population, index: number): string => name ?? `Group ${index + 1}`;

/** So that a report names the groups as the app does. */
export const withGroupNames = (scene: Scene): Scene => ({
  ...scene,
  populations: scene.populations.map((population, i) => ({ ...population, name: groupName(population, i) })),
});

/** The keys of a scene file, as the app's controls name them. */
const KEYS: Record<string, string> = {
  from: "From",
  to: "To",
  via: "Stops",
  perHour: "People an hour",
  rate: "People an hour",
  party: "Size of parties",
  id: "name",
  giveUp: "Give up at",
  destinations: "Points to",
  until: "Until",
  every: "Every",
  stay: "Stay",
  clock: "Starts at",
  warmup: "Warm-up",
  duration: "The length of the run",
  tick: "Tick",
  grid: "Grid",
};
const NUMBERED: Record<string, string> = {
  via: "stop",
  trips: "trip",
  timetable: "band",
  flows: "flow",
  holes: "hole",
};
const SKIPPED = new Set(["params", "at", "oneOf", "outline"]);

/** Remedies that only make sense in a file. */
const REMEDIES: [RegExp, string][] = [
  [/ Was it per hour\? Then write .*/, " Lower it, or widen the entrances."],
  [/Give it a "rate", "perHour", a "timetable" or a list of "trips"/, "Say how many come"],
  [/has no "populations", so nobody will walk\. Add one/, "has no people yet. Add some on the People page"],
  [/List it in "via" instead/, "Make it one of their stops instead"],
  [/a stop in "via"/, "a stop"],
  [/(to|in) (a population's |their |the )?"via"/, "to a group's stops"],
  [/"duration" more than ([\d.]*\d)/, "the run last more than $1 s"],
  [/Lengthen "duration"/, "Make the run last longer"],
  [/ See the scene format for what it takes\./, ""],
  [/is null\. It must be a finite number/, "must be a number"],
];

const PATH = new RegExp(
  `\\b(${[...LISTS, "populations"].join("|")})\\[(\\d+)\\]((?:\\.[A-Za-z]\\w*|\\[\\d+\\])*)`,
  "g",
);

function partsOf(path: string): string[] {
  return [...path.matchAll(/\.(\w+)(?:\[(\d+)\])?/g)].flatMap(([, key, index]) => {
    if (index !== undefined && NUMBERED[key]) return `${NUMBERED[key]} ${Number(index) + 1}`;
    return SKIPPED.has(key) ? [] : (KEYS[key] ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
  });
}

/** A message about a scene's file, as one about what the user sees. */
export function inPlainWords(message: string, scene: Scene): string {
  const names: string[] = [];
  const plain = REMEDIES.reduce((text, [pattern, words]) => text.replace(pattern, words), message)
    .replace(/(furniture\[\d+\]), an? [\w-]+/g, "$1")
    .replace(PATH, (whole, list: List | "populations", index: string, path: string) => {
      const item = (list === "populations" ? scene.populations : itemsOf(scene, list))[+index];
      if (!item) return whole;
      const id = "brain" in item ? groupName(item, +index) : item.id;
      const noun = "brain" in item ? "group" : nounOf(list as List, item);
      const owner = id ? `the ${noun} ${quote(id)}` : `${noun} ${+index + 1}`;
      if (id && !path) names.push(quote(id));
      const parts = partsOf(path);
      return parts.length > 0 ? `${parts.join(", ")} of ${owner}` : owner;
    })
    .replace(/^(warmup|duration|tick|grid|clock)\b/gm, (key) => KEYS[key])
    .replace(/\bthe (destination|stop) the /g, "the ")
    .replace(/^populations\b/gm, "The groups");
  // The file's messages give an id after its place in the list.
  const once = names.reduce((text, name) => text.split(`${name} ${name}`).join(name), plain);
  return once.split("\n").map(capitalised).join("\n");
}
