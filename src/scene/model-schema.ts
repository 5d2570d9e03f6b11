import * as z from "zod";

const packed = (what: string) => z.string().describe(`Base64 of ${what}`);

/** All is in the file itself, so that drawing a scene can never fetch anything. */
export const meshSchema = z.strictObject({
  colour: z.string().regex(/^#[\da-f]{6}$/i),
  opacity: z.number().min(0).max(1).default(1),
  positions: packed("32-bit floats: x, y and z of each vertex"),
  indices: packed("16-bit integers: three vertices for each triangle"),
  normals: packed("signed bytes: x, y and z of each vertex").optional(),
  colours: packed("bytes: linear red, green and blue of each vertex").optional(),
  uvs: packed("32-bit floats: where each vertex is in the image").optional(),
  image: packed("a PNG, JPEG or WebP file").optional(),
  imprints: packed("32-bit integers: on a building's first mesh, the items that the building draws").optional(),
});

export type ModelMesh = z.output<typeof meshSchema>;

export interface SceneModel {
  id: string;
  at?: number[];
  ceiling?: number;
  meshes: ModelMesh[];
}

export function meshBytes(meshes: readonly ModelMesh[]): number {
  return meshes.flatMap(Object.values).reduce((sum: number, value) => sum + String(value).length, 0);
}

/** Models in brief, for telling whether a scene has changed: their meshes are large, and are never edited. */
export function briefly(models: readonly SceneModel[]): unknown[] {
  return models.map(({ meshes, ...rest }) => [rest, meshBytes(meshes)]);
}
