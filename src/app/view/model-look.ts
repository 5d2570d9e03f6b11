import {
  Box3,
  type BufferGeometry,
  EdgesGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  type Material,
  Mesh,
  Plane,
  Vector3,
} from "three";
import { InputError } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import type { ModelMesh, SceneModel } from "../../scene/model-schema.js";
import type { Alteration } from "./alterations.js";
import type { Carving } from "./carving.js";
import { materialOf, toneOf } from "./finishes.js";
import { geometryLike, geometryOf, shellsOf, verticesOf } from "./mesh-data.js";
import { clearGroup } from "./stage.js";
import type { Face } from "./volumes.js";

/** Finding the edges of more triangles than this would hold up the page. */
const MOST_OUTLINED = 60_000;
const CREASE = 35;

/** One model, ready to be drawn. */
export class ModelLook {
  /** What lies above it is not drawn. */
  readonly lid = new Plane(new Vector3(0, 0, -1));
  readonly box = new Box3();
  private readonly meshes: readonly ModelMesh[];
  private parts: { geometry: BufferGeometry; material: Material }[] = [];
  private readonly edge: LineBasicMaterial | undefined;
  private readonly whole = new Group();
  private readonly altered = new Group();
  private alteredAs = "";

  constructor({ id, at, meshes }: SceneModel, redraw: () => void, fail: (thrown: unknown) => void) {
    const clippingPlanes = [this.lid];
    this.meshes = meshes;
    if (at && meshes.reduce((sum, { indices }) => sum + indices.length / 8, 0) < MOST_OUTLINED)
      this.edge = new LineBasicMaterial({ color: "#59625f", transparent: true, opacity: 0.32, clippingPlanes });
    try {
      this.parts = meshes.map((mesh) => {
        const geometry = geometryOf(mesh);
        const material = materialOf(mesh, at ? toneOf(mesh, shellsOf(geometry)) : "piece", redraw);
        return { geometry, material: Object.assign(material, { clippingPlanes }) };
      });
      for (const { geometry, material } of this.parts) this.draw(this.whole, geometry, material);
    } catch {
      this.parts = [];
      fail(new InputError(`The model ${quote(id)} is damaged and cannot be drawn. Import it again.`));
    }
    this.box.setFromObject(this.whole);
  }

  isOf({ meshes }: SceneModel): boolean {
    const same = (mesh: ModelMesh, other: ModelMesh): boolean =>
      Object.entries(mesh).every(([key, value]) => other[key as keyof ModelMesh] === value);
    return meshes.length === this.meshes.length && this.meshes.every((mesh, i) => same(mesh, meshes[i]));
  }

  /** It shares its geometry with the other copies. */
  copy(alteration?: Alteration): Group {
    if (alteration && alteration.key !== this.alteredAs) this.alter(alteration);
    return (alteration ? this.altered : this.whole).clone();
  }

  dispose(): void {
    clearGroup(this.whole);
    clearGroup(this.altered);
  }

  private alter({ key, carving, staying, carried }: Alteration): void {
    clearGroup(this.altered);
    this.alteredAs = key;
    const add = (group: Group, part: number, faces: readonly Face[], by?: Carving): void => {
      const own = this.parts.at(part);
      if (own && faces.length > 0) this.draw(group, geometryLike(own.geometry, faces), own.material, by);
    };
    for (const [part, { kept, cut }] of staying.entries()) {
      add(this.altered, part, kept);
      add(this.altered, part, cut, carving);
    }
    for (const { faces, matrix } of carried) {
      const piece = new Group();
      piece.applyMatrix4(matrix);
      for (const [part, own] of faces.entries()) add(piece, part, own);
      this.altered.add(piece);
    }
  }

  private draw(group: Group, geometry: BufferGeometry, material: Material, carving?: Carving): void {
    const cut = (uncut: BufferGeometry, corners: number): BufferGeometry => {
      if (!carving) return uncut;
      const vertices = verticesOf(uncut);
      const faces = Array.from({ length: vertices.length / corners }, (_, i) =>
        vertices.slice(corners * i, corners * (i + 1)),
      );
      return geometryLike(uncut, carving.cut(faces));
    };
    const mesh = new Mesh(withNormals(cut(geometry, 3)), material);
    group.add(Object.assign(mesh, { receiveShadow: true, castShadow: !material.transparent }));
    // Edges are found before the cut, or each seam that it leaves would be one.
    if (this.edge) group.add(new LineSegments(cut(new EdgesGeometry(geometry, CREASE), 2), this.edge));
  }
}

/** Shadows need them. */
function withNormals(geometry: BufferGeometry): BufferGeometry {
  if (geometry.hasAttribute("normal")) return geometry;
  const faceted = geometry.index ? geometry.toNonIndexed() : geometry;
  faceted.computeVertexNormals();
  return faceted;
}
