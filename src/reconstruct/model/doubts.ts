import { sum } from "../../base/lists.js";
import { type Problem, warning } from "../../base/problems.js";
import { coordinates, counted, grouped, quote, rounded, some } from "../../base/words.js";
import { centreOf, offset } from "../../geometry/areas.js";
import { type Point, regionArea, regionContains } from "../../geometry/plane.js";
import { UNJOINED_FLOOR } from "../building.js";
import { isLifted, type Shaft } from "../rides.js";
import type { Entrance } from "./entrances.js";
import type { Fabric } from "./fabric.js";
import { levelsAmong } from "./levels.js";
import { LEAST_STOREY, largestPatch, type Patch, type Reach } from "./reach.js";
import { placer } from "./scene-of.js";
import type { Site } from "./site.js";
import type { Ways } from "./ways.js";

/** All that was made of a model. */
export interface Outcome {
  site: Site;
  ways: Ways;
  /** May cover flat roofs, which the ways do not. */
  reach: Reach;
  /** The heights of the floors to which a stair was assumed. */
  served: readonly number[];
  shafts: readonly Shaft[];
  entrances: readonly Entrance[];
  /** People start inside, for want of a door. */
  isSealed: boolean;
}

const MOST_FLAGS = 12;

function metres(heights: readonly number[]): string {
  const marks = heights.map((z) => ({ z, weight: 1 }));
  return `${some(levelsAmong(marks, 0.3).map((z) => rounded(z)))} m`;
}

const inScene = ({ origin }: Site, at: Point, z: number): number[] =>
  [...placer(origin)(at), z].map((value) => rounded(value));

function* assumptions({ site, served, entrances, isSealed }: Outcome): Generator<Problem> {
  const { assumed } = site;
  if (assumed.length > 0)
    yield warning(
      `the model has no slab under ${grouped(sum(assumed.map(({ region }) => regionArea(region))))} m² of rooms or landings at ${metres(assumed.map(({ z }) => z))}, so floors were made from its spaces, walls and stairs. If any of that is a void, export the model with its slabs.`,
    );
  if (served.length > 0)
    yield warning(
      `the stairwell goes on up to ${metres(served)} with no stair in it, so the stair below was repeated. If the real one differs, export the model with all its stairs.`,
    );
  if (entrances.length === 0)
    yield warning(
      "no outer door or opening was found, so people start anywhere. Import it with --entrance x,y,z where they come in.",
    );
  else if (isSealed) {
    const at = inScene(site, entrances[0].at, entrances[0].z);
    yield warning(
      `the building has no door, so people start inside it, at ${coordinates(at)}. To bring them in elsewhere, import it with --drop-entrance ${at} and --entrance x,y,z.`,
      at,
    );
  }
}

/** The model's stairs that have a floor at each end, and do not join the two. */
function failedStairs({ stairs }: Fabric, reach: Reach): Fabric["stairs"] {
  return stairs.filter(({ footprint, base, top }) => {
    if (top - base < 1) return false;
    const floors = reach.near(offset(footprint, 0.5)).filter(({ island }) => island.area > LEAST_STOREY);
    const below = floors.filter(({ z }) => Math.abs(z - base) < 0.6);
    // Its top may be that of its handrail.
    const above = floors.filter(({ z }) => z > Math.max(base + 0.6, top - 1.3) && z < top + 0.6);
    const isJoined = above.some(({ island }) => below.some((patch) => patch.island === island));
    return below.length > 0 && above.length > 0 && !isJoined;
  });
}

/** A place on each large floor at whose height nobody walks. Rooms shut off on other storeys are the review's to tell. */
function unreached({ ways, reach, entrances, shafts }: Outcome): Patch[] {
  const entered = new Set(entrances.map(({ at, z }) => reach.at(at, z, 0.1)?.island));
  const reached = [...entered].flatMap((island) => island?.patches ?? []);
  const isFloor = ({ centre, z }: Patch): boolean =>
    ways.floors.some((floor) => Math.abs(floor.z - z) < 0.1 && regionContains(floor.footprint, ...centre));
  return reach.islands
    .filter(({ area }) => area > LEAST_STOREY && entrances.length > 0)
    .map(largestPatch)
    .filter(({ z }) => !isLifted(z, shafts))
    .filter((patch) => isFloor(patch) && !reached.some(({ z, area }) => area > 0.5 && Math.abs(z - patch.z) < 1))
    .slice(0, MOST_FLAGS)
    .sort((a, b) => a.z - b.z);
}

function* missingWays(outcome: Outcome): Generator<Problem> {
  const { site, reach } = outcome;
  const failed = failedStairs(site.fabric, reach).map(({ name, footprint, base }) => ({
    name: name ? `${quote(name)} ` : "",
    at: inScene(site, centreOf(footprint[0]), base),
  }));
  const named = failed.map(({ name, at }) => `${name}at ${coordinates(at)}`);
  const fault = `${counted(failed.length, "stair")} could not be made walkable: ${some(named, 3)}. A stair needs 0.5 m of clear width, 1.8 m of headroom and a floor at each end`;
  const spots = unreached(outcome).map(({ centre, z }) => inScene(site, centre, z));
  if (spots.length === 0) {
    if (failed.length > 0) yield warning(`${fault}. Mend the model there, or add a flight to "ramps".`, failed[0].at);
    return;
  }
  const floors = `the ${spots.length > 1 ? "floors" : "floor"} at ${metres(spots.map(([, , z]) => z))}`;
  const cause =
    failed.length > 0
      ? `nobody reaches ${floors}, and ${fault}. Mend the model there`
      : `no stair or ramp was found to ${floors}. Export the model with its stairs`;
  const flags = spots.map((at) => `--entrance ${at}`).join(" ");
  yield warning(`${cause}, or let people arrive as if by lift: import it with ${flags}.`, spots[0], UNJOINED_FLOOR);
}

/** What was assumed, and what the model lacks. */
export const doubtsOf = (outcome: Outcome): Problem[] => [...assumptions(outcome), ...missingWays(outcome)];
