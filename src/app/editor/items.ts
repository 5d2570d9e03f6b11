import { capitalised, rounded } from "../../base/words.js";
import { DEGREE, distanceToSegment, fromFrame, type Point, type Ring, regionContains } from "../../geometry/plane.js";
import { isDistrict } from "../../scene/district.js";
import { footprintOf, type Item, itemOf, linesOf, type Ref } from "../../scene/items.js";
import type { Plan } from "../../scene/plan.js";
import type { Position, Scene } from "../../scene/schema.js";

export function nameOf(scene: Scene, ref: Ref): string {
  const { id, kind, moving } = itemOf(scene, ref);
  const noun =
    ref.list === "obstacles" && isDistrict(scene)
      ? "building"
      : ref.list === "furniture" || ref.list === "services"
        ? String(kind)
        : moving
          ? "moving ramp"
          : ref.list.slice(0, -1);
  return `${capitalised(noun)} ${id ?? ref.index + 1}`;
}

/** An item with its positions changed, to the millimetre. Heights are kept. */
export function mapPoints(item: Item, change: (point: Point, index: number) => Point): Item {
  let index = 0;
  const one = ([x, y, ...height]: Position): Position => [
    ...change([x, y], index++).map((value) => rounded(value, 3)),
    ...height,
  ];
  const { at, from, to, points, queue, outline, holes } = item;
  return {
    ...item,
    ...(at && { at: one(at) }),
    ...(from && to && { from: one(from), to: one(to) }),
    ...(points && { points: points.map(one) }),
    ...(queue && { queue: queue.map(one) }),
    ...(outline && { outline: outline.map(one) }),
    ...(holes && { holes: holes.map((hole) => hole.map(one)) }),
  };
}

export function moved(item: Item, [dx, dy]: Point): Item {
  return mapPoints(item, ([x, y]) => [x + dx, y + dy]);
}

export function turned(item: Item, centre: Point, degrees: number): Item {
  const result = mapPoints(item, ([x, y]) => fromFrame(centre, degrees * DEGREE, x - centre[0], y - centre[1]));
  // A lift, or a service with no drawn queue, finds its own way round until it is turned.
  const rotation = item.rotation ?? (item.stops || (item.servers && !item.queue) ? 0 : undefined);
  return rotation === undefined ? result : { ...result, rotation: rounded((rotation + degrees + 720) % 360, 2) };
}

/** What is at a point, within `reach` metres. A floor or a zone is picked by its edge, which leaves its inside free. */
export function itemAt(plan: Plan, refs: readonly Ref[], [x, y]: Point, reach: number, level: number): Ref | undefined {
  const isNear = (line: Ring): boolean =>
    line.some((point, i) => i > 0 && distanceToSegment(...line[i - 1], ...point, x, y) <= reach);
  const under = plan.solids.filter(
    ({ footprint, base, look }) =>
      base > level - 1 && (base < level + 2.1 || look === "crown") && regionContains(footprint, x, y),
  );
  const isMarker = (ref: Ref, item: Item): boolean =>
    !!item.at &&
    Math.hypot(plan.toLocal(item.at)[0] - x, plan.toLocal(item.at)[1] - y) <=
      reach + (ref.list === "furniture" ? 0 : 0.35);
  const lowest = under.filter(({ look }) => look !== "crown");
  return refs.find((ref) => {
    const item = itemOf(plan.scene, ref);
    if ((lowest.length > 0 ? lowest : under).some(({ list, index }) => list === ref.list && index === ref.index))
      return true;
    if (ref.list === "services") return isMarker(ref, item) || linesOf(item, plan).some(isNear);
    // A place lies inside its building, and is small beside it.
    if (ref.list === "places") return isMarker(ref, item);
    if (ref.list === "lifts") return regionContains(footprintOf(plan, ref), x, y);
    return item.at
      ? lowest.length === 0 && isMarker(ref, item)
      : linesOf(item, plan).some((line) => isNear(line) || (ref.list === "ramps" && regionContains([line], x, y)));
  });
}
