import {
  AlwaysDepth,
  type BufferGeometry,
  Color,
  CustomBlending,
  Group,
  Mesh,
  MeshLambertMaterial,
  OneFactor,
  type Texture,
} from "three";
import {
  between,
  boundsOf,
  fromFrame,
  type Region,
  regionContains,
  ringOfBounds,
  signedArea,
} from "../../geometry/plane.js";
import { subtract } from "../../geometry/regions.js";
import type { Plan } from "../../scene/plan.js";
import type { Scene } from "../../scene/schema.js";
import { type Flight, type Surface, stretchOf } from "../../scene/surfaces.js";
import { SLAB } from "./ground.js";
import { clearGroup } from "./stage.js";
import { Surfaces } from "./surfaces.js";

type Cover = Scene["covers"][number];

/** Where nobody walks is darker and greyer than the paving. */
export const COVER_INKS = { land: "#d2d1c6", green: "#b7cba0", water: "#9cc2d3", rail: "#bab3aa", road: "#a4a7aa" };
const PAVING = new Color("#f6f1e7");
const LINING = new Color("#cfc7b6");
/** A road that people may cross is this much of its colour. */
const OVER_FLOOR = 0.55;
/** Metres of land round everything. */
const RIM = 4;

/**
 * The ground of a district. From a kilometre away no depth buffer can part layers that lie on each other, so they are
 * painted in order, before all else, with no test of depth.
 */
export class Terrain {
  readonly object = new Group();
  private readonly materials: MeshLambertMaterial[];
  private readonly lining = new MeshLambertMaterial({ vertexColors: true });
  private drawn: Scene | undefined;

  constructor(paving: Texture) {
    const painted = { vertexColors: true, depthFunc: AlwaysDepth };
    // It is not marked as transparent, which would have it drawn last, and it leaves the canvas opaque.
    const tint = { opacity: OVER_FLOOR, blending: CustomBlending, blendSrcAlpha: OneFactor };
    this.materials = [{}, { map: paving }, tint].map((own) => new MeshLambertMaterial({ ...painted, ...own }));
  }

  /** Most edits leave the ground as it is. */
  show(plan: Plan | undefined): void {
    const [scene, before] = [plan?.scene, this.drawn];
    if ((["floors", "covers", "ramps"] as const).every((key) => scene?.[key] === before?.[key])) return;
    this.drawn = scene;
    clearGroup(this.object);
    if (!plan) return;
    const { elevation } = plan.storeys[plan.ground];
    const descents = plan.surfaces.filter(
      ({ flight, low, high }) => flight && low < elevation && high >= elevation - SLAB,
    );
    const pits = descents.flatMap(({ region }) => region);
    const [under, paved, over] = [new Surfaces(), new Surfaces(), new Surfaces()];
    const paint = (kind: keyof typeof COVER_INKS, region: Region, z: number): void => {
      const open = pits.length > 0 ? subtract(region, [pits]) : region;
      for (const faces of kind === "road" ? [under, over] : [under]) faces.level(open, z, new Color(COVER_INKS[kind]));
    };
    paint("land", [landOf(plan)], elevation);
    for (const cover of plan.scene.covers) paint(cover.kind, regionOf(cover, plan), cover.elevation);
    for (const surface of plan.surfaces)
      if (isStreetLevel(plan, surface)) paved.level(surface.region, surface.low, PAVING);
    const meshes = [under, paved, over].map((faces, i) =>
      Object.assign(new Mesh(faces.geometry(), this.materials[i]), { renderOrder: i - 3 }),
    );
    for (const mesh of [...meshes, new Mesh(liningOf(plan, descents, elevation), this.lining)])
      this.object.add(Object.assign(mesh, { receiveShadow: true }));
  }
}

export const isStreetLevel = ({ storeys, ground }: Plan, { flight, low }: Surface): boolean =>
  !flight && low === storeys[ground].elevation;

function regionOf({ outline, holes }: Cover, { toLocal }: Plan): Region {
  return [outline, ...holes].map((ring, i) => {
    const local = ring.map(toLocal);
    return signedArea(local) > 0 === (i === 0) ? local : local.reverse();
  });
}

function landOf({ scene, bounds, toLocal }: Plan) {
  const corners = [...scene.covers, ...scene.obstacles].flatMap(({ outline }) => outline.map(toLocal));
  return ringOfBounds(boundsOf([...ringOfBounds(bounds), ...corners], RIM));
}

/** The walls and ceilings of tunnels, and the sides of the ramps down to them. All face inwards. */
function liningOf(plan: Plan, descents: readonly Surface[], street: number): BufferGeometry {
  const faces = new Surfaces();
  const mouths = descents.map(({ flight }) => stretchOf(flight as Flight, -0.3, (flight as Flight).length, 0.1));
  for (const { flight, low } of descents) {
    const { foot, angle, length, width } = flight as Flight;
    const at = (along: number, left: number) => fromFrame(foot, angle, along, (left * width) / 2);
    faces.upright(at(0, 1), at(length, 1), low, street, LINING);
    faces.upright(at(length, -1), at(0, -1), low, street, LINING);
    faces.upright(at(-0.1, -1), at(-0.1, 1), street - SLAB, street, LINING);
  }
  for (const { flight, region, low } of plan.surfaces) {
    if (flight || low > street - 2) continue;
    faces.level(region, street - SLAB, LINING, true);
    for (const ring of region)
      for (const [i, a] of ring.entries()) {
        const b = ring[(i + 1) % ring.length];
        if (!mouths.some((mouth) => regionContains(mouth, ...between(a, b, 0.5))))
          faces.upright(b, a, low, street - SLAB, LINING);
      }
  }
  return faces.geometry();
}
