export { type Agent, type Brain, defineBrain, type Fan } from "./brains/brain.js";
export {
  type AnalyseOptions,
  analyse,
  check,
  type MeasuredCell,
  type RunOptions,
  type RunResult,
  run,
  type TrajectoryPoint,
} from "./io/library.js";
export type { Summary } from "./io/run-results.js";
export { readScene } from "./io/scene-file.js";
export { InputError, type Problem } from "./scene/problems.js";
export type { Scene } from "./scene/schema.js";
export type { AgentRecord } from "./sim/state.js";
