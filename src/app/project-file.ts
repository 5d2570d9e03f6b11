import { fromBase64, toBase64 } from "../base/base64.js";
import { projectText, readProject } from "../scene/project.js";
import { checkedWork, type Work } from "./session.js";

/** All the work as one file: its options, its views and its picture to trace. */
export async function textOfWork({ underlay, ...project }: Work): Promise<string> {
  const stored = underlay && { ...underlay, image: toBase64(new Uint8Array(await underlay.image.arrayBuffer())) };
  return projectText(project, stored);
}

export function workIn(source: Uint8Array | string): Work {
  const { underlay, ...project } = readProject(source);
  return checkedWork({
    ...project,
    underlay: underlay && { ...underlay, image: new Blob([fromBase64(underlay.image)]) },
  });
}
