import { sum } from "../base/lists.js";
import { blaming, InputError } from "../base/problems.js";
import { quote, rounded, some } from "../base/words.js";
import { expectedPeople } from "../scene/day.js";
import { ROOMS, type Scene } from "../scene/schema.js";
import { peopleIn } from "../scene/stand-ins.js";
import { validateScene } from "../scene/validate.js";

const MOST_CAVEATS = 4;

/** Two scenes as they are to be compared, what was done to them, and how their people still differ. */
export interface Pair {
  a: Scene;
  b: Scene;
  notes: string[];
  caveats: string[];
}

export const sideName = (side: number, names?: readonly string[]): string => (names ? quote(names[side]) : "AB"[side]);

export interface Pairing {
  /** Blamed for what is wrong with B. */
  nameOfB: string;
  seeds?: number;
  /** For options of one project, which have these names. Each keeps its people, who are the same but for what it lacks. */
  names?: [string, string];
}

/** B's layout with A's people, so that nothing else differs. */
function withPeopleOf(a: Scene, b: Scene, notes: string[]): Scene {
  const people = ({ populations, tick, duration, warmup, grid, clock, interval }: Scene) => ({
    populations,
    tick,
    duration,
    warmup,
    grid,
    clock,
    interval,
  });
  if (JSON.stringify(people(a)) === JSON.stringify(people(b))) return b;
  // A door may be closed, but a scene with none of the other's doors is another place.
  const { populations, missing } = peopleIn(b, a);
  const isRerouted =
    [...missing.values()].every(({ size }) => size > 0) &&
    b.entrances.some(({ id }) => a.entrances.some((door) => door.id === id));
  notes.push("The scenes differ in their people or timing. Both layouts were run with those of A.");
  try {
    return validateScene({ ...b, ...people(a), ...(isRerouted && { populations }) });
  } catch (thrown) {
    throw new InputError(
      `cannot be run with the first scene's people: ${(thrown as Error).message.split("\n")[0]} Give both the same entrances and stops.`,
    );
  }
}

/** Gates and zones only count, so one that is drawn in one layout is used in both. */
function withCountersOf(other: Scene, scene: Scene): Scene {
  const joined = <Item extends { id: string }>(own: Item[], others: Item[]): Item[] => [
    ...own,
    ...others.filter(({ id }) => !own.some((item) => item.id === id)),
  ];
  // Unless people go to all the rooms, for then a zone would draw them.
  const drawsPeople = JSON.stringify(scene.populations).includes(JSON.stringify(ROOMS));
  return {
    ...scene,
    gates: joined(scene.gates, other.gates),
    zones: drawsPeople ? scene.zones : joined(scene.zones, other.zones),
  };
}

function caveatsOf(scenes: Scene[], names?: string[]): string[] {
  const [a, b] = scenes.map(({ populations }) => JSON.stringify(populations));
  if (a === b) return [];
  const lacks = scenes.flatMap((scene, side) => {
    const { missing } = peopleIn(scene, scenes[1 - side]);
    return [...missing]
      .slice(0, MOST_CAVEATS)
      .map(
        ([id, doors]) =>
          `${sideName(side, names)} has no ${quote(id)}, so ${doors.size > 0 ? `journeys by it are assumed to use the nearest entrance: ${some([...doors].map(quote))}` : "the journeys differ: its people skip that stop, or make their group's other journeys instead"}.`,
      );
  });
  return lacks.length > 0
    ? lacks
    : ["The two options do not have the same people, so not every change is due to the layout."];
}

/** People who may use any entrance are shared among those that their layout has. */
function doorCaveats(scenes: Scene[], names?: string[]): string[] {
  return scenes.flatMap(({ entrances, populations, duration }, side) => {
    const own = entrances.filter(
      ({ id, weight }) => weight > 0 && scenes[1 - side].entrances.every((other) => other.id !== id),
    );
    const usesAny = populations.some(
      ({ trips, ...drawn }) =>
        expectedPeople(drawn, duration) > 0 && !drawn.flows && (!drawn.from || (!drawn.to && !drawn.via?.length)),
    );
    if (own.length === 0 || !usesAny) return [];
    const share = sum(own.map(({ weight }) => weight)) / sum(entrances.map(({ weight }) => weight));
    return `Only ${sideName(side, names)} has ${some(own.map(({ id }) => quote(id)))}, which is assumed to draw ${rounded(100 * share, 0)}% of the people who may use any entrance.`;
  });
}

export async function paired(givenA: Scene, givenB: Scene, { nameOfB, names }: Pairing): Promise<Pair> {
  const notes: string[] = [];
  const b = names ? givenB : await blaming(nameOfB, () => withPeopleOf(givenA, givenB, notes));
  const caveats = [...caveatsOf([givenA, b], names), ...doorCaveats([givenA, b], names)];
  return { a: withCountersOf(b, givenA), b: withCountersOf(givenA, b), notes, caveats };
}
