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

export type ByUse = z.output<typeof byUse>;
