import { best, groupBy } from "../../base/lists.js";
import { InputError, suggest } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import { isOutline, type Role, type Stroke } from "../../formats/drawing.js";
import { roleOfName } from "../../formats/layer-names.js";
import { RIDE_KINDS, type RideKind, rideOfName } from "../../formats/rides.js";
import { chain, segmentsOf } from "../../geometry/lines.js";
import { pathLength } from "../../geometry/plane.js";
import type { Layer } from "../building.js";
import { matches } from "../layer-patterns.js";
import { heaviestPens } from "./pens.js";

/** Pairs of a layer's name, in which * stands for anything, and a role. Later ones win. */
export type RoleChoices = readonly (readonly [pattern: string, role: Role])[];

/** Layers named as walls that hold less than this share of the unnamed lines are details, not the walls. */
const LEAST_WALL_SHARE = 0.1;

/** To the rest of a plan an escalator is a stair, and the symbols of other rides are nothing. */
const PLAIN_ROLES: Record<RideKind, Role> = { lift: "ignore", escalator: "stair", travelator: "ignore" };

const isRide = (role: Role): role is RideKind => RIDE_KINDS.some((kind) => kind === role);

export const plainRole = (role: Role): Role => (isRide(role) ? PLAIN_ROLES[role] : role);

/** The shaft of a lift stays a void, and its room a zone. */
function roleWithRides(name: string): Role | undefined {
  const [role, ride] = [roleOfName(name), rideOfName(name)];
  return ride && (ride !== "lift" || role === undefined || role === "ignore") ? ride : role;
}

/** The ride that a stroke is a symbol of. A role that the user chose for its layer overrules all names. */
export function rideOf({ block }: Stroke, { name, role, by }: Layer): RideKind | undefined {
  if (isRide(role)) return role;
  if (by === "choice") return undefined;
  return rideOfName(block?.name ?? "") ?? rideOfName(name);
}

function guess(name: string, strokes: readonly Stroke[], hasWalls: boolean): Role | undefined {
  const role = roleWithRides(name);
  const areas = strokes.filter(({ holes, fill }) => holes && !fill).length;
  if (!role) return areas === strokes.length ? "floor" : undefined;
  if (role === "zone" && areas > 0 && /area|space/i.test(name)) return "floor";
  if (role !== "floor" && role !== "zone") return role;
  if (role === "zone" && hasWalls) return role;
  // "Ground floor" is as likely to name a whole plan as its floor, and a whole plan is mostly loose lines.
  const loose = strokes.filter((stroke) => !isOutline(stroke)).map(({ points }) => points);
  return chain(segmentsOf(loose), 1e-6).filter((points) => !isOutline({ points })).length > strokes.length / 4
    ? undefined
    : role;
}

/** `kept` are choices made for an earlier version of the drawing, whose layers may since have gone. */
export function assignRoles(strokes: readonly Stroke[], choices: RoleChoices, kept: RoleChoices = []): Layer[] {
  const groups = groupBy(strokes, ({ layer }) => layer);
  const names = [...groups.keys()].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const chosen = new Map<string, Role>();
  for (const [pattern, role] of choices) {
    // A layer of an external reference answers to its own name too.
    const own = groups.has(pattern)
      ? [pattern]
      : names.filter((name) => matches(pattern, name) || matches(pattern, name.replace(/^.*(\$\d+\$|\|)/, "")));
    if (own.length === 0 && !kept.some(([earlier]) => earlier === pattern))
      throw new InputError(`no visible layer is named ${quote(pattern)}. ${suggest(pattern, names)}`);
    for (const name of own) chosen.set(name, role);
  }
  const hasWalls = names.some((name) => roleOfName(name) === "wall");
  const layers = names.map((name) => {
    const own = groups.get(name) ?? [];
    const length = own.reduce((sum, { points }) => sum + pathLength(points), 0);
    return { name, shapes: own.length, length, guessed: guess(name, own, hasWalls) };
  });
  const unnamed = new Map(
    layers.flatMap(({ name, guessed }) => (guessed ? [] : [[name, groups.get(name) ?? []] as const])),
  );
  const heavy = hasWalls ? new Set() : heaviestPens(unnamed);
  const lengthOf = (role: Role | undefined): number =>
    layers.reduce((sum, { guessed, length }) => sum + (guessed === role ? length : 0), 0);
  // The guesses do not depend on the choices, so that changing one layer never changes another.
  const rest = heavy.size > 0 || lengthOf("wall") > LEAST_WALL_SHARE * lengthOf(undefined) ? "ignore" : "wall";
  const isBare = lengthOf("wall") + lengthOf("floor") + lengthOf(undefined) === 0;
  const standIn =
    isBare &&
    best(
      layers.filter(({ guessed }) => guessed === "zone"),
      ({ length }) => length,
    );
  return layers.map((layer) => {
    const { name, shapes } = layer;
    const guessed = layer === standIn ? "floor" : layer.guessed;
    const by = chosen.has(name) ? "choice" : guessed ? "name" : heavy.has(name) ? "pen" : "default";
    return { name, shapes, by, role: chosen.get(name) ?? guessed ?? (heavy.has(name) ? "wall" : rest) };
  });
}

/** A block named as a door, a window or furniture is that, whichever layer of the building it was put on. */
export function roleOf({ block }: Stroke, { role, by }: Layer): Role {
  const worded = block && roleWithRides(block.name);
  const named = worded && plainRole(worded);
  if (!named || (by === "choice" && role === "ignore")) return role;
  const isOpening = named === "door" || named === "glass";
  if (by === "default" && (isOpening || ["low", "stair", "ignore"].includes(named))) return named;
  return isOpening && ["wall", "glass", "door"].includes(role) ? named : role;
}
