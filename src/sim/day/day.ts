import { walksOnCells } from "../../brains/brain.js";
import { partySizes } from "../../scene/day.js";
import type { Scene } from "../../scene/schema.js";
import { Company } from "../components/company.js";
import { Dealings } from "../components/dealings.js";
import { Journey } from "../components/journey.js";
import { Skirting } from "../components/skirting.js";
import type { Role } from "../demand/role.js";
import type { ServicePoint } from "../demand/service-points.js";
import type { Kit, Stage } from "../kit.js";
import { eyesOf } from "../senses/eyes.js";
import { Guests } from "./guests.js";
import { LineChoice } from "./line-choice.js";
import { Premises } from "./premises.js";
import { usherOf } from "./usher.js";

/** What a run has if anybody stops, rides or goes in company. */
export interface Day {
  guests: Guests;
  premises: Premises;
  lineChoice: LineChoice;
}

export const goesInCompany = ({ population }: Role): boolean => partySizes(population).some((size) => size > 1);

/** Whether a population's agents can have more to do than walk to one place. */
export function hasJourneys(role: Role): boolean {
  const { brain, itinerary, places } = role;
  return !walksOnCells(brain) && (itinerary.stops.length > 0 || !!places.links?.all.length || goesInCompany(role));
}

export async function dayOf(
  stage: Stage,
  scene: Scene,
  kits: readonly Kit[],
  points: readonly ServicePoint[],
): Promise<Day | undefined> {
  const travellers = kits.filter(({ role }) => hasJourneys(role));
  const hasFixtures = scene.services.length + scene.lifts.length > 0 || scene.ramps.some(({ moving }) => moving);
  if (travellers.length === 0 && !hasFixtures) return undefined;
  for (const kit of travellers) {
    kit.own(Journey);
    kit.get(usherOf);
    if (kit.role.itinerary.stops.length > 0) kit.own(Dealings);
    if (goesInCompany(kit.role)) kit.own(Company);
  }
  const guests = new Guests(stage, kits);
  const premises = new Premises(guests, scene, points);
  for (const kit of kits)
    if (premises.lines.length > 0 && kit.role.avoids && !walksOnCells(kit.role.brain)) kit.own(Skirting);
  const eyes = await Promise.all(
    kits.map((kit) => (kit.role.itinerary.stops.some(({ byQueue }) => byQueue) ? kit.get(eyesOf) : undefined)),
  );
  return { guests, premises, lineChoice: new LineChoice(premises, eyes) };
}
