import { remembered, sum } from "../../base/lists.js";
import { type Problem, warning } from "../../base/problems.js";
import { DEFAULT_SEED, seededRandom } from "../../base/random.js";
import { counted, grouped, quote, some } from "../../base/words.js";
import { walksOnCells } from "../../brains/brain.js";
import { norm } from "../../geometry/plane.js";
import { momentText } from "../../scene/clock.js";
import { meanOf, rateOf, repeatsOf } from "../../scene/day.js";
import { beltName, beltOf, roundTrip } from "../../scene/rides.js";
import type { Population, Scene, Service } from "../../scene/schema.js";
import type { Surface } from "../../scene/surfaces.js";
import type { Link } from "../../world/links.js";
import { STEP_UP } from "../day/desk.js";
import type { End } from "../demand/end.js";
import { capacityFor, doorFlow } from "../demand/overload.js";
import type { Places } from "../demand/places.js";
import type { Role } from "../demand/role.js";
import type { ServicePoint } from "../demand/service-points.js";

/** Something that passes only so many, and the seconds of it that each of a population's people takes on average. */
interface Bottleneck {
  name: string;
  remedy: string;
  at?: readonly number[];
  uses: { role: Role; share: number; seconds: number }[];
  /** People who stay somewhere first do not all come at once: so many seconds of backlog are let pass. */
  grace: number;
}

/** A passing peak is told of if it would keep people for more than so many seconds. */
const TOLERATED = 120;
const BUCKETS = { seconds: 5, most: 10_000 };
const SAMPLES = 300;

/** The services, rides and entrances that more people want than they can pass. */
export function capacityProblems(roles: readonly Role[], scene: Scene): Problem[] {
  const found = new Map<string, Bottleneck>();
  for (const role of roles) {
    const use = (what: Omit<Bottleneck, "uses" | "grace">, share: number, seconds: number, grace = 0): void => {
      const own = remembered(found, what.name, () => ({ ...what, uses: [], grace: 0 }));
      const known = own.uses.find((each) => each.role === role && each.seconds === seconds);
      if (known) known.share += share;
      else own.uses.push({ role, share, seconds });
      own.grace = Math.max(own.grace, grace);
    };
    atServices(role, scene, use);
    onTheWay(role, scene, use);
  }
  const step = Math.max(BUCKETS.seconds, scene.duration / BUCKETS.most);
  const curves = new Map<Role, Float64Array>();
  const curveOf = (role: Role): Float64Array =>
    remembered(curves, role, () => arrivals(role.population, scene.duration, step));
  return [...found.values()].flatMap((each) => judge(each, scene, curveOf, step));
}

type Use = (what: Omit<Bottleneck, "uses" | "grace">, share: number, seconds: number, grace?: number) => void;

/** The mean seconds from the head of the line to a server. */
function stepUp({ head, drawn: [first] }: ServicePoint, { kind, servers, spacing }: Service, speed: number): number {
  const back = head && first ? norm(first.x - head.x, first.y - head.y) : 0;
  const aside = kind === "turnstile" && !first ? 0 : ((servers - 1) * spacing) / 4;
  return Math.max(STEP_UP, norm(Math.max(back, 0.75), aside) / speed);
}

function atServices({ itinerary, body }: Role, { services }: Scene, use: Use): void {
  let grace = 0;
  for (const { halts, byQueue, chance } of itinerary.stops) {
    const each = halts.map(({ service, stay }) =>
      service < 0
        ? 0
        : (meanOf(stay ?? services[service].time) + stepUp(itinerary.points[service], services[service], body.speed)) /
          services[service].servers,
    );
    // Those who choose by the queue spread themselves as the services can take them.
    const weights = halts.map(({ weight }, i) => (byQueue && weight > 0 ? 1 / each[i] : weight));
    for (const [i, { service }] of halts.entries()) {
      if (service < 0) continue;
      const { id, at, servers } = services[service];
      const what = {
        name: `services[${service}] ${quote(id)}`,
        at,
        remedy: `Give it more than ${counted(servers, "server")}, or shorten its time`,
      };
      use(what, (chance * weights[i]) / sum(weights), each[i], grace);
    }
    grace += Math.max(...halts.map(({ service, stay }) => (service < 0 ? meanOf(stay ?? 0) : 0)));
  }
}

