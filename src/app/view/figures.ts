import { Color, DynamicDrawUsage, Group, InstancedBufferAttribute, InstancedMesh, type Vector3 } from "three";
import { Field } from "../../api/live/frame.js";
import { clamp, norm, wrapAngle } from "../../geometry/plane.js";
import { Pose } from "../../scene/pose.js";
import { figureGeometry, figureMaterials, MODEL_EYES, pawnGeometry } from "./figure-model.js";
import { clearGroup } from "./stage.js";

export const CLOTHES = ["#3f5a8a", "#e0a63e", "#96506e", "#2f7480", "#c9573c", "#7f9a5c", "#ece6d8", "#d98a6a"];
const COLOURS = CLOTHES.map((colour) => new Color(colour));
/** Metres in a full walk cycle. */
const CYCLE = 1.5;
const TOO_NEAR = 0.55;
/** Metres from a first-person camera beyond which people are left out. */
const TOO_FAR = 250;

/** An agent's place at a moment between two ticks. */
export function placeAt(rows: Float32Array, row: number, blend: number, into: Vector3): Vector3 {
  const mix = (last: Field, now: Field): number => rows[row + last] + (rows[row + now] - rows[row + last]) * blend;
  return into.set(mix(Field.LastX, Field.X), mix(Field.LastY, Field.Y), mix(Field.LastZ, Field.Z));
}

/** The turn to a new heading takes the first half of the step. */
export function facingAt(rows: Float32Array, row: number, blend: number): number {
  const last = rows[row + Field.LastFacing];
  const eased = Math.min(1, 2 * blend);
  return last + wrapAngle(rows[row + Field.Facing] - last) * eased * (2 - eased);
}

/** Any number of people in one draw call. */
export class Figures {
  readonly object = new Group();
  /** Dresses each population in one colour. */
  byPopulation = false;
  /** Makes people larger than life, so that they show in a district. */
  magnify = 1;
  /** Those above this are left out, shadows and all. */
  ceiling = Infinity;
  /** Where a first-person camera is. Whoever would fill its lens is left out. */
  viewer: Vector3 | undefined;
  /** Draws them as pawns, when they are too small for limbs to show. */
  areTiny = false;
  private werePawns = false;
  private readonly materials = figureMaterials();
  private mesh = this.withRoomFor(256);

  /** With a colour, the figures are translucent ghosts. */
  constructor(private readonly ghost?: Color) {
    if (ghost) Object.assign(this.materials[0], { transparent: true, opacity: 0.55, emissive: ghost });
    this.mesh.castShadow = !ghost;
  }

  show(rows: Float32Array, blend: number, seconds: number): void {
    const count = rows.length / Field.Count;
    if (count > this.mesh.instanceMatrix.count || this.areTiny !== this.werePawns)
      this.mesh = this.withRoomFor(Math.max(256, 2 * count));
    const { mesh } = this;
    const gait = mesh.geometry.getAttribute("gait") as InstancedBufferAttribute;
    const matrices = mesh.instanceMatrix.array;
    let i = 0;
    for (let row = 0; row < rows.length; row += Field.Count) {
      const serial = rows[row + Field.Serial];
      const pose = rows[row + Field.Pose];
      const passage = rows[row + Field.Passage];
      const dx = rows[row + Field.X] - rows[row + Field.LastX];
      const dy = rows[row + Field.Y] - rows[row + Field.LastY];
      const dz = rows[row + Field.Z] - rows[row + Field.LastZ];
      const variety = (serial * 0.618034 + 0.3) % 1;
      const x = rows[row + Field.LastX] + dx * blend;
      const y = rows[row + Field.LastY] + dy * blend;
      if (this.viewer && norm(x - this.viewer.x, y - this.viewer.y) > TOO_FAR) continue;
      const inLens =
        this.viewer &&
        norm(x - this.viewer.x, y - this.viewer.y) < TOO_NEAR &&
        Math.abs(this.viewer.z - 1 - rows[row + Field.Z]) < 1.5;
      const presence =
        inLens || rows[row + Field.Z] >= this.ceiling
          ? 0
          : passage === 0
            ? 1
            : Math.min(1, 3 * (passage > 0 ? blend : 1 - blend));
      const stature = pose & Pose.Wheeling ? 1 : (rows[row + Field.EyeHeight] / MODEL_EYES) * (1 + 0.07 * variety);
      const size = stature * presence * this.magnify;
      const facing = facingAt(rows, row, blend);
      const at = 16 * i;
      matrices[at] = matrices[at + 5] = size * Math.cos(facing);
      matrices[at + 1] = size * Math.sin(facing);
      matrices[at + 4] = -matrices[at + 1];
      matrices[at + 10] = size;
      matrices[at + 12] = x;
      matrices[at + 13] = y;
      matrices[at + 14] = rows[row + Field.LastZ] + dz * blend;
      const step = pose & Pose.Carried ? 0 : norm(dx, dy);
      const walked = rows[row + Field.Walked] - step * (1 - blend);
      const phase = pose & Pose.Eating && step === 0 ? 2 * seconds : (2 * Math.PI * walked) / (CYCLE * stature);
      gait.setXYZW(i, (phase + 40 * variety) % (2 * Math.PI), clamp(4 * step, 0, 1), pose & ~Pose.Carried, variety);
      const outfit = this.byPopulation ? rows[row + Field.Population] : serial;
      mesh.setColorAt(i++, this.ghost ?? COLOURS[outfit % COLOURS.length]);
    }
    mesh.count = i;
    for (const attribute of [mesh.instanceMatrix, mesh.instanceColor, gait])
      if (attribute) attribute.needsUpdate = true;
  }

  private withRoomFor(capacity: number): InstancedMesh {
    this.werePawns = this.areTiny;
    const geometry = this.areTiny ? pawnGeometry() : figureGeometry();
    geometry.setAttribute("gait", new InstancedBufferAttribute(new Float32Array(4 * capacity), 4));
    const mesh = new InstancedMesh(geometry, this.materials[0], capacity);
    mesh.instanceMatrix.setUsage(DynamicDrawUsage);
    mesh.setColorAt(0, COLOURS[0]);
    Object.assign(mesh, { count: 0, frustumCulled: false, castShadow: !this.ghost, receiveShadow: true });
    mesh.customDepthMaterial = this.materials[1];
    clearGroup(this.object);
    this.object.add(mesh);
    return mesh;
  }
}
