import { error, InputError, type Problem, suggest, throwIfErrors } from "../base/problems.js";
import { quote } from "../base/words.js";
import { resolveBody } from "../scene/body.js";
import { withItemSetting } from "../scene/item-settings.js";
import { canonicalName, type Population, type Scene } from "../scene/schema.js";
import { validateScene } from "../scene/validate.js";
import type { AnyBrain } from "./brain.js";
import { BRAINS } from "./list.js";
import { objectionTo, type ParamValues } from "./params.js";

/** Changes to a scene for one run. */
export interface Settings {
  /** Replaces the brain of every population: a name, or a brain of your own. */
  brain?: string | AnyBrain;
  /** Brain parameters; also `rate`, `perHour`, `lifetime`, `speed`, `duration`, `warmup`, `tick`, `grid`, `interval`, and one item's figure, as in `till.servers`. */
  params?: Readonly<ParamValues>;
  /** Brains of your own, which `brain` and the scene can then name. */
  brains?: readonly AnyBrain[];
}

const OF_SCENE = ["duration", "warmup", "tick", "grid", "interval"];
const OF_POPULATION = ["rate", "perHour", "lifetime", "speed"];

/** Every brain that some settings know. One's own come first, and so can stand in for ours. */
export function knownBrains({
  brain,
  brains = [],
}: Omit<Settings, "brain"> & {
  brain?: Settings["brain"] | readonly NonNullable<Settings["brain"]>[];
}): readonly AnyBrain[] {
  const own = [...[brain ?? []].flat().filter((each) => typeof each !== "string"), ...brains];
  own.forEach(checkShape);
  return [...new Set([...own, ...BRAINS])];
}

export const nameOf = (brain: string | AnyBrain): string => (typeof brain === "string" ? brain : brain.name);

/** A brain may come from plain JavaScript. */
export function checkShape(brain: AnyBrain): void {
  if (typeof brain?.name !== "string" || brain.name === "") throw new InputError('a brain has no "name". Give it one.');
  const fault =
    typeof brain.decide !== "function"
      ? 'has no function "decide". Add decide(agent, params).'
      : brain.needs !== undefined && !Array.isArray(brain.needs)
        ? 'must list its "needs", as in ["fans", "people"].'
        : Object.values(brain.params ?? {}).some((param) => param?.default === undefined)
          ? 'has a parameter with no "default". Describe each, as in { default: 2, min: 0, max: 9, help: "…" }.'
          : undefined;
  if (fault) throw new InputError(`the brain ${quote(brain.name)} ${fault}`);
}

export function findBrain(name: string, brains: readonly AnyBrain[] = BRAINS, place = "the brain"): AnyBrain {
  const brain = brains.find((known) => canonicalName(known.name) === canonicalName(name));
  if (brain) return brain;
  throw new InputError(
    `${place} is ${quote(name)}, which is unknown. ${suggest(
      name,
      brains.map((known) => known.name),
    )}`,
  );
}

/** Every parameter of a brain, as given or by default. */
export function resolveParams(brain: AnyBrain, given: Readonly<ParamValues>): ParamValues {
  return Object.fromEntries(
    Object.entries(brain.params ?? {}).map(([name, param]) => [name, given[name] ?? param.default]),
  );
}

export function checkBrains(scene: Scene, brains: readonly AnyBrain[]): void {
  throwIfErrors(
    scene.populations.flatMap(({ brain, params }, p) =>
      paramProblems(findBrain(brain, brains, `populations[${p}].brain`), params, `populations[${p}].params.`),
    ),
  );
}

function paramProblems(brain: AnyBrain, values: ParamValues, prefix: string): Problem[] {
  const params = brain.params ?? {};
  return Object.entries(values).flatMap(([name, value]) => {
    if (!Object.hasOwn(params, name))
      return error(`${prefix}${name} is not a parameter of ${brain.name}. ${suggest(name, Object.keys(params))}`);
    const objection = objectionTo(value, params[name]);
    return objection ? error(`${prefix}${name} ${objection}`) : [];
  });
}

/** A population with another brain. It keeps the parameters that the new brain can use. */
export function withBrain(population: Population, brain: AnyBrain): Population {
  const kept = Object.entries(population.params).filter(
    ([name, value]) => paramProblems(brain, { [name]: value }, "").length === 0,
  );
  return { ...population, brain: brain.name, params: Object.fromEntries(kept) };
}

/** The scene as it will be run. Throws if it, or a setting, is not valid. */
export function applySettings(scene: Scene, settings: Settings): Scene {
  const { brain, params = {} } = settings;
  const brains = knownBrains(settings);
  checkBrains(scene, brains);
  const replacement = brain === undefined ? undefined : findBrain(nameOf(brain), brains);
  const populations = scene.populations.map((population) =>
    replacement ? withBrain(population, replacement) : { ...population },
  );
  const changed: Scene = { ...scene, populations };
  const paramsOf = (population: Population): string[] => Object.keys(findBrain(population.brain, brains).params ?? {});

  for (const [name, value] of Object.entries(params)) {
    const takers = changed.populations.filter((population) => paramsOf(population).includes(name));
    for (const population of takers) {
      throwIfErrors(paramProblems(findBrain(population.brain, brains), { [name]: value }, "the setting "));
      population.params = { ...population.params, [name]: value };
    }
    if (takers.length > 0) continue;
    if (OF_SCENE.includes(name)) Object.assign(changed, { [name]: value });
    else if (OF_POPULATION.includes(name)) setOnPopulations(changed.populations, name, value);
    else if (name.includes(".")) Object.assign(changed, withItemSetting(changed, name, value));
    else {
      const known = [...new Set(populations.flatMap(paramsOf)), ...OF_POPULATION, ...OF_SCENE];
      const owners = [...new Set(populations.map((population) => population.brain))].join(" or ");
      throw new InputError(
        `the setting ${quote(name)} is not a parameter of ${owners || "this scene"}. ${suggest(name, known)}`,
      );
    }
  }
  return Object.keys(params).some((name) => [...OF_SCENE, ...OF_POPULATION].includes(name) || name.includes("."))
    ? validateScene(changed)
    : changed;
}

/** The scene with one of several brains, which is spared the parameters that only the others have. */
export function withVariants(
  scene: Scene,
  { brain, params = {}, brains }: Settings & { brain?: string },
  rivals: readonly string[],
): Scene {
  const known = knownBrains({ brains });
  const takes = (name: string, param: string): boolean => Object.hasOwn(findBrain(name, known).params ?? {}, param);
  const own = Object.entries(params).filter(
    ([param]) => !brain || takes(brain, param) || !rivals.some((other) => takes(other, param)),
  );
  return applySettings(scene, { brain, brains, params: Object.fromEntries(own) });
}

function setOnPopulations(populations: Population[], name: string, value: unknown): void {
  const isRate = name === "rate" || name === "perHour";
  const takers = populations.filter(({ rate, perHour }) => !isRate || (rate ?? perHour) !== undefined);
  if (takers.length === 0)
    throw new InputError(`the setting ${quote(name)} has no effect: no population is released by rate. Leave it out.`);
  for (const population of takers) {
    Object.assign(
      population,
      isRate && { rate: undefined, perHour: undefined },
      name === "speed" ? { body: { ...resolveBody(population.body), speed: value } } : { [name]: value },
    );
  }
}
