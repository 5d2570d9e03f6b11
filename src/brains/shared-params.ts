import type { Params } from "./params.js";

export const fov = { default: 170, min: 1, max: 360, unit: "°", help: "Field of view", search: [30, 300] } as const;

export const FAN = {
  fov,
  rays: { default: 35, min: 1, max: 360, integer: true, help: "Rays in each fan" },
} as const satisfies Params;

export const START = {
  startSpread: {
    default: 30,
    min: 0,
    max: 180,
    unit: "°",
    help: "How far the first heading may be from the destination's bearing",
  },
} as const satisfies Params;

export const POISSON_TURNS = {
  steps: { default: 4, min: 0, max: 500, help: "Mean of the Poisson number of steps between choices", search: [1, 30] },
} as const satisfies Params;

export const CHANCE_TURNS = {
  steps: {
    default: 3,
    min: 0,
    max: 1000,
    help: "Chooses again with probability 1/steps at each step; 0 is every step",
    search: [1, 40],
  },
} as const satisfies Params;
