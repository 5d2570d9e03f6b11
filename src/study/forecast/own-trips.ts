import { sum } from "../../base/lists.js";
import type { AnyBrain } from "../../brains/brain.js";
import { findBrain } from "../../brains/settings.js";
import { regionArea } from "../../geometry/plane.js";
import { expectedPeople } from "../../scene/day.js";
import { ANYWHERE, type Ending, isByUse, type Population, placeList, type Scene } from "../../scene/schema.js";
import { usualPeople } from "../../scene/usual-people.js";
import type { Trips } from "./assignment.js";
import { totalSizes } from "./drivers.js";
import type { Site } from "./site.js";
import { ENTRANCES } from "./termini.js";

/** The groups of a scene whose people go somewhere, or else the usual ones of a district. */
export function goingPeople(
  { scene, network }: Site,
  brains: readonly AnyBrain[],
): { people: Population[]; areOwn: boolean } {
  const own = scene.populations.filter(
    (group) =>
      expectedPeople(group, scene.duration) > 0 &&
      (group.to ??
        group.flows ??
        group.trips?.find(({ to }) => to) ??
        (findBrain(group.brain, brains).needsDestination || undefined)) !== undefined,
  );
  return own.length > 0
    ? { people: own, areOwn: true }
    : { people: usualPeople(scene, regionArea(network.plan.floor)), areOwn: false };
}

/**
 * Some groups' trips in an hour. Those who set out from a land use are more or fewer as its sizes have changed
 * since they were `sizes`.
 */
export function tripsOf(
  people: readonly Population[],
  scene: Scene,
  onto: Float32Array,
  sizes = totalSizes(scene),
): Trips[] {
  const now = totalSizes(scene);
  const growth = (ends: Ending[]): number => {
    const uses = ends.flatMap((end) => (isByUse(end) ? end.use : []));
    const [before, after] = [sizes, now].map((of) => sum(uses.map((use) => (Object.hasOwn(of, use) ? of[use] : 0))));
    return before > 0 && ends.every(isByUse) ? after / before : 1;
  };
  const outside: Ending[] = [scene.entrances.length > 1 ? ENTRANCES : ANYWHERE];
  const perHour = 3600 / scene.duration;
  return people.flatMap(({ trips = [], ...group }) => {
    const { decay, flows } = group;
    const to = group.to === undefined ? outside : placeList(group.to);
    const drawn = perHour * expectedPeople(group, scene.duration);
    const weights = sum(flows?.map(({ weight }) => weight) ?? []);
    const kinds = [
      ...(flows?.map((flow) => ({ from: [flow.from], to: [flow.to], count: (drawn * flow.weight) / weights })) ?? [
        { from: group.from === undefined ? [ENTRANCES] : placeList(group.from), to, count: drawn },
      ]),
      ...trips.map((trip) => ({ from: [trip.from], to: trip.to === undefined ? to : [trip.to], count: perHour })),
    ];
    return kinds.flatMap((kind) =>
      kind.count > 0 ? { ...kind, count: kind.count * growth(kind.from), decay, onto } : [],
    );
  });
}
