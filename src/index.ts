export { type ImportOptions, type ImportResult, importPlan } from "./api/import.js";
export {
  type AnalyseOptions,
  analyse,
  check,
  type MeasuredCell,
  type RunOptions,
  type RunResult,
  run,
  type TrajectoryPoint,
} from "./api/library.js";
export { type ExportOptions, exportRun } from "./api/library-export.js";
export {
  type CalibrateOptions,
  type CompareOptions,
  calibrate,
  compare,
  type DiffOptions,
  diff,
  type ForecastOptions,
  forecast,
  type SweepOptions,
  sweep,
} from "./api/library-studies.js";
export { InputError, type Problem } from "./base/problems.js";
export { type Brain, defineBrain } from "./brains/brain.js";
export type { Agent, Fan } from "./brains/senses.js";
export type { Summary } from "./reports/run-results.js";
export { readScene } from "./scene/scene-file.js";
export type { Scene } from "./scene/schema.js";
export type { AgentRecord } from "./sim/observer.js";
