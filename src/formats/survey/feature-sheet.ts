import { InputError, type Problem } from "../../base/problems.js";
import { centreOf } from "../../geometry/areas.js";
import { between, distance, type Point, pathLength } from "../../geometry/plane.js";
import { type Feature, type Shape, textOf } from "../geojson/features.js";
import { squeezed } from "./cells.js";
import { positionNames } from "./positions.js";
import type { Sheet } from "./survey.js";

function pointOf({ type, lines }: Shape): Point {
  const [line] = lines;
  if (type === "Polygon") return centreOf(line);
  let left = pathLength(line) / 2;
  for (let i = 1; i < line.length; i++) {
    const length = distance(line[i - 1], line[i]);
    if (length > 0 && left <= length) return between(line[i - 1], line[i], left / length);
    left -= length;
  }
  return line[0];
}

/** Features as a table: a row for each, with its middle as x and y, and its properties as the other columns. */
export function sheetOfFeatures(features: readonly Feature[], notes: string[]): Sheet {
  if (features.length === 0) throw new InputError("the file has no features.");
  const { x, y } = positionNames(false);
  const records = features.map(({ members, properties, shapes }): Record<string, unknown> => {
    const own = Object.entries(properties).filter(([key]) => ![...x, ...y].includes(squeezed(key)));
    const hasId = own.some(([key]) => squeezed(key) === "id");
    const [east, north] = shapes.length > 0 ? pointOf(shapes[0]) : [];
    return {
      x: east,
      y: north,
      ...(!hasId && members.id !== undefined && { id: members.id }),
      ...Object.fromEntries(own),
    };
  });
  const names = [...new Set(records.flatMap(Object.keys))];
  return {
    rows: [names, ...records.map((record) => names.map((name) => textOf(record[name])))],
    isNumber: (line, column) => typeof records[line - 1]?.[names[column]] === "number",
    notes,
  };
}

/** What is said of such a table's lines, said of its features. */
export const ofFeatures = (text: string): string =>
  text.replace(
    /\bline (\d+(?:, \d+)*)/g,
    (_, lines: string) => `feature ${lines.replace(/\d+/g, (n) => String(+n - 1))}`,
  );

export const problemOfFeatures = (problem: Problem): Problem => ({ ...problem, message: ofFeatures(problem.message) });
