import { rounded } from "../base/words.js";
import { middleOf } from "../geometry/areas.js";
import { simplify } from "../geometry/lines.js";
import { boundsOf, clamp, fromFrame, type Point, type Region, ringOfBounds } from "../geometry/plane.js";
import type { Building } from "../reconstruct/building.js";
import { isWallAt } from "../reconstruct/enclosure.js";
import { BODIES, headroom } from "../scene/body.js";
import { shaftOf } from "../scene/lifts.js";
import type { Plan } from "../scene/plan.js";
import { blocksFeet } from "../scene/solids.js";
import type { Flight } from "../scene/surfaces.js";
import type { Review } from "../sim/checks/review.js";
import { liftDoorsOf } from "../world/lift-doors.js";
import { INK } from "./colours.js";
import { districtKey, districtOf } from "./district-preview.js";
import { KEY, ROLE_INKS } from "./import-inks.js";
import { type Markup, markup } from "./markup.js";
import { creditAt } from "./plan-map.js";
import { FOOTER, type Frame, frameRound, MARGIN, Pen } from "./preview-pen.js";

export type { Frame };

/** More lines of one role than this would only slow the picture down. */
const MOST_LINES = 100_000;
const LARGEST_LABEL = 13;
const [KEY_COLUMNS, KEY_ROW] = [9, 22];

function frameOf({ sketch = [], mapLines = [] }: Building, review: Review | undefined): Frame {
  const plan = review?.places.plan;
  const shown = review?.storeys.flatMap(({ enclosure }) => enclosure?.shell.flat() ?? []) ?? [];
  const points = plan
    ? [...[...ringOfBounds(plan.bounds), ...shown].map(plan.toScene), ...mapLines.flatMap(({ lines }) => lines.flat())]
    : sketch.flatMap(({ lines }) => lines.flat());
  return frameRound(points);
}

function sketchOf(pen: Pen, sketch: NonNullable<Building["sketch"]>): Markup[] {
  return Object.entries(ROLE_INKS).map(([role, ink]) => {
    const lines = sketch.flatMap((own) => (own.role === role ? own.lines : [])).slice(0, MOST_LINES);
    return pen.ink(pen.path(lines.map((line) => simplify(line, 0.05 / pen.frame.perMetre))), ink, 0.8);
  });
}

/** The lifts that stop at a storey with a tick at each door, and what moves with an arrow the way it runs. */
function ridesOf(pen: Pen, plan: Plan, isHere: (height: number) => boolean): Markup {
  const doors = liftDoorsOf(plan).map((own) => own.find((door) => door && isHere(door.z)));
  const shafts = plan.scene.lifts.flatMap((lift, i) => (doors[i] ? [shaftOf(lift, [lift.at[0], lift.at[1]])] : []));
  const ticks = doors.flatMap((door) =>
    door ? [[-0.4, 0.4].map((aside) => plan.toScene(fromFrame(door.sill, door.facing, 0, aside)))] : [],
  );
  const belts = plan.surfaces.filter(({ flight, low, high }) => flight?.moving && (isHere(low) || isHere(high)));
  const arrows = belts.flatMap(({ flight }) => {
    const { foot, angle, length, width, moving } = flight as Flight;
    const at = (ahead: number, aside: number): Point =>
      plan.toScene(fromFrame(foot, angle, length / 2 + Math.sign(moving) * ahead, aside));
    const [tip, barb] = [0.35 * length, 0.3 * width];
    return [
      [at(-tip, 0), at(tip, 0)],
      [at(tip - 2 * barb, barb), at(tip, 0), at(tip - 2 * barb, -barb)],
    ];
  });
  const strips = belts.flatMap(({ region }) => region.map((ring) => ring.map(plan.toScene)));
  return markup`${pen.area(strips, KEY.Escalator)}${pen.ink(pen.path(arrows), ROLE_INKS.escalator, 1.4)}${pen.area(shafts, KEY.Lift)}${pen.ink(pen.path(ticks), ROLE_INKS.lift, 3)}`;
}

