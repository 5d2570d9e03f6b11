import { rect } from "./scenes.js";

export const upstairs = (outline, z) => outline.map((corner) => [...corner, z]);

/** A hall with a door at each end, and a desk whose users come and go by the west one. */
export function hall(service = {}, population = {}, rest = {}) {
  return {
    version: 1,
    floors: [{ outline: rect(0, 0, 40, 20) }],
    entrances: [
      { id: "in", at: [0.5, 17], width: 2 },
      { id: "out", at: [39.5, 17], width: 2 },
    ],
    services: [{ id: "desk", at: [34, 6], time: 10, ...service }],
    populations: [{ from: "in", via: ["desk"], to: "out", ...population }],
    ...rest,
  };
}

export const STAIR = { from: [10, 14, 0], to: [17, 14, 4], width: 2, steps: 24 };
export const UP = { id: "up", from: [10, 10, 0], to: [17, 10, 4], width: 1, moving: 0.5 };
export const DOWN = { id: "down", from: [17, 8.5, 4], to: [10, 8.5, 0], width: 1, moving: 0.5 };
export const LIFT = { id: "L", at: [22, 3], stops: [0, 4], capacity: 4 };

/** Two floors, with a door on each, and whatever joins them. */
export function twoFloors(joins, populations, rest = {}) {
  return {
    version: 1,
    floors: [{ outline: rect(0, 0, 30, 18) }, { outline: rect(17, 0, 30, 18), elevation: 4 }],
    entrances: [
      { id: "street", at: [0.5, 11], width: 3 },
      { id: "top", at: [29.5, 11, 4], width: 3 },
    ],
    zones: [{ id: "gallery", outline: upstairs(rect(24, 13, 30, 18), 4) }],
    ...joins,
    populations,
    ...rest,
  };
}
