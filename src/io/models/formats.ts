export type ModelFormat = "glb" | "gltf" | "ifc" | "packed-ifc";

/** Which kind of 3D model a file is, by its first characters or else by its name. */
export function modelFormat(name: string, head: string): ModelFormat | undefined {
  if (head.startsWith("glTF")) return "glb";
  if (/^\W*ISO-10303-21/.test(head)) return "ifc";
  if (/\.ifc(zip|xml)$/i.test(name)) return "packed-ifc";
  return (["glb", "gltf", "ifc"] as const).find((format) => name.toLowerCase().endsWith(`.${format}`));
}
