import { LIMITS } from "../../base/limits.js";
import { remembered } from "../../base/lists.js";
import { error, type Problem, warning } from "../../base/problems.js";
import { grouped } from "../../base/words.js";
import { type AnyBrain, avoidsPeople, isOnTheStreet, walksOnCells } from "../../brains/brain.js";
import { findBrain, resolveParams } from "../../brains/settings.js";
import { cellTerrainOf } from "../../graph/cell-terrain.js";
import { BODIES, type Body, resolveBody } from "../../scene/body.js";
import { expectedPeople, partySizes, rateOf } from "../../scene/day.js";
import { goesByLandUse } from "../../scene/land-use.js";
import type { Population, Scene } from "../../scene/schema.js";
import type { Terrain } from "../../world/terrain.js";
import type { World } from "../../world/world.js";
import { rideProblems } from "../checks/rides.js";
import { Gait } from "../legs/gait.js";
import { Amenities } from "./amenities.js";
import { Demand } from "./demand.js";
import { Gravity } from "./gravity.js";
import { Itinerary } from "./itinerary.js";
import { overloads } from "./overload.js";
import { Places } from "./places.js";
import type { Role } from "./role.js";
import { type ServicePoint, servicePoints } from "./service-points.js";

/** A lost agent is assumed to cross the scene this many times, when the length of a run is estimated. */
const CROSSINGS = 5;

/** Looks up every population of a scene in a world, and lists what would stop or choke a run. */
export function cast(
  world: World,
  scene: Scene,
  brains: readonly AnyBrain[],
): { roles: Role[]; points: ServicePoint[]; problems: Problem[] } {
  const placesOn = new Map<Terrain, Places>();
  const placesFor = (terrain: Terrain, body: Body): Places =>
    remembered(placesOn, terrain, () => new Places(world.plan, terrain, body, () => world.navmesh(body)));
  const services =
    scene.services.length > 0
      ? servicePoints(placesFor(world.navmesh(BODIES.adult), BODIES.adult), scene.services)
      : { points: [], problems: [] };
  const sources: { problems: Problem[] }[] = [services];
  const roles = scene.populations.map((population, index): Role => {
    const brain = findBrain(population.brain, brains);
    const body = resolveBody(population.body);
    const places = placesFor(walksOnCells(brain) ? cellTerrainOf(world, body) : world.navmesh(body), body);
    const where = `populations[${index}]`;
    const itinerary = new Itinerary(population, where, places, scene, services.points);
    const gravity = goesByLandUse(population) ? new Gravity(world, places, population.decay) : undefined;
    const demand = new Demand(population, where, places, brain.needsDestination ?? false, itinerary, gravity);
    sources.push(itinerary, { problems: [...brainProblems(population, brain, where)] });
    const amenities =
      isOnTheStreet(brain) || (itinerary.stops.length > 0 && !walksOnCells(brain))
        ? world.keep(
            `amenities ${JSON.stringify(body)}`,
            () => new Amenities(world.plan, world.navmesh(body), places.publicParts),
          )
        : undefined;
    if (amenities) sources.push(amenities);
    const params = resolveParams(brain, population.params);
    const { speedSpread = 0, haste = 1 } = brain;
    return {
      gait: new Gait(body.speed * scene.tick, body.speedSpread ?? speedSpread, haste),
      avoids: avoidsPeople(brain, params),
      amenities: amenities?.all ?? [],
      population,
      brain,
      params,
      body,
      places,
      demand,
      itinerary,
    };
  });
  if (roles.length === 0) placesFor(world.navmesh(resolveBody()), resolveBody());

  const problems = [...placesOn.values(), ...sources, ...roles.map(({ demand }) => demand)].flatMap(
    (source) => source.problems,
  );
  problems.push(...rideProblems(world), ...overloads(roles, scene));
  const steps = roles.reduce((sum, role) => sum + expectedSteps(role, scene, world.plan.diagonal), 0);
  if (steps > LIMITS.steps) {
    problems.push(
      error(
        `populations would take about ${grouped(steps)} steps; the limit is ${grouped(LIMITS.steps)}. Lower the rate, lifetime or duration.`,
      ),
    );
  }
  return {
    roles,
    points: services.points,
    problems: [...new Map(problems.map((problem) => [problem.message, problem])).values()],
  };
}

function* brainProblems(population: Population, brain: AnyBrain, where: string): Generator<Problem> {
  const hasStops = !!population.via?.length;
  const remedy = 'Use a brain that has a destination, such as "commuter"';
  if (walksOnCells(brain) && (hasStops || partySizes(population).some((size) => size > 1)))
    yield error(
      `${where} has ${hasStops ? 'a "via"' : 'a "party"'}, but ${brain.name} walks on the grid with no destination. ${remedy}, or leave it out.`,
    );
  else if (hasStops && !brain.needsDestination)
    yield warning(
      `${where} has a "via", but ${brain.name} does not make for a destination, and will find its stops only by chance. ${remedy}.`,
    );
}

function expectedSteps({ population, body, demand }: Role, { duration, tick }: Scene, diagonal: number): number {
  const { lifetime = Infinity } = population;
  const stay = Math.min(lifetime, duration, demand.hasDestinations ? (CROSSINGS * diagonal) / body.speed : Infinity);
  return ((expectedPeople(population, duration) - (rateOf(population) * stay) / 2) * stay) / tick;
}
