import {
  type BufferGeometry,
  CircleGeometry,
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
import { remembered } from "../../base/lists.js";
import { isDistrict } from "../../scene/district.js";
import type { Plan } from "../../scene/plan.js";
import type { Solid } from "../../scene/solids.js";
import type { Surface } from "../../scene/surfaces.js";
import { outlines, prisms } from "./architecture.js";
import type { Cut } from "./cameras.js";
import { eaves, facades, windowTexture } from "./facades.js";
import { type ModelName, unitModel } from "./furniture-models.js";
import { attractorGeometry, flightGeometry, floorGeometry, SLAB } from "./ground.js";
import { isDrawn, isSurfaceDrawn, sectionOf } from "./looks.js";
import { contactShadows, pavingTexture } from "./paving.js";
import { clearGroup } from "./stage.js";
import { isStreetLevel, Terrain } from "./terrain.js";

/** A plan is cut at this height above its floor: what begins above it is left out. */
const CUT = 2.1;
/** More trees than this are drawn with fewer leaves. */
const WOOD = 150;

/** The scene as an architect's model, made from the same solids that the agents sense. */
export class Model {
  readonly object = new Group();
  private readonly parts = new Group();
  private readonly overhead = new Group();
  private readonly units = new Map<ModelName, BufferGeometry | undefined>();
  private readonly matte = new MeshLambertMaterial({ vertexColors: true });
  private readonly leaves = new MeshLambertMaterial({ vertexColors: true, opacity: 0.3 });
  private readonly paving = pavingTexture();
  private readonly terrain = new Terrain(this.paving);
  private readonly facade = new MeshLambertMaterial({ vertexColors: true, map: windowTexture() });
  private readonly deck = new MeshLambertMaterial({ vertexColors: true, map: this.paving });
  /** One for each floor, as each has its own contact shadows. */
  private readonly floors: MeshLambertMaterial[] = [];
  private readonly glass = new MeshLambertMaterial({
    color: "#a9d0dc",
    transparent: true,
    opacity: 0.3,
    depthWrite: false,
  });
  private readonly edge = new LineBasicMaterial({ color: "#59625f", transparent: true, opacity: 0.4 });
  private readonly table = new ShadowMaterial({ opacity: 0.16, color: "#39414d" });

  constructor() {
    this.object.add(this.parts, this.terrain.object);
  }

  /** With `all`, it also draws what imported models show in their own way. */
  show(plan: Plan, cut: Cut, all: boolean): void {
    const { low, high } = cut;
    // Beside an imported building, solids are cut where it is.
    const section = !all && plan.scene.models.some(({ at }) => at) ? sectionOf(cut) : high;
    clearGroup(this.parts);
    const isTown = isDistrict(plan.scene);
    this.terrain.show(isTown ? plan : undefined);
    this.overhead.clear();
    const isShown = (z: number): boolean => z >= low && z < high;
    // Walls are cut here, and not left to the clipping planes, so that they keep their tops and their shadows fit.
    const solids = plan.solids
      .filter((solid) => isDrawn(plan.scene, solid, all))
      .filter(({ base, top }) => base < section && top > low + SLAB + 0.1)
      .map((solid) => (solid.shape ? solid : { ...solid, top: Math.min(solid.top, section) }));
    this.terrain.object.visible = isShown(plan.storeys[plan.ground].elevation);
    const topFloor = isTown ? cut.level : (plan.storeys.findLast(({ base }) => base < high)?.elevation ?? 0);
    const isOverhead = ({ base, look }: Solid): boolean => base >= topFloor + CUT && look !== "crown";
    const surfaces = plan.surfaces.filter((surface) => all || isSurfaceDrawn(plan.scene, surface));
    const ramps = surfaces.filter((surface) => surface.flight && surface.low < high && surface.high >= low);
    const fittings = [flightGeometry(plan, ramps, high), attractorGeometry(plan, isShown)].filter(
      (geometry) => geometry.getAttribute("position").count > 0,
    );
    const floors = surfaces.filter((surface) => !surface.flight && isShown(surface.low));
    this.parts.add(
      this.overhead,
      ...(isTown ? this.decks(plan, floors) : this.ground(plan, floors)),
      ...fittings.map((geometry) => shaded(new Mesh(geometry, this.matte))),
      ...this.meshes(
        solids.filter((solid) => !isOverhead(solid)),
        section,
        isTown,
      ),
    );
    for (const mesh of this.meshes(solids.filter(isOverhead), section, isTown)) this.overhead.add(mesh);
  }

  /** Seen as a plan, roofs are left out and trees are seen through. */
  set asPlan(on: boolean) {
    this.overhead.visible = !on;
    Object.assign(this.leaves, { transparent: on, opacity: on ? 0.22 : 1, depthWrite: !on, needsUpdate: true });
  }

  private ground(plan: Plan, floors: readonly Surface[]): Object3D[] {
    const slabs = floors.map((floor, i) => {
      const standing = plan.solids.filter(
        ({ base, top, look }) => top > floor.low && base < floor.low + (look === "crown" ? 3 : CUT),
      );
      this.floors[i] ??= new MeshLambertMaterial({ vertexColors: true, map: this.paving });
      this.floors[i].aoMap = contactShadows(floor.bounds, standing);
      return shaded(new Mesh(floorGeometry(plan, floor), this.floors[i]));
    });
    const table = new Mesh(
      new CircleGeometry(plan.diagonal + 60).translate(0, 0, plan.storeys[0].base - SLAB),
      this.table,
    );
    table.receiveShadow = true;
    return [...slabs, table];
  }

  /** A district's bridges and tunnels. The rest of its floor is part of its terrain. */
  private decks(plan: Plan, floors: readonly Surface[]): Object3D[] {
    return floors
      .filter((floor) => !isStreetLevel(plan, floor))
      .map((floor) => shaded(new Mesh(floorGeometry(plan, floor), this.deck)));
  }

  private meshes(solids: readonly Solid[], section: number, isTown: boolean): Object3D[] {
    const furniture = new Map<ModelName, Solid[]>();
    for (const solid of solids) {
      const name = solid.look === "table" && solid.shape?.round ? "round-table" : solid.look;
      if (solid.shape) remembered(furniture, name, () => []).push(solid);
    }
    const isBuilding = ({ look, base, top }: Solid): boolean =>
      isTown && look === "block" && (top - base > CUT || base > CUT);
    const buildings = solids.filter(isBuilding);
    const built = solids.filter((solid) => !solid.shape && !isBuilding(solid));
    const [glazed, opaque] = [true, false].map((glass) => built.filter(({ look }) => (look === "glass") === glass));
    return [
      ...(buildings.length > 0
        ? [shaded(new Mesh(facades(buildings), this.facade)), new LineSegments(eaves(buildings), this.edge)]
        : []),
      ...(opaque.length > 0 ? [shaded(new Mesh(prisms(opaque, section), this.matte))] : []),
      ...(glazed.length > 0 ? [new Mesh(prisms(glazed), this.glass)] : []),
      ...(built.length > 0 ? [new LineSegments(outlines(built), this.edge)] : []),
      ...[...furniture].map(([name, pieces]) => this.instances(name, pieces)),
    ];
  }

  private instances(name: ModelName, solids: readonly Solid[]): Object3D {
    const material: Material = name === "crown" ? this.leaves : this.matte;
    const model = name === "crown" && solids.length > WOOD ? "plain-crown" : name;
    const mesh = new InstancedMesh(
      remembered(this.units, model, () => unitModel(model)),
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
