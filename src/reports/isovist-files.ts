import { rounded } from "../base/words.js";
import type { Point } from "../geometry/plane.js";
import type { Isovist } from "../graph/measures/isovist.js";
import type { Plan } from "../scene/plan.js";
import { DxfWriter } from "./dxf-writer.js";

/** Isovists from one point, by the level that they are seen at. */
export type IsovistsByLevel = [level: string, isovist: Isovist][];

export async function isovistGeoJson(plan: Plan, from: Point, isovists: IsovistsByLevel): Promise<string> {
  const placed = await (await import("./geojson.js")).positionsFor(plan.scene);
  const inScene = (point: Point): number[] => placed(plan.toScene(point));
  const features = isovists.map(([level, { outline, measures }]) => ({
    type: "Feature",
    properties: {
      level,
      from: inScene(from),
      ...Object.fromEntries(Object.entries(measures).map(([name, value]) => [name, rounded(value, 4)])),
    },
    geometry: { type: "Polygon", coordinates: [[...outline, outline[0]].map(inScene)] },
  }));
  return `${JSON.stringify({ type: "FeatureCollection", attribution: plan.scene.credit, features })}\n`;
}

export function isovistDxf(plan: Plan, from: Point, isovists: IsovistsByLevel): string {
  const dxf = new DxfWriter();
  for (const [level, { outline }] of isovists) {
    const layer = dxf.layer(`ISOVIST-${level.toUpperCase()}`);
    dxf.point(layer, plan.toScene(from));
    dxf.polyline(layer, outline.map(plan.toScene), true);
  }
  const { credit } = plan.scene;
  if (credit) dxf.label(dxf.layer("CREDIT"), plan.toScene([from[0] + 1, from[1] - 1]), 0.5, credit);
  return dxf.text();
}
