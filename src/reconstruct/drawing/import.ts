import { error, InputError, type Problem, warning } from "../../base/problems.js";
import { counted, rounded } from "../../base/words.js";
import type { Drawing } from "../../formats/drawing.js";
import { middleOf } from "../../geometry/areas.js";
import type { Line } from "../../geometry/lines.js";
import { distance, type Point } from "../../geometry/plane.js";
import { minus } from "../../geometry/rectangle.js";
import { ROLES } from "../../scene/source-schema.js";
import type { Building } from "../building.js";
import { placing } from "../outlines.js";
import { beltsAmong } from "../rides.js";
import type { RoleChoices } from "./layers.js";
import { shaftsOf, travelatorsOf } from "./rides.js";
import { sceneOf, WALL_HEIGHT } from "./scene-of.js";
import { Sheet } from "./sheet.js";
import { type DrawingChoices, type Sheets, sheetsOf } from "./sheets.js";
import { alignment, areStoreys, fromTheLowest, plansOn, type StoreyPlan, titleOf } from "./stack.js";
import { joinStoreys, stairsOn } from "./stairs.js";
import { type Storey, type StoreyChoices, storeyOf } from "./storey.js";
import { levelInTitle } from "./titles.js";
import { warningsOf } from "./warnings.js";

export interface NamedDrawing {
  name: string;
  drawing: Drawing;
}

const MOST_ERRORS = 5;
/** Upstairs, an entrance that is marked this near to a stair is that stair. */
const AT_THE_STAIR = 5;

const stemOf = (name: string): string => name.replace(/\.\w+$/, "");

function sketchOf(sheet: Sheet, z: number, place: (point: Point) => Point): NonNullable<Building["sketch"]> {
  const placed = (lines: Line[]): Line[] => lines.map((line) => line.map(place));
  return ROLES.map((role) => ({
    role,
    z,
    lines: placed(role === "ignore" ? sheet.lines(role, "loose") : sheet.lines(role)),
  }));
}

/** Lays plans over each other from the lowest up. Files may share their coordinates already. */
function stacked(plans: StoreyPlan[], areInPlace: boolean): StoreyPlan[] {
  const result = [plans[0]];
  for (const plan of plans.slice(1)) {
    const { move } = alignment(plan.sheet, result[result.length - 1].sheet, areInPlace ? [0, 0] : undefined);
    result.push({ ...plan, sheet: plan.sheet.moved(move) });
  }
  return result;
}

/** The plans to build, lowest first. `whole` is the one storey, where there is only one. */
function plansOf(
  files: readonly NamedDrawing[],
  { sheets }: Sheets,
  stack: boolean,
  choices: StoreyChoices,
  problems: Problem[],
): { plans: StoreyPlan[]; whole?: Storey } {
  const own = sheets.map(({ sheet, origin }, i) => ({
    sheet: i === 0 ? sheet : sheet.moved(minus(origin, sheets[0].origin)),
    level: levelInTitle(stemOf(files[i].name)) ?? titleOf(sheet),
  }));
  const ordered = (given: StoreyPlan[], order: string): { plans: StoreyPlan[] } => {
    const { plans, isByTitle } = fromTheLowest(given);
    if (!isByTitle && order && plans[0] === given[0])
      problems.push(
        warning(
          `${plans.length} plans were stacked ${order}, since not all have a title that names a storey. If that is wrong, save each as a file, and give them from the lowest up.`,
        ),
      );
    return { plans: stacked(plans, files.length > 1) };
  };
  if (stack && files.length > 1) return ordered(own, "");

  const sheet =
    own.length === 1
      ? own[0].sheet
      : new Sheet(
          own.flatMap((plan) => plan.sheet.all),
          own.flatMap((plan) => plan.sheet.labels),
        );
  const whole = storeyOf(sheet, stack ? { ...choices, start: undefined } : choices);
  const parts =
    files.length > 1
      ? own.filter((plan) => plan.sheet.strokes("wall").length > 0)
      : whole.layout.source === "open air"
        ? []
        : plansOn(sheet, whole.site);
  if (stack && parts.length > 1) return ordered(parts, "in the order in which they lie on the sheet");
  if (stack)
    problems.push(
      warning(
        "only one plan was found, so there is nothing to stack. Give one file for each storey, or part the plans by 3 m or more.",
      ),
    );
  else if (files.length > 1 ? parts.length > 1 : areStoreys(parts))
    problems.push(
      warning(
        `${files.length > 1 ? `${counted(parts.length, "file")} with walls were laid over each other` : `${parts.length} plans lie side by side`}, all at ground level. If they are the storeys of one building, import them with --stack.`,
        undefined,
        // It is the cause of whatever the review finds cut off.
        "cut off",
      ),
    );
  return { plans: [{ sheet }], whole: stack && choices.start ? undefined : whole };
}

