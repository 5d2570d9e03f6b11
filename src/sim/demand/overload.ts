import { sum } from "../../base/lists.js";
import { error, type Problem, warning } from "../../base/problems.js";
import { grouped } from "../../base/words.js";
import { walksOnCells } from "../../brains/brain.js";
import { BODIES, type Body } from "../../scene/body.js";
import { originsOf, rateOf } from "../../scene/day.js";
import type { Scene } from "../../scene/schema.js";
import { ANY_END, type End } from "./end.js";
import type { Role } from "./role.js";

/** People per second through a metre of door, and people on a square metre: about the most that crowds reach. */
const DOOR_FLOW = 2.5;
const CRUSH = 5;
/** A rate is taken for a mistake if it is so many times what can pass, and leaves so many people outside. */
const HOPELESS = { times: 10, queue: 5000 };

/** Rates that cannot get in. Only a hopeless one is an error, and only for people who take up room. */
export function overloads(roles: readonly Role[], scene: Scene): Problem[] {
  return roles.flatMap((role, index) => {
    const rate = rateOf(role.population);
    if (rate === 0) return [];
    const { flow, limit } = capacityFor(role, scene);
    if (!(rate > flow && flow > 0)) return [];
    const isHourly = role.population.rate === undefined;
    const fact = isHourly
      ? `populations[${index}].perHour is ${figure(3600 * rate)}, but ${limit} so many: about ${figure(3600 * flow, 2)} an hour at most.`
      : `populations[${index}].rate is ${figure(rate)} people a second, but ${limit} so many: about ${figure(flow, 2)} a second at most.`;
    const isHopeless = rate > HOPELESS.times * flow && (rate - flow) * scene.duration > HOPELESS.queue;
    const remedy = isHourly
      ? "Lower it, or widen the entrances."
      : `Was it per hour? Then write "rate": ${figure(rate / 3600)}, or "perHour": ${rate}.`;
    if (!role.avoids) return isHopeless ? warning(`${fact} These agents will overlap. ${remedy}`) : [];
    return isHopeless ? error(`${fact} ${remedy}`) : warning(`${fact} The rest will wait outside.`);
  });
}

const figure = (value: number, digits = 4): string =>
  value >= 1000 ? grouped(value) : String(Number(value.toPrecision(digits)));

/** The most people a second that can come in by a door. */
export function doorFlow(width: number, body: Body): number {
  return DOOR_FLOW * Math.max(1, width) * slimnessOf(body) * (body.speed / BODIES.adult.speed);
}

const slimnessOf = ({ radius }: Body): number => (BODIES.adult.radius / radius) ** 2;

export function capacityFor(role: Role, { grid }: Scene): { flow: number; limit: string } {
  const { population, brain, body, places } = role;
  const doors = waysIn(role);
  // An agent of the graph needs no room at its door: it starts in any free cell in view.
  if (!walksOnCells(brain) && doors.length > 0 && !doors.some((door) => door === ANY_END || door.room)) {
    return { flow: sum(doors.map(({ width }) => doorFlow(width, body))), limit: "the entrances cannot pass" };
  }
  const areas = places.partAreas();
  const area = sum([...places.publicParts].map((part) => areas[part]));
  const room = walksOnCells(brain) ? area / grid ** 2 : area * CRUSH * slimnessOf(body);
  const shortStay = Math.min(population.lifetime ?? Infinity, Math.sqrt(area) / 2 / body.speed);
  return { flow: room / shortStay, limit: "the floor cannot take" };
}

function waysIn({ population, places }: Role): End[] {
  const from = originsOf(population);
  if (from === undefined) return places.entrances.filter(({ weight }) => weight > 0);
  return from.flatMap((place) => (typeof place === "string" ? places.resolve(place, "") : { ...ANY_END }));
}
