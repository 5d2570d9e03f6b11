// The RiMEA guideline's tests of ordinary movement. Each takes the library's `run` and a seed, and gives figures.
import { mean, rect, room } from "./scenes.js";

async function walked(run, scene, seed) {
  const paths = new Map();
  const onPoint = ({ id, x, y, z, t }) =>
    paths
      .set(id, paths.get(id) ?? [])
      .get(id)
      .push([x, y, z, t]);
  return { ...(await run(scene, { seed, onPoint })), paths: [...paths.values()] };
}

/** When a path first passes some x, between its points. */
function passing(path, x) {
  const i = path.findIndex((point, at) => at > 0 && point[0] > x !== path[at - 1][0] > x);
  const [a, b] = [path[i - 1], path[i]];
  return a[3] + ((b[3] - a[3]) * (x - a[0])) / (b[0] - a[0]);
}

const grid = (count, columns, [x, y], [across, up]) =>
  Array.from({ length: count }, (_, i) => [x + across * (i % columns), y + up * Math.floor(i / columns)]);
const lastOut = ({ agents }) => Math.max(...agents.map(({ end, outcome }) => (outcome === "arrived" ? end : Infinity)));

/** Test 1: the seconds for 40 m of a corridor 2 m wide, at 1.33 m/s. */
export async function corridor(run, seed) {
  const populations = [{ body: { speed: 1.33, speedSpread: 0 }, trips: [{ from: [1, 1], to: [49, 1] }] }];
  const [path] = (await walked(run, room(50, 2, { duration: 60, populations }), seed)).paths;
  return passing(path, 45) - passing(path, 5);
}

/** Tests 2 and 3: the speeds in plan up and down a stair 2 m wide and 10 m long on the slope. */
export async function stairs(run, seed, body = { upstairs: 0.55, downstairs: 0.75, speedSpread: 0 }, count = 1) {
  const [foot, head] = [5, 13.66];
  const ends = [
    [1, 1, 0],
    [18, 1, 5],
  ];
  const trips = (from, to, start) => Array.from({ length: count }, (_, i) => ({ start: start + 20 * i, from, to }));
  const scene = {
    version: 1,
    floors: [{ outline: rect(0, 0, foot, 2) }, { outline: rect(head, 0, 19, 2), elevation: 5 }],
    ramps: [{ from: [foot, 1, 0], to: [head, 1, 5], width: 2, steps: 30 }],
    duration: 40 * count + 80,
    populations: [{ body, trips: [...trips(ends[0], ends[1], 0), ...trips(ends[1], ends[0], 20 * count + 30)] }],
  };
  const speeds = (await walked(run, scene, seed)).paths.map(
    (path) => (head - foot) / Math.abs(passing(path, head) - passing(path, foot)),
  );
  return { up: speeds.slice(0, count), down: speeds.slice(count) };
}

/** Test 4: the mean speed in the middle of a long, evenly filled corridor 4 m wide, from 4 to 12 s. */
export async function speedAt(run, seed, density, length = 100) {
  const files = Math.max(2, Math.round(4 * Math.sqrt(density)));
  const rows = Math.round((length * 4 * density) / files);
  const trips = Array.from({ length: files * rows }, (_, i) => {
    const y = (4 * ((i % files) + 0.5)) / files;
    return { from: [1 + (length * (Math.floor(i / files) + 0.5 * ((i % files) % 2))) / rows, y], to: [299, y] };
  });
  const { paths } = await walked(run, room(300, 4, { duration: 12, populations: [{ trips }] }), seed);
  const middle = paths.filter((path) => path.length === 25 && path[0][0] > length / 4 && path[0][0] < 0.6 * length);
  return mean(middle.map((path) => (path[24][0] - path[8][0]) / 8));
}

/** Test 6: 20 people round a corner of a corridor 2 m wide. How many do, and the nearest that a centre comes to a wall. */
export async function corner(run, seed) {
  const outline = [
    [0, 0],
    [12, 0],
    [12, 12],
    [10, 12],
    [10, 2],
    [0, 2],
  ];
  const trips = grid(20, 7, [0.5, 0.4], [0.85, 0.6]).map((from) => ({ from, to: [11, 11.5] }));
  const { paths, summary } = await walked(
    run,
    { version: 1, floors: [{ outline }], duration: 60, populations: [{ trips }] },
    seed,
  );
  const fromWalls = ([x, y]) =>
    Math.min(y, 12 - x, x < 10 && y > 2 ? -1 : Math.hypot(Math.max(0, x - 10), Math.max(0, 2 - y)));
  return { arrived: summary.arrived, nearest: Math.min(...paths.flat().map(fromWalls)) };
}

/** Test 7: the mean and standard deviation of free speeds, where 1.34 and 0.26 m/s were asked for. */
export async function spreadOfSpeeds(run, seed, count = 400) {
  const trips = Array.from({ length: count }, (_, i) => ({ start: 20 * i, from: [1, 2], to: [13, 2] }));
  const populations = [{ body: { speed: 1.34, speedSpread: 0.26 / 1.34 }, trips }];
  const { paths } = await walked(run, room(14, 4, { duration: 20 * count + 20, populations }), seed);
  const speeds = paths.map((path) => 8 / (passing(path, 11) - passing(path, 3)));
  return { mean: mean(speeds), sd: Math.sqrt(mean(speeds.map((speed) => (speed - mean(speeds)) ** 2))) };
}

