import { rounded } from "../base/words.js";

export interface Body {
  radius: number;
  eyeHeight: number;
  speed: number;
  /** The standard deviation of speeds between agents, as a share of `speed`. */
  speedSpread?: number;
  /** Speeds on stairs, in plan. Without them they follow from `speed`. */
  upstairs?: number;
  downstairs?: number;
  stepHeight: number;
  /** Degrees. */
  maxSlope: number;
}

const adult: Body = { radius: 0.2, eyeHeight: 1.5, speed: 1.5, stepHeight: 0.25, maxSlope: 45 };

export const BODIES = {
  adult,
  child: { ...adult, radius: 0.15, eyeHeight: 1, speed: 1.2 },
  // 4.77° is a slope of 1 in 12, rounded up.
  wheelchair: { radius: 0.35, eyeHeight: 1.2, speed: 1.1, stepHeight: 0.02, maxSlope: 4.77 },
} satisfies Record<string, Body>;

export type BodyPreset = keyof typeof BODIES;
export const BODY_PRESETS = Object.keys(BODIES) as [BodyPreset, ...BodyPreset[]];

export function resolveBody(body: BodyPreset | Partial<Body> = "adult"): Body {
  return typeof body === "string" ? BODIES[body] : { ...adult, ...body };
}

/** An adult's speeds on stairs. With the root of the pace, walkers of 1 to 1.85 m/s span the range that Fruin measured. */
const ON_STAIRS = { up: 0.6, down: 0.8 };

export function stairSpeeds({ speed, upstairs, downstairs }: Body): { up: number; down: number } {
  const usual = (adults: number): number => Math.min(speed, adults * Math.sqrt(speed / adult.speed));
  return { up: upstairs ?? usual(ON_STAIRS.up), down: downstairs ?? usual(ON_STAIRS.down) };
}

/** The clear height that a body needs to walk under something. */
export function headroom({ eyeHeight }: Body): number {
  return eyeHeight + 0.3;
}

/** Bodies with the same key can stand in the same places, but for their width. */
export function footingKey(body: Body): string {
  return `${headroom(body)} ${body.stepHeight} ${body.maxSlope}`;
}

export function bodyName(body: Body): string {
  const preset = BODY_PRESETS.find((name) =>
    ["radius", "eyeHeight", "stepHeight", "maxSlope"].every(
      (key) => BODIES[name][key as "radius"] === body[key as "radius"],
    ),
  );
  return preset === "adult" ? "an adult" : preset ? `a ${preset}` : `a body ${rounded(2 * body.radius)} m wide`;
}
