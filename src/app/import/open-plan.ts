import { InputError, isBadInput } from "../../base/problems.js";
import type { App } from "../app.js";
import { askForScale } from "../editor/underlay.js";
import { ImportWorker } from "./import-worker.js";

/** Opens the drawings, models and maps that are dropped or chosen. */
export function addImport(app: App): void {
  let worker = new ImportWorker();
  app.openers.push({
    accepts: (_, __, file) => worker.call((api) => api.isPlan(file)),
    async open(file, others) {
      const own = worker;
      worker = new ImportWorker();
      // A browser lists dropped files in no useful order, and storeys go by their names.
      const files = [file, ...others].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
      try {
        const [{ kind, picture }, { ImportDialog }] = await app.notices.during(
          `Reading ${file.name}`,
          () => Promise.all([own.call((api) => api.read({ files, choices: {} })), import("./dialog.js")]),
          () => own.stop(),
        );
        document.querySelector<HTMLDialogElement>("dialog.import")?.close();
        if (!picture) return await new ImportDialog(app, own, files, kind).outcome;
        own.stop();
        for (const note of ["this plan is a picture, so it opens to be traced.", ...(picture.notes ?? [])])
          app.notices.say(`${file.name}: ${note}`);
        return await askForScale(app, new Blob([picture.png as Uint8Array<ArrayBuffer>], { type: "image/png" }));
      } catch (thrown) {
        own.stop();
        // The worker's error gets its class back, unless its message names the file already.
        throw isBadInput(thrown) && !files.some((each) => thrown.message.startsWith(each.name))
          ? new InputError(thrown.message)
          : thrown;
      }
    },
  });
}
