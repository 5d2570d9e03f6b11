import * as z from "zod";
import { canonicalName, level, name, position } from "./schema-parts.js";

/** The uses that an import gives. A scene may have any others. */
export const USES = ["station", "stop", "food", "shop", "office", "school", "leisure", "home"] as const;

const use = z.string().trim().min(1).transform(canonicalName);

export const landUse = z.strictObject({
  id: name.optional(),
  at: position.describe("It may lie off the floor: people use the nearest"),
  use: use.default("other").describe(`Such as ${USES.join(", ")}`),
  size: z.number().min(0).max(1e12).default(1).describe("How many it draws, beside other places of its use"),
});

export const byUse = z.strictObject({ use: z.union([use, z.array(use).min(1)]) }).describe("All the places of a use");

export const COVERS = ["road", "water", "green", "rail"] as const;
const outline = z.array(position).min(3);

/** What the ground looks like. People walk on floors, whatever covers them. */
export const cover = z.strictObject({
  kind: z.enum(COVERS),
  outline,
  holes: z.array(outline).default([]),
  elevation: level.default(0),
});

/** A street's middle line, by which results are named. */
export const street = z.strictObject({ name, points: z.array(position).min(2) });

const driver = z.strictObject({
  name: z.string().describe('Such as "station to food, 500 m"'),
  weight: z.number().min(0).describe("The power to which it is raised"),
  floor: z.number().positive().describe("Added to it first"),
  spread: z.number().positive().describe("The standard deviation of its logarithm over the streets"),
});

export const footfall = z
  .strictObject({
    spacing: z.number().min(0.5).max(100).describe("Metres between the points at which routes may turn"),
    base: z.number().describe("The logarithm of the factor before the drivers"),
    drivers: z.array(driver),
    counts: z.array(z.strictObject({ gate: name, count: z.number().min(0), model: z.number().positive() })),
    sizes: z
      .record(z.string(), z.number().min(0))
      .describe("The sizes of each use, in all, that the people were fitted to"),
    made: z
      .strictObject({ layout: z.string(), people: z.string(), counts: z.string() })
      .describe("Fingerprints of the scene then"),
    widening: z.number().positive().describe("What cross-validation multiplies the intervals by"),
    r2: z.strictObject({ count: z.number(), model: z.number() }).optional().describe("Cross-validated"),
  })
  .describe("The fit to counts that forecast found");

export type Footfall = z.output<typeof footfall>;
export type ByUse = z.output<typeof byUse>;
