import * as z from "zod";
import { UNIT_NAMES } from "../base/units.js";

/** What the lines of a drawing's layer can be. */
export const ROLES = [
  "wall",
  "glass",
  "low",
  "door",
  "floor",
  "void",
  "stair",
  "lift",
  "escalator",
  "travelator",
  "entrance",
  "gate",
  "zone",
  "ignore",
] as const;

/** What a layer of a map can be. With "tags", each feature says what it is, as in OpenStreetMap. */
export const MAP_ROLES = [
  "tags",
  "building",
  "street",
  "path",
  "floor",
  "water",
  "rail",
  "barrier",
  "green",
  "land-use",
  "place",
  "tree",
  "bench",
  "ignore",
] as const;
export type MapRole = (typeof MAP_ROLES)[number];
export const ALL_ROLES = [...new Set([...ROLES, ...MAP_ROLES])];

/** What one click can change in an imported building. */
export const MENDS = ["open", "shut", "entrance", "no-entrance", "fill", "empty", "void"] as const;

const mend = z.strictObject({ kind: z.enum(MENDS), at: z.array(z.number()).min(2).max(3) });

export const choicesSchema = z.strictObject({
  units: z.enum(UNIT_NAMES).optional(),
  scale: z.number().positive().optional(),
  layers: z.array(z.tuple([z.string(), z.enum(ALL_ROLES)])).optional(),
  start: z.tuple([z.number(), z.number()]).optional(),
  stack: z.boolean().optional(),
  storeyHeight: z.number().min(2.2).max(30).optional(),
  up: z.enum(["x", "y", "z"]).optional(),
  level: z.number().optional(),
  page: z.number().int().min(1).optional(),
  bbox: z.tuple([z.number(), z.number(), z.number(), z.number()]).optional(),
  crs: z.string().trim().min(1).optional(),
  mends: z.array(mend).optional(),
  openAll: z.boolean().optional(),
});

export const sourceSchema = z
  .strictObject({
    files: z.array(z.string()),
    choices: choicesSchema,
    scale: z.number().positive().optional().describe("The scale in effect, whether it was chosen or found"),
    unit: z
      .number()
      .positive()
      .optional()
      .describe("Metres in one unit of the drawing, in which results are laid over it"),
    made: z.record(z.string(), z.string()).describe("Fingerprints of the imported items, which tell them from yours"),
  })
  .describe("How the scene was imported, so that a revised file can be imported in the same way");

/** All that a user can decide about an import. */
export type ImportChoices = z.output<typeof choicesSchema>;
export type Mend = z.output<typeof mend>;
