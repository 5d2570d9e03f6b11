import { seedOf } from "../../base/random.js";
import { MeshWalk } from "../../geometry/mesh-walk.js";
import { between, distance, type Point } from "../../geometry/plane.js";
import type { Plan } from "../../scene/plan.js";
import type { Navmesh } from "../navmesh.js";
import { apart, heightAt, type Spot } from "../terrain.js";

export interface Node extends Spot {
  /** Metres to the nearest edge of the floor. */
  room: number;
  /** Follows from its place on the map alone, so that two layouts draw the same chances where they are the same. */
  key: number;
  /** The square metres of floor that it stands for. One that only joins two others, or where trips end, has none. */
  area: number;
}

/** In open ground nodes are this many spacings apart at most. */
const SPARSEST = 4;
/** Two nodes are joined well enough by way of a third that makes the way no longer than this. */
const DETOUR = 1.5;

/** Points along the middle of the floor, in rows in which each sees the next. */
function* rowsOf(navmesh: Navmesh, step: number): Generator<[site: number, row: Point[], portal: number]> {
  const { mesh, centres } = navmesh;
  for (let edge = 0; edge < mesh.edgeStart.length; edge++) {
    const site = mesh.edgePolygon[edge];
    const centre: Point = [centres[2 * site], centres[2 * site + 1]];
    const [a, b] = [edge, mesh.edgeNext[edge]].map((each) => mesh.vertex(mesh.edgeStart[each]));
    const row = (end: Point): Point[] => {
      const count = Math.ceil(distance(centre, end) / step);
      return Array.from({ length: count }, (_, i) => between(centre, end, (i + 1) / count));
    };
    if (mesh.edgeTwin[edge] >= 0) yield [site, row(between(a, b, 0.5)), edge];
    else if (distance(a, b) > 3 * step) yield [site, row(between(a, b, 0.5)).slice(0, -1), -1];
    if (distance(centre, a) > 3 * step) yield [site, row(a).slice(0, -1), -1];
  }
}

export function nodeAt(plan: Plan, navmesh: Navmesh, spot: Spot, spacing: number): Node {
  const { x, y, site } = spot;
  const room = navmesh.open(site).edges.clearance(x, y, SPARSEST * spacing);
  const key = seedOf(...[...plan.toScene([x, y]), heightAt(navmesh, spot)].map((value) => Math.round(10 * value)));
  return { x, y, site, room, key, area: 0 };
}

/** The places where a node might stand, and the pairs of them between which one can step. */
function candidatesOf(plan: Plan, navmesh: Navmesh, spacing: number): { all: Node[]; steps: [number, number][] } {
  const all: Node[] = [];
  const add = (site: number, point: Point): number =>
    all.push(nodeAt(plan, navmesh, navmesh.justInside(site, point), spacing)) - 1;
  const { mesh, centres } = navmesh;
  for (let site = 0; site < mesh.polygonCount; site++) add(site, [centres[2 * site] + 1e-6, centres[2 * site + 1]]);
  const steps: [number, number][] = [];
  const atPortal = new Map<number, number>();
  for (const [site, row, portal] of rowsOf(navmesh, spacing / 3)) {
    let last = site;
    for (const [i, point] of row.entries()) {
      const shared = portal >= 0 && i === row.length - 1 ? atPortal.get(mesh.edgeTwin[portal]) : undefined;
      const next = shared ?? add(site, point);
      steps.push([last, next]);
      last = next;
    }
    if (portal >= 0) atPortal.set(portal, last);
  }
  const inSite = new Int32Array(mesh.polygonCount);
  for (const { site } of all) inSite[site]++;
  for (const each of all) each.area = mesh.area(each.site) / inSite[each.site];
  return { all, steps };
}

/** Nodes by where they stand, as they are added. */
class NodeGrid {
  readonly nodes: Node[] = [];
  private readonly cells = new Map<number, Node[]>();

  constructor(private readonly side: number) {}

  add(node: Node): Node {
    const cell = this.cellOf(node, 0, 0);
    this.cells.set(cell, [...(this.cells.get(cell) ?? []), node]);
    this.nodes.push(node);
    return node;
  }

  /** The nearest that passes a test, within about one side of a cell. */
  nearest(spot: Spot, passes: (node: Node, away: number) => boolean, sees: (node: Node) => boolean): Node | undefined {
    const near: Node[] = [];
    for (let i = -1; i <= 1; i++)
      for (let j = -1; j <= 1; j++)
        for (const node of this.cells.get(this.cellOf(spot, i, j)) ?? [])
          if (passes(node, apart(node, spot))) near.push(node);
    return near.sort((a, b) => apart(a, spot) - apart(b, spot)).find(sees);
  }

  private cellOf({ x, y }: Spot, right: number, up: number): number {
    return (Math.floor(x / this.side) + right) * 65_536 + Math.floor(y / this.side) + up;
  }
}

/**
 * Points about `spacing` apart along the middles of streets, between which every way on the floor can be taken.
 * Those `kept` from another layout stay, so that the two differ only where the floor does.
 */
export function nodesOf(plan: Plan, navmesh: Navmesh, spacing: number, kept: readonly Node[] = []): Node[] {
  const { all, steps } = candidatesOf(plan, navmesh, spacing);
  const walk = new MeshWalk(navmesh.mesh);
  const sees = (a: Spot, b: Spot): boolean =>
    walk.trace(a.site, a.x, a.y, b.x, b.y) === 1 && navmesh.sameLevel(walk.polygon, b.site, b.x, b.y);
  const grid = new NodeGrid(1.5 * SPARSEST * spacing);
  for (const node of kept) grid.add({ ...node, area: 0 });
  const ownerOf = (each: Node): Node | undefined =>
    grid.nearest(
      each,
      ({ room }, away) => away + each.room <= room + Math.max(spacing, room),
      (node) => sees(each, node),
    );
  // The roomiest first, which puts nodes on junctions.
  for (const each of all.toSorted((a, b) => Math.round(4 * b.room) - Math.round(4 * a.room) || a.key - b.key))
    if (!ownerOf(each)) grid.add({ ...each, area: 0 });
  const owners = all.map((each) => ownerOf(each) ?? grid.add({ ...each, area: 0 }));
  for (const [i, owner] of owners.entries()) owner.area += all[i].area;

  const joined = new Set<string>();
  for (const step of steps) {
    const [p, q] = [all[step[0]], all[step[1]]];
    const [a, b] = [owners[step[0]], owners[step[1]]];
    const pair = a.key < b.key ? `${a.key} ${b.key}` : `${b.key} ${a.key}`;
    if (a === b || joined.has(pair)) continue;
    const longest = DETOUR * (apart(a, p) + apart(p, b));
    const isOnTheWay = (node: Node): boolean => apart(a, node) + apart(node, b) <= longest;
    if (!sees(a, b) && !grid.nearest(p, isOnTheWay, (node) => sees(a, node) && sees(node, b))) {
      const needed = sees(p, b) ? [p] : sees(q, a) ? [q] : [p, q];
      for (const each of needed) grid.add({ ...each, area: 0 });
    }
    joined.add(pair);
  }
  return grid.nodes;
}
