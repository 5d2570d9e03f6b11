import * as z from "zod";
import { LIMITS } from "../base/limits.js";

/** "Cafe Set", "café_set" and "cafe-set" are one name. */
export function canonicalName(name: string): string {
  const plain = name.normalize("NFD").replace(/\p{M}/gu, "").trim();
  return plain.toLowerCase().replace(/[\s_]+/g, "-");
}

export function oneOf<const Names extends [string, ...string[]]>(names: Names) {
  const squeezed = (name: string): string => canonicalName(name).replaceAll("-", "");
  const known = (value: unknown): unknown =>
    (typeof value === "string" && names.find((name) => squeezed(name) === squeezed(value))) || value;
  return z.preprocess(known, z.enum(names));
}

const coordinate = z.number().min(-LIMITS.coordinate).max(LIMITS.coordinate);
export const position = z
  .array(coordinate)
  .min(2)
  .max(3)
  .describe("[x, y] or [x, y, z] in metres: x east, y north, z up");
export const metres = z.number().positive().max(LIMITS.extent);
export const level = z.number().min(-LIMITS.extent).max(LIMITS.extent);
export const seconds = z.number().min(0);
export const name = z.union([z.string().trim().min(1), z.number().transform(String)]);
export const place = z
  .union([name, position])
  .describe('The id of an entrance or a zone, a position, "rooms" or "anywhere"');
