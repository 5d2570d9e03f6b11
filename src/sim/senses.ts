import type { SensingBrain } from "../brains/brain.js";
import { cellTerrainOf } from "../graph/cell-terrain.js";
import type { Body } from "../scene/body.js";
import type { Terrain } from "../world/terrain.js";
import type { World } from "../world/world.js";
import type { Role } from "./cast.js";
import type { Components } from "./components.js";
import { FanWalker } from "./fan-walker.js";
import { LookupWalker } from "./lookup-walker.js";
import type { Observer } from "./state.js";
import { Crowd } from "./street/crowd.js";
import { type Street, StreetWalker } from "./street/street-walker.js";
import type { Clock, Gait, Walker } from "./walker.js";

export function terrainFor(world: World, brain: SensingBrain, body: Body): Terrain {
  return brain.senses === "graph" ? cellTerrainOf(world, body) : world.navmesh(body);
}

/** Gives each population of one simulation the senses that its brain asks for, and builds no others. */
export class Senses {
  /** Made only if some population notices people. */
  crowd: Crowd | undefined;
  private occupied: Uint8Array | undefined;
  private readonly taken: Street["taken"] = new Map();

  constructor(
    private readonly world: World,
    private readonly parts: Components,
    private readonly clock: Clock,
    private readonly observers: readonly Observer[],
  ) {}

  async walkerFor({ brain, body, params, places, amenities }: Role): Promise<Walker> {
    const { world, parts, clock, taken } = this;
    const gait: Gait = {
      stride: body.speed * clock.tick,
      spread: body.speedSpread ?? brain.speedSpread ?? 0,
      haste: brain.haste ?? 1,
    };
    if (brain.senses === "graph") {
      if (params.solid) this.occupied ??= new Uint8Array(world.plan.lattice.size);
      return new LookupWalker(parts, clock, gait, cellTerrainOf(world, body), params.solid ? this.occupied : undefined);
    }
    const [groundRays, eyeRays] = await Promise.all([
      world.groundRays(body),
      brain.senses === "ground" ? undefined : world.eyeRays(),
    ]);
    const senses = { world, body, gait, groundRays, eyeRays };
    if (brain.senses !== "street") return new FanWalker(parts, clock, senses);

    this.crowd ??= new Crowd(parts, clock);
    const avoids = brain.avoidsPeople?.(params) ?? false;
    const log: Street["log"] = (entity, event, target) => {
      for (const observer of this.observers) observer.happened?.(entity, event, target);
    };
    const street = { crowd: this.crowd, amenities, entrances: places.entrances, taken, log };
    return new StreetWalker(parts, clock, senses, { avoids, raysMeetPeople: avoids && !!brain.raysMeetPeople }, street);
  }
}
