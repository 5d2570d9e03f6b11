import { remembered } from "../base/lists.js";
import type { Body } from "../scene/body.js";
import type { World } from "../world/world.js";
import type { Clock } from "./clock.js";
import type { Component } from "./components/component.js";
import type { Components } from "./components/store.js";
import type { Crowd } from "./crowd.js";
import { Cursor } from "./cursor.js";
import type { Role } from "./demand/role.js";
import type { Gaze } from "./gaze.js";
import type { Legs } from "./legs/legs.js";
import { MeshLegs } from "./legs/mesh-legs.js";
import type { Observer } from "./observer.js";

/** What the populations of one simulation share. */
export interface Stage {
  readonly world: World;
  readonly clock: Clock;
  readonly parts: Components;
  /** By population. */
  readonly bodies: readonly Body[];
  readonly observers: Observer[];
  readonly gaze: Gaze;
  /** There if some population notices people. */
  readonly crowd: Crowd | undefined;
}

/** What one population's senses and systems are built from. */
export class Kit {
  readonly agent: Cursor;
  /** Those that its agents have, besides what all do. */
  readonly components = new Set<Component>();
  private readonly made = new Map<unknown, unknown>();

  constructor(
    readonly stage: Stage,
    readonly role: Role,
    readonly legs: Legs,
  ) {
    this.agent = new Cursor(stage.parts, stage.clock, role.gait, legs);
  }

  get mesh(): MeshLegs {
    if (this.legs instanceof MeshLegs) return this.legs;
    throw new Error("These agents do not walk on the navmesh.");
  }

  get crowd(): Crowd {
    if (this.stage.crowd) return this.stage.crowd;
    throw new Error("Nobody in this run notices people.");
  }

  /** Gives the population's agents a component. */
  own<C extends Component>(Kind: new () => C): C {
    const component = this.stage.parts.use(Kind);
    this.components.add(component);
    return component;
  }

  /** Makes something once for the population, however many senses share it. */
  get<T>(make: (kit: Kit) => T): T {
    return remembered(this.made, make, () => make(this)) as T;
  }
}
