import type { BandLook } from "../../reports/band-colours.js";
import type { Report } from "../../reports/pages/page.js";
import type { Scene } from "../../scene/schema.js";
import { withGroupNames } from "../plain-words.js";
import { shown } from "./survey-api.js";
import { type Progress, workshop } from "./workshop.js";

interface Found {
  report: Report;
  looks: { flow: BandLook; doubt?: BandLook };
  gates: readonly { id: string; count: number }[];
}

const sendable = ({ report, looks, gates }: Found, seed: number) => ({
  report: shown(report, {
    command: `vistawalk ${"diff.json" in report.files ? "diff counted.json" : "forecast"} scene.json --seed ${seed} --out results`,
    files: [],
  }),
  notes: report.notes,
  looks,
  gates: new Map(gates.map(({ id, count }) => [id, count])),
});

export const forecastApi = {
  /** `counted` is the layout that the scene's fit was made on, if that is another. */
  async forecast(scene: Scene, counted: Scene | undefined, seed: number, onProgress: Progress) {
    const { flowsIn } = await import("../../api/studies/forecast.js");
    const means = { worlds: workshop.worlds, seed, onProgress };
    return sendable(await flowsIn(withGroupNames(scene), counted ? [withGroupNames(counted)] : [], means), seed);
  },

  /** To the counts at the scene's gates. */
  async fit(scene: Scene, seed: number, onProgress: Progress) {
    const { countsAtGates, forecastFootfall } = await import("../../api/studies/forecast.js");
    const found = await forecastFootfall(scene, countsAtGates(scene), { worlds: workshop.worlds, seed, onProgress });
    const { entrances, populations, footfall, tick, duration, warmup } = found.scene;
    return {
      result: sendable({ ...found, gates: found.report.data.gates }, seed),
      entrances,
      people: { populations, footfall, tick, duration, warmup },
    };
  },
};
