import { sum } from "../base/lists.js";
import { type Problem, warning } from "../base/problems.js";
import { coordinates, quote, rounded } from "../base/words.js";
import type { Scene } from "../scene/schema.js";
import type { Review } from "../sim/checks/review.js";

/** A cupboard has less floor than this, in m², and less than this share of what the best entrance leads to. */
const CUPBOARD = { area: 50, share: 0.1 };

/** The places in their list of the entrances that open into a cupboard, each with the floor that it leads to. */
export function cupboardDoors(places: Review["places"]): Map<number, number> {
  const areas = places.partAreas();
  const parts = places.entrances.map(({ spot }) => (spot ? places.partOf(spot) : -1));
  const reach = parts.map((own) => (own < 0 ? 0 : sum([...places.partsFrom(own)].map((part) => areas[part]))));
  const least = Math.min(CUPBOARD.area, CUPBOARD.share * Math.max(...reach));
  // One at the end of an escalator leads nowhere, but people leave by it.
  const isReached = (own: number): boolean =>
    parts.some((other, i) => reach[i] >= least && other >= 0 && places.partsFrom(other).has(own));
  return new Map(parts.flatMap((own, i) => (own >= 0 && reach[i] < least && !isReached(own) ? [[i, reach[i]]] : [])));
}

/** A scene in which those entrances draw nobody, and the warning that says so. */
export function withoutCupboardDoors(scene: Scene, { places }: Review): { scene: Scene; problems: Problem[] } {
  const cupboards = cupboardDoors(places);
  const problems = [...cupboards].map(([i, area]) => {
    const { id, at } = scene.entrances[i];
    return warning(
      `the entrance ${quote(id)} at ${coordinates(at)} leads to only ${rounded(area, 1)} m² of the floor, so it has a weight of 0 and nobody comes in by it. If they should, open a doorway behind it.`,
      at,
      "cupboard door",
    );
  });
  const entrances = scene.entrances.map((door, i) => (cupboards.has(i) ? { ...door, weight: 0 } : door));
  return { scene: { ...scene, entrances }, problems };
}
