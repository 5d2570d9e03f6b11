import { BODIES } from "../../scene/body.js";
import { spacingOf } from "../../scene/land-use.js";
import { Plan } from "../../scene/plan.js";
import type { Scene } from "../../scene/schema.js";
import { Navmesh } from "../navmesh.js";
import { nearestSpot } from "../nearest-floor.js";
import { heightAt, type Spot, type Terrain } from "../terrain.js";
import type { World } from "../world.js";
import { type Access, Network, type Shaping } from "./network.js";

/** From this spacing on, small furniture changes nobody's choice of street. */
const BARE = 10;

const isSmall = ({ kind, size = [] }: { kind: string; size?: readonly number[] }): boolean =>
  kind === "tree" || (/^(bench|bollard|chair|table|cafe-set)$/.test(kind) && Math.max(...size) < 3);

/** An adult's network, which serves to plan everyone's way. */
export function networkOf(
  world: World,
  spacing = spacingOf(world.plan.scene),
  { like, ends = [] }: Shaping = {},
): Network {
  const build = (): Network => {
    const { scene } = world.plan;
    const furniture: Scene["furniture"] =
      spacing < BARE ? scene.furniture : scene.furniture.filter((piece) => !isSmall(piece));
    if (furniture.length === scene.furniture.length)
      return new Network(world.plan, world.navmesh(BODIES.adult), spacing, { like, ends });
    const bare = new Plan({ ...scene, furniture });
    return new Network(bare, new Navmesh(bare, BODIES.adult), spacing, { like, ends });
  };
  return like ? build() : world.keep(`network ${spacing} ${ends}`, build);
}

/** From a spot of any terrain of the same plan. */
export function accessOn(network: Network, terrain: Terrain, spot: Spot): Access {
  const own = nearestSpot(network.navmesh, [spot.x, spot.y], heightAt(terrain, spot), undefined, 5);
  return own ? network.accessFrom(own.spot) : { nodes: [], metres: [] };
}
