import type { SightLevel } from "../graph/cell-grid.js";
import { type Family, measurer } from "../graph/measures.js";
import { type Runs, Scanner } from "../graph/scan.js";
import { graphOf, gridOf } from "../graph/visibility-graph.js";
import type { Body } from "../scene/body.js";
import type { Scene } from "../scene/schema.js";
import { type World, WorldCache } from "../world/world.js";

export interface Sight {
  body: Body;
  level: SightLevel;
}

export interface SharedGraph extends Sight {
  runs: Runs;
}

/** The work that a crew can share. Each is set up once on every thread, and then does tasks. */
export const JOBS = {
  scan(world: World, { body, level }: Sight) {
    const scanner = new Scanner(gridOf(world, body, level));
    return (range: [number, number]) => scanner.scan(...range);
  },

  measure(world: World, { body, level, runs }: SharedGraph) {
    const measure = measurer(graphOf(world, body, level, runs));
    return ({ family, cells }: { family: Family; cells: Int32Array }) => measure(family, cells);
  },
};

export type JobName = keyof typeof JOBS;
export type SetupOf<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type InputOf<Name extends JobName> = Parameters<ReturnType<(typeof JOBS)[Name]>>[0];
export type OutputOf<Name extends JobName> = Awaited<ReturnType<ReturnType<(typeof JOBS)[Name]>>>;

/** What another thread offers to its crew. */
export function handApi() {
  const worlds = new WorldCache();
  let current: { batch: number; perform: (input: never) => unknown } | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  return {
    brief(batch: number, scene: Scene, name: JobName, setup: unknown): void {
      current = { batch, perform: JOBS[name](worlds.for(scene), setup as never) };
    },
    perform(batch: number, input: unknown): Promise<unknown> {
      if (current?.batch !== batch) throw new Error("This thread has been given another job since.");
      const { perform } = current;
      const output = queue.then(() => perform(input as never));
      queue = output.catch(() => {});
      return output;
    },
  };
}

export type HandApi = ReturnType<typeof handApi>;
