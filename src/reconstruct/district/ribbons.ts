import { groupBy } from "../../base/lists.js";
import { inflate } from "../../geometry/clipper.js";
import { chain, simplify } from "../../geometry/lines.js";
import { fromFrame, type Region, TURN } from "../../geometry/plane.js";
import { type Link, type Node, otherEnd, segmentOf } from "./network.js";
import { unionOf, unit } from "./shapes.js";

/** A middle line is straightened by up to this many metres. */
const STRAIGHTEN = 0.15;
/** Ways that meet within about 8° of straight leave no notch worth filling. */
const STRAIGHT_ON = -0.99;

/** What fills the notch outside a bend where two ribbons end. */
function jointAt(node: Node, widthOf: (link: Link) => number): Region {
  const [first, second] = node.links.filter((link) => widthOf(link) > 0).sort((a, b) => widthOf(b) - widthOf(a));
  if (!second) return [];
  const [a, b] = [first, second].map((link) => unit(node.at, otherEnd(link, node).at));
  if (a[0] * b[0] + a[1] * b[1] < STRAIGHT_ON) return [];
  const angle = Math.atan2(a[1], a[0]);
  return [Array.from({ length: 8 }, (_, i) => fromFrame(node.at, angle + (i * TURN) / 8, widthOf(second) / 2, 0))];
}

/** The ground that some links cover, each at its own width. A dead end stops where its line does. */
export function ribbonsOf(links: readonly Link[], widthOf: (link: Link) => number): Region {
  const own = new Set(links);
  const byWidth = groupBy(
    links.filter((link) => widthOf(link) > 0),
    (link) => Math.round(widthOf(link) * 10) / 10,
  );
  const nodes = new Map(links.flatMap(({ ends }) => ends.map((end) => [end.at, end] as const)));
  const lines = [...byWidth].flatMap(([width, alike]) => chain(alike.map(segmentOf)).map((line) => ({ line, width })));
  const ends = new Set(
    lines.flatMap(({ line }) => [line[0], line[line.length - 1]].flatMap((at) => nodes.get(at) ?? [])),
  );
  return unionOf([
    ...lines.map(({ line, width }) => inflate([simplify(line, STRAIGHTEN)], width / 2, "butt", 1.5)),
    ...[...ends].map((node) => jointAt(node, (link) => (own.has(link) ? widthOf(link) : 0))),
  ]);
}
