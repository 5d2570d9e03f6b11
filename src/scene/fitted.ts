import { fingerprintOf } from "../base/fingerprint.js";
import { remembered } from "../base/lists.js";
import type { Footfall } from "./district-schema.js";
import type { Population, Scene } from "./schema.js";

/** The ids of the entrances that a forecast gives a scene that has none. */
export const EDGE_ID = /^edge \d+$/;

export const printOfPeople = (groups: readonly Population[]): string =>
  fingerprintOf(groups.map(({ perHour, from, to, decay }) => [perHour, [from].flat(), [to].flat(), decay]));

const prints = new WeakMap<Scene, Footfall["made"]>();

/** What tells whether a scene is still as it was fitted. */
export const printsOf = (scene: Scene): Footfall["made"] =>
  remembered(prints, scene, () => {
    const { floors, walls, obstacles, furniture, ramps, places, entrances, gates, populations } = scene;
    const doors = entrances.filter(({ id }) => !EDGE_ID.test(id));
    return {
      layout: fingerprintOf([floors, walls, obstacles, furniture, ramps, places, doors]),
      people: printOfPeople(populations),
      counts: fingerprintOf(gates.flatMap(({ from, to, count }) => (count === undefined ? [] : [from, to, count]))),
    };
  });

export const isAsFitted = (scene: Scene, part: keyof Footfall["made"]): boolean =>
  scene.footfall?.made[part] === printsOf(scene)[part];

export const hasNewCounts = (scene: Scene): boolean =>
  scene.gates.some(({ count }) => count !== undefined) && !isAsFitted(scene, "counts");

/** Of some layouts, the one that a changed scene's fit was made on. */
export const countedLayout = (scene: Scene, layouts: readonly Scene[]): Scene | undefined =>
  isAsFitted(scene, "layout")
    ? undefined
    : layouts.find((layout) => printsOf(layout).layout === scene.footfall?.made.layout);
