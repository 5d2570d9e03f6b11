import type { Point } from "../geometry/plane.js";
import { type Observer, placeOnSheet, type State, TRACED_AGENTS } from "../sim/state.js";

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
    const path: Point[] = [placeOnSheet(this.state, entity)];
    this.paths.push(path);
    this.following.set(entity, path);
  }

  moved(): void {
    if (this.pointsLeft <= 0) return;
    const { x, y, lastX, lastY } = this.state.parts;
    for (const [entity, path] of this.following) {
      if (lastX[entity] === x[entity] && lastY[entity] === y[entity]) continue;
      path.push(placeOnSheet(this.state, entity));
      this.pointsLeft--;
    }
  }

  retired(entity: number): void {
    this.following.delete(entity);
  }
}
