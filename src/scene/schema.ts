import * as z from "zod";
import { LIMITS } from "../base/limits.js";
import { BODY_PRESETS } from "./body.js";
import { FURNITURE_KINDS } from "./catalogue.js";
import { band, clockTime, lift, moment, party, service, stop } from "./day-schema.js";
import { type ByUse, byUse, cover, footfall, landUse, street } from "./district-schema.js";
import { meshSchema } from "./model-schema.js";
import { canonicalName, level, metres, name, oneOf, place, position, seconds } from "./schema-parts.js";
import { sourceSchema } from "./source-schema.js";

export { canonicalName };

const outline = z.array(position).min(3).describe("Corners in order; the last joins the first");
const ending = z.union([place, byUse]);
const places = z.union([place, byUse, z.array(ending).min(1)]);
const drawn = z.boolean().optional().describe("False if a model shows it instead");

const floor = z.strictObject({
  outline,
  holes: z.array(outline).default([]),
  elevation: level.default(0),
  drawn,
});

const wall = z.strictObject({
  points: z.array(position).min(2).describe("The wall's centre line"),
  closed: z.boolean().default(false),
  thickness: z.number().min(0).max(100).default(0.2).describe("Metres; 0 is a sheet"),
  height: metres.default(3),
  base: level.default(0).describe("Height of the underside"),
  glass: z.boolean().default(false).describe("Glass stops feet but not sight"),
  drawn,
});

const obstacle = z.strictObject({
  outline,
  height: metres.default(0.8),
  base: level.default(0).describe("Height of the underside"),
  drawn,
});

const furniture = z.strictObject({
  kind: oneOf(FURNITURE_KINDS),
  at: position,
  rotation: z.number().default(0).describe("Degrees anticlockwise"),
  size: z
    .tuple([metres.min(0.01), metres.min(0.01)])
    .optional()
    .describe("Overall width and depth"),
  height: metres.optional(),
  group: name.optional().describe("Pieces that share a name form a group"),
  model: name.optional().describe("The id of the model that it is drawn as"),
});

const model = z.strictObject({
  id: name,
  at: position.optional().describe("Where a building's model stands; one that furniture uses has none"),
  ceiling: level.optional().describe("Seen from outside, a building is cut off at this height"),
  meshes: z.array(meshSchema),
});

const ramp = z.strictObject({
  id: name.optional(),
  from: position.describe("The middle of one end, with its height"),
  to: position.describe("The middle of the other end, with its height"),
  width: metres.min(0.1).default(1.5),
  steps: z.number().int().min(0).max(1000).optional().describe("Risers; without any it is a smooth ramp"),
  moving: z
    .number()
    .min(0)
    .max(3)
    .optional()
    .describe('Metres per second, one way, from "from" to "to": an escalator or a travelator'),
  drawn,
});

const attractor = z.strictObject({
  id: name.optional(),
  kind: oneOf(["food", "rest", "sign"]),
  at: position,
  radius: z
    .number()
    .min(0)
    .max(1000)
    .optional()
    .describe("How far food or rest extends (1 m), or a sign can be read (30 m)"),
  capacity: z.number().int().min(1).max(10_000).optional().describe("How many can rest here at once"),
  destinations: z
    .array(name)
    .optional()
    .describe("The entrances that a sign gives the way to; all destinations by default"),
});

const entrance = z.strictObject({
  id: name.optional(),
  at: position,
  width: z.number().min(0).max(1000).default(1).describe("Agents appear within half this distance"),
  weight: z.number().min(0).max(1e12).default(1).describe("Relative share of the agents that use it"),
});

const gate = z.strictObject({
  id: name.optional(),
  from: position,
  to: position,
  count: z.number().min(0).optional().describe("People who were counted there, for forecast"),
});
const zone = z.strictObject({ id: name.optional(), outline });

const body = z.strictObject({
  radius: z.number().min(0.01).max(5).optional(),
  eyeHeight: z.number().min(0.1).max(10).optional(),
  speed: z.number().min(0.05).max(20).optional().describe("Metres per second"),
  speedSpread: z
    .number()
    .min(0)
    .max(0.3)
    .optional()
    .describe("Standard deviation of agents' speeds, as a share of the speed"),
  upstairs: z.number().min(0.05).max(20).optional().describe("Metres per second in plan"),
  downstairs: z.number().min(0.05).max(20).optional().describe("Metres per second in plan"),
  stepHeight: z.number().min(0).max(1).optional(),
  maxSlope: z.number().min(0).max(80).optional().describe("Degrees"),
});

const trip = z.strictObject({
  id: name.optional(),
  start: moment.default(0),
  from: place,
  to: place.optional(),
});

