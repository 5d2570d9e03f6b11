import { theBest } from "../../base/lists.js";
import { MeshWalk } from "../../geometry/mesh-walk.js";
import { fromFrame, type Point, TURN } from "../../geometry/plane.js";
import type { Plan } from "../../scene/plan.js";
import type { Service } from "../../scene/schema.js";
import type { Navmesh } from "../../world/navmesh.js";
import { apart, heightAt, type Spot } from "../../world/terrain.js";
import type { ServicePoint } from "../demand/service-points.js";

/** Some of a service's servers, and the line that feeds them. In a gate that is passed both ways, there is one on each side. */
export interface Counter {
  servers: Spot[];
  /** Its first points, and the way that its people come from. */
  lines: { start: Spot[]; facing: number }[];
}

/** The first in line waits so far from one server, and from a row of them. */
const SET_BACK = { one: 0.75, row: 1 };
/** At a gate that is passed both ways, lines begin further back and to one side, so that others can come out. */
const TWO_WAY = { back: 1.5, aside: 0.45 };
/** A row with less than so many metres beside its ends stands in a gap. */
const GAP = 0.8;
const LEAST_APART = 0.65;
const WAYS = 24;
/** What a line's direction is chosen by: metres of room up to some, leading towards the people, and away from a counter. */
const PULL = { room: 5, people: 2, counter: 3, counterWithin: 1.2 };

function along(navmesh: Navmesh, from: Spot, angle: number, metres: number): Spot {
  const walk = new MeshWalk(navmesh.mesh);
  walk.slide(from.site, from.x, from.y, metres * Math.cos(angle), metres * Math.sin(angle));
  return { x: walk.x, y: walk.y, site: walk.polygon };
}

function chooseFacing(navmesh: Navmesh, head: Spot, towardsPeople: number | undefined): number {
  const walk = new MeshWalk(navmesh.mesh);
  const angles = Array.from({ length: WAYS }, (_, way) => (way * TURN) / WAYS);
  const room = (angle: number): number =>
    PULL.room * walk.trace(head.site, head.x, head.y, ...fromFrame([head.x, head.y], angle, PULL.room, 0));
  const across = (angle: number): number => room(angle + TURN / 4) + room(angle - TURN / 4);
  const narrowest = Math.min(...angles.map(across));
  // A gap is entered squarely.
  const choices = narrowest < GAP ? angles.filter((angle) => across(angle) < narrowest + 1e-3) : angles;
  const closeness = angles.map((angle) => Math.max(0, 1 - room(angle) / PULL.counterWithin));
  const fromCounter = (angle: number): number =>
    (-4 * closeness.reduce((sum, close, way) => sum + close * Math.cos(angles[way] - angle), 0)) / WAYS;
  return theBest(
    choices,
    (angle) =>
      room(angle) +
      PULL.counter * fromCounter(angle) +
      (towardsPeople === undefined ? 0 : PULL.people * Math.cos(angle - towardsPeople)),
  );
}

/** A row across the way that people come. Those for whom it has no room stand as near as they can. */
function placeServers(navmesh: Navmesh, service: Service, at: Point, head: Spot, facing: number): Spot[] {
  const { servers, spacing } = service;
  const z = heightAt(navmesh, head);
  const fitting = (point: Point): Spot | undefined => {
    const spot = navmesh.nearest(point, z);
    const fits =
      spot && navmesh.part[spot.site] === navmesh.part[head.site] && apart(spot, { x: point[0], y: point[1] }) < 0.25;
    return fits ? spot : undefined;
  };
  const rowAbout = (middle: Point): Spot[] =>
    Array.from(
      { length: servers },
      (_, i) => fitting(fromFrame(middle, facing, 0, (i - (servers - 1) / 2) * spacing)) ?? [],
    ).flat();
  const asDrawn = rowAbout(at);
  if (asDrawn.length === servers) return asDrawn;
  const placed = rowAbout([head.x, head.y]);
  const first = along(navmesh, head, facing, SET_BACK.row);
  for (let away = 0; placed.length < servers; away += spacing / 2) {
    for (let way = 0; way < WAYS && placed.length < servers; way++) {
      const spot = along(navmesh, head, facing + Math.PI / 2 + (way * TURN) / WAYS, away);
      const isCramped = away > servers * spacing + 5;
      if (isCramped || [first, ...placed].every((other) => apart(other, spot) >= LEAST_APART)) placed.push(spot);
    }
  }
  return placed;
}

function isInGap(navmesh: Navmesh, servers: readonly Spot[], facing: number): boolean {
  const room = (from: Spot, turn: number, most: number): number =>
    apart(from, along(navmesh, from, facing + turn * Math.PI, most));
  const [first, last] = [servers[0], servers[servers.length - 1]];
  return room(first, -0.5, GAP) + room(last, 0.5, GAP) < GAP && room(first, 1, 2) > TWO_WAY.back;
}

/** `approaches` are the directions that its users come from. */
export function layOut(
  plan: Plan,
  navmesh: Navmesh,
  service: Service,
  point: ServicePoint,
  approaches: readonly number[],
): Counter[] {
  const head = point.head as Spot;
  const facing = point.facing ?? chooseFacing(navmesh, head, approaches[0]);
  const servers = placeServers(navmesh, service, plan.toLocal(service.at), head, facing);
  const clear = point.drawn.findIndex((spot) => servers.every((server) => apart(spot, server) >= LEAST_APART));
  if (clear >= 0) return [{ servers, lines: [{ start: point.drawn.slice(clear), facing }] }];

  const isGate = isInGap(navmesh, servers, facing);
  const isTwoWay = (isGate || service.kind === "turnstile") && approaches.some((angle) => Math.cos(angle - facing) < 0);
  const linesFrom = (middle: Spot, back: number): Counter["lines"] =>
    isTwoWay
      ? [facing, facing + Math.PI].map((side) => ({
          start: [along(navmesh, along(navmesh, middle, side, TWO_WAY.back), side + Math.PI / 2, TWO_WAY.aside)],
          facing: side,
        }))
      : [{ start: [along(navmesh, middle, facing, back)], facing }];
  return service.kind === "turnstile" || servers.length === 1 || isTwoWay
    ? servers.map((server) => ({ servers: [server], lines: linesFrom(server, SET_BACK.one) }))
    : [{ servers, lines: linesFrom(head, SET_BACK.row) }];
}
