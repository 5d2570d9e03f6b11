import { type Box3, Group, Mesh, MeshLambertMaterial, Vector3 } from "three";
import { LIMITS } from "../../base/limits.js";
import type { SceneModel } from "../../scene/model-schema.js";
import type { Plan } from "../../scene/plan.js";
import type { Scene } from "../../scene/schema.js";
import type { Solid } from "../../scene/solids.js";
import type { Surface } from "../../scene/surfaces.js";
import { Alterations } from "./alterations.js";
import { WALL_TOP } from "./architecture.js";
import type { Cut } from "./cameras.js";
import { ModelLook } from "./model-look.js";
import { clearGroup } from "./stage.js";
import { Surfaces } from "./surfaces.js";

/** A storey that is laid open is cut this far above its floor, since a false ceiling may hang well below the slab. */
const UNDER_CEILINGS = 1.95;
const LOWEST_WALLS = 3;

/** Whether a solid is drawn as itself. With `all`, those of an imported building are. */
export function isDrawn(scene: Scene, { list, index }: Solid, all: boolean): boolean {
  if (list === "furniture") return scene.furniture[index].model === undefined;
  return all || list === "lifts" || !Alterations.of(scene).isModelled(list, index);
}

/** All the floors of one level are one surface, which is drawn if any of them is. */
export function isSurfaceDrawn(scene: Scene, { flight, low }: Surface): boolean {
  const alterations = Alterations.of(scene);
  if (flight) return !alterations.isModelled("ramps", flight.index);
  return scene.floors.some(
    ({ elevation }, i) => Math.abs(elevation - low) < 0.01 && !alterations.isModelled("floors", i),
  );
}

/** The height at which a building's model is cut, when the storeys above one are left out. */
export const sectionOf = ({ high, level }: Cut): number =>
  high < Infinity ? Math.min(high, level + UNDER_CEILINGS) : Infinity;

/** Even without a roof, walls that are very tall for the floor between them would hide it. */
function overTallWalls({ solids, surfaces, diagonal }: Plan): number | undefined {
  const floor = surfaces.reduce((highest, { high }) => Math.max(highest, high), -Infinity);
  const height = Math.max(LOWEST_WALLS, diagonal / 6);
  return solids.some(({ top }) => top > floor + 2 * height) ? floor + height : undefined;
}

/** Imported models: buildings where they stand, less what has been edited away, and furniture stretched over its solids. */
export class Looks {
  readonly object = new Group();
  private readonly caps = new Group();
  private readonly ink = new MeshLambertMaterial({ vertexColors: true });
  private looks: ModelLook[] = [];

  constructor(
    private readonly redraw: () => void,
    private readonly fail: (thrown: unknown) => void,
  ) {}

  show(models: readonly SceneModel[], plan: Plan, buildings: "whole" | "open" | "none", cut: Cut): void {
    const before = this.looks;
    this.looks = models.map(
      (model) => before.find((look) => look.isOf(model)) ?? new ModelLook(model, this.redraw, this.fail),
    );
    for (const old of before) if (!this.looks.includes(old)) old.dispose();
    clearGroup(this.caps);
    this.object.clear().add(this.caps);
    for (const [i, model] of models.entries()) {
      const [{ id, at, ceiling }, look] = [model, this.looks[i]];
      const top = cut.high < Infinity ? sectionOf(cut) : (ceiling ?? overTallWalls(plan));
      look.lid.constant = (at && buildings === "open" ? top : undefined) ?? 2 * LIMITS.extent;
      if (at && buildings !== "none") this.addBuilding(model, look, plan, buildings === "open");
      const pieces = plan.solids.filter(
        ({ list, index }) => list === "furniture" && plan.scene.furniture[index].model === id,
      );
      for (const solid of pieces) this.object.add(stretched(look.copy(), look.box, solid));
    }
  }

  private addBuilding(model: SceneModel, look: ModelLook, plan: Plan, isOpen: boolean): void {
    const alteration = Alterations.of(plan.scene).to(model);
    if (alteration === "outdated" || !model.at) return;
    const building = look.copy(alteration);
    building.position.set(...plan.toLocal(model.at), model.at[2] ?? 0);
    // A roof that cast a shadow would leave the rooms under it dark.
    if (!isOpen) building.traverse((part) => Object.assign(part, { castShadow: false }));
    this.object.add(building);
    this.cap(plan, look.lid.constant);
  }

  /** A mesh that is cut is hollow, so the solids that stand for it close it. */
  private cap({ solids, scene }: Plan, z: number): void {
    const faces = new Surfaces();
    const cut = solids.filter(
      (solid) => solid.base < z && solid.top > z && !solid.shape && !isDrawn(scene, solid, false),
    );
    for (const { footprint, look } of cut) if (look !== "glass") faces.level(footprint, z, WALL_TOP);
    if (cut.length > 0) this.caps.add(new Mesh(faces.geometry(), this.ink));
  }
}

function stretched(copy: Group, box: Box3, { shape, base, top }: Solid): Group {
  const piece = new Group();
  if (!shape || box.isEmpty()) return piece;
  copy.position.copy(box.getCenter(new Vector3()).setZ(box.min.z).negate());
  piece.scale.set(shape.width, shape.depth, top - base).divide(box.getSize(new Vector3()).clampScalar(0.01, Infinity));
  piece.rotation.z = shape.angle;
  piece.position.set(...shape.centre, base);
  return piece.add(copy);
}
