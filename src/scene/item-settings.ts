import { InputError, suggest } from "../base/problems.js";
import { quote } from "../base/words.js";
import type { Scene } from "./schema.js";

/** The figures of one item that a setting such as `till.servers` can change. */
const FIGURES = {
  services: ["servers", "time", "giveUp"],
  lifts: ["capacity", "speed", "doors"],
  ramps: ["moving", "width"],
  populations: ["perHour", "party"],
} as const;
type List = keyof typeof FIGURES;
type Item = Scene[List][number];

const nameOf = (item: Item): string | undefined => ("brain" in item ? item.name : item.id);

function withFigure(item: Item, key: string, value: unknown): unknown {
  if (key === "perHour") return { ...item, rate: undefined, perHour: value };
  if (key !== "time" || !("time" in item) || typeof item.time === "number") return { ...item, [key]: value };
  const { mean, sd } = item.time;
  return { ...item, time: { ...item.time, mean: value, sd: sd && (sd * Number(value)) / mean } };
}

/** The list that a setting changes, with the change made. It is still to be validated. */
export function withItemSetting(scene: Scene, setting: string, value: unknown): Record<string, unknown[]> {
  const known: string[] = [];
  for (const [list, keys] of Object.entries(FIGURES) as [List, readonly string[]][]) {
    const items: Item[] = scene[list];
    for (const [item, key] of items.flatMap((each) => keys.map((own) => [each, own] as const))) {
      if (nameOf(item) === undefined) continue;
      known.push(`${nameOf(item)}.${key}`);
      if (known.at(-1) === setting)
        return { [list]: items.map((each) => (nameOf(each) === nameOf(item) ? withFigure(each, key, value) : each)) };
    }
  }
  throw new InputError(
    `the setting ${quote(setting)} is no figure of a service, lift, ramp or named population. ${known.length > 0 ? suggest(setting, known) : "This scene has none with a name."}`,
  );
}
