import type { Conveying } from "../indoor.js";
import type { RideKind } from "../rides.js";
import type { Tags } from "./tags.js";

/** How an escalator or a travelator runs, by OpenStreetMap's tags or by a plain "direction". */
export function conveyingOf(kind: RideKind | undefined, tags: Tags): Conveying | undefined {
  if (kind === undefined || kind === "lift") return undefined;
  const words = ["conveying", "oneway", "direction"].map((key) => tags.word(key));
  if (words[0] === "reversible") return { kind };
  const ways = ["forward", "backward", "up", "down"] as const;
  const oneWay = words[1] === "yes" ? "forward" : words[1] === "-1" ? "backward" : undefined;
  return { kind, runs: words.flatMap((word) => ways.filter((way) => way === word))[0] ?? oneWay };
}

/** The people that a lift takes, if the map says. */
export function capacityOf(tags: Tags): number | undefined {
  const people = Number(tags.text("capacity:persons", "capacity")?.match(/^\d{1,3}(?!\d| ?kg)/i)?.[0]);
  return people >= 1 ? people : undefined;
}