const flow = z.strictObject({ from: ending, to: ending, weight: z.number().min(0).max(1e12).default(1) });

export const populationSchema = z.strictObject({
  name: name.optional(),
  brain: z.string().transform(canonicalName).default("commuter"),
  params: z.record(z.string(), z.union([z.number(), z.string(), z.boolean()])).default({}),
  rate: z.number().min(0).optional().describe("Agents per second, as Poisson arrivals"),
  perHour: z.number().min(0).optional().describe("The same, per hour"),
  timetable: z.array(band).optional().describe("Exact counts, each spread over a band of time"),
  trips: z.array(trip).optional(),
  party: party.optional(),
  from: places.optional(),
  via: z.array(stop).max(LIMITS.stops).optional().describe("Stops on the way, in order"),
  to: places.optional(),
  flows: z
    .array(flow)
    .min(1)
    .optional()
    .describe('In place of "from" and "to": pairs, which share the people by weight'),
  decay: z.number().positive().optional().describe("Metres: a destination draws by its size × exp(−distance / decay)"),
  lifetime: z.number().positive().optional().describe("Seconds after which an agent is removed"),
  body: z.union([oneOf(BODY_PRESETS), body]).optional(),
});

export const sceneSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1),
  name: z.string().default("Untitled"),
  description: z.string().optional(),
  crs: z.string().trim().min(1).optional().describe('How x and y lie on the map: "EPSG:27700", or a PROJ string'),
  credit: z.string().trim().min(1).optional().describe("Whose map it is; shown on every picture and report"),
  floors: z.array(floor).min(1),
  walls: z.array(wall).default([]),
  obstacles: z.array(obstacle).default([]),
  furniture: z.array(furniture).default([]),
  ramps: z.array(ramp).default([]),
  lifts: z.array(lift).default([]).transform(named("L")),
  services: z.array(service).default([]).transform(named("S")),
  attractors: z.array(attractor).default([]).transform(named("A")),
  entrances: z.array(entrance).default([]).transform(named("E")),
  places: z.array(landUse).default([]).transform(named("P")),
  gates: z.array(gate).default([]).transform(named("G")),
  zones: z.array(zone).default([]).transform(named("Z")),
  covers: z.array(cover).default([]),
  streets: z.array(street).default([]),
  turnCost: z
    .number()
    .min(0)
    .max(1000)
    .optional()
    .describe("Metres that people would walk to spare a right-angle turn; 60 in a district, and otherwise 0"),
  grid: z.number().min(0.01).max(100).default(0.75).describe("Side of a grid cell in metres"),
  tick: z.number().min(0.01).max(60).default(0.5).describe("Seconds per step"),
  duration: z.number().positive().default(600).describe("Seconds, the warm-up included"),
  warmup: seconds.default(0).describe("Seconds before counting starts"),
  clock: clockTime.optional().describe("The time of day at which the run starts"),
  interval: z.number().min(1).optional().describe("Seconds in each row of the tables over time"),
  populations: z.array(populationSchema).default([]),
  footfall: footfall.optional(),
  source: sourceSchema.optional(),
  models: z.array(model).default([]),
});

/** Gives whatever lacks an id the first free one of E1, E2, … */
function named(prefix: string) {
  return <Item extends { id?: string }>(items: Item[]): (Item & { id: string })[] => {
    const taken = new Set(items.map(({ id }) => id));
    let count = 0;
    const fresh = (): string => (taken.has(`${prefix}${++count}`) ? fresh() : `${prefix}${count}`);
    // The id comes first, as it does when the scene is read again, so that the two readings have the same text.
    return items.map(({ id, ...item }) => ({ id: id ?? fresh(), ...item }) as Item & { id: string });
  };
}

/** A valid scene with every default filled in. */
export type Scene = z.output<typeof sceneSchema>;
export type Population = Scene["populations"][number];
export type Service = Scene["services"][number];
export type Lift = Scene["lifts"][number];
export type Position = z.output<typeof position>;
export type Place = z.output<typeof place>;
/** What a population's `from` and `to` list. */
export type Ending = Place | ByUse;
export type LandUse = Scene["places"][number];

export const ANYWHERE = "anywhere";
/** All the zones that people can get to, unless an entrance or a zone has this id. */
export const ROOMS = "rooms";

/** A population's `from` or `to` as a list. Numbers are a position, never a list of ids. */
export function placeList(value: NonNullable<Population["from"]>): Ending[] {
  return Array.isArray(value) && typeof value[0] !== "number" ? (value as Ending[]) : [value as Ending];
}

export const isByUse = (end: Ending): end is ByUse => typeof end === "object" && "use" in end;

/** Of an attractor that states none, in metres. */
export const DEFAULT_RADIUS = { food: 1, rest: 1, sign: 30 };
