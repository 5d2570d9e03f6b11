import { rounded } from "../base/words.js";
import { mended } from "../reconstruct/mend/mend.js";
import { wayInto } from "../reconstruct/mend/openings.js";
import { Plan } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
import type { Mend } from "../scene/source-schema.js";
import { reviewOf } from "../sim/checks/review.js";
import { World } from "../world/world.js";

/** A room may lie behind others, and each round opens one more. */
const MOST_ROUNDS = 8;

/** Cuts a doorway into every space that is cut off, from the floor that people reach. */
export function withAllOpen(given: Scene): Scene {
  let scene = given;
  const tried = new Set<string>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const plan = new Plan(scene);
    const mends = reviewOf(new World(plan)).storeys.flatMap(({ cutOff, isReached, figures }) =>
      cutOff.flatMap(({ region, by }): Mend[] => {
        const point = by !== "level" && wayInto(region, isReached);
        const at = point && [...plan.toScene(point), figures.elevation].map((value) => rounded(value, 3));
        return at && !tried.has(String(at)) && tried.add(String(at)) ? [{ kind: "open", at }] : [];
      }),
    );
    if (mends.length === 0) break;
    scene = mended(scene, mends).scene;
  }
  return scene;
}
