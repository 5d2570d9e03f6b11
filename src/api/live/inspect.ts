import { rounded } from "../../base/words.js";
import { Dealings } from "../../sim/components/dealings.js";
import { Journey } from "../../sim/components/journey.js";
import { Doing } from "../../sim/components/manner.js";
import { Route } from "../../sim/components/route.js";
import type { Simulation } from "../../sim/simulation.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import type { Inspection, Point3 } from "./frame.js";
import { cellsOf, raysOf } from "./looks.js";

/** Has the run note what one agent's brain senses from now on. Returns its entity, or -1. */
export function watch({ state }: Simulation, serial: number | undefined): number {
  const isChosen = (entity: number): boolean => state.parts.life.serial[entity] === serial;
  const entity = serial === undefined ? -1 : (state.troops.flatMap(({ members }) => members).find(isChosen) ?? -1);
  state.gaze.watch(entity);
  return entity;
}

/** What an agent senses and intends. It draws no random numbers, so the run goes on as it would have. */
export async function inspect(simulation: Simulation, serial?: number): Promise<Inspection | undefined> {
  const entity = watch(simulation, serial);
  if (serial === undefined || entity < 0) return undefined;
  const { state } = simulation;
  const { parts } = state;
  const troop = state.troops[parts.life.population[entity]];
  const { brain, agent, places } = troop;
  // One who rides is off the navmesh, and its brain looks at nothing.
  const rays = parts.manner.doing[entity] === Doing.Riding ? [] : await raysOf(state, troop, entity);

  agent.pointAt(entity);
  const { id, from, to } = parts.life.identity[entity];
  const facts: Inspection["facts"] = [["Walked", `${rounded(parts.motion.walked[entity], 1)} m`]];
  if (from) facts.unshift(["From", from]);
  const journey = parts.find(Journey);
  const stops =
    journey?.legs[entity]
      ?.slice(journey.leg[entity])
      .flatMap(({ stop }) => (stop ? stop.halt.end.id || "a position" : [])) ?? [];
  if (stops.length > 0) facts.push(["Stops to make", stops.join(" › ")]);
  const away = parts.goal.isPassing[entity] ? [] : [`${rounded(agent.distance, 1)} m away`];
  if (agent.hasDestination) facts.push(["Destination", [to, ...away].filter(Boolean).join(", ") || "a position"]);
  facts.push(...(brain.describe?.(agent) ?? []));
  const inSpace = (spot: Spot): Point3 => [spot.x, spot.y, heightAt(places.terrain, spot)];
  const berth = parts.find(Dealings)?.berthOf(entity);
  const keepsSpace = troop.avoids && troop.neighbours;
  return {
    serial,
    id,
    brain: brain.name,
    rule: agent.rule,
    facts,
    destination: agent.hasDestination ? inSpace(parts.goal.spotOf(entity)) : undefined,
    errand: berth && inSpace(berth.spot),
    personalSpace: keepsSpace ? Number(troop.params.personalSpace ?? 2 * troop.body.radius + 0.1) : undefined,
    rays,
    cells: cellsOf(state, troop, entity),
    route: (parts.find(Route)?.ahead(entity) ?? []).map(inSpace),
  };
}
