import { gunzipSync, gzipSync, strFromU8, strToU8 } from "fflate";
import { fromBase64, toBase64 } from "../../base/base64.js";
import type { BandLook } from "../../reports/band-colours.js";
import type { Project } from "../../scene/project.js";
import type { Scene } from "../../scene/schema.js";
import type { Reel } from "./reel.js";

/** A project with the run of each of its options: all that an exported page plays. */
export interface Show {
  project: Project;
  runs: Reel[][];
  /** The flows of those options that are districts. */
  bands?: (BandLook | null)[];
}

interface Head {
  project: Project;
  /** Options mostly share their models, which can be large, so each option gives a place in this list. */
  models: Scene["models"][];
  modelsOf: number[];
  bands?: Show["bands"];
  runs: (Omit<Reel, "bytes"> & { bytes: number })[][];
}

/** A line of JSON and then the reels' bytes, compressed, as base64. */
export function packShow({ project, runs, bands }: Show): string {
  const texts = project.options.map(({ scene }) => JSON.stringify(scene.models));
  const distinct = [...new Set(texts)];
  const head: Head = {
    project: {
      ...project,
      options: project.options.map(({ name, scene }) => ({
        name,
        // The names of the user's files are not for the client.
        scene: {
          ...scene,
          models: [],
          description: undefined,
          source: scene.source && { files: [], choices: {}, made: scene.source.made },
        },
      })),
    },
    models: distinct.map((text) => JSON.parse(text)),
    bands,
    modelsOf: texts.map((text) => distinct.indexOf(text)),
    runs: runs.map((reels) => reels.map((reel) => ({ ...reel, bytes: reel.bytes.length }))),
  };
  const parts = [strToU8(`${JSON.stringify(head)}\n`), ...runs.flat().map(({ bytes }) => bytes)];
  const whole = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return toBase64(gzipSync(whole, { mtime: 0 }));
}

export function unpackShow(text: string): Show {
  const whole = gunzipSync(fromBase64(text));
  let at = whole.indexOf(10) + 1;
  const { project, models, modelsOf, runs, bands }: Head = JSON.parse(strFromU8(whole.subarray(0, at)));
  const take = (length: number): Uint8Array => {
    at += length;
    return whole.subarray(at - length, at);
  };
  const options = project.options.map(({ name, scene }, i) => ({
    name,
    scene: { ...scene, models: models[modelsOf[i]] },
  }));
  return {
    project: { ...project, options },
    bands,
    runs: runs.map((reels) => reels.map((reel) => ({ ...reel, bytes: take(reel.bytes) }))),
  };
}
