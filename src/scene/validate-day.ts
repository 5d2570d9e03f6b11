import { error, type Problem, suggest } from "../base/problems.js";
import { quote, rounded } from "../base/words.js";
import { momentText } from "./clock.js";
import { isPlace, stopsOf } from "./day.js";
import { ANYWHERE, type Population, ROOMS, type Scene } from "./schema.js";

/** Stops of a lift that are nearer together than this are one floor. */
const LEAST_RISE = 0.2;

/** What is wrong with a scene's timetables, journeys, services and lifts, as far as shows without building it. */
export function* dayProblems(scene: Scene): Generator<Problem> {
  for (const [p, population] of scene.populations.entries()) {
    const where = `populations[${p}]`;
    if (population.rate !== undefined && population.perHour !== undefined)
      yield error(`${where} has both a "rate", which is per second, and "perHour". Leave one out.`);
    yield* timetableProblems(scene, population, where);
    yield* journeyProblems(scene, population, where);
  }
  for (const [i, { id, stops }] of scene.lifts.entries()) {
    const twice = stops.toSorted((a, b) => a - b).find((stop, at, all) => all[at + 1] - stop < LEAST_RISE);
    if (twice !== undefined)
      yield error(`lifts[${i}] ${quote(id)} has two stops at ${rounded(twice)} m. List each floor's elevation once.`);
  }
  for (const [i, { id, queue }] of scene.services.entries()) {
    if (queue?.every(([x, y]) => x === queue[0][0] && y === queue[0][1]))
      yield error(`services[${i}] ${quote(id)} has a queue of no length. Move one end, or leave it out.`);
  }
}

function* timetableProblems(scene: Scene, { timetable = [] }: Population, where: string): Generator<Problem> {
  for (const [i, { start, end = start, every }] of timetable.entries()) {
    const [from, to] = [start, end].map((time) => momentText(scene, time));
    if (end < start)
      yield error(
        `${where}.timetable[${i}] runs backwards: its end, ${to}, is before its start, ${from}. Swap them${scene.clock ? ", or write a time after midnight as 24:30" : ""}.`,
      );
    else if (every !== undefined && every < end - start)
      yield error(
        `${where}.timetable[${i}] lasts ${rounded(end - start)} s, but repeats every ${every} s. "every" is in seconds: make it at least as long as the band.`,
      );
  }
}

function* journeyProblems(scene: Scene, population: Population, where: string): Generator<Problem> {
  const services = scene.services.map(({ id }) => id);
  const others = [scene.attractors, scene.zones, scene.entrances, scene.places].flat().map(({ id }) => id);
  const known = [...services, ...others, ROOMS, ANYWHERE];
  for (const [i, { options, by }] of stopsOf(population).entries()) {
    const [stop, given] = [`${where}.via[${i}]`, population.via?.[i]];
    if (options.length === 0) yield error(`${stop} does not say where. Give it "at", or "oneOf" with a list.`);
    else if (options.every(({ weight }) => weight === 0))
      yield error(`${stop} has only places of weight 0. Give one a weight.`);
    if (given && !isPlace(given) && given.at !== undefined && given.oneOf)
      yield error(`${stop} has both "at" and "oneOf". Leave one out.`);
    for (const { at, until, every } of options) {
      const isService = typeof at === "string" && services.includes(at);
      if (typeof at === "string" && !known.includes(at)) {
        const remedy = scene.lifts.some(({ id }) => id === at)
          ? "That is a lift, which people take by themselves: leave it out."
          : suggest(at, known);
        yield error(
          `${stop} names ${quote(at)}, which is not a service, an attractor, a zone or an entrance. ${remedy}`,
        );
      } else if (by === "queue" && !isService)
        yield error(`${stop} chooses by queue, but ${quote(at)} is not a service. Choose "by": "weight".`);
      else if (isService && until)
        yield error(`${stop} has an "until" at the service ${quote(at)}. Wait in a zone or at a position instead.`);
      else if (every && !until) yield error(`${stop} has "every" but no "until". Give the first time as "until".`);
    }
  }
}
