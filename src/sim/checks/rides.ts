import { error, type Problem, warning } from "../../base/problems.js";
import { coordinates, quote, rounded } from "../../base/words.js";
import { erode, intersect } from "../../geometry/regions.js";
import { BODIES } from "../../scene/body.js";
import { SHAFT_WALL } from "../../scene/lifts.js";
import { ON_LEVEL } from "../../scene/plan.js";
import { liftDoorsOf } from "../../world/lift-doors.js";
import { combsOf, landingOf } from "../../world/links.js";
import type { World } from "../../world/world.js";

/** The lifts and moving ramps that would set people down where there is no floor, or that stand in something. */
export function* rideProblems(world: World): Generator<Problem> {
  const { plan } = world;
  const elevations = [...new Set(plan.surfaces.flatMap(({ flight, low }) => (flight ? [] : rounded(low))))];
  const shafts = plan.solids.filter(({ list }) => list === "lifts");
  for (const [i, doors] of liftDoorsOf(plan).entries()) {
    const { id, at, stops } = plan.scene.lifts[i];
    const other = shafts.findIndex(
      (shaft, k) =>
        k < i &&
        shaft.base < shafts[i].top &&
        shafts[i].base < shaft.top &&
        intersect(erode(shaft.footprint, SHAFT_WALL), shafts[i].footprint).length > 0,
    );
    if (other >= 0)
      yield error(
        `lifts[${i}] ${quote(id)} at ${coordinates(at)} overlaps the shaft of ${quote(plan.scene.lifts[other].id)}. Move them apart.`,
        at,
      );
    for (const [stop, z] of stops.entries()) {
      if (doors[stop]?.isWalledOff)
        yield warning(
          `lifts[${i}] ${quote(id)} is walled in at ${rounded(z)} m, so its riders pass through the wall. Leave a doorway there, or remove the stop.`,
          [at[0], at[1], z],
          "walled lift",
        );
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
