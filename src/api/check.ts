import { groupAlike, type Problem } from "../base/problems.js";
import type { AnyBrain } from "../brains/brain.js";
import { placeProblems } from "../scene/on-map.js";
import type { Scene } from "../scene/schema.js";
import { findProblems } from "../sim/checks/problems.js";
import { reviewOf } from "../sim/checks/review.js";
import type { StoreyReview } from "../sim/checks/storey-figures.js";
import { withWorld } from "../world/world.js";
import type { Means } from "./means.js";
import { onBench } from "./means.js";

/** What would stop or mislead a run, and what people can reach on each storey. */
export async function checkScene(
  scene: Scene,
  brains: readonly AnyBrain[],
): Promise<{ problems: Problem[]; review: StoreyReview[] }> {
  const ofPlace = await placeProblems(scene);
  return withWorld(scene, (world) => {
    const { storeys, warnings } = reviewOf(world);
    return {
      problems: groupAlike([...ofPlace, ...findProblems(world, scene, brains), ...warnings]),
      review: storeys.map(({ figures }) => figures),
    };
  });
}

/** What would stop or mislead a run, without the review. */
export function problemsOf(scene: Scene, means: Means): Promise<Problem[]> {
  return onBench(scene, means, ({ world, brains }) => findProblems(world, scene, brains));
}
