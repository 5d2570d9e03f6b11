import { rounded } from "../../base/words.js";
import type { Box } from "../../formats/map.js";
import { boundsOf, type Point, ringOfBounds } from "../../geometry/plane.js";
import type { ImportChoices } from "../../scene/source-schema.js";
import type { Drawn } from "../engine/import-api.js";
import { button, type Child, h } from "../ui/dom.js";
import { type Change, resized } from "./remedies.js";

/** The box in degrees round two opposite corners on a picture. Within a district, degrees run evenly enough. */
export function boxBetween({ corner, perMetre, width, height, degrees }: Drawn, a: Point, b: Point): Box | undefined {
  if (!degrees) return undefined;
  const [origin, right, below] = degrees;
  const inDegrees = ([x, y]: Point): number[] => {
    const [across, down] = [((x - corner[0]) * perMetre) / width, ((corner[1] - y) * perMetre) / height];
    return origin.map((start, axis) =>
      rounded(start + across * (right[axis] - start) + down * (below[axis] - start), 5),
    );
  };
  const { minX, minY, maxX, maxY } = boundsOf(ringOfBounds(boundsOf([a, b])).map(inDegrees));
  return minX < maxX && minY < maxY ? [minX, minY, maxX, maxY] : undefined;
}

/** `read` gives the choice, or what is wrong with the text. */
function textField(
  label: string,
  value: string,
  placeholder: string,
  read: (text: string) => ImportChoices | string,
  apply: (change: Change) => void,
): HTMLElement {
  const input = h("input", { className: "field", ariaLabel: label, value, placeholder, spellcheck: false });
  input.onchange = () => {
    const result = read(input.value.trim());
    input.setCustomValidity(typeof result === "string" ? result : "");
    if (input.reportValidity() && typeof result !== "string") apply(resized(result));
  };
  return h("label", "wide", label, input);
}

function boxIn(text: string): ImportChoices | string {
  const numbers = text
    .split(/[\s,;()[\]]+/)
    .filter(Boolean)
    .map(Number);
  if (numbers.length === 0) return { bbox: undefined };
  const [west, south, east, north] = numbers;
  return numbers.length === 4 && west < east && south < north
    ? { bbox: [west, south, east, north] }
    : "Give four numbers of degrees: west, south, east and north, such as 13.43, 52.47, 13.45, 52.48.";
}

export const crsField = (crs: string | undefined, apply: (change: Change) => void): Child =>
  textField(
    "Coordinate system",
    crs ?? "",
    "As the file says, or such as EPSG:27700",
    (text) => ({ crs: text || undefined }),
    apply,
  );

export function mapSettings(
  { bbox, crs }: ImportChoices,
  asksForCrs: boolean,
  apply: (change: Change) => void,
): Child[] {
  return [
    (asksForCrs || !!crs) && crsField(crs, apply),
    textField(
      "Box: west, south, east, north",
      bbox?.join(", ") ?? "",
      "Drag on the map, or type degrees",
      boxIn,
      apply,
    ),
    bbox && button("Show the whole map", () => apply(resized({ bbox: undefined }))),
  ];
}
