import { InputError } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import type { Scene } from "../../scene/schema.js";
import { hasNoValue, squeezed } from "./cells.js";

export const LEVEL_NAMES = {
  z: ["z", "posz", "zpos", "positionz", "zposition", "zcoord", "zcoordinate", "elevation", "altitude", "height"],
  storey: ["storey", "story", "floor", "level", "storeyid", "floorid", "levelid", "floorno", "etage", "geschoss"],
};

/** On one level, a column of heights can only be of people's heads, and is not read. */
export function hasLevels({ floors }: Scene): boolean {
  return floors.some(({ elevation }) => elevation !== floors[0].elevation);
}

/** Reads 2, "L2", "Level 2", "2nd", "G" or "B1". NaN for a cell with no value. */
export function storeyNumber(cell: string, place: string): number {
  if (hasNoValue(cell)) return Number.NaN;
  if (/^(g|gf|eg|rdc|ground(floor|level)?)$/.test(squeezed(cell))) return 0;
  const [, word, minus, digits] = cell.trim().match(/^(\p{L}*)[\s_]*([-−]?)(\d+)(?:[.,]0+)?[\s.\p{L}]*$/u) ?? [];
  if (digits) return (minus || /^(b|basement|ug)$/i.test(word) ? -1 : 1) * Number(digits) + 0;
  throw new InputError(`${place}: the storey is ${quote(cell)}. Give its number, or a column z with the height.`);
}
