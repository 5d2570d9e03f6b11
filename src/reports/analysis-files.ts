import { grouped, rounded } from "../base/words.js";
import { type Measure, measureTitle } from "../graph/measures/list.js";
import type { Plan } from "../scene/plan.js";
import type { Analysis } from "../study/analysis.js";
import { colourBar, colouredCells } from "./cell-map.js";
import { rangeOf, type ScaleName } from "./colours.js";
import type { Folder } from "./folder.js";
import { geoJsonOf } from "./geojson.js";
import { cellFeatures } from "./gis-files.js";
import { PlanMap } from "./plan-map.js";
import { cellPlace } from "./run-results.js";

/** Writes cells.csv and a map of each measure; and cells.geojson, if the scene has a place on the map. */
export async function writeAnalysis(
  plan: Plan,
  { graph, columns, level }: Analysis,
  folder: Folder,
  scale: ScaleName,
): Promise<void> {
  const { grid } = graph;
  const values = Object.values(columns);
  const write = folder.open("cells.csv");
  const hasStoreys = plan.storeys.length > 1;
  write(`x,y,${Object.keys(columns)}${hasStoreys ? ",storey,z" : ""}\n`);
  for (let cell = 0; cell < graph.count; cell++) {
    const { x, y, storey, z } = cellPlace(plan, grid.nodeOf[cell]);
    let row = `${x},${y}`;
    for (const column of values) row += Number.isFinite(column[cell]) ? `,${rounded(column[cell], 6)}` : ",";
    write(hasStoreys ? `${row},${storey},${z}\n` : `${row}\n`);
  }

  function* cells() {
    for (let cell = 0; cell < graph.count; cell++)
      yield { ...cellPlace(plan, grid.nodeOf[cell]), values: values.map((column) => column[cell]) };
  }
  if (plan.scene.crs)
    folder.open("cells.geojson")(await geoJsonOf(plan.scene, cellFeatures(plan, Object.keys(columns), cells)));

  const map = new PlanMap(plan);
  const subtitle = `${plan.scene.name} · ${level} level · ${grouped(graph.count)} cells of ${plan.scene.grid} m`;
  for (const [name, column] of Object.entries(columns) as [Measure, Float64Array][]) {
    const [low, high] = rangeOf(column);
    const under = colouredCells(map, grid.nodeOf, column, { scale, low, high });
    const legend = colourBar({ scale, low, high }, "1st to 99th percentile");
    folder.open(`${name}.svg`)(map.render({ title: measureTitle(name), subtitle, under, legend }).source);
  }
}
