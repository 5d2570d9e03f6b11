import { intervalEdges } from "../../scene/time.js";
import type { Simulation } from "../../sim/simulation.js";
import { LiveRun } from "./live-run.js";
import { type Reel, ReelWriter } from "./reel.js";

/** The first reels are short, so that a run can be shown soon. Their lengths depend on nothing but the run. */
const REEL = { frames: 256, leastRows: 2_000, mostRows: 60_000 };

/** Runs a simulation, and packs every tick of it. */
export class Recorder {
  private readonly run: LiveRun;
  private readonly writer = new ReelWriter();
  private readonly edges: Set<number>;
  private rows = 0;

  constructor(private readonly simulation: Simulation) {
    this.run = new LiveRun(simulation);
    this.edges = new Set(intervalEdges(simulation.state.scene).slice(1));
  }

  /** Runs on for about so long, and gives the reels that it has finished. */
  record(milliseconds: number): Reel[] {
    const { simulation, run, writer } = this;
    const { counts } = simulation.state;
    const reels: Reel[] = [];
    const stopAt = performance.now() + milliseconds;
    while (!simulation.done) {
      run.step();
      writer.add(run.frame(), run.present, this.edges.has(run.tick) ? [...counts.gates, ...counts.zones] : undefined);
      const isFull = writer.rows >= Math.min(REEL.mostRows, REEL.leastRows + this.rows / 4);
      if (isFull || writer.frames === REEL.frames || simulation.done) {
        this.rows += writer.rows;
        reels.push(writer.take());
      }
      if (performance.now() > stopAt) break;
    }
    return reels;
  }
}
