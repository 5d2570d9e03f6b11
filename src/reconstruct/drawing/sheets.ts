import { groupBy, theBest } from "../../base/lists.js";
import { type Problem, warning } from "../../base/problems.js";
import { counted } from "../../base/words.js";
import type { Drawing, Role, Stroke } from "../../formats/drawing.js";
import type { Line } from "../../geometry/lines.js";
import { distance, type Point } from "../../geometry/plane.js";
import type { ImportChoices } from "../../scene/source-schema.js";
import type { Layer } from "../building.js";
import { focusOf } from "./focus.js";
import { sortByShape } from "./layer-shapes.js";
import { assignRoles, plainRole, type RoleChoices, rideOf, roleOf } from "./layers.js";
import { chooseScale, type Scale } from "./scale.js";
import { type Drawn, mapped, Sheet } from "./sheet.js";

export interface Sheets {
  /** One for each file. `origin` is where its (0, 0) lies in the file's own metres. */
  sheets: { sheet: Sheet; origin: Point }[];
  layers: Layer[];
  scale: Scale;
  problems: Problem[];
}

const STRUCTURE: Role[] = ["wall", "glass", "floor"];
/** What lies further from the middle than this many times the plan's reach is left out. */
const FARTHEST = 3;

function surveyed(drawing: Drawing, named: ReadonlyMap<string, Layer>, given: ReadonlyMap<string, Layer>) {
  const all = drawing.strokes.map(
    (stroke): Drawn => ({
      ...stroke,
      role: roleOf(stroke, named.get(stroke.layer) as Layer),
      ride: rideOf(stroke, given.get(stroke.layer) as Layer),
    }),
  );
  const byRole = groupBy(all, ({ role }) => role);
  const strokes = (role: Role): Stroke[] => byRole.get(role) ?? [];
  const linesIn = (roles: Role[]): Line[] =>
    roles.flatMap(strokes).flatMap(({ points }) => (points.length > 1 ? [points] : []));
  const structure =
    [linesIn(STRUCTURE), linesIn(["low"])].find(({ length }) => length > 0) ?? all.map(({ points }) => points);
  const { centre, reach } = focusOf(structure);
  const isWithin = (line: Line, times: number): boolean =>
    line.every((point) => distance(point, centre) <= times * reach);
  return {
    drawing,
    all,
    strokes,
    centre,
    isWithin,
    structure,
    near: structure.filter((line) => isWithin(line, 1.001)),
  };
}

export type DrawingChoices = Omit<ImportChoices, "layers"> & { layers?: RoleChoices };

/** Gives the layers of some drawings their roles, and finds their scale. */
export function sheetsOf(drawings: readonly Drawing[], choices: DrawingChoices, kept?: RoleChoices): Sheets {
  const byName = assignRoles(
    drawings.flatMap(({ strokes }) => strokes),
    choices.layers ?? [],
    kept,
  );
  const given = new Map(byName.map((layer) => [layer.name, layer]));
  const named = new Map(byName.map((layer) => [layer.name, { ...layer, role: plainRole(layer.role) }]));
  const surveys = drawings.map((drawing) => surveyed(drawing, named, given));
  // The fullest drawing sets the scale for all, or storeys would differ by a guess.
  const fullest = theBest(surveys, ({ near }) => near.length);
  const scaleOf = ({ drawing, strokes, near }: typeof fullest): Scale => chooseScale(drawing, strokes, near, choices);
  const scale = scaleOf(fullest);

  const shaped = new Map<string, Layer>();
  const problems = scale.doubt ? [warning(scale.doubt, undefined, "scale")] : [];
  const sheets = surveys.map((survey) => {
    const { drawing, all, centre, isWithin, structure } = survey;
    const { factor } = drawing.unit === fullest.drawing.unit ? scale : scaleOf(survey);
    const origin: Point = [Math.round(centre[0] * factor), Math.round(centre[1] * factor)];
    const local = ([x, y]: Point): Point => [x * factor - origin[0], y * factor - origin[1]];
    const strokes = all
      .filter(({ points }) => isWithin(points, FARTHEST))
      .map((stroke) => ({ ...mapped(stroke, local), width: (stroke.width ?? 0) * factor }));
    const labels = (drawing.labels ?? []).map((label) => ({
      ...label,
      at: local(label.at),
      height: label.height * factor,
    }));
    const sorted = sortByShape(strokes, named);
    // Sorting redraws the lines of an unnamed layer, and so would lose the blocks on it that are rides.
    const whole = new Set(sorted.strokes.flatMap(({ ride, points }) => (ride ? [points] : [])));
    const symbols = strokes.filter(({ ride, points }) => ride && !whole.has(points));
    const drawn = [...sorted.strokes, ...symbols.map((own): Drawn => ({ ...own, role: "ignore" }))];
    for (const layer of sorted.changed) shaped.set(layer.name, layer);
    const strays = structure.filter((line) => !isWithin(line, FARTHEST)).length;
    problems.push(...drawing.notes.map((note) => warning(note)));
    if (strays > 0) problems.push(warning(`${counted(strays, "stray line")} far from the plan left out.`));
    return { sheet: new Sheet(drawn, labels), origin };
  });
  return { sheets, layers: byName.map((layer) => shaped.get(layer.name) ?? layer), scale, problems };
}
