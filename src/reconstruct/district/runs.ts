import { distance, type Point } from "../../geometry/plane.js";
import { type Link, lengthOf, type Network, type Node, otherEnd, straightest } from "./network.js";
import { unit } from "./shapes.js";

/** A way followed from a node. */
export interface Run {
  links: Link[];
  /** One more than the links, with their places and the metres to each. */
  nodes: Node[];
  line: Point[];
  metres: number[];
  length: number;
}

/** The way on from a node for at least `reach` metres, as straight as it goes. */
export function runFrom(start: Node, first: Link | undefined, reach: number, admits: (link: Link) => boolean): Run {
  const run: Run = { links: [], nodes: [start], line: [start.at], metres: [0], length: 0 };
  let [node, link] = [start, first];
  while (link && run.length < reach) {
    const next = otherEnd(link, node);
    run.length += distance(node.at, next.at);
    run.links.push(link);
    run.nodes.push(next);
    run.line.push(next.at);
    run.metres.push(run.length);
    const onward = next.links.filter((own) => admits(own) && !run.links.includes(own));
    [node, link] = [next, straightest(next, unit(node.at, next.at), onward)];
  }
  return run;
}

const HAIR = 0.01;

/** Parts a run's links at some distances along it, and returns the links up to each. */
export function divided(network: Network, { links, nodes }: Run, limits: readonly number[]): Link[][] {
  const left = [...links];
  let [node, at] = [nodes[0], 0];
  return limits.map((limit) => {
    const stretch: Link[] = [];
    while (left.length > 0 && limit - at > HAIR) {
      if (limit - at < lengthOf(left[0]) - HAIR) left.splice(0, 1, ...network.split(left[0], node, limit - at));
      const link = left.shift() as Link;
      [at, node] = [at + lengthOf(link), otherEnd(link, node)];
      stretch.push(link);
    }
    return stretch;
  });
}