function storeyOf(pen: Pen, building: Building, review: Review, storey: number): Markup {
  const { plan } = review.places;
  const { scene } = plan;
  const { enclosure, cutOff, figures } = review.storeys[storey];
  if (!enclosure) return districtOf(pen, building, review);
  const { sketch = [], leaks = [] } = building;
  const { z, floor, walls } = enclosure;
  const isHere = (height: number): boolean => plan.storeyAt(height) === storey;
  const placed = (region: Region): Region => region.map((ring) => ring.map(plan.toScene));
  const standing = plan.solids.filter((solid) => blocksFeet(solid, headroom(BODIES.adult), z));
  const low = placed(standing.filter((solid) => !isWallAt(solid, z)).flatMap(({ footprint }) => footprint));
  const glass = placed(standing.filter(({ look }) => look === "glass").flatMap(({ footprint }) => footprint));
  const stairs = placed(
    plan.surfaces.flatMap(({ flight, low, high, region }) => (flight && (isHere(low) || isHere(high)) ? region : [])),
  );
  const zones = scene.zones
    .filter(({ outline }) => isHere(outline[0][2] ?? -Infinity))
    .map(({ id, outline }) => ({ id, ring: outline.map(([x, y]): Point => [x, y]) }));
  const names = zones.map(({ id, ring }) => {
    const { minX, maxX, minY, maxY } = boundsOf(ring);
    const size = clamp(
      Math.min((1.6 * (maxX - minX)) / Math.max(6, id.length), (maxY - minY) / 2) * pen.frame.perMetre,
      0,
      LARGEST_LABEL,
    );
    const [x, y] = pen.at(middleOf([ring]));
    return (
      !/^Z\d+$/.test(id) &&
      markup`<text x="${x}" y="${rounded(y + size / 3)}" font-size="${rounded(size)}">${id}</text>`
    );
  });
  const positions = (items: { at: number[] }[]): number[][] =>
    items.map(({ at }) => at).filter((at) => isHere(plan.heightOf(at)));
  return markup`${pen.area(placed(floor), figures.reached > 0 ? KEY["In reach"] : KEY["Cut off"])}${pen.area(placed(cutOff.flatMap(({ region }) => region)), KEY["Cut off"])}
${pen.area(low, KEY.Furniture)}${pen.area(stairs, KEY.Stair)}
<g opacity="0.55">${sketchOf(
    pen,
    sketch.filter((own) => isHere(own.z)),
  )}</g>
${
  sketch.length === 0 &&
  markup`${pen.ink(
    pen.path(
      zones.map(({ ring }) => ring),
      "Z",
    ),
    ROLE_INKS.zone,
    0.6,
  )}${pen.ink(pen.path(low, "Z"), ROLE_INKS.low, 0.6)}`
}${pen.ink(pen.path(stairs, "Z"), ROLE_INKS.stair, 0.8)}
${pen.area(placed(walls), INK.wall)}${pen.ink(pen.path(placed(walls), "Z"), INK.wall, 1)}${pen.ink(pen.path(glass, "Z"), ROLE_INKS.glass, 1.4)}
${ridesOf(pen, plan, isHere)}
<g text-anchor="middle" fill="#5b4a70">${names}</g>
${pen.ink(pen.path(leaks.flatMap((leak) => (isHere(leak.z) ? [leak.line] : []))), KEY["Open edge"], 3)}${pen.dots(positions(scene.source?.choices.mends ?? []), KEY.Mended, 5)}${pen.dots(positions(scene.entrances), KEY.Entrance, 10)}`;
}

const svg = (width: number, height: number, title: string, content: Markup): Markup =>
  markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="16" fill="${INK.text}" role="img" aria-label="${title}">
<rect width="${width}" height="${height}" fill="#fff"/>
${content}
</svg>
`;

function contentOf(pen: Pen, building: Building, review: Review | undefined, storey: number): Markup {
  return markup`${review ? storeyOf(pen, building, review, storey) : sketchOf(pen, building.sketch ?? [])}${pen.scaleBar()}${creditAt(building.scene ?? {}, pen.frame.width - 6, pen.frame.height - 6)}`;
}

/** One storey: the floor that people reach and what is cut off, over the drawing in the colours of its roles. */
export function storeyPreview(building: Building, review: Review | undefined, storey: number): Frame & { svg: string } {
  const frame = frameOf(building, review);
  return {
    ...frame,
    svg: svg(frame.width, frame.height, "Preview of the plan", contentOf(new Pen(frame), building, review, storey))
      .source,
  };
}

/** Every storey, one above another, with a key. */
export function previewSheet(building: Building, review: Review | undefined, title: string): string {
  const frame = frameOf(building, review);
  const count = !review || review.district ? 1 : review.storeys.length;
  const storeys = Array.from({ length: count }, (_, storey) => {
    const heading =
      count > 1 &&
      markup`<text x="${MARGIN}" y="26" font-weight="600">Storey at ${rounded(review?.storeys[storey].figures.elevation ?? 0)} m</text>`;
    return markup`<svg y="${(count - 1 - storey) * frame.height}" width="${frame.width}" height="${frame.height}">${contentOf(new Pen(frame), building, review, storey)}${heading}</svg>`;
  });
  const key = (review?.district ? districtKey(review) : Object.entries(KEY)).map(
    ([name, ink], i) =>
      markup`<rect x="${96 * (i % KEY_COLUMNS)}" y="${KEY_ROW * Math.floor(i / KEY_COLUMNS) - 11}" width="12" height="12" rx="3" fill="${ink}"/><text x="${17 + 96 * (i % KEY_COLUMNS)}" y="${KEY_ROW * Math.floor(i / KEY_COLUMNS)}" font-size="13">${name}</text>`,
  );
  const bottom = count * frame.height;
  return svg(
    Math.max(frame.width, 96 * Math.min(KEY_COLUMNS, key.length) + 2 * MARGIN),
    bottom + FOOTER + KEY_ROW * Math.floor((key.length - 1) / KEY_COLUMNS),
    title,
    markup`${storeys}<g transform="translate(${MARGIN} ${bottom + 14})">${key}</g>`,
  ).source;
}
