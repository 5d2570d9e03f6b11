import { Vector3 } from "three";
import { roundBelow, rounded } from "../../base/words.js";
import { INK, SCALES } from "../../reports/colours.js";
import type { Pane } from "../pane.js";
import type { LegendEntry } from "../ui/legend.js";

type Pen = CanvasRenderingContext2D;

/** A picture's size in its own units, in which text is as large as on a screen, and the pixels to each. */
export interface SheetSize {
  width: number;
  height: number;
  ratio: number;
}

export interface Titles {
  title: string;
  subtitle: string;
  legend: readonly LegendEntry[];
}

/** The height of the band that holds the title and the legend. */
const FOOT = 84;
const [MARGIN, GAP, RAMP, ROW] = [22, 4, 250, 18];

function write(
  pen: Pen,
  text: string,
  x: number,
  y: number,
  size: number,
  colour: string = INK.text,
  most?: number,
): number {
  pen.font = `${size >= 15 ? 650 : 500} ${size}px system-ui, "Segoe UI", Helvetica, Arial, sans-serif`;
  pen.fillStyle = colour;
  let shown = text;
  while (most && shown.length > 2 && pen.measureText(shown).width > most) shown = `${shown.slice(0, -2)}…`;
  pen.fillText(shown, x, y);
  return pen.measureText(shown).width;
}

function plate(pen: Pen, x: number, y: number, width: number, height: number): void {
  pen.fillStyle = "#ffffffdd";
  pen.beginPath();
  pen.roundRect(x, y, width, height, 7);
  pen.fill();
}

function tag(pen: Pen, text: string, x: number, y: number, size: number, colour: string): void {
  pen.textAlign = "center";
  const width = write(pen, text, x, y, size, "transparent");
  plate(pen, x - width / 2 - size / 2, y - 0.8 * size, width + size, 1.6 * size);
  write(pen, text, x, y, size, colour);
  pen.textAlign = "left";
}

/** Whose map it is, in the bottom right corner of a view. */
export function drawCredit(pen: Pen, { scene }: Pane, right: number, bottom: number): void {
  const { credit } = scene.value;
  if (credit) tag(pen, credit, right - write(pen, credit, 0, 0, 10, "transparent") / 2 - 8, bottom - 10, 10, INK.text);
}

/** The scale bar and the north arrow, in the bottom right corner of a view. */
function drawBearings(pen: Pen, { cameras }: Pane, right: number, bottom: number): void {
  if (cameras.isFirstPerson) return;
  const metres = roundBelow(170 * cameras.pixel);
  const length = metres / cameras.pixel;
  const [x, y] = [right - MARGIN - 30, bottom - MARGIN - 24];
  const left = x - 36 - Math.max(length, 110);
  plate(pen, left - 12, y - 28, x + 42 - left, 56);
  Object.assign(pen, { strokeStyle: INK.text, lineWidth: 1.5 });
  pen.stroke(new Path2D(`M${left} ${y - 12}v7h${length}v-7`));
  write(pen, `${rounded(metres, 3)} m${cameras.view.value === "plan" ? "" : ", at the centre"}`, left, y + 10, 12);

  const north = new Vector3(0, 1, 0).transformDirection(cameras.current.matrixWorldInverse);
  pen.save();
  pen.translate(x, y);
  pen.rotate(Math.atan2(north.x, north.y));
  pen.fill(new Path2D("M0 -9L7 17L0 11L-7 17Z"));
  pen.translate(0, -17);
  pen.rotate(-Math.atan2(north.x, north.y));
  pen.textAlign = "center";
  write(pen, "N", 0, 0, 12);
  pen.restore();
}

/** From the right edge leftwards. Returns where it ends. */
function drawLegend(pen: Pen, entries: readonly LegendEntry[], right: number, top: number): number {
  let left = right;
  const all = entries.filter((entry) => "colour" in entry);
  // The names of uses are short, so there is room for them as well.
  const keys = [...all.filter(({ isDot }) => !isDot).slice(0, 9), ...all.filter(({ isDot }) => isDot)];
  for (let first = 3 * Math.floor((keys.length - 1) / 3); first >= 0; first -= 3) {
    const column = keys.slice(first, first + 3);
    left -= 22 + Math.max(...column.map(({ title }) => write(pen, title, 0, 0, 12, "transparent", 210)));
    for (const [row, { title, colour, isDot }] of column.entries()) {
      write(pen, title, left + 22, top + 24 + ROW * row, 12, INK.text, 210);
      pen.fillStyle = colour;
      if (isDot) pen.fill(new Path2D(`M${left + 7} ${top + 24 + ROW * row}a4 4 0 1 1 0 0.01`));
      else pen.fillRect(left, top + 22 + ROW * row, 15, 4);
    }
    left -= MARGIN;
  }
  for (const { title, note = "", scale, low, high } of entries.filter((entry) => "scale" in entry)) {
    const width = Math.max(RAMP, write(pen, title, 0, 0, 12, "transparent", 440));
    left -= width;
    write(pen, title, left, top + 24, 12, INK.text, 440);
    for (const [i, align] of (["left", "center", "right"] as const).entries()) {
      pen.textAlign = align;
      write(pen, [low, note, high][i], left + (i * width) / 2, top + 60, 12, INK.faint);
    }
    pen.textAlign = "left";
    const ramp = pen.createLinearGradient(left, 0, left + width, 0);
    for (const [i, stop] of SCALES[scale].entries()) ramp.addColorStop(i / (SCALES[scale].length - 1), stop);
    pen.fillStyle = ramp;
    pen.fillRect(left, top + 36, width, 11);
    left -= MARGIN;
  }
  return left;
}

/** Sets the panes to the size that they have on a sheet. `aspect` is that of a pane on the screen. */
export function framePanes(panes: readonly Pane[], { width, height, ratio }: SheetSize, aspect: number): void {
  for (const { stage } of panes)
    stage.frame((width - GAP * (panes.length - 1)) / panes.length, height - FOOT, ratio, aspect);
}

/** Draws framed panes as a client should see them: with names, a scale and north, over a band of title and legend. */
export function drawSheet(
  pen: Pen,
  panes: readonly Pane[],
  { width, height, ratio }: SheetSize,
  { title, subtitle, legend }: Titles,
): void {
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  pen.textBaseline = "middle";
  pen.fillStyle = "#ffffff";
  pen.fillRect(0, 0, width, height);
  for (const [i, pane] of panes.entries()) {
    const { stage, labels, caption } = pane;
    const left = i * (stage.width + GAP);
    pane.draw(false);
    pen.drawImage(stage.canvas, left, 0, stage.width, stage.height);
    for (const { text, x, y, colour } of labels.placed) tag(pen, text, left + x, y, 11, colour);
    drawCredit(pen, pane, left + stage.width, stage.height);
    if (panes.length > 1) tag(pen, caption.textContent ?? "", left + stage.width / 2, 32, 18, INK.text);
  }
  drawBearings(pen, panes[panes.length - 1], width, height - FOOT);
  const room = drawLegend(pen, legend, width - MARGIN, height - FOOT) - MARGIN;
  write(pen, title, MARGIN, height - FOOT + 31, 22, INK.text, Math.max(60, room));
  write(pen, subtitle, MARGIN, height - FOOT + 58, 13, INK.faint, Math.max(60, room));
}
