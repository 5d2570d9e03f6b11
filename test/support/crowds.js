import { rect, room } from "./scenes.js";

/** So many trips from places in rows, half a metre or more apart. */
function ranks(count, perRow, place, to) {
  return Array.from({ length: count }, (_, i) => ({
    from: place(Math.floor(i / perRow), i % perRow),
    to: to(i % perRow),
  }));
}

/** 100 people from each end of a corridor 4 m wide. */
export function counterflow(brain = "commuter", params = {}) {
  const side = (x, sign, to) =>
    ranks(
      100,
      5,
      (row, file) => [x + sign * 0.7 * row, 0.5 + 0.75 * file],
      () => to,
    );
  return room(60, 4, {
    entrances: [
      { id: "west", at: [0.5, 2], width: 4 },
      { id: "east", at: [59.5, 2], width: 4 },
    ],
    duration: 600,
    populations: [{ brain, params, trips: [...side(18, -1, "east"), ...side(42, 1, "west")] }],
  });
}

/** 200 people who take turns to come in at each end of a corridor, for the other. */
export function toAndFro() {
  const ends = ["west", "east"];
  const trips = inTurn(200, 0.15);
  return room(30, 4, {
    entrances: ends.map((id, i) => ({ id, at: [0.5 + 29 * i, 2] })),
    duration: 600,
    populations: [{ brain: "commuter", trips }],
  });
}

/** 100 people in a room with one door, in a wall at x = 12. With `both`, half come the other way. */
export function doorway(width = 1.2, both = false, brain = "commuter", params = {}) {
  const out = ranks(
    both ? 50 : 100,
    10,
    (row, file) => [10 - 0.8 * row, 1.4 + 0.8 * file],
    () => "east",
  );
  const back = ranks(
    both ? 50 : 0,
    10,
    (row, file) => [14 + 0.8 * row, 1.4 + 0.8 * file],
    () => "west",
  );
  return room(24, 10, {
    walls: [
      {
        points: [
          [12, 0],
          [12, 5 - width / 2],
        ],
      },
      {
        points: [
          [12, 5 + width / 2],
          [12, 10],
        ],
      },
    ],
    entrances: [
      { id: "west", at: [0.5, 5], width: 3 },
      { id: "east", at: [23.5, 5], width: 3 },
    ],
    zones: [{ id: "room", outline: rect(0, 0, 12, 10) }],
    duration: 900,
    populations: [{ brain, params, trips: [...out, ...back] }],
  });
}

/** The least distance between two agents on one floor at any tick. Paths hold [x, y, z, t]. */
export function leastGap(paths) {
  const ticks = new Map();
  for (const point of [...paths.values()].flat())
    (ticks.get(point[3]) ?? ticks.set(point[3], []).get(point[3])).push(point);
  let least = Infinity;
  for (const points of ticks.values()) {
    for (let i = 0; i < points.length; i++) {
      for (let j = 0; j < i; j++)
        if (Math.abs(points[i][2] - points[j][2]) < 1.4)
          least = Math.min(least, Math.hypot(points[i][0] - points[j][0], points[i][1] - points[j][1]));
    }
  }
  return least;
}

/** People per second past x = 12, from the 10th to the 90th of a hundred. */
export function flowThroughDoor(paths) {
  const times = [...paths.values()].map((path) => path.find(([x]) => x > 12)[3]).sort((a, b) => a - b);
  return 80 / (times[89] - times[9]);
}

const wall = (...points) => ({ points });

/** 300 people in a hall, with doors 1 m wide at y = 10 and, a little further from their way out, at y = 16. */
export function twoDoors(params = {}, isSecondOpen = true) {
  const beyond = isSecondOpen
    ? [wall([16, 10.5], [16, 15.5]), wall([16, 16.5], [16, 20])]
    : [wall([16, 10.5], [16, 20])];
  const trips = ranks(
    300,
    15,
    (row, file) => [2 + 0.7 * file, 2 + 0.5 * row],
    () => "out",
  );
  return room(30, 20, {
    walls: [wall([16, 0], [16, 9.5]), ...beyond],
    entrances: [{ id: "out", at: [29, 4], width: 4 }],
    gates: [10, 16].map((y, i) => ({ id: ["near", "far"][i], from: [16.5, y - 2], to: [16.5, y + 2] })),
    duration: 400,
    populations: [{ brain: "commuter", params, trips }],
  });
}

/** People who set out in turn from each of two entrances, for the other. */
export const inTurn = (count, seconds, ends = ["west", "east"]) =>
  Array.from({ length: count }, (_, i) => ({ start: seconds * i, from: ends[i % 2], to: ends[1 - (i % 2)] }));

const THINGS = ["table", "cafe-set", "bench", "planter", "hedge", "bollard", "screen"];

/** Furniture at random across a room, and people from both ends. It may leave no way. `random` gives 0 to 1. */
export function cluttered(random, body) {
  const [things, trips] = body === "wheelchair" ? [18, inTurn(20, 1)] : [30, inTurn(40, 0.5)];
  const upTo = (count) => Math.floor(count * random());
  return room(20, 8, {
    furniture: Array.from({ length: things }, () => ({
      kind: THINGS[upTo(THINGS.length)],
      at: [4 + upTo(121) / 10, upTo(81) / 10],
      rotation: upTo(360),
    })),
    entrances: ["west", "east"].map((id, i) => ({ id, at: [0.5 + 19 * i, 4], width: 2 })),
    duration: 900,
    populations: [{ brain: "commuter", body, trips }],
  });
}
