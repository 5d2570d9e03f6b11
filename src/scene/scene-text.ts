import { type Scene, sceneSchema } from "./schema.js";

type Fields = Record<string, unknown>;

const TRIANGLE = [
  [0, 0],
  [1, 0],
  [0, 1],
];

/** A scene with one bare item in each list: whatever else it holds is a default. */
const bare = (): Fields =>
  sceneSchema.parse({
    version: 1,
    floors: [{ outline: TRIANGLE }],
    walls: [{ points: TRIANGLE }],
    obstacles: [{ outline: TRIANGLE }],
    furniture: [{ kind: "table", at: [0, 0] }],
    ramps: [{ from: [0, 0], to: [1, 0] }],
    lifts: [{ at: [0, 0], stops: [0, 1] }],
    services: [{ at: [0, 0], time: 0 }],
    entrances: [{ at: [0, 0] }],
    covers: [{ kind: "road", outline: TRIANGLE }],
    populations: [{}],
  });

const ALWAYS_WRITTEN = new Set(["version", "outline", "points", "kind", "at", "id", "brain", "duration", "time"]);
/** Even empty, these say how a population is released. Each of their items gets a line. */
const RELEASES = new Set(["trips", "timetable"]);

function withoutDefaults(item: Fields, defaults: Fields = {}): [string, unknown][] {
  return Object.entries(item).filter(([key, value]) => {
    if (value === undefined || (Array.isArray(value) && value.length === 0 && !RELEASES.has(key))) return false;
    if (ALWAYS_WRITTEN.has(key) || Array.isArray(value)) return true;
    return JSON.stringify(value) !== JSON.stringify(defaults[key]);
  });
}

function listText(lines: string[], indent: string): string {
  return `[\n${lines.map((line) => `${indent}  ${line}`).join(",\n")}\n${indent}]`;
}

function itemText(item: Fields, defaults?: Fields): string {
  const fields = withoutDefaults(item, defaults).map(([key, value]) => {
    const lines = (RELEASES.has(key) || key === "flows") && (value as Fields[]).map((each) => itemText(each));
    return `"${key}": ${lines ? listText(lines, "    ") : JSON.stringify(value)}`;
  });
  return `{ ${fields.join(", ")} }`;
}

/** A scene as a file that people can read and merge: one item to a line, and no defaults. */
export function sceneText(scene: Scene): string {
  const defaults = bare();
  const fields = withoutDefaults(scene, defaults).map(([key, value]) => {
    const lines = Array.isArray(value) && value.map((item) => itemText(item, (defaults[key] as Fields[])?.[0]));
    return `  "${key}": ${lines ? listText(lines, "  ") : JSON.stringify(value)}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
