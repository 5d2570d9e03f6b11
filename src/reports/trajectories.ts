import { rounded } from "../base/words.js";
import type { Observer } from "../sim/observer.js";
import type { State } from "../sim/state.js";
import { csvText, millimetres } from "./csv.js";
import type { Folder } from "./folder.js";
import { collectionHead, positionsFor } from "./geojson.js";

export const TRAJECTORY_FORMATS = ["csv", "pedpy", "geojson", "none"] as const;
export type TrajectoryFormat = (typeof TRAJECTORY_FORMATS)[number];
export const TRAJECTORY_FILES = { csv: "trajectories.csv", pedpy: "trajectories.txt", geojson: "trajectories.geojson" };

export interface TrajectoryWriter extends Observer {
  close?(): void;
}

/** Calls back with every recorded position, from the release point on, in the scene's coordinates. */
export function eachPosition(
  { parts, plan }: State,
  visit: (entity: number, x: number, y: number, z: number) => void,
): Observer {
  const [originX, originY] = plan.origin;
  const visitEntity = (entity: number): void =>
    visit(
      entity,
      millimetres(parts.motion.x[entity] + originX),
      millimetres(parts.motion.y[entity] + originY),
      millimetres(parts.motion.z[entity]),
    );
  return { released: visitEntity, moved: (entities) => entities.forEach(visitEntity) };
}

export function secondsNow({ clock }: State): number {
  return rounded(clock.ticks * clock.tick, 6);
}

export async function trajectoryWriter(
  state: State,
  folder: Folder,
  format: TrajectoryFormat,
): Promise<TrajectoryWriter> {
  if (format === "none") return {};
  const write = folder.open(TRAJECTORY_FILES[format]);
  const { parts, clock } = state;

  if (format === "csv") {
    write("id,t,x,y,z\n");
    return eachPosition(state, (entity, x, y, z) =>
      write(`${csvText(parts.life.identity[entity].id)},${secondsNow(state)},${x},${y},${z}\n`),
    );
  }
  if (format === "pedpy") {
    write(`# framerate: ${rounded(1 / clock.tick, 9)} fps\n# id frame x/m y/m z/m\n`);
    return eachPosition(state, (entity, x, y, z) =>
      write(`${parts.life.identity[entity].number} ${clock.ticks} ${x} ${y} ${z}\n`),
    );
  }

  // A feature is one whole line, so each agent's points wait until it leaves.
  const lines: number[][] = [];
  let separator = "";
  const placed = await positionsFor(state.scene);
  write(collectionHead(state.scene));
  return {
    ...eachPosition(state, (entity, x, y, z) => {
      lines[entity] ??= [];
      lines[entity].push(x, y, z);
    }),
    retired(entity, { id, brain, start, end, outcome, length }) {
      const line = lines[entity];
      // A GIS refuses a line of one point.
      if (state.scene.crs && line.length === 3) line.push(...line);
      const feature = {
        type: "Feature",
        properties: { id, brain, start, end, outcome, length: millimetres(length), tick: clock.tick },
        geometry: {
          type: "LineString",
          coordinates: Array.from({ length: line.length / 3 }, (_, i) => placed(line.slice(3 * i, 3 * i + 3))),
        },
      };
      write(`${separator}\n${JSON.stringify(feature)}`);
      separator = ",";
      line.length = 0;
    },
    close: () => write("\n]}\n"),
  };
}
