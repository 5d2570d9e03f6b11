import { BODIES } from "../../scene/body.js";
import { spacingOf } from "../../scene/land-use.js";
import { Plan } from "../../scene/plan.js";
import { Navmesh } from "../navmesh.js";
import { nearestSpot } from "../nearest-floor.js";
import { heightAt, type Spot, type Terrain } from "../terrain.js";
import type { World } from "../world.js";
import { type Access, Network } from "./network.js";

/** From this spacing on, trees and benches are too small to change anyone's route. */
const BARE = 10;

/** An adult's network, which serves to plan everyone's way. */
export const networkOf = (world: World, spacing = spacingOf(world.plan.scene)): Network =>
  world.keep(`network ${spacing}`, () => built(world, spacing));

/** For a changed layout, to be compared with another. */
export const networkLike = (world: World, other: Network): Network => built(world, other.spacing, other);

function built(world: World, spacing: number, like?: Network): Network {
  const { scene } = world.plan;
  if (spacing < BARE || scene.furniture.length === 0)
    return new Network(world.plan, world.navmesh(BODIES.adult), spacing, like);
  const bare = new Plan({ ...scene, furniture: [] });
  return new Network(bare, new Navmesh(bare, BODIES.adult), spacing, like);
}

/** From a spot of any terrain of the same plan. */
export function accessOn(network: Network, terrain: Terrain, spot: Spot): Access {
  const own = nearestSpot(network.navmesh, [spot.x, spot.y], heightAt(terrain, spot), undefined, 5);
  return own ? network.accessFrom(own.spot) : { nodes: [], metres: [] };
}
