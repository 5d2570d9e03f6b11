import { capitalised, coordinates } from "../../base/words.js";
import { middleOf } from "../../scene/counters.js";
import { useInWords } from "../../scene/land-use.js";
import type { Plan } from "../../scene/plan.js";
import { ANYWHERE, type Ending, isByUse, ROOMS, type Scene } from "../../scene/schema.js";

const idsOf = (...lists: { id: string }[][]): string[] => lists.flat().map(({ id }) => id);
const roomsOf = ({ zones }: Scene): string[] => (zones.length > 0 ? [ROOMS] : []);

/** Of a district's many places, a list offers the largest. */
const MOST_PLACES = 60;
const listable = ({ places }: Scene): Scene["places"] =>
  places.length <= MOST_PLACES ? places : places.toSorted((a, b) => b.size - a.size).slice(0, MOST_PLACES);

/** Where a journey can begin or end. */
export const endPlaces = (scene: Scene): string[] => [
  ...new Set([...idsOf(scene.entrances, scene.zones, listable(scene)), ...roomsOf(scene), ANYWHERE]),
];

export const stopPlaces = (scene: Scene): string[] => [
  ...new Set([
    ...idsOf(scene.services, scene.zones, scene.attractors, scene.entrances, listable(scene)),
    ...roomsOf(scene),
  ]),
];

export function placeName(place: Ending): string {
  if (isByUse(place)) return capitalised(useInWords(place));
  if (typeof place !== "string") return `Spot ${coordinates(place)}`;
  return place === ANYWHERE ? "Anywhere" : place === ROOMS ? "Any room" : place;
}

/** In the scene's coordinates; undefined for what is no one place. */
export function positionOf(plan: Plan, place: Ending): number[] | undefined {
  if (isByUse(place)) return undefined;
  if (typeof place !== "string") return place;
  const { entrances, services, attractors, zones, places } = plan.scene;
  const zone = zones.findIndex(({ id }) => id === place);
  const point = [...entrances, ...services, ...attractors, ...places].find(({ id }) => id === place);
  return point?.at ?? (zone < 0 ? undefined : middleOf(plan, "zones", zone));
}