/** Turns one or more drawings into a building. `kept` are the roles chosen for an earlier version of them. */
export function fromDrawings(files: readonly NamedDrawing[], choices: DrawingChoices, kept?: RoleChoices): Building {
  const read = sheetsOf(
    files.map(({ drawing }) => drawing),
    choices,
    kept,
  );
  const { layers, scale, problems } = read;
  const [{ origin, sheet }] = read.sheets;
  const place = placing(origin);
  const unit = files[0].drawing.isPaper ? undefined : scale.factor;
  const building: Building = { problems, layers, units: scale.described, scale: scale.scale, unit };
  const common: StoreyChoices = {
    start: choices.start && minus(choices.start, origin),
    floorIsChosen: layers.some(({ role, by }) => role === "floor" && by === "choice"),
    inScene: place,
  };
  try {
    const { plans, whole } = plansOf(files, read, choices.stack ?? false, common, problems);
    const height = choices.storeyHeight ?? WALL_HEIGHT;
    const titled = plans.findIndex(({ level }) => level !== undefined && level >= 0);
    const ground = titled > 0 && (plans[titled].level ?? 0) <= 1 ? titled : 0;
    const elevations = plans.map((_, i) => rounded((i - ground) * height, 3));
    const drawn = plans.length > 1 ? plans.map((plan) => stairsOn(plan.sheet)) : [[]];
    const storeys = whole
      ? [whole]
      : plans.map((plan, i) =>
          storeyOf(plan.sheet, {
            ...common,
            start: i === ground ? common.start : undefined,
            isUpstairs: i > ground,
            stairs: drawn[i].map(({ outline }) => middleOf(outline)),
          }),
        );
    const stairs = storeys.length > 1 ? joinStoreys(storeys, drawn, elevations) : [];
    for (const [i, storey] of storeys.entries()) {
      const z = elevations[i];
      const heads = stairs.filter(({ high }) => high === z).map(({ head }) => head);
      if (i > ground)
        storey.entrances = storey.entrances.filter(({ at }) =>
          heads.every((head) => distance(head, at) > AT_THE_STAIR),
        );
      if (i > 0 && heads.length === 0)
        problems.push(
          warning(
            `no stair joins the storeys at ${elevations[i - 1]} and ${z} m: none is drawn in the same place on both, with room to step on and off. If their layer was missed, give it the role "stair".`,
            undefined,
            "no stair",
          ),
        );
      problems.push(
        ...warningsOf(storey, common, (point) =>
          [...place(point), ...(storeys.length > 1 ? [z] : [])].map((value) => rounded(value)),
        ),
      );
    }

    const { belts, misfits } = beltsAmong(stairs, place);
    const [{ name, drawing }] = files;
    const anchor = drawing.anchor ? ` (0, 0) is at longitude ${drawing.anchor[0]}, latitude ${drawing.anchor[1]}.` : "";
    const description = `Imported from ${files.map((file) => file.name).join(", ")}.${anchor}`;
    return {
      ...building,
      ...sceneOf({ name: stemOf(name), description, origin, storeys, elevations, stairs, height }),
      rides: {
        shafts: shaftsOf(storeys, elevations, place),
        belts: [...belts, ...travelatorsOf(storeys, elevations, place)],
        misfits,
      },
      hasMarkedEntrances: storeys.some(({ marked }) => marked.length > 0),
      sketch: storeys.flatMap((storey, i) => sketchOf(storey.sheet, elevations[i], place)),
      leaks: storeys.flatMap(({ mouths }, i) =>
        mouths.map(({ line }) => ({ line: line.map(place), z: elevations[i] })),
      ),
    };
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    problems.push(...thrown.problems.slice(0, MOST_ERRORS).map(({ message, at }) => error(message, at)));
    return { ...building, sketch: sketchOf(sheet, 0, place) };
  }
}
