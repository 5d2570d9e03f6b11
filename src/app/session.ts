import { BRAINS } from "../brains/list.js";
import { Plan } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
import { validateScene } from "../scene/validate.js";
import { checkBrains } from "../sim/settings.js";
import { DEFAULT_SEED } from "../sim/simulation.js";
import { sameLayout } from "../world/world.js";
import { Signal } from "./signal.js";

/** The scene that is open, and the one way to change it. */
export class Session {
  readonly scene: Signal<Scene>;
  /** Changes only when the layout does. */
  readonly plan: Signal<Plan>;
  /** Counts the scenes opened, as against edits of one. */
  readonly opened = new Signal(0);
  readonly seed = new Signal(DEFAULT_SEED);

  constructor(scene: Scene) {
    this.scene = new Signal(scene);
    this.plan = new Signal(new Plan(scene));
  }

  /** Throws, and changes nothing, if the scene is not valid. */
  open(scene: Scene): void {
    this.show(checked(scene));
    this.opened.value++;
  }

  /** Throws, and changes nothing, if the result is not valid. */
  edit(change: Partial<Scene>): void {
    this.show(checked({ ...this.scene.value, ...change }));
  }

  private show(scene: Scene): void {
    if (!sameLayout(scene, this.scene.value)) this.plan.value = new Plan(scene);
    this.scene.value = scene;
  }
}

function checked(draft: Scene): Scene {
  const scene = validateScene(draft);
  checkBrains(scene, BRAINS);
  return scene;
}
