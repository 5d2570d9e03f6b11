import type { Point } from "../geometry/plane.js";
import { type Observer, type State, TRACED_AGENTS } from "../sim/state.js";

/** Keeps the paths of a run's first agents, for drawing. Its size is bounded however long the run. */
export class TraceSample implements Observer {
  readonly paths: Point[][] = [];
  private readonly following = new Map<number, Point[]>();
  private pointsLeft = 120_000;

  constructor(
    private readonly state: State,
    private readonly mostAgents = TRACED_AGENTS,
  ) {}

  released(entity: number): void {
    if (this.paths.length >= this.mostAgents || this.pointsLeft <= 0) return;
    const path: Point[] = [[this.state.parts.x[entity], this.state.parts.y[entity]]];
    this.paths.push(path);
    this.following.set(entity, path);
  }

  moved(): void {
    if (this.pointsLeft <= 0) return;
    const { x, y } = this.state.parts;
    for (const [entity, path] of this.following) {
      const last = path[path.length - 1];
      if (last[0] === x[entity] && last[1] === y[entity]) continue;
      path.push([x[entity], y[entity]]);
      this.pointsLeft--;
    }
  }

  retired(entity: number): void {
    this.following.delete(entity);
  }
}
