import { theBest } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { counted, quote, some } from "../../base/words.js";
import type { Scene } from "../../scene/schema.js";
import { readBody } from "./body.js";
import { isComment, isEmpty, looksNumeric, squeezed, tidy } from "./cells.js";
import { findColumns, missingColumn } from "./columns.js";
import type { Header } from "./header.js";
import { idMatcher } from "./ids.js";
import { NumberReader } from "./numbers.js";
import type { SurveyOptions } from "./options.js";
import type { CountSurvey, Observation, Sheet } from "./survey.js";

const ZONE_NAMES = ["zone", "zoneid", "room", "roomid", "space", "area"];
export const COUNT_NAMES = {
  id: [
    "gate",
    "gateid",
    "gateno",
    "gatenumber",
    "gatename",
    ...ZONE_NAMES,
    "id",
    "name",
    "location",
    "site",
    "ref",
    "label",
    "sensor",
    "sensorid",
    "sensorname",
    "siteid",
    "locationid",
    "counter",
  ],
  count: [
    "count",
    "counts",
    "observed",
    "flow",
    "pph",
    "pedestriansperhour",
    "peopleperhour",
    "perhour",
    "pedestrians",
    "people",
    "persons",
    "total",
    "visits",
    "visitors",
    "entries",
    "crossings",
    "volume",
    "value",
    "n",
    "anzahl",
  ],
};
const LEAST = 3;

interface CountColumns {
  header: Header;
  idColumn: number;
  countColumn: number;
}

export function readCounts(sheet: Sheet, scene: Scene, options: SurveyOptions, layout?: CountColumns): CountSurvey {
  const places = (["gates", "zones"] as const).flatMap((kind) =>
    scene[kind].map(({ id }, index) => ({ id, kind, index })),
  );
  if (places.length === 0)
    throw new InputError(
      'these are counts, but the scene has no "gates" or "zones". Add them with the ids of the survey, or give each count its x and y.',
    );
  const matches = idMatcher(places.map(({ id }) => id));
  const isKnown = (cell = ""): boolean => matches(cell).length > 0;
  const { rows } = sheet;
  const { header, idColumn, countColumn } = layout ?? countColumns(sheet, isKnown, options);
  const isData = (row: readonly string[]): boolean => isKnown(row[idColumn]);
  const body = readBody(sheet, header, { isData, isKnown, labels: [idColumn], values: [countColumn] });

  const numbers = new NumberReader(sheet, body, [countColumn], options, false);
  const preferred = ZONE_NAMES.includes(squeezed(header.names[idColumn] ?? "")) ? "zones" : "gates";
  const observations = new Map<number, Observation & { line: number }>();
  const [unmatched, blank, twofold]: string[][] = [[], [], []];
  for (const line of body.lines) {
    const id = tidy(rows[line][idColumn]);
    const all = matches(id);
    const found = all.length > 1 ? all.filter((place) => places[place].kind === preferred) : all;
    const label = `${quote(id)} (line ${line + 1})`;
    if (all.length === 0) {
      unmatched.push(label);
      continue;
    }
    if (found.length !== 1)
      throw new InputError(
        `line ${line + 1}: ${quote(id)} could be ${all.map((place) => quote(places[place].id)).join(" or ")}. Spell it as the scene does.`,
      );
    if (all.length > 1) twofold.push(label);
    const count = numbers.number(line, countColumn, "count");
    const earlier = observations.get(found[0]);
    if (count < 0)
      throw new InputError(
        `line ${line + 1}: the count is ${count}. It cannot be below 0; leave it empty if it is unknown.`,
      );
    if (Number.isNaN(count)) blank.push(label);
    else if (earlier)
      throw new InputError(
        `line ${line + 1}: ${quote(id)} was already counted on line ${earlier.line + 1}. Give each place one row, with its sum or mean.`,
      );
    else observations.set(found[0], { ...places[found[0]], count, line });
  }

  const least = options.leastCounts ?? LEAST;
  if (observations.size < least) {
    const examples =
      unmatched.length > 0
        ? ` It has ${some(unmatched, 3)}, where the scene has ${some(
            places.map(({ id }) => quote(id)),
            3,
          )}.`
        : "";
    throw new InputError(
      `${counted(observations.size, "row")} of the file can be used, and a comparison needs ${least}.${examples} Check the ids and the counts.`,
    );
  }
  const tell = (list: string[], text: string): string[] =>
    list.length > 0 ? [`${counted(list.length, "row")} ${text}: ${some(list, 20)}.`] : [];
  return {
    kind: "counts",
    observations: [...observations].sort(([a], [b]) => a - b).map(([, { line, ...observation }]) => observation),
    notes: [
      ...sheet.notes,
      ...body.notes,
      ...numbers.notes,
      ...tell(unmatched, "left out for matching no gate or zone"),
      ...tell(blank, "left out for having no count"),
      ...tell(twofold, `naming both a gate and a zone, taken for ${preferred}`),
    ],
  };
}

/** Where the header does not say, the ids are in the column that matches the scene best, beside the only one of numbers. */
function countColumns(sheet: Sheet, isKnown: (cell?: string) => boolean, options: SurveyOptions) {
  const { header, columns } = findColumns(sheet, COUNT_NAMES, options.columns);
  const rows = sheet.rows.slice(header.body).filter((row) => !isEmpty(row) && !isComment(row));
  const everyColumn = [...(header.line >= 0 ? header.names : (rows[0] ?? [""])).keys()];
  const known = (column: number): number =>
    column === columns.count ? -1 : rows.filter((row) => isKnown(row[column])).length;
  const isNamed = columns.id !== undefined && (options.columns?.id || known(columns.id) > 0);
  const idColumn = isNamed ? (columns.id as number) : theBest(everyColumn, known);
  const matched = known(idColumn) > 0 ? rows.filter((row) => isKnown(row[idColumn])) : rows;
  const isNumeric = (column: number): boolean =>
    matched.filter((row) => looksNumeric(row[column])).length > matched.length / 2;
  const numeric = everyColumn.filter((at) => at !== idColumn && header.names[at] !== "" && isNumeric(at));
  const countColumn = columns.count ?? (numeric.length === 1 ? numeric[0] : undefined);
  if (countColumn === undefined) throw missingColumn("count", header.names, `count=${header.names[numeric[0]] ?? 2}`);
  return { header, idColumn, countColumn };
}
