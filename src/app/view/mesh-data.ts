import { BufferAttribute, BufferGeometry, Float32BufferAttribute } from "three";
import { fromBase64 } from "../../base/base64.js";
import { groupBy } from "../../base/lists.js";
import type { ModelMesh } from "../../scene/model-schema.js";
import { type Extent, extentOf, type Face, type Vertex } from "./volumes.js";

export function geometryOf({ positions, indices, normals, colours, uvs }: ModelMesh): BufferGeometry {
  const floats = (text: string): Float32Array => new Float32Array(fromBase64(text).buffer);
  const geometry = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(floats(positions), 3))
    .setIndex(new BufferAttribute(new Uint16Array(fromBase64(indices).buffer), 1));
  if (normals) geometry.setAttribute("normal", new BufferAttribute(new Int8Array(fromBase64(normals).buffer), 3, true));
  if (colours) geometry.setAttribute("color", new BufferAttribute(fromBase64(colours), 3, true));
  if (uvs) geometry.setAttribute("uv", new BufferAttribute(floats(uvs), 2));
  return geometry;
}

/** Triangles that hang together. */
export interface Shell extends Extent {
  faces: Face[];
}

/** Each vertex with all its attributes, in the geometry's order. */
export function verticesOf(geometry: BufferGeometry): Vertex[] {
  const attributes = Object.values(geometry.attributes);
  return Array.from({ length: attributes[0].count }, (_, i) => {
    const vertex: number[] = [];
    for (const attribute of attributes)
      for (let k = 0; k < attribute.itemSize; k++) vertex.push(attribute.getComponent(i, k));
    return vertex;
  });
}

export function shellsOf(geometry: BufferGeometry): Shell[] {
  const vertices = verticesOf(geometry);
  const indices = geometry.index?.array ?? [];
  // A corner is stored once for each normal that it has.
  const firstAt = new Map<string, number>();
  const parents = vertices.map(([x, y, z], i) => {
    const key = `${Math.round(x * 1e4)} ${Math.round(y * 1e4)} ${Math.round(z * 1e4)}`;
    if (!firstAt.has(key)) firstAt.set(key, i);
    return firstAt.get(key) as number;
  });
  const rootOf = (start: number): number => {
    let at = start;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  };
  const triangles = Array.from({ length: Math.floor(indices.length / 3) }, (_, i) =>
    [0, 1, 2].map((k) => indices[3 * i + k]),
  ).filter((corners) => corners.every((corner) => corner < vertices.length));
  for (const [first, ...others] of triangles) for (const other of others) parents[rootOf(other)] = rootOf(first);
  return [...groupBy(triangles, ([first]) => rootOf(first)).values()].map((own) => {
    const faces = own.map((corners) => corners.map((corner) => vertices[corner]));
    return { faces, ...extentOf(faces.flat()) };
  });
}

/** Faces or lines as a geometry with the attributes of the one that they came from. */
export function geometryLike(original: BufferGeometry, faces: readonly Face[]): BufferGeometry {
  const corners = faces.flatMap((face) =>
    face.length === 2 ? face : face.slice(2).flatMap((corner, i) => [face[0], face[i + 1], corner]),
  );
  const geometry = new BufferGeometry();
  let from = 0;
  for (const [name, { itemSize }] of Object.entries(original.attributes)) {
    const values = new Float32Array(corners.length * itemSize);
    for (let i = 0; i < values.length; i++) values[i] = corners[Math.floor(i / itemSize)][from + (i % itemSize)];
    geometry.setAttribute(name, new Float32BufferAttribute(values, itemSize));
    from += itemSize;
  }
  return geometry;
}
