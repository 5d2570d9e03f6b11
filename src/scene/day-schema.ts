import * as z from "zod";
import { LIMITS } from "../base/limits.js";
import { CLOCK_TIME, secondsOfDay } from "./clock.js";
import { level, metres, name, oneOf, place, position, seconds } from "./schema-parts.js";

export const clockTime = z.string().regex(CLOCK_TIME, 'write a time of day as "08:15" or "08:15:30"');
export const moment = z
  .union([seconds, clockTime.transform(secondsOfDay)])
  .describe('Seconds from the start of the run, or a time of day such as "08:15"');

export const DISTRIBUTIONS = ["fixed", "exponential", "lognormal", "normal", "uniform"] as const;
const longest = seconds.max(LIMITS.stay);
const span = z
  .union([
    longest,
    z.strictObject({
      mean: longest,
      distribution: oneOf([...DISTRIBUTIONS])
        .optional()
        .describe("Lognormal if there is an sd, and otherwise exponential"),
      sd: longest.optional().describe("The standard deviation; a quarter of the mean if left out"),
    }),
  ])
  .describe("Seconds, or how they are drawn");
const every = z.number().min(1).optional();

export const band = z.strictObject({
  start: moment,
  end: moment.optional().describe("Without it, all set out at the start"),
  count: z.number().int().min(0).max(LIMITS.agents),
  every: every.describe("Repeats the band after so many seconds, until the run ends"),
});

const staying = {
  stay: span.optional().describe("At a service, this replaces its own time"),
  until: z
    .union([moment, z.array(moment).min(1)])
    .optional()
    .describe("The stay lasts until this time, or the next of these"),
  every: every.describe('Repeats "until" after so many seconds'),
};
const option = z.strictObject({ at: place, weight: z.number().min(0).max(1e12).optional(), ...staying });
export const stop = z.union([
  place,
  z.strictObject({
    at: place.optional().describe("The id of a service, attractor, entrance or zone, or a position"),
    oneOf: z
      .array(z.union([place, option]))
      .min(1)
      .optional(),
    by: oneOf(["weight", "queue"]).optional().describe("How one of several is chosen"),
    chance: z.number().min(0).max(1).optional(),
    ...staying,
  }),
]);

const partySize = z.number().int().min(1).max(LIMITS.party);
export const party = z
  .union([partySize, z.array(partySize).min(1)])
  .describe("How many go together, or a list of sizes to draw from");

export const SERVICE_KINDS = ["desk", "till", "kiosk", "turnstile"] as const;
export const service = z.strictObject({
  id: name.optional(),
  kind: oneOf([...SERVICE_KINDS])
    .default("desk")
    .describe("Turnstiles have a line each, unless a queue is drawn"),
  at: position.describe("Where people stand to be served: the middle of the row of servers"),
  servers: z.number().int().min(1).max(LIMITS.servers).default(1),
  time: span,
  queue: z.array(position).min(2).optional().describe("The line, from its head; without it, one forms by itself"),
  rotation: z.number().optional().describe("Degrees anticlockwise; at 0 people come from the north"),
  spacing: z.number().min(0.5).max(20).default(0.9).describe("Metres between servers"),
  giveUp: z.number().int().min(1).optional().describe("People do not join a line of this many"),
});

export const lift = z.strictObject({
  id: name.optional(),
  at: position.describe("The middle of the car"),
  stops: z.array(level).min(2).max(LIMITS.liftStops).describe("The elevations of the floors that it serves"),
  capacity: z.number().int().min(1).max(LIMITS.liftCapacity).default(8).describe("People"),
  speed: z.number().min(0.05).max(20).default(1).describe("Metres per second"),
  doors: z.number().min(0).max(60).default(2.5).describe("Seconds to open, and again to close"),
  size: z
    .tuple([metres.min(0.5).max(20), metres.min(0.5).max(20)])
    .optional()
    .describe("The car's width and depth"),
  rotation: z.number().optional().describe("Degrees anticlockwise; at 0 the door faces north"),
});

export type Span = z.output<typeof span>;
export type Band = z.output<typeof band>;
export type GivenStop = z.output<typeof stop>;
