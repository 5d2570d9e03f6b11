import { InputError } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import { isTimeOrBand, splitBand, timeInTitle } from "./band-text.js";
import { namesSummary } from "./body.js";
import { filledCells, isEmpty, looksNumeric, tidy } from "./cells.js";
import type { Header } from "./header.js";
import type { Sheet } from "./survey.js";
import type { WrittenTime } from "./written-times.js";

/** A run of a matrix's rows that share a header and a title. */
export interface Block {
  header: Header;
  lines: number[];
  /** The band that its title gives, or the title of a block of totals. */
  time?: WrittenTime;
}

export interface Blocks {
  blocks: Block[];
  /** Those of the titles that gave times, and of the repeated headers. */
  headings: number[];
  notes: string[];
}

/** Parts a sheet wherever its header is repeated, or a title gives a time. */
export function findBlocks({ rows }: Sheet, first: Header, side: number, isPlace: (cell?: string) => boolean): Blocks {
  const blocks: Block[] = [];
  const headings: number[] = [];
  const shift = first.names.length - rows[first.line].length;
  let header = first;
  let title: (WrittenTime & { text: string }) | undefined;
  let firstTitle: typeof title;
  let block: Block | undefined;
  for (const [line, row] of rows.entries()) {
    if (isEmpty(row)) continue;
    const isShort = shift > 0 && row.length < first.names.length;
    const isHeader =
      line === first.line || (line > first.line && repeatsHeader(row, isShort ? "" : row[side], isPlace));
    if (!isHeader && line > first.line && isPlace(row[side])) {
      if (!block) {
        block = { header, lines: [], time: title };
        if (blocks.push(block) === 1) firstTitle = title;
        title = undefined;
      }
      block.lines.push(line);
      continue;
    }
    if (isHeader && line > first.line) {
      header = { names: [...(isShort ? [""] : []), ...row.map(tidy)], line, body: line + 1 };
      headings.push(line);
    }
    const text = isHeader ? (header.names[side] ?? "") : filledCells(row).join(" ");
    const isCounts =
      !isHeader && row.some((cell, at) => line > first.line && looksNumeric(cell) && isPlace(header.names[at]));
    const start = isCounts
      ? undefined
      : (timeInTitle(text) ?? (line > first.line && namesTotals(text) ? "Total" : undefined));
    if (start && !(title && splitBand(title.start) && !splitBand(start))) title = { line, start, text };
    if (start || isHeader) block = undefined;
  }
  const timed = blocks.filter(({ time }) => time && !namesSummary(time.start));
  // The title of a lone matrix may as well say when it was printed, or when the survey was made.
  const isMeant =
    timed.length > 1 ||
    timed[0] !== blocks[0] ||
    (firstTitle && isTimeOrBand(firstTitle.text) && splitBand(firstTitle.text));
  if (timed.length === 0 || !isMeant) {
    const notes =
      firstTitle && splitBand(firstTitle.start)
        ? [
            `The title on line ${firstTitle.line + 1} was not taken for the band of the trips. If it is that, leave only ${quote(firstTitle.start)} in it.`,
          ]
        : [];
    return { blocks: blocks.map((each) => ({ ...each, time: undefined })), headings, notes };
  }
  const untimed = blocks.find(({ time }) => !time);
  if (untimed)
    throw new InputError(
      `line ${untimed.lines[0] + 1}: this matrix has no time in its title, but others have. Put a band such as 08:00-08:15 above it, or remove it.`,
    );
  const titles = blocks.flatMap(({ time }) => (time && time.line !== first.line ? time.line : []));
  return { blocks, headings: [...headings, ...titles], notes: [] };
}

const namesTotals = (text: string): boolean => !/\d/.test(text) && namesSummary(text);

function repeatsHeader(
  row: readonly string[],
  corner: string | undefined,
  isPlace: (cell?: string) => boolean,
): boolean {
  const places = row.filter((cell) => isPlace(cell));
  // Where places are numbered, a row of counts can look like one of ids, but its corner is a name or a total.
  const couldBeCounts = places.every(looksNumeric) && tidy(corner) !== "" && !isTimeOrBand(corner ?? "");
  return places.length > 1 && !isPlace(corner) && !couldBeCounts;
}
