import type { Unit } from "../../base/units.js";

export const DATE_ORDERS = ["day-first", "month-first", "year-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** How to read a survey where its file does not say. */
export interface SurveyOptions {
  /** For each role, a column's name or its number from 1. */
  columns?: Record<string, string>;
  units?: Unit;
  fps?: number;
  sheet?: string;
  decimal?: "." | ",";
  dates?: DateOrder;
  encoding?: string;
  /** The system of the positions, where it is neither the scene's nor longitude and latitude. */
  crs?: string;
  /** The fewest counts that are of use; 3 by default. */
  leastCounts?: number;
}
