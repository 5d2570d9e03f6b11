export { type Imported, type ImportOptions, importDrawing, summaryOf } from "./import.js";
export { previewOf } from "./preview.js";
export { readDrawing } from "./read.js";
