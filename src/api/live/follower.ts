import type { Visit } from "../../sim/crowd.js";
import type { Simulation } from "../../sim/simulation.js";
import type { Frame, Inspection } from "./frame.js";
import { inspect, watch } from "./inspect.js";
import { LiveRun } from "./live-run.js";

/** The ticks before the one asked for in which an agent's senses are noted. Before those, the run is only catching up. */
export const MOST_AHEAD = 64;

export interface Following {
  until: number;
  /** The agent to inspect. */
  serial?: number;
  visit?: Visit;
  /** The tick from which the user is among the agents. */
  joinsAt?: number;
}

export interface Followed {
  tick: number;
  /** The ticks in which the user walked among the agents. */
  frames: Frame[];
  inspection?: Inspection;
}

/** A second run of a recorded scene, for what a recording cannot give: an agent's senses, and people who see the user. */
export class Follower {
  private readonly run: LiveRun;

  constructor(private readonly simulation: Simulation) {
    this.run = new LiveRun(simulation);
  }

  /** Runs towards a tick for about so long. */
  async follow({ until, serial, visit, joinsAt = 0 }: Following, milliseconds: number): Promise<Followed> {
    const { run, simulation } = this;
    const frames: Frame[] = [];
    const stopAt = performance.now() + milliseconds;
    while (run.tick < until && !simulation.done && performance.now() <= stopAt) {
      if (until - run.tick <= MOST_AHEAD) watch(simulation, serial);
      const isVisited = visit && run.tick >= joinsAt;
      run.step(isVisited ? visit : undefined);
      const frame = isVisited && run.frame();
      if (frame) frames.push({ ...frame, agents: frame.agents.slice() });
    }
    return { tick: run.tick, frames, inspection: run.tick === until ? await inspect(simulation, serial) : undefined };
  }
}
