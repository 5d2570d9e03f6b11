import { capitalised } from "../../base/words.js";
import type { ImportChoices, Mend } from "../../scene/source-schema.js";
import { button, type Child } from "../ui/dom.js";

export type Change = (choices: ImportChoices) => ImportChoices;

export const withMend =
  (mend: Mend): Change =>
  (choices) => ({ ...choices, mends: [...(choices.mends ?? []), mend] });

/** Mends and the start are points in metres, so they mean nothing at another size or another way up. */
export const resized =
  (change: ImportChoices): Change =>
  ({ mends, start, ...rest }) => ({ ...rest, ...change });

const FLAG = /--(stack|open all|up [xyz]|units [a-z]+|scale [\d.]*\d|(?:fill|entrance|open|bbox) [-\d.,]*\d)/;
const MEND_LABELS = { fill: "Fill it", entrance: "Add an entrance", open: "Open a doorway" };

/** What the command says with a flag, and the dialog with its own controls. */
const IN_THE_DIALOG: [RegExp, string][] = [
  [/import (it|them) with (?=--)/g, "choose "],
  [/--bbox [-\d.,]*\d(?= misses| has no|: it covers)/g, "the box"],
  [/--bbox( W,S,E,N|(?=\.))/g, "a box"],
  [/--crs (EPSG:\d+)/g, "$1"],
  [/--crs none/g, "“none”"],
  [/import it with --crs none/g, "type “none” under “Coordinate system”"],
  [/with --crs/g, "under “Coordinate system”"],
  [/with --layer NAME=ROLE/g, "under “Layers”"],
  [/with --entrance X,Y/g, "with the Entrance tool"],
  [/with: import places\.csv --into SCENE/g, "with the editor's Place tool"],
];

function remedyFor(flag: string): [label: string, change: Change] {
  const [name, value] = flag.split(" ");
  if (name === "stack") return ["Stack as storeys", (choices) => ({ ...choices, stack: true })];
  if (value === "all") return ["Open all", (choices) => ({ ...choices, openAll: true })];
  if (name === "bbox")
    return ["Use this box", resized({ bbox: value.split(",").map(Number) as ImportChoices["bbox"] })];
  if (name === "scale") return [`Scale ${value}`, resized({ scale: Number(value) })];
  if (name === "units") return [`Units: ${value}`, resized({ units: value as ImportChoices["units"] })];
  if (name === "up") return [`${value} is up`, resized({ up: value as ImportChoices["up"] })];
  const kind = name as keyof typeof MEND_LABELS;
  return [MEND_LABELS[kind], withMend({ kind, at: value.split(",").map(Number) })];
}

/** A message of the command, with a button in the place of each flag that it recommends. */
export function withRemedies(message: string, apply: (change: Change) => void): Child[] {
  const text = IN_THE_DIALOG.reduce((rest, [flag, words]) => rest.replace(flag, words), message);
  return capitalised(text)
    .split(FLAG)
    .map((part, i) => {
      if (i % 2 === 0) return part;
      const [label, change] = remedyFor(part);
      return button(label, () => apply(change));
    });
}
