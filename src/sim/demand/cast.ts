import { LIMITS } from "../../base/limits.js";
import { remembered } from "../../base/lists.js";
import { error, type Problem } from "../../base/problems.js";
import { grouped } from "../../base/words.js";
import { type AnyBrain, avoidsPeople, isOnTheStreet, walksOnCells } from "../../brains/brain.js";
import { findBrain, resolveParams } from "../../brains/settings.js";
import { cellTerrainOf } from "../../graph/cell-terrain.js";
import { type Body, resolveBody } from "../../scene/body.js";
import type { Scene } from "../../scene/schema.js";
import type { Terrain } from "../../world/terrain.js";
import type { World } from "../../world/world.js";
import { rideProblems } from "../checks/rides.js";
import { Gait } from "../legs/gait.js";
import { Amenities } from "./amenities.js";
import { Demand } from "./demand.js";
import { overloads } from "./overload.js";
import { Places } from "./places.js";
import type { Role } from "./role.js";

/** A lost agent is assumed to cross the scene this many times, when the length of a run is estimated. */
const CROSSINGS = 5;

/** Looks up every population of a scene in a world, and lists what would stop or choke a run. */
export function cast(world: World, scene: Scene, brains: readonly AnyBrain[]): { roles: Role[]; problems: Problem[] } {
  const placesOn = new Map<Terrain, Places>();
  const placesFor = (terrain: Terrain, body: Body): Places =>
    remembered(placesOn, terrain, () => new Places(world.plan, terrain, body));
  const sources: { problems: Problem[] }[] = [];
  const roles = scene.populations.map((population, index): Role => {
    const brain = findBrain(population.brain, brains);
    const body = resolveBody(population.body);
    const places = placesFor(walksOnCells(brain) ? cellTerrainOf(world, body) : world.navmesh(body), body);
    const demand = new Demand(population, `populations[${index}]`, places, brain.needsDestination ?? false);
    const amenities = isOnTheStreet(brain)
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
  return { roles, problems: [...new Map(problems.map((problem) => [problem.message, problem])).values()] };
}

function expectedSteps({ population, body, demand }: Role, { duration, tick }: Scene, diagonal: number): number {
  const { rate = 0, trips = [], lifetime = Infinity } = population;
  const stay = Math.min(lifetime, duration, demand.hasDestinations ? (CROSSINGS * diagonal) / body.speed : Infinity);
  return ((rate * (duration - stay / 2) + trips.length) * stay) / tick;
}
