import { median, sum } from "../../base/lists.js";
import { type Problem, warning } from "../../base/problems.js";
import { coordinates, grouped, quote, rounded, some } from "../../base/words.js";
import { middleOf } from "../../geometry/areas.js";
import { type Point, regionArea, regionContains } from "../../geometry/plane.js";
import { BODIES, headroom } from "../../scene/body.js";
import type { Plan } from "../../scene/plan.js";
import type { World } from "../../world/world.js";
import type { Places } from "../demand/places.js";
import { type DistrictFindings, districtWarnings } from "./district-figures.js";
import { outOfReach } from "./reach.js";
import { type CutOff, measure, type StoreyFindings } from "./storey-figures.js";

export interface Review {
  places: Places;
  storeys: StoreyFindings[];
  district?: DistrictFindings;
  warnings: Problem[];
}

/** In a scene that was not imported, a smaller share out of reach is taken to be meant. */
const TOLERATED = 0.2;
/** Of what the walls enclose. An upper storey may be just a gallery round a hall. */
const LEAST_FLOORED = { lowest: 0.6, upper: 0.25 };
const USUAL_DOOR = 0.9;
const NARROW_DOOR = 0.58;
const LOWEST_ROOM = 1.9;
const MOST_PLACES = 3;

const area = (value: number): string => `${value < 100 ? rounded(value, 1) : grouped(value)} m²`;

const inScene = (plan: Plan, at: Point, z: number): number[] =>
  [...plan.toScene(at), ...(plan.storeys.length > 1 ? [z] : [])].map((value) => rounded(value));

/** Spaces that the user has emptied or made void are meant to be out of reach. */
function withoutMeant(plan: Plan, storey: number, found: StoreyFindings): StoreyFindings {
  const meant = (plan.scene.source?.choices.mends ?? [])
    .filter(({ kind, at }) => (kind === "empty" || kind === "void") && plan.storeyAt(at[2] ?? -Infinity) === storey)
    .map(({ at }) => plan.toLocal(at));
  const isMeant = (region: CutOff["region"]): boolean => meant.some((at) => regionContains(region, ...at));
  return {
    ...found,
    cutOff: found.cutOff.filter(({ region }) => !isMeant(region)),
    floorless: found.floorless.filter((region) => !isMeant(region)),
  };
}

function* cutOffRooms(plan: Plan, storeys: StoreyFindings[]): Generator<Problem> {
  const isImported = plan.scene.source !== undefined;
  const enclosed = sum(storeys.map(({ figures }) => figures.enclosed));
  // A storey that nobody gets to is told of as a whole.
  const entered = storeys.filter(({ figures }) => figures.reached > 0);
  const spaces = entered
    .flatMap(({ cutOff, figures }) =>
      cutOff.map((space) => ({ ...space, place: inScene(plan, space.at, figures.elevation) })),
    )
    .filter(({ by }) => by !== "level")
    .sort((a, b) => b.area - a.area);
  const total = sum(spaces.map((space) => space.area));
  const names = entered.flatMap(({ unreached }) => unreached).map(quote);
  const named =
    names.length > 0
      ? ` Nobody reaches ${names.length > 1 ? "the zones" : "the zone"} ${some(names, MOST_PLACES)}.`
      : "";
  if (spaces.length === 0 || (!isImported && total < TOLERATED * enclosed)) {
    if (named && isImported)
      yield warning(
        `${named.slice(1, -1)}, for want of floor or of standing room. Move what stands there, or delete what is no room.`,
      );
    return;
  }
  const [first, ...rest] = spaces;
  const listed = spaces
    .slice(0, MOST_PLACES)
    .map((space) => `${area(space.area)} at ${coordinates(space.place)}`)
    .join(", ");
  const causes = new Set(spaces.map(({ by }) => (by === "walls" ? "walls with no door" : "furniture")));
  const what =
    rest.length === 0
      ? `${listed} is cut off by ${[...causes]}`
      : `${spaces.length} spaces are cut off by ${[...causes].join(" or by ")}, ${area(total)} in all: ${listed}${spaces.length > MOST_PLACES ? " and smaller ones" : ""}`;
  const remedy = isImported
    ? `If people should get there, import it with --open all, which cuts a way in${rest.length > 0 ? "to each" : ""}.`
    : "Open a way in, or add an entrance there.";
  yield { ...warning(`${what}.${named} ${remedy}`, first.place, "cut off"), others: rest.map(({ place }) => place) };
}

