import { norm } from "../../geometry/plane.js";
import { BODIES } from "../../scene/body.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import type { Kit } from "../kit.js";

/** The directions in which the ways set off from a service to where its users come from, the commonest first. */
export function approachesTo(kits: readonly Kit[], service: number, head: Spot): number[] {
  return kits.flatMap(({ role: { itinerary, demand, places }, stage: { world } }) => {
    const forAdult = (spot: Spot | undefined): Spot | [] =>
      (spot && world.navmesh(BODIES.adult).nearest([spot.x, spot.y], heightAt(places.terrain, spot))) ?? [];
    return itinerary.placesBefore(service, demand.usualOrigins).flatMap(({ spot }) => {
      // From another part of the floor, they come by some ride.
      const ridden = places.links?.all.map(({ off }) => off) ?? [];
      let route: Spot[] | undefined;
      for (const from of spot ? [spot, ...ridden] : [])
        route ??= [forAdult(from)].flat().map((there) => world.routes(BODIES.adult).find(head, there))[0];
      const corner = route?.find(({ x, y }) => norm(x - head.x, y - head.y) > 1) ?? route?.at(-1);
      return corner ? Math.atan2(corner.y - head.y, corner.x - head.x) : [];
    });
  });
}
