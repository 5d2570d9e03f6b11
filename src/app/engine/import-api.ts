import type { Drawing } from "../../io/plans/drawing.js";
import type { ImportOptions } from "../../io/plans/import.js";
import { refuseIfLarger } from "../../io/scene-file.js";
import { LIMITS } from "../../scene/limits.js";

/** The drawing in the dialog, which is read once however often its settings change. */
let last: { visit: number; drawing: Drawing } | undefined;

export const importApi = {
  /** `visit` is the same for every call about one opening of a file. */
  async importPlan(file: File, visit: number, options: ImportOptions) {
    refuseIfLarger(file.size, LIMITS.planBytes, "a plan");
    const { importDrawing, previewOf, readDrawing, summaryOf } = await import("../../io/plans/index.js");
    if (last?.visit !== visit)
      last = { visit, drawing: await readDrawing(file.name, new Uint8Array(await file.arrayBuffer())) };
    const imported = importDrawing(file.name, last.drawing, options);
    const { scene, problems, layers, units } = imported;
    const { svg, ...frame } = previewOf(imported, "Preview of the plan", false);
    return { scene, problems, layers, units, summary: summaryOf(imported), svg: svg.source, ...frame };
  },

  forgetPlan(): void {
    last = undefined;
  },
};

export type ImportResult = Awaited<ReturnType<typeof importApi.importPlan>>;
