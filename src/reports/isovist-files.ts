import { rounded } from "../base/words.js";
import type { Point } from "../geometry/plane.js";
import type { Isovist } from "../graph/measures/isovist.js";
import type { Plan } from "../scene/plan.js";
import { millimetres } from "./csv.js";
import { DxfWriter } from "./dxf-writer.js";

/** Isovists from one point, by the level that they are seen at. */
export type IsovistsByLevel = [level: string, isovist: Isovist][];

const inScene = (plan: Plan, point: Point): number[] => plan.toScene(point).map(millimetres);

export function isovistGeoJson(plan: Plan, from: Point, isovists: IsovistsByLevel): string {
  const features = isovists.map(([level, { outline, measures }]) => ({
    type: "Feature",
    properties: {
      level,
      from: inScene(plan, from),
      ...Object.fromEntries(Object.entries(measures).map(([name, value]) => [name, rounded(value, 4)])),
    },
    geometry: { type: "Polygon", coordinates: [[...outline, outline[0]].map((corner) => inScene(plan, corner))] },
  }));
  return `${JSON.stringify({ type: "FeatureCollection", features })}\n`;
}

export function isovistDxf(plan: Plan, from: Point, isovists: IsovistsByLevel): string {
  const dxf = new DxfWriter();
  for (const [level, { outline }] of isovists) {
    const layer = dxf.layer(`ISOVIST-${level.toUpperCase()}`);
    dxf.point(layer, plan.toScene(from));
    dxf.polyline(layer, outline.map(plan.toScene), true);
  }
  return dxf.text();
}
