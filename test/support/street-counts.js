import { readFileSync } from "node:fs";
import { readCsv, readJson, rect, shared } from "./scenes.js";

/** A real survey of street counts, with its places. */
export function surveyedDistrict(name) {
  const file = (own) => shared(`surveys/${name}/${own}`);
  const places = readCsv(file("places.csv")).map(({ x, y, ...place }) => ({ ...place, at: [x, y] }));
  return {
    scene: { ...readJson(file("scene.json")), places },
    counts: readFileSync(file("counts.csv"), "utf8"),
    observed: new Map(readCsv(file("counts.csv")).map(({ id, count }) => [id, count])),
  };
}

/** A street 10 m wide along a line that runs east or north. */
export const street = (x0, y0, x1, y1) => ({ outline: rect(x0 - 5, y0 - 5, x1 + 5, y1 + 5) });

/** Gates across a street that runs east, and across one that runs north. */
export const acrossEast = (id, x, y) => ({ id, from: [x, y - 6], to: [x, y + 6] });
export const acrossNorth = (id, x, y) => ({ id, from: [x - 6, y], to: [x + 6, y] });

export const countsText = (pairs) => `id,count\n${[...pairs].map((pair) => pair.join(",")).join("\n")}\n`;
