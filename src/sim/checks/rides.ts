import { error, type Problem } from "../../base/problems.js";
import { coordinates, quote, rounded } from "../../base/words.js";
import { BODIES } from "../../scene/body.js";
import { ON_LEVEL } from "../../scene/plan.js";
import { liftDoorsOf } from "../../world/lift-doors.js";
import { combsOf, landingOf } from "../../world/links.js";
import type { World } from "../../world/world.js";

/** The lifts and moving ramps that would set people down where there is no floor. */
export function* rideProblems(world: World): Generator<Problem> {
  const { plan } = world;
  const elevations = [...new Set(plan.surfaces.flatMap(({ flight, low }) => (flight ? [] : rounded(low))))];
  for (const [i, doors] of liftDoorsOf(plan).entries()) {
    const { id, at, stops } = plan.scene.lifts[i];
    for (const [stop, z] of stops.entries()) {
      if (doors[stop]) continue;
      const fault = elevations.some((elevation) => Math.abs(elevation - z) <= ON_LEVEL)
        ? `no open floor beside it at ${coordinates(at.slice(0, 2))}. Move the lift to that floor, or remove the stop`
        : `no floor at that height. Stops are elevations: use ${elevations.slice(0, 12).join(", ")}, or add a floor`;
      yield error(`lifts[${i}] ${quote(id)} has a stop at ${rounded(z)} m, but there is ${fault}.`, [at[0], at[1], z]);
    }
  }
  for (const surface of plan.surfaces) {
    for (const comb of surface.flight?.moving ? combsOf(surface) : []) {
      if (landingOf(world.navmesh(BODIES.adult), comb)) continue;
      const at = [...plan.toScene(comb.at), comb.z];
      yield error(
        `ramps[${surface.flight?.index}] moves, but has no floor to step onto at ${coordinates(at)}. Move that end to open floor, or add a landing.`,
        at,
      );
    }
  }
}
