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
  const trips = Array.from({ length: 200 }, (_, i) => ({ start: 0.15 * i, from: ends[i % 2], to: ends[1 - (i % 2)] }));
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

/** The least distance between two agents at any tick. Paths hold [x, y, z, t]. */
export function leastGap(paths) {
  const ticks = new Map();
  for (const point of [...paths.values()].flat()) ticks.set(point[3], [...(ticks.get(point[3]) ?? []), point]);
  let least = Infinity;
  for (const points of ticks.values()) {
    for (let i = 0; i < points.length; i++) {
      for (let j = 0; j < i; j++)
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