/** Test 9: the seconds for a hall of 30 × 20 m to empty by four doors of 1 m, and by two. */
export async function halfTheExits(run, seed, count = 1000) {
  const side = (y, isOpen) =>
    (isOpen
      ? [
          [0, 7],
          [8, 22],
          [23, 30],
        ]
      : [[0, 30]]
    ).map((xs) => ({ points: xs.map((x) => [x, y]) }));
  const columns = Math.round(Math.sqrt(1.5 * count));
  const people = grid(count, columns, [1, 1], [28 / (columns - 1), 18 / (Math.ceil(count / columns) - 1)]);
  const emptied = async (isNorthOpen) => {
    const trips = people.map((from) => ({
      from,
      to: `${isNorthOpen && from[1] > 10 ? "north" : "south"} ${from[0] > 15 ? "east" : "west"}`,
    }));
    const entrances = ["south", "north"].flatMap((wall, i) =>
      ["west", "east"].map((end, k) => ({ id: `${wall} ${end}`, at: [7.5 + 15 * k, i ? 23.5 : -3.5], width: 4 })),
    );
    const scene = {
      version: 1,
      floors: [{ outline: rect(0, -4, 30, 24) }],
      walls: [...side(0, true), ...side(20, isNorthOpen)],
      entrances,
    };
    return lastOut(await run({ ...scene, duration: 900, populations: [{ trips }] }, { seed }));
  };
  return { four: await emptied(true), two: await emptied(false) };
}

/** Test 10: 23 people in twelve rooms off a corridor. How many leave by the exit that their room was given. */
export async function assignedExits(run, seed) {
  const rooms = Array.from({ length: 12 }, (_, i) => ({ id: `room ${i + 1}`, x: 3 * (i % 6), y: i < 6 ? 6 : 0 }));
  const walls = rooms.map(({ x, y }) => {
    const [door, back] = y > 0 ? [6, 11] : [5, 0];
    return {
      thickness: 0,
      points: [
        [x + 1.05, door],
        [x, door],
        [x, back],
        [x + 3, back],
        [x + 3, door],
        [x + 1.95, door],
      ],
    };
  });
  const exitOf = (i) => (i % 6 < 4 ? "main" : "second");
  const scene = room(18, 11, {
    walls,
    zones: rooms.map(({ id, x, y }) => ({ id, outline: rect(x, y, x + 3, y + 5) })),
    entrances: [
      { id: "main", at: [0.3, 5.5] },
      { id: "second", at: [17.7, 5.5] },
    ],
    duration: 120,
    populations: rooms.map(({ id }, i) => ({
      from: id,
      to: exitOf(i),
      timetable: [{ start: 0, count: i === 2 ? 1 : 2 }],
    })),
  });
  const { agents, paths } = await walked(run, scene, seed);
  const isRight = ({ population, outcome }, i) =>
    outcome === "arrived" && Math.abs(paths[i].at(-1)[0] - (exitOf(population) === "main" ? 0.3 : 17.7)) < 1;
  return { people: agents.length, right: agents.filter(isRight).length };
}

/** Test 12: 150 people go from one room by a corridor 1 m wide to another, and out by a door as wide. The most within 3 m of each. */
export async function twoBottlenecks(run, seed) {
  const outline = [
    [0, 0],
    [10, 0],
    [10, 4.5],
    [15, 4.5],
    [15, 0],
    [25, 0],
    [25, 4.5],
    [28, 4.5],
  ];
  const trips = grid(150, 10, [0.4, 0.4], [0.5, 0.65]).map((from) => ({ from, to: [27.5, 5] }));
  const floors = [{ outline: [...outline, ...outline.map(([x, y]) => [x, 10 - y]).reverse()] }];
  const result = await walked(run, { version: 1, floors, duration: 300, populations: [{ trips }] }, seed);
  const most = (x) => {
    const byTime = new Map();
    for (const [px, py, , t] of result.paths.flat())
      if (px < x && Math.hypot(px - x, py - 5) < 3) byTime.set(t, (byTime.get(t) ?? 0) + 1);
    return Math.max(...byTime.values());
  };
  return { first: most(10), second: most(25), seconds: lastOut(result) };
}

/** Test 13: people a second, for each metre of its width, that a stair passes when a crowd waits before it. */
export async function stairFlow(run, seed, goesUp, count = 150) {
  const [near, far] = goesUp ? [0, 3] : [3, 0];
  const trips = grid(count, 12, [2, 0.5], [0.6, 9 / Math.ceil(count / 12)]).map((from) => ({
    from: [...from, near],
    to: [20, 5, far],
  }));
  const scene = {
    version: 1,
    floors: [
      { outline: rect(0, 0, 10, 10), elevation: near },
      { outline: rect(15.2, 3, 21, 7), elevation: far },
    ],
    ramps: [{ from: [10, 5, near], to: [15.2, 5, far], width: 2, steps: 18 }],
    duration: 300,
    populations: [{ trips }],
  };
  const times = (await walked(run, scene, seed)).paths.map((path) => passing(path, 12.6)).sort((a, b) => a - b);
  const [first, last] = [0.2, 0.8].map((share) => Math.floor(share * count));
  return (last - first) / (times[last] - times[first]) / 2;
}
