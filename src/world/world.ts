import { remembered } from "../base/lists.js";
import { type Body, footingKey } from "../scene/body.js";
import { Plan } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
import type { EyeRays } from "./eye-rays.js";
import type { GroundRays } from "./ground-rays.js";
import { Navmesh } from "./navmesh.js";
import { Pinches } from "./pinches.js";
import { Routes } from "./routes.js";

/** What agents sense a plan through. Each part is loaded and built when first asked for, and serves many runs. */
export class World {
  private readonly navmeshes = new Map<string, Navmesh>();
  private readonly routeFinders = new Map<Navmesh, Routes>();
  private readonly pinchFinders = new Map<Navmesh, Pinches>();
  private readonly grounds = new Map<Navmesh, Promise<GroundRays>>();
  private eye: Promise<EyeRays> | undefined;

  private readonly kept = new Map<string, unknown>();

  constructor(readonly plan: Plan) {}

  /** Keeps what other layers build from the plan. The key must say all that it depends on. */
  keep<T>(key: string, make: () => T): T {
    return remembered(this.kept, key, make) as T;
  }

  holds(key: string): boolean {
    return this.kept.has(key);
  }

  navmesh(body: Body): Navmesh {
    return remembered(this.navmeshes, `${body.radius} ${footingKey(body)}`, () => new Navmesh(this.plan, body));
  }

  routes(body: Body): Routes {
    const navmesh = this.navmesh(body);
    return remembered(this.routeFinders, navmesh, () => new Routes(navmesh));
  }

  pinches(body: Body): Pinches {
    const navmesh = this.navmesh(body);
    return remembered(this.pinchFinders, navmesh, () => new Pinches(navmesh));
  }

  groundRays(body: Body): Promise<GroundRays> {
    const navmesh = this.navmesh(body);
    return remembered(this.grounds, navmesh, async () => (await import("./ground-rays.js")).GroundRays.create(navmesh));
  }

  eyeRays(): Promise<EyeRays> {
    this.eye ??= import("./eye-rays.js").then(({ EyeRays }) => EyeRays.create(this.plan));
    return this.eye;
  }

  /** Frees the WebAssembly memory. */
  async dispose(): Promise<void> {
    for (const rays of await Promise.allSettled([this.eye, ...this.grounds.values()])) {
      if (rays.status === "fulfilled") rays.value?.dispose();
    }
    this.grounds.clear();
    this.eye = undefined;
  }
}

export async function withWorld<T>(scene: Scene, work: (world: World) => T | Promise<T>): Promise<T> {
  const world = new World(new Plan(scene));
  try {
    return await work(world);
  } finally {
    await world.dispose();
  }
}

const NO_LAYOUT = new Set(
  "name description populations tick duration warmup clock interval models source footfall".split(" "),
);

/** Whether one world can serve both scenes: they differ at most in their people and timing. */
export function sameLayout(a: Scene, b: Scene): boolean {
  const layout = (scene: Scene): string =>
    JSON.stringify(
      Object.entries(scene)
        .filter(([key]) => !NO_LAYOUT.has(key))
        .sort(([p], [q]) => (p < q ? -1 : 1)),
    );
  return a === b || layout(a) === layout(b);
}

/** Keeps the last world, so that runs of one layout build it once. */
export class WorldCache {
  private last: World | undefined;

  for(scene: Scene): World {
    if (this.last && sameLayout(this.last.plan.scene, scene)) return this.last;
    void this.last?.dispose();
    this.last = new World(new Plan(scene));
    return this.last;
  }
}
