import { groupBy } from "../../base/lists.js";
import type { Label, Role, Stroke } from "../../formats/drawing.js";
import type { RideKind } from "../../formats/rides.js";
import type { Line } from "../../geometry/lines.js";
import type { Point } from "../../geometry/plane.js";

/** A stroke with its role. `loose` is what lies on a layer that says nothing, and has no telling shape. */
export interface Drawn extends Stroke {
  role: Role | "loose";
  /** What it is a symbol of. Its role is then what that is to the rest of the plan. */
  ride?: RideKind;
}

/** A drawing in metres, near (0, 0), with each stroke sorted by what it is. */
export class Sheet {
  private readonly byRole: Map<Drawn["role"], Drawn[]>;

  constructor(
    readonly all: readonly Drawn[],
    readonly labels: readonly Label[],
  ) {
    this.byRole = groupBy(all, ({ role }) => role);
  }

  readonly strokes = (role: Drawn["role"]): Drawn[] => this.byRole.get(role) ?? [];

  lines(...roles: Drawn["role"][]): Line[] {
    return roles.flatMap(this.strokes).flatMap(linesOf);
  }

  moved([dx, dy]: Point): Sheet {
    const move = ([x, y]: Point): Point => [x + dx, y + dy];
    return new Sheet(
      this.all.map((stroke) => mapped(stroke, move)),
      this.labels.map((label) => ({ ...label, at: move(label.at) })),
    );
  }
}

export const linesOf = ({ points, holes = [] }: Stroke): Line[] => [points, ...holes.map((hole) => [...hole, hole[0]])];

export function mapped<Own extends Stroke>(stroke: Own, move: (point: Point) => Point): Own {
  return { ...stroke, points: stroke.points.map(move), holes: stroke.holes?.map((hole) => hole.map(move)) };
}
