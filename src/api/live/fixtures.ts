import { DEGREE } from "../../geometry/plane.js";
import type { State } from "../../sim/state.js";
import type { Fixtures } from "./frame.js";

/** The servers and lift cars of a run, as they are now. */
export function fixturesOf({ day }: State): Fixtures {
  const { desks = [], lifts = [], waits } = day?.premises ?? {};
  return {
    servers: desks
      .flat()
      .flatMap(({ servers, facing, opposite }) =>
        servers
          .filter((server) => !opposite || server.line !== opposite.line)
          .map(({ mark: { x, y, z }, customer }) => ({ at: [x, y, z] as const, facing, isBusy: customer >= 0 })),
      ),
    cars: lifts.map(({ hoist, landings, lift }) => ({
      z: hoist.z,
      doors: hoist.doors,
      side: Math.round((landings[hoist.stop].door.facing / DEGREE - (lift.rotation ?? 0)) / 90 - 1),
    })),
    waiting: waits?.services.map(({ queue }) => queue) ?? [],
  };
}
