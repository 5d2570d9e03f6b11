import { groupBy } from "../../base/lists.js";
import { type Problem, warning } from "../../base/problems.js";
import { coordinates, rounded } from "../../base/words.js";
import type { Point } from "../../geometry/plane.js";
import { BODIES, type Body, bodyName } from "../../scene/body.js";
import type { Plan } from "../../scene/plan.js";
import { endOf } from "../../scene/surfaces.js";
import type { Navmesh } from "../../world/navmesh.js";
import type { World } from "../../world/world.js";
import { Places } from "../demand/places.js";

/** Less than this, in square metres, is a nook and not a place. */
const LEAST_AREA = 2;

/** The ends of ramps that lead nowhere. */
export function* looseRamps(plan: Plan): Generator<Problem> {
  for (const [index, surface] of plan.surfaces.entries()) {
    for (const upper of surface.flight?.moving === 0 ? [false, true] : []) {
      if (plan.footing(BODIES.adult).atEnd(index, upper).length > 0) continue;
      const [point, z] = endOf(surface, upper);
      const at = [...plan.toScene(point), z] as const;
      yield warning(
        `ramps[${surface.flight?.index}] ends at ${coordinates(at)}, where there is no floor at that height. Move the end to a floor's edge, or add a landing.`,
        at,
        "loose ramp",
      );
    }
  }
}

/** The stairs and ramps that even an adult cannot climb. */
export function* steepRamps(plan: Plan): Generator<Problem> {
  const { adult } = BODIES;
  for (const surface of plan.surfaces) {
    const { flight, low, high } = surface;
    if (!flight || surface.admits(adult) || surface.carries(adult, 0)) continue;
    const cause =
      flight.steps > 0 && !flight.moving
        ? `has steps ${rounded((high - low) / flight.steps)} m high, and an adult takes at most ${adult.stepHeight} m. Give it ${Math.ceil((high - low) / adult.stepHeight)} steps or more`
        : `is steeper than the ${adult.maxSlope}° that an adult can walk. Make it longer${flight.moving ? "" : ', or give it "steps"'}`;
    yield warning(`ramps[${flight.index}] ${cause}.`, [...plan.toScene(flight.foot), low], "steep ramp");
  }
}

/** The parts that a body can get to from the entrances of the lowest storey that has any. */
function partsFromOutside({ plan }: World, navmesh: Navmesh, body: Body): Set<number> {
  const places = new Places(plan, navmesh, body);
  const spots = places.entrances.flatMap(({ spot }) => spot ?? []);
  const storeyOf = ({ site }: { site: number }): number => navmesh.surface(site).storey;
  const lowest = Math.min(...spots.map(storeyOf));
  const ways = spots.filter((spot) => storeyOf(spot) === lowest).map((spot) => places.partOf(spot));
  const areas = places.partAreas();
  const starts = ways.length > 0 ? ways : [areas.indexOf(Math.max(...areas))];
  return new Set(starts.flatMap((part) => [...places.partsFrom(part)]));
}

/** Where a body cannot get to: for an adult, other floors; for any other, whatever an adult can reach and it cannot. */
export function outOfReach(world: World, body: Body): Problem[] {
  const { plan } = world;
  const [navmesh, adult] = [world.navmesh(body), world.navmesh(BODIES.adult)];
  if (navmesh === adult && navmesh.isFlat) return [];
  const [reached, open] = [partsFromOutside(world, navmesh, body), partsFromOutside(world, adult, BODIES.adult)];
  const visited = new Set(
    Array.from(navmesh.part.keys())
      .filter((site) => reached.has(navmesh.part[site]))
      .map((site) => navmesh.surface(site)),
  );
  const parts = groupBy(navmesh.part.keys(), (site) => navmesh.part[site]);
  for (const part of reached) parts.delete(part);

  const found = [...parts.values()].flatMap((sites) => {
    const area = sites.reduce((sum, site) => sum + navmesh.area(site), 0);
    const site = sites.reduce((a, b) => (navmesh.area(b) > navmesh.area(a) ? b : a));
    const middle: Point = [navmesh.centres[2 * site], navmesh.centres[2 * site + 1]];
    const z = navmesh.height(site, ...middle);
    const isOtherFloor = !visited.has(navmesh.surface(site));
    const matters = navmesh === adult ? isOtherFloor : open.has(adult.part[adult.at(middle, z)?.site ?? -1]);
    if (area < LEAST_AREA || !matters) return [];
    const at = [...plan.toScene(middle), ...(navmesh.isFlat ? [] : [z])];
    const remedy = isOtherFloor
      ? `Join it with a ${body.stepHeight < 0.1 ? `ramp no steeper than 1 in ${rounded(1 / Math.tan((body.maxSlope * Math.PI) / 180), 0)}` : "stair or a ramp"}, or a lift`
      : `Open a way at least ${rounded(2 * body.radius)} m wide`;
    const patches = sites.map((each) =>
      navmesh.mesh.corners(each).map((corner) => [...plan.toScene(corner), navmesh.height(each, ...corner)]),
    );
    return {
      area,
      problem: {
        ...warning(
          `${rounded(area, 0)} m² at ${coordinates(at)} is out of reach for ${bodyName(body)}. ${remedy}.`,
          at,
          `out of reach ${bodyName(body)} ${isOtherFloor}`,
        ),
        patches,
      },
    };
  });
  return found.sort((a, b) => b.area - a.area).map(({ problem }) => problem);
}