function* missingFloors(plan: Plan, storeys: StoreyFindings[]): Generator<Problem> {
  for (const [storey, { figures, floorless }] of storeys.entries()) {
    const missing = sum(floorless.map(regionArea));
    if (missing <= (1 - LEAST_FLOORED[storey === 0 ? "lowest" : "upper"]) * figures.enclosed) continue;
    const largest = floorless.reduce((a, b) => (regionArea(b) > regionArea(a) ? b : a));
    const at = inScene(plan, middleOf(largest), figures.elevation);
    const remedy = plan.scene.source ? `import it with --fill ${at.join(",")}` : "add one";
    yield warning(
      `the walls at ${rounded(figures.elevation)} m enclose ${area(figures.enclosed)}, but ${area(missing)} of that has no floor. If a slab is missing, ${remedy}.`,
      at,
      "missing floor",
    );
  }
}

function* oddSizes(plan: Plan, storeys: StoreyFindings[]): Generator<Problem> {
  const { source } = plan.scene;
  const resize = (by: number): string =>
    source
      ? `import it with --scale ${Number((by * (source.scale ?? 1)).toPrecision(2))}`
      : "check that it is in metres";
  const doors = storeys.flatMap(({ figures }) => figures.doors ?? []);
  const door = median(doors.map(({ usual }) => usual));
  const height = storeys.reduce((most, { wallHeight }) => Math.max(most, wallHeight), 0);
  const [free, reached, cramped, enclosed] = [
    storeys.map(({ figures }) => figures.free),
    storeys.map(({ figures }) => figures.reached),
    storeys.map((found) => found.cramped),
    storeys.map(({ figures }) => figures.enclosed),
  ].map(sum);
  const isIndoors = sum(storeys.map(({ enclosure }) => regionArea(enclosure?.shell ?? []))) > enclosed / 2;
  if (sum(doors.map(({ count }) => count)) >= 3 && door < NARROW_DOOR)
    yield warning(
      `most doorways are only ${rounded(door)} m wide. If the plan is too small, ${resize(USUAL_DOOR / door)}.`,
      undefined,
      "scale",
    );
  else if (source && isIndoors && height < LOWEST_ROOM)
    yield warning(
      `the walls are only ${rounded(height)} m high. If the model is too small, ${resize(2.8 / height)}.`,
      undefined,
      "scale",
    );
  else if (cramped > enclosed / 4)
    yield warning(
      `${area(cramped)} of the floor has less than ${headroom(BODIES.adult)} m of headroom, so nobody walks there. If the building is too small, ${resize(2)}.`,
      undefined,
      "scale",
    );
  else if (source && reached > 0 && free < enclosed / 4)
    yield warning(
      `things stand on all but ${area(free)} of the ${area(enclosed)} of floor. If some are paving, rugs or room outlines, give their layer the role "ignore" or "zone".`,
    );
}

/** Measures what people can reach, and warns once of each thing that is implausible. */
export function reviewOf(world: World): Review {
  const { plan } = world;
  const measured = measure(world);
  const { places, district } = measured;
  if (district)
    return { ...measured, warnings: [...districtWarnings(district, places), ...cutOffRooms(plan, measured.storeys)] };
  const storeys = measured.storeys.map((found, storey) => withoutMeant(plan, storey, found));
  const warnings = [
    ...oddSizes(plan, storeys),
    ...missingFloors(plan, storeys),
    ...outOfReach(world, BODIES.adult),
    ...cutOffRooms(plan, storeys),
  ];
  return { places, storeys, warnings };
}
