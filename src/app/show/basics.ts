import type { Theatre } from "../theatre.js";
import { addBands } from "./bands.js";
import { addDistrictMarks } from "./district-marks.js";
import { addFixtures } from "./fixtures.js";
import { addHeat } from "./heat.js";
import { addMarks } from "./marks.js";
import { addModels } from "./models.js";
import { addScenery } from "./scenery.js";
import { addSideBySide } from "./side-by-side.js";
import { addStoreys } from "./storeys.js";
import { addTraces } from "./traces.js";

export const NO_WEBGL =
  "This browser cannot draw in 3D: WebGL 2 is missing or switched off. Turn on hardware acceleration in its settings, or use a current Chrome, Edge, Firefox or Safari.";

/** All that draws a run, in the app and in an exported page alike. */
export function addBasics(theatre: Theatre): void {
  addStoreys(theatre);
  for (const add of [addScenery, addModels, addFixtures, addTraces, addDistrictMarks, addMarks])
    theatre.eachPane((pane) => add(theatre, pane));
  addHeat(theatre);
  theatre.eachPane((pane) => addBands(theatre, pane));
  addSideBySide(theatre);
}
