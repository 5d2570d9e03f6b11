import { hasStreets } from "../../scene/land-use.js";
import type { Pane } from "../pane.js";
import type { Run } from "../run.js";
import { heatPaints } from "../show/heat.js";
import { BANDS, type Theatre } from "../theatre.js";
import { h } from "../ui/dom.js";
import { drawCredit, drawSheet, framePanes, type SheetSize, type Titles } from "./sheet.js";

/** Pixels across and down, and to the inch. */
export const PAPERS = {
  "A4, 300 dpi": [3508, 2480, 300],
  "A3, 300 dpi": [4961, 3508, 300],
  "Slide, 1920 × 1080": [1920, 1080, 144],
} as const;
export type Paper = keyof typeof PAPERS;

const SHEET_WIDTH = 1280;

export const sheetOf = (across: number, down: number): SheetSize => ({
  width: SHEET_WIDTH,
  height: (SHEET_WIDTH * down) / across,
  ratio: across / SHEET_WIDTH,
});

export const penFor = (width: number, height: number): CanvasRenderingContext2D =>
  h("canvas", { width, height }).getContext("2d") as CanvasRenderingContext2D;

export function titlesOf({ session, legend, panes }: Theatre, title: string, when: string): Titles {
  const hasOptions = session.work.value.options.length > 1 && panes.length === 1;
  return {
    title,
    subtitle: [hasOptions && session.optionName, when].filter(Boolean).join(" · "),
    legend: legend.entries,
  };
}

/** Waits until the runs on show are whole, since a heat map or a count of half a run would mislead. */
export function whenRecorded({ notices }: Theatre, runs: readonly Run[], doing: string): Promise<void> {
  return new Promise((done, fail) => {
    const wait = async (onProgress: (share: number) => void): Promise<void> => {
      for (const run of runs)
        await run.until(() => {
          onProgress(run.tape.known / run.lastTick);
          return run.isWhole;
        });
    };
    notices.during(doing, wait, () => fail(new DOMException("Cancelled", "AbortError"))).then(done, fail);
  });
}

/** Keeps the theatre still while some panes draw at another size. */
export async function offScreen<T>(
  theatre: Theatre,
  panes: readonly Pane[],
  work: (aspect: number) => T | Promise<T>,
): Promise<T> {
  const { aspect } = theatre.stage;
  for (const update of theatre.everyFrame) update(0);
  theatre.isHeld = true;
  try {
    return await work(aspect);
  } finally {
    for (const { stage } of panes) stage.resize();
    theatre.isHeld = false;
  }
}

/** A PNG says how large it prints in a chunk after its header. */
function withResolution(png: Blob, dpi: number): Blob {
  const chunk = new DataView(new ArrayBuffer(21));
  for (const [i, value] of [9, 0x70485973, dpi / 0.0254, dpi / 0.0254].entries())
    chunk.setUint32(4 * i, Math.round(value));
  chunk.setUint8(16, 1);
  let check = -1;
  for (let at = 4; at < 17; at++) {
    check ^= chunk.getUint8(at);
    for (let bit = 0; bit < 8; bit++) check = (check >>> 1) ^ (check & 1 ? 0xedb88320 : 0);
  }
  chunk.setInt32(17, ~check);
  return new Blob([png.slice(0, 33), chunk, png.slice(33)], { type: png.type });
}

export async function pictureOf(theatre: Theatre, paper: Paper, title: string): Promise<Blob> {
  const { panes } = theatre;
  const [across, down, dpi] = PAPERS[paper];
  const [pen, size] = [penFor(across, down), sheetOf(across, down)];
  await whenRecorded(
    theatre,
    panes.map(({ run }) => run.value),
    "Finishing the run",
  );
  await offScreen(theatre, panes, (aspect) => {
    framePanes(panes, size, aspect);
    for (const { stage, cameras } of panes) stage.onPaper = !cameras.isFirstPerson;
    drawSheet(
      pen,
      panes,
      size,
      titlesOf(theatre, title, new Date().toLocaleDateString("en-GB", { dateStyle: "long" })),
    );
  });
  const png = await new Promise<Blob | null>((done) => pen.canvas.toBlob(done));
  if (!png) throw new Error("this browser cannot make so large a picture. Choose a smaller size.");
  return withResolution(png, dpi);
}

const VIEW = { width: 760, height: 500, ratio: 2 };

/** A 3D view of each option under its heat map or its flows, as data addresses. It is the view on the screen, if that is from outside. */
export async function viewsOfOptions(theatre: Theatre): Promise<string[]> {
  const { session, beside, cameras, player, runOf, layers, painter, bandsOf } = theatre;
  const { options, current, ranges } = session.work.value;
  const was = {
    beside: beside.value,
    view: cameras.view.value,
    traces: layers.traces.value,
    changes: layers.changes.value,
  };
  const hasBands = options.every(({ scene }) => hasStreets(scene) && bandsOf.value(scene));
  if (hasBands) painter.value = BANDS;
  beside.value = undefined;
  try {
    const runs: Run[] = [];
    for (const [i, { scene }] of options.entries()) {
      runs.push(i === current ? player.run.value : runOf(scene, session.planOf(scene), true));
      if (!hasBands) await whenRecorded(theatre, runs.slice(-1), "Taking a picture of each option");
    }
    const paints = hasBands ? [] : heatPaints(runs, "movement", undefined, ranges.movement);
    const pane = theatre.secondPane(runs[0]);
    [cameras.view.value, layers.traces.value, layers.changes.value] = ["orbit", false, true];
    return await offScreen(theatre, [pane], (aspect) =>
      runs.map((run, i) => {
        theatre.secondPane(run).paint.value = paints[i];
        pane.stage.frame(VIEW.width, VIEW.height, VIEW.ratio, aspect);
        pane.draw(false);
        const pen = penFor(VIEW.width * VIEW.ratio, VIEW.height * VIEW.ratio);
        pen.scale(VIEW.ratio, VIEW.ratio);
        pen.textBaseline = "middle";
        pen.drawImage(pane.stage.canvas, 0, 0, VIEW.width, VIEW.height);
        drawCredit(pen, pane, VIEW.width, VIEW.height);
        return pen.canvas.toDataURL("image/jpeg", 0.88);
      }),
    );
  } finally {
    [beside.value, cameras.view.value, layers.traces.value, layers.changes.value] = [
      was.beside,
      was.view,
      was.traces,
      was.changes,
    ];
  }
}
