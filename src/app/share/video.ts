import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
} from "mediabunny";
import { Vector3 } from "three";
import { InputError } from "../../base/problems.js";
import { BODIES } from "../../scene/body.js";
import { SAMPLING, type Sample } from "../features/walk-recorder.js";
import type { Theatre } from "../theatre.js";
import { timeText } from "../ui/time.js";
import { offScreen, penFor, sheetOf, titlesOf, whenRecorded } from "./picture.js";
import { drawSheet, framePanes } from "./sheet.js";

const SIZE = { width: 1280, height: 720 };
const FRAMES_PER_SECOND = 24;
const BITS_PER_SECOND = 6e6;
/** Radians a second. */
const CIRCLING = 0.1;
/** The hand that steered a walk is steadied over this many seconds each way. */
const STEADYING = 0.5;

export interface Filming {
  title: string;
  seconds: number;
  /** The camera stays as it is, circles what it looks at, or follows a walk of the user's. */
  camera: "still" | "circling" | readonly Sample[];
}

function walkAt(samples: readonly Sample[], seconds: number): number[] {
  const weights = samples.map((_, i) => Math.max(0, 1 - Math.abs(i * SAMPLING - seconds) / STEADYING));
  const total = weights.reduce((sum, weight) => sum + weight);
  return samples[0].map((_, key) => samples.reduce((sum, sample, i) => sum + (sample[key] * weights[i]) / total, 0));
}

/** Films the run from the moment on show, at the chosen speed. Each frame takes as long as it needs, so none is dropped. */
export async function videoOf(
  theatre: Theatre,
  { title, seconds, camera }: Filming,
): Promise<{ video: Blob; extension: string }> {
  const { panes, player, cameras, session, notices } = theatre;
  const codec = await getFirstEncodableVideoCodec(["avc", "vp9", "vp8"], SIZE);
  if (!codec)
    throw new InputError(
      "This browser cannot make videos. Use a current Chrome, Edge, Firefox or Safari, at localhost or an https address.",
    );
  await whenRecorded(
    theatre,
    panes.map(({ run }) => run.value),
    "Finishing the run",
  );
  const [pen, size] = [penFor(SIZE.width, SIZE.height), sheetOf(SIZE.width, SIZE.height)];
  const output = new Output({
    format: codec === "avc" ? new Mp4OutputFormat() : new WebMOutputFormat(),
    target: new BufferTarget(),
  });
  const source = new CanvasSource(pen.canvas, { codec, bitrate: BITS_PER_SECOND });
  output.addVideoTrack(source, { frameRate: FRAMES_PER_SECOND });

  const [run, plan] = [player.run.value, session.plan.value];
  const { scene, lastTick } = run;
  const isWalk = typeof camera !== "string";
  const length = isWalk ? (camera.length - 1) * SAMPLING : seconds;
  const rate = (isWalk ? 1 : player.speed.value) / scene.tick;
  const was = { pose: cameras.pose(plan), tick: player.frame.value.tick };
  const first = Math.max(0, Math.min(was.tick, lastTick - length * rate));
  const frames = Math.max(1, Math.round(FRAMES_PER_SECOND * Math.min(length, isWalk ? length : lastTick / rate)));
  if (isWalk) cameras.view.value = "walk";
  else if (camera === "circling") cameras.view.value = "orbit";
  const from = cameras.pose(plan);
  const aim = (time: number): void => {
    if (isWalk) {
      const [, x, y, z, heading, pitch] = walkAt(camera, time);
      cameras.look(new Vector3(...plan.toLocal([x, y]), z + BODIES.adult.eyeHeight), heading, pitch);
    } else if (camera === "circling") {
      const target = new Vector3(...from.target);
      const arm = new Vector3(...from.position).sub(target).applyAxisAngle(new Vector3(0, 0, 1), CIRCLING * time);
      cameras.setPose({ ...from, position: arm.add(target).toArray() }, plan);
    } else if (from.view === "agent") for (const update of theatre.everyFrame) update(1 / FRAMES_PER_SECOND);
  };

  let isCancelled = false;
  const film = async (aspect: number, onProgress: (share: number) => void): Promise<void> => {
    await output.start();
    for (let frame = 0; frame < frames; frame++) {
      const time = frame / FRAMES_PER_SECOND;
      if (isCancelled || run.isStopped) throw new DOMException("Cancelled", "AbortError");
      player.seek(first + time * rate);
      await run.until(() => player.sought.value === undefined);
      aim(time);
      framePanes(panes, size, aspect);
      drawSheet(pen, panes, size, titlesOf(theatre, title, timeText(scene, player.time)));
      await source.add(time, 1 / FRAMES_PER_SECOND);
      onProgress(frame / frames);
      await new Promise((resume) => setTimeout(resume));
    }
    await output.finalize();
  };
  const cancel = (): void => {
    isCancelled = true;
  };
  try {
    await offScreen(theatre, panes, (aspect) =>
      notices.during("Filming", (onProgress) => film(aspect, onProgress), cancel),
    );
  } finally {
    if (output.state === "started") await output.cancel();
    cameras.setPose(was.pose, plan);
    player.seek(was.tick);
  }
  return { video: new Blob([output.target.buffer as ArrayBuffer]), extension: output.format.fileExtension };
}
