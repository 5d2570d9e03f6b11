import { Matrix4 } from "three";
import { best, remembered } from "../../base/lists.js";
import { distance, fromFrame, type Point, type Ring, wrapAngle } from "../../geometry/plane.js";
import {
  type Imprint,
  imprintOf,
  imprintsIn,
  MODELLED,
  type Modelled,
  numbersOf,
} from "../../reconstruct/model/imprints.js";
import { hasLostItems } from "../../reconstruct/revise.js";
import type { SceneModel } from "../../scene/model-schema.js";
import type { Scene } from "../../scene/schema.js";
import { Carving } from "./carving.js";
import { geometryOf, type Shell, shellsOf } from "./mesh-data.js";
import { extentOf, type Face } from "./volumes.js";

/** The editor rounds corners to the millimetre at each step. */
const SAME_SHAPE = 0.01;
/** Shapes stand for an item if they span this much of it each way. */
const FILLED = 0.8;

/** How a building's model differs from what was imported. Faces are listed for each of its meshes. */
export interface Alteration {
  /** The same for the same picture. */
  key: string;
  carving: Carving;
  /** What stays where it was: whole, or once it is cut. */
  staying: { kept: Face[]; cut: Face[] }[];
  carried: { faces: Face[][]; matrix: Matrix4 }[];
}

interface Entry {
  name: string;
  imprint: Imprint;
  drawn: boolean | undefined;
}

const keyOf = (imprint: Imprint): string => numbersOf(imprint).join();
const nameOf = (list: string, index: number): string => `${list} ${index}`;

/** Holds a scene's items against those that its buildings were imported with. */
export class Alterations {
  private static readonly known = new WeakMap<Scene, Alterations>();
  /** The items that a model draws. */
  private readonly modelled = new Set<string>();
  private readonly models = new Map<string, Alteration | "outdated">();

  static of(scene: Scene): Alterations {
    return remembered(Alterations.known, scene, () => new Alterations(scene));
  }

  private constructor(private readonly scene: Scene) {
    const buildings = scene.models.filter(({ at }) => at);
    if (buildings.length === 0) this.trustFlags();
    for (const model of buildings) {
      const imprints = imprintsIn(model);
      if (imprints) this.compare(model, imprints);
      // Nothing says where the lost items were, so the solids are the only true picture.
      else if (hasLostItems(scene)) this.models.set(model.id, "outdated");
      else this.trustFlags();
    }
  }

  isModelled(list: Modelled, index: number): boolean {
    return this.modelled.has(nameOf(list, index));
  }

  /** Undefined for a model that is drawn as it was imported. One that is outdated is not drawn at all. */
  to({ id }: SceneModel): Alteration | "outdated" | undefined {
    return this.models.get(id);
  }

  private trustFlags(): void {
    for (const list of MODELLED)
      for (const [i, { drawn }] of this.scene[list].entries()) if (drawn === false) this.modelled.add(nameOf(list, i));
  }

  private compare(model: SceneModel, imprints: readonly Imprint[]): void {
    const { scene, modelled } = this;
    const entries = MODELLED.flatMap((list) =>
      scene[list].map(
        ({ drawn }, i): Entry => ({ name: nameOf(list, i), imprint: imprintOf(scene, list, i, model.at ?? []), drawn }),
      ),
    );
    const [made, present] = [new Set(imprints.map(keyOf)), new Set<string>()];
    for (const { name, imprint, drawn } of entries) {
      if (drawn !== false || !made.has(keyOf(imprint))) continue;
      present.add(keyOf(imprint));
      modelled.add(name);
    }
    const [kept, gone] = [true, false].map((is) => imprints.filter((imprint) => present.has(keyOf(imprint)) === is));
    if (gone.length === 0) return;

    const carving = new Carving(gone, kept);
    const owned = new Map<Imprint, Face[][]>();
    const staying = shellsIn(model).map((shells, mesh) => {
      const own: Alteration["staying"][0] = { kept: [], cut: [] };
      for (const shell of shells) {
        const fate = carving.fateOf(shell);
        const faces =
          typeof fate === "string" ? own[fate] : remembered(owned, fate, () => model.meshes.map(() => []))[mesh];
        for (const face of shell.faces) faces.push(face);
      }
      return own;
    });

    const pieces = [...owned].filter(([imprint, faces]) => imprint.list === "obstacles" && fills(faces, imprint));
    const carried = entries
      .filter(({ name, imprint }) => imprint.list === "obstacles" && !modelled.has(name))
      .flatMap(({ name, imprint }) => {
        const moves = pieces.flatMap(([was, faces]) => moveOf(was, imprint).map((move) => ({ ...move, faces })));
        const least = best(moves, ({ effort }) => -effort);
        if (least) modelled.add(name);
        return least ?? [];
      });
    const key = JSON.stringify([gone.map(keyOf), carried.map(({ matrix }) => matrix.elements)]);
    this.models.set(model.id, { key, carving, staying, carried });
  }
}

/** A damaged mesh has none. It is reported when it is drawn. */
function shellsIn({ meshes }: SceneModel): Shell[][] {
  return meshes.map((mesh) => {
    try {
      return shellsOf(geometryOf(mesh));
    } catch {
      return [];
    }
  });
}

function fills(faces: Face[][], { lines: [outline], low, high }: Imprint): boolean {
  const [shapes, item] = [faces.flat(2), outline.flatMap((corner) => [low, high].map((z) => [...corner, z]))].map(
    extentOf,
  );
  return item.low.every((from, axis) => shapes.high[axis] - shapes.low[axis] >= FILLED * (item.high[axis] - from));
}

/** The shift and turn that make one item of another, if they are alike. Of several alike, the least effort is meant. */
function moveOf(was: Imprint, now: Imprint): { matrix: Matrix4; effort: number }[] {
  const [from, to] = [was.lines[0], now.lines[0]];
  if (from.length !== to.length || Math.abs(was.high - was.low - (now.high - now.low)) > SAME_SHAPE) return [];
  const far = from.indexOf(best(from, (corner) => distance(corner, from[0])) as Point);
  const bearing = (ring: Ring): number => Math.atan2(ring[far][1] - ring[0][1], ring[far][0] - ring[0][0]);
  const turn = wrapAngle(bearing(to) - bearing(from));
  const moved = ([x, y]: Point): Point => fromFrame(to[0], turn, x - from[0][0], y - from[0][1]);
  if (from.some((corner, i) => distance(moved(corner), to[i]) > SAME_SHAPE)) return [];
  const matrix = new Matrix4().makeRotationZ(turn).setPosition(...moved([0, 0]), now.low - was.low);
  return [{ matrix, effort: distance(from[0], to[0]) + 100 * Math.abs(turn) }];
}
