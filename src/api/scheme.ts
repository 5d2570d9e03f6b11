import { groupAlike, type Problem } from "../base/problems.js";
import type { Placement } from "../reconstruct/scheme/placement.js";
import { type Part, setInto } from "../reconstruct/scheme/set-into.js";
import type { Scene } from "../scene/schema.js";
import { validateScene } from "../scene/validate.js";

/** A scene with something added. */
export interface Joined {
  scene: Scene;
  problems: Problem[];
  /** What was added, such as "4 new places". */
  summary: string;
}

/** Sets an imported drawing or model into its district. */
export async function withScheme(district: Scene, scheme: Scene, placement: Placement, part?: Part): Promise<Joined> {
  const { scene, problems, summary } = await setInto(district, scheme, placement, part);
  return { scene: validateScene(scene), problems: groupAlike(problems), summary };
}
