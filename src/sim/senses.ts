import type { SensingBrain } from "../brains/brain.js";
import { cellTerrainOf } from "../graph/cell-terrain.js";
import type { Body } from "../scene/body.js";
import type { Terrain } from "../world/terrain.js";
import type { World } from "../world/world.js";
import type { Role } from "./cast.js";
import type { Components } from "./components.js";
import { FanWalker } from "./fan-walker.js";
import { LookupWalker } from "./lookup-walker.js";
import type { Clock, Walker } from "./walker.js";

export function terrainFor(world: World, brain: SensingBrain, body: Body): Terrain {
  return brain.senses === "graph" ? cellTerrainOf(world, body) : world.navmesh(body);
}

/** Gives each population of one simulation the senses that its brain asks for, and builds no others. */
export class Senses {
  private occupied: Uint8Array | undefined;

  constructor(
    private readonly world: World,
    private readonly parts: Components,
    private readonly clock: Clock,
  ) {}

  async walkerFor({ brain, body, params }: Role): Promise<Walker> {
    const { world, parts, clock } = this;
    if (brain.senses === "graph") {
      if (params.solid) this.occupied ??= new Uint8Array(world.plan.lattice.size);
      const occupied = params.solid ? this.occupied : undefined;
      return new LookupWalker(parts, clock, body.speed * clock.tick, cellTerrainOf(world, body), occupied);
    }
    const [groundRays, eyeRays] = await Promise.all([
      world.groundRays(body),
      brain.senses === "fans" ? world.eyeRays() : undefined,
    ]);
    return new FanWalker(parts, clock, world, body, groundRays, eyeRays);
  }
}
