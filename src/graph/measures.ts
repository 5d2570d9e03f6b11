import { DepthSearch } from "./depths.js";
import { measureIsovists } from "./isovist.js";
import { Neighbourhoods } from "./neighbourhoods.js";
import type { VisibilityGraph } from "./visibility-graph.js";

/** Measures of one family come out of the same work. */
export const MEASURES = {
  connectivity: { family: "degree", title: "Connectivity", unit: "cells seen" },
  mean_depth: { family: "depth", title: "Mean depth", unit: "steps" },
  integration: { family: "depth", title: "Visual integration", unit: "" },
  entropy: { family: "depth", title: "Entropy of depths", unit: "bits" },
  clustering: { family: "local", title: "Clustering coefficient", unit: "" },
  control: { family: "local", title: "Control", unit: "" },
  controllability: { family: "local", title: "Controllability", unit: "" },
  isovist_area: { family: "isovist", title: "Isovist area", unit: "m²" },
  isovist_perimeter: { family: "isovist", title: "Isovist perimeter", unit: "m" },
  isovist_compactness: { family: "isovist", title: "Isovist compactness", unit: "" },
  isovist_occlusivity: { family: "isovist", title: "Isovist occlusivity", unit: "m" },
  isovist_drift: { family: "isovist", title: "Isovist drift", unit: "m" },
  isovist_min_radial: { family: "isovist", title: "Shortest radial", unit: "m" },
  isovist_max_radial: { family: "isovist", title: "Longest radial", unit: "m" },
} as const;

export type Measure = keyof typeof MEASURES;
export type Family = (typeof MEASURES)[Measure]["family"];
export const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

/** A value for each cell asked about; NaN where the measure is undefined. */
export type Columns = Partial<Record<Measure, Float64Array>>;

export function measureTitle(name: Measure): string {
  const { title, unit } = MEASURES[name];
  return unit ? `${title} (${unit})` : title;
}

/** Measures any cells of a graph. It is fastest on stretches of the graph's tour. */
export function measurer(graph: VisibilityGraph): (family: Family, cells: Int32Array) => Columns {
  let depths: DepthSearch | undefined;
  let neighbourhoods: Neighbourhoods | undefined;
  return (family, cells) => {
    if (family === "degree") return { connectivity: Float64Array.from(cells, (cell) => graph.degree[cell]) };
    if (family === "isovist") return measureIsovists(graph.grid, cells);
    if (family === "depth") {
      depths ??= new DepthSearch(graph);
      return depths.measure(cells);
    }
    neighbourhoods ??= new Neighbourhoods(graph);
    return neighbourhoods.measure(cells);
  };
}

/** Puts the values of some cells into columns for all `count` of them. */
export function scatter(values: Columns, cells: Int32Array, count: number, into: Columns): Columns {
  for (const [name, column] of Object.entries(values) as [Measure, Float64Array][]) {
    into[name] ??= new Float64Array(count);
    for (let i = 0; i < cells.length; i++) into[name][cells[i]] = column[i];
  }
  return into;
}