/** Entrances, and the rides that people have no way round, from a sample of the journeys. */
function onTheWay(role: Role, scene: Scene, use: Use): void {
  const { demand, itinerary, places, avoids, body, population } = role;
  if (!places.links?.all.length && !demand.usualOrigins.some((end) => places.entrances.includes(end))) return;
  const departures = demand.departures(DEFAULT_SEED, 0, scene.tick);
  const sample = Array.from({ length: SAMPLES }, () => departures.next().value ?? []).flat();
  const isToldOf = rateOf(population) > capacityFor(role, scene).flow;
  for (const { from, to, ordinal } of sample) {
    const door = avoids && !walksOnCells(role.brain) && !isToldOf ? places.entrances.indexOf(from) : -1;
    if (door >= 0)
      use(
        { name: `entrances[${door}] ${quote(from.id)}`, at: scene.entrances[door].at, remedy: "Widen it" },
        1 / sample.length,
        1 / doorFlow(from.width, body),
      );
    if (!to || !places.links?.all.length) continue;
    const ends = [from, ...itinerary.draw(from, to, seededRandom(ordinal)).map(({ halt }) => halt.end), to];
    for (const links of ends.slice(1).flatMap((end, i) => ridesBetween(places, ends[i], end))) {
      const rides = [...new Map(links.map((link) => rideOf(places, scene, link)))];
      const rise =
        places.terrain.height(links[0].off.site, links[0].off.x, links[0].off.y) -
        places.terrain.height(links[0].on.site, links[0].on.x, links[0].on.y);
      const name = `${some(
        rides.map(([own]) => own),
        4,
      )}${rise === 0 ? "" : `, going ${rise > 0 ? "up" : "down"},`}`;
      use(
        { name, at: places.inScene(links[0].on), remedy: "Add another, a larger one or a stair" },
        1 / sample.length,
        1 / sum(rides.map(([, flow]) => flow)),
      );
    }
  }
}

/** Its name, and the people that it can take in a second. */
function rideOf({ plan }: Places, scene: Scene, { list, index }: Link): [name: string, flow: number] {
  const lift = scene.lifts[index];
  if (list === "lifts") return [`lifts[${index}] ${quote(lift.id)}`, lift.capacity / roundTrip(lift, lift.capacity)];
  const surface = plan.surfaces.find(({ flight }) => flight?.index === index) as Surface;
  return [`ramps[${index}] ${quote(beltName(scene, surface))}`, beltOf(surface).capacity];
}

/** For each ride on the way with fewest, all that would do for it. */
function ridesBetween(places: Places, from: End, to: End): Link[][] {
  if (!from.spot || !to.spot) return [];
  const ways = new Map<number, Link[][]>([[places.partOf(from.spot), []]]);
  for (const [part, before] of ways) {
    const onward = places.links?.all.filter(({ on }) => places.partOf(on) === part) ?? [];
    for (const next of onward.map(({ off }) => places.partOf(off)))
      if (!ways.has(next)) ways.set(next, [...before, onward.filter(({ off }) => places.partOf(off) === next)]);
  }
  return ways.get(places.partOf(to.spot)) ?? [];
}

/** The people who set out in each stretch of the run. */
function arrivals(population: Population, duration: number, step: number): Float64Array {
  const people = new Float64Array(Math.ceil(duration / step)).fill(rateOf(population) * step);
  for (const { start } of population.trips ?? []) if (start < duration) people[Math.floor(start / step)]++;
  for (const band of population.timetable ?? []) {
    const span = Math.max(1, Math.round(((band.end ?? band.start) - band.start) / step));
    for (let repeat = 0; repeat < repeatsOf(band, duration); repeat++) {
      const first = Math.floor((band.start + repeat * (band.every ?? 0)) / step);
      for (let at = first; at < Math.min(people.length, first + span); at++) people[at] += band.count / span;
    }
  }
  return people;
}

function judge(
  { name, remedy, at, uses, grace }: Bottleneck,
  scene: Scene,
  curveOf: (role: Role) => Float64Array,
  step: number,
): Problem[] {
  const each = sum(uses.map(({ share, seconds }) => share * seconds)) / sum(uses.map(({ share }) => share));
  const steady = sum(uses.map(({ role, share, seconds }) => rateOf(role.population) * share * seconds));
  const passes = `${name} can pass about ${grouped(3600 / each)} people an hour`;
  if (steady > 1)
    return [
      warning(
        `${passes}, but ${grouped((3600 * steady) / each)} come: more than its capacity, so the queue will grow for as long as the run lasts. ${remedy}.`,
        at,
      ),
    ];
  const curves = uses.map(({ role }) => curveOf(role));
  let [backlog, most, when] = [0, 0, 0];
  for (let bucket = 0; bucket < curves[0].length; bucket++) {
    backlog = Math.max(
      0,
      uses.reduce((total, { share, seconds }, i) => total + curves[i][bucket] * share * seconds, backlog) - step,
    );
    if (backlog > most) [most, when] = [backlog, (bucket + 1) * step];
  }
  if (most <= TOLERATED + grace) return [];
  return [
    warning(
      `${passes}, and demand exceeds that capacity: by ${momentText(scene, Math.round(when))} about ${grouped(most / each)} would queue, the last for ${grouped(most / 60)} min. ${remedy}.`,
      at,
    ),
  ];
}
