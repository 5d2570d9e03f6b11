import {
  type BufferGeometry,
  CircleGeometry,
  Color,
  Group,
  InstancedMesh,
  LineBasicMaterial,
  LineSegments,
  type Material,
  Matrix4,
  Mesh,
  MeshLambertMaterial,
  type Object3D,
  ShadowMaterial,
  Vector3,
} from "three";
import type { Plan } from "../../scene/plan.js";
import type { Solid } from "../../scene/solids.js";
import { remembered } from "../../world/world.js";
import { outlines, prisms } from "./architecture.js";
import { type ModelName, unitModel } from "./furniture-models.js";
import { isDrawn } from "./looks.js";
import { contactShadows, pavingTexture } from "./paving.js";
import { clearGroup } from "./stage.js";
import { Surfaces } from "./surfaces.js";

const SLAB = 0.3;
/** A plan is cut at this height: what begins above it is left out. */
const CUT = 2.1;
const PAVING = new Color("#f3eee4");
const SLAB_EDGE = new Color("#cfc7b6");

/** The scene as an architect's model, made from the same solids that the agents sense. */
export class Model {
  readonly object = new Group();
  private readonly overhead = new Group();
  private readonly units = new Map<ModelName, BufferGeometry | undefined>();
  private readonly matte = new MeshLambertMaterial({ vertexColors: true });
  private readonly leaves = new MeshLambertMaterial({ vertexColors: true, opacity: 0.3 });
  private readonly paving = new MeshLambertMaterial({ vertexColors: true, map: pavingTexture() });
  private readonly glass = new MeshLambertMaterial({
    color: "#a9d0dc",
    transparent: true,
    opacity: 0.3,
    depthWrite: false,
  });
  private readonly edge = new LineBasicMaterial({ color: "#59625f", transparent: true, opacity: 0.4 });
  private readonly table = new ShadowMaterial({ opacity: 0.16, color: "#39414d" });

  /** With `all`, it also draws what imported models show in their own way. */
  show(plan: Plan, all = false): void {
    clearGroup(this.object);
    this.overhead.clear();
    const solids = plan.solids.filter((solid) => isDrawn(plan.scene, solid, all));
    const standing = solids.filter(({ base, look }) => base < CUT || look === "crown");
    this.paving.aoMap = contactShadows(plan.bounds, standing);
    this.object.add(this.overhead, ...this.meshes(standing));
    if (all || plan.scene.floors.some(({ drawn }) => drawn !== false)) this.object.add(...this.ground(plan));
    const above = this.meshes(solids.filter(({ base, look }) => base >= CUT && look !== "crown"));
    if (above.length > 0) this.overhead.add(...above);
  }

  /** Seen as a plan, roofs are left out and trees are seen through. */
  set asPlan(on: boolean) {
    this.overhead.visible = !on;
    Object.assign(this.leaves, { transparent: on, opacity: on ? 0.22 : 1, depthWrite: !on, needsUpdate: true });
  }

  private ground(plan: Plan): Object3D[] {
    const slab = new Surfaces();
    slab.level(plan.floor, 0, PAVING);
    slab.sides(plan.floor, -SLAB, 0, SLAB_EDGE);
    for (const { footprint, base, look } of plan.solids) {
      if (base === 0 && (look === "wall" || look === "block")) slab.sides(footprint, -SLAB, 0, SLAB_EDGE);
    }
    const table = new Mesh(new CircleGeometry(plan.diagonal + 60).translate(0, 0, -SLAB), this.table);
    table.receiveShadow = true;
    return [shaded(new Mesh(slab.geometry(), this.paving)), table];
  }

  private meshes(solids: readonly Solid[]): Object3D[] {
    const furniture = new Map<ModelName, Solid[]>();
    for (const solid of solids) {
      const name = solid.look === "table" && solid.shape?.round ? "round-table" : solid.look;
      if (solid.shape) remembered(furniture, name, () => []).push(solid);
    }
    const built = solids.filter(({ shape }) => !shape);
    const [glazed, opaque] = [true, false].map((glass) => built.filter(({ look }) => (look === "glass") === glass));
    return [
      ...(opaque.length > 0 ? [shaded(new Mesh(prisms(opaque), this.matte))] : []),
      ...(glazed.length > 0 ? [new Mesh(prisms(glazed), this.glass)] : []),
      ...(built.length > 0 ? [new LineSegments(outlines(built), this.edge)] : []),
      ...[...furniture].map(([name, pieces]) => this.instances(name, pieces)),
    ];
  }

  private instances(name: ModelName, solids: readonly Solid[]): Object3D {
    const material: Material = name === "crown" ? this.leaves : this.matte;
    const mesh = new InstancedMesh(
      remembered(this.units, name, () => unitModel(name)),
      material,
      solids.length,
    );
    solids.forEach(({ shape, base, top }, i) => {
      if (!shape) return;
      const size = new Vector3(shape.width, shape.depth, top - base);
      mesh.setMatrixAt(
        i,
        new Matrix4()
          .makeRotationZ(shape.angle)
          .scale(size)
          .setPosition(...shape.centre, base),
      );
    });
    return shaded(mesh);
  }
}

function shaded(mesh: Mesh): Mesh {
  return Object.assign(mesh, { castShadow: true, receiveShadow: true });
}
