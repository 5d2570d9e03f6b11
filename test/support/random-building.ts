import { seededRandom } from "../../src/base/random.js";
import { upstairs } from "./buildings.js";
import { rect } from "./scenes.js";

/** Two to four storeys with lifts, perhaps stairs and escalators, furniture, desks, rooms, and people with errands. */
export function randomBuilding(seed, people = 30) {
  const random = seededRandom(seed, 13);
  const between = (low, high) => Math.round(10 * (low + random() * (high - low))) / 10;
  const oneOf = (list) => list[Math.floor(random() * list.length)];
  const heights = Array.from({ length: oneOf([2, 2, 3, 4]) }, (_, storey) => 4 * storey);
  const ramps = heights.slice(1).flatMap((z, i) => {
    const [foot, head] = i % 2 ? [19, 12] : [12, 19];
    const flight = (y, more) => ({ from: [foot, y, z - 4], to: [head, y, z], ...more });
    const side = i % 2 ? 4.6 : 0;
    const down = flight(12.6 + side, { width: 1, moving: 0.65 });
    return [
      ...(random() < 0.5 ? [flight(15.5 + side - (i % 2 ? 0.6 : 1), { width: between(1, 1.6), steps: 24 })] : []),
      ...(random() < 0.5 ? [flight(11.3 + side, { width: oneOf([0.8, 1]), moving: 0.5 })] : []),
      ...(random() < 0.5 ? [{ ...down, from: down.to, to: down.from }] : []),
    ];
  });
  const lifts = Array.from({ length: oneOf([1, 1, 2]) }, (_, i) => ({
    at: [26.5, 17 - 4.5 * i],
    stops: heights,
    capacity: oneOf([2, 4, 8, 13]),
    speed: oneOf([1, 1.6]),
  }));
  const furniture = heights.flatMap((z) =>
    [4, 9, 14, 19].flatMap((x) =>
      random() < 0.6
        ? {
            kind: oneOf(["cafe-set", "bench", "planter"]),
            at: [x + between(-1, 1), between(2.5, 4), z],
            rotation: between(0, 360),
          }
        : [],
    ),
  );
  const services = [0, 1].map((i) => ({
    id: `S${i}`,
    kind: oneOf(["desk", "desk", "turnstile"]),
    at: [i ? between(25, 28) : between(3, 6), between(6.5, 8), oneOf(heights)],
    servers: oneOf([1, 2, 3]),
    time: oneOf([3, { mean: 6 }, { mean: 8, sd: 3 }]),
    giveUp: oneOf([undefined, undefined, 4]),
  }));
  const zones = heights.map((z) => ({ id: `room ${z}`, outline: upstairs(rect(1, 0.5, between(6, 20), 6), z) }));
  const stop = () =>
    oneOf([
      "S0",
      { at: "S1", chance: 0.6 },
      { oneOf: ["S0", "S1"], by: "queue" },
      { at: oneOf(zones).id, stay: { mean: 30, sd: 10 } },
      { at: "rooms", stay: 25 },
      { at: [8, 8, oneOf(heights)], stay: 10 },
    ]);
  const population = (count, more) => ({
    timetable: [{ start: 0, end: oneOf([0, 30, 120]), count }],
    from: oneOf(["west", "south"]),
    via: Array.from({ length: oneOf([1, 2, 3]) }, stop),
    to: oneOf([undefined, "west", "roof"]),
    ...more,
  });
  return {
    version: 1,
    floors: heights.map((elevation) => ({ outline: rect(0, 0, 30, 21), elevation })),
    entrances: [
      { id: "west", at: [0.5, 14], width: 2 },
      { id: "south", at: [24, 0.5], width: 1.5 },
      { id: "roof", at: [0.5, 18, heights.at(-1)], width: 2 },
    ],
    ramps,
    lifts,
    furniture,
    services,
    zones,
    duration: 200 * people,
    populations: [
      population(Math.round(0.55 * people)),
      population(Math.round(0.35 * people), { party: [2, 3, 5] }),
      population(Math.round(0.1 * people), { body: oneOf(["wheelchair", "wheelchair", "child"]) }),
    ],
  };
}
