import { fromFrame, TURN } from "../../geometry/plane.js";
import { BODIES } from "../../scene/body.js";
import { beltName, beltOf } from "../../scene/rides.js";
import type { Lift, Scene } from "../../scene/schema.js";
import { endOf, type Flight, type Surface } from "../../scene/surfaces.js";
import { ticksUntil } from "../../scene/time.js";
import { type LiftDoor, liftDoorsOf } from "../../world/lift-doors.js";
import { combsOf, type Link } from "../../world/links.js";
import type { Navmesh } from "../../world/navmesh.js";
import type { Spot } from "../../world/terrain.js";
import { Doing } from "../components/manner.js";
import type { ServicePoint } from "../demand/service-points.js";
import { approachesTo } from "./approaches.js";
import { Belt } from "./belt.js";
import { fanBefore } from "./belt-lines.js";
import { Carrying } from "./carrying.js";
import { Desk, serverAt } from "./desk.js";
import type { Guests } from "./guests.js";
import { KeptClear } from "./kept-clear.js";
import { LiftCar } from "./lift-car.js";
import { Line } from "./line.js";
import { LinePath } from "./line-path.js";
import { Mark } from "./mark.js";
import { layOut } from "./service-layout.js";
import { Stairways } from "./stairways.js";
import { Stands } from "./stands.js";
import { Stays } from "./stays.js";
import { Waits } from "./waits.js";

/** Metres kept clear beyond the width of an entrance or a flight, round a lift's landing and a server, and beyond a moving ramp. */
const CLEAR = { door: 1, landing: 0.85, server: 0.7, runOff: 3 };
/** Every line has so many points from the start, so that a long one cannot grow across another's head. */
const FIRST_POINTS = 8;

/** The services, lifts, moving ramps and places to stay of one run. */
export class Premises {
  /** By service: one for each of its lines. */
  readonly desks: Desk[][];
  readonly lifts: LiftCar[];
  /** By the ramp's place in the scene. */
  readonly belts = new Map<number, Belt>();
  readonly stays: Stays;
  readonly stairways: Stairways;
  readonly lines: Line[];
  readonly waits: { services: Waits[]; rides: Waits[] } = { services: [], rides: [] };
  readonly kept = new KeptClear();
  /** Lines and servers are laid out for an adult. */
  private readonly navmesh: Navmesh;

  constructor(
    readonly guests: Guests,
    scene: Scene,
    points: readonly ServicePoint[],
  ) {
    const { world, clock } = guests.stage;
    const { plan } = world;
    this.navmesh = world.navmesh(BODIES.adult);
    const waitsOf = (list: Waits[], id: string, kind: string): Waits =>
      list[list.push(new Waits(id, kind, clock, ticksUntil(scene.warmup, scene.tick))) - 1];
    const carrying = new Carrying(guests);
    const moving = plan.surfaces.filter(({ flight }) => flight?.moving);
    for (const surface of moving) this.keepExitClear(surface);
    for (const surface of moving) {
      const waits = waitsOf(this.waits.rides, beltName(scene, surface), beltOf(surface).kind);
      const feeds = fanBefore(this.navmesh, this.kept, surface).map((lane) =>
        lane.map(({ start, facing }) =>
          this.lineFrom(start, facing, start[0], surface, `waiting for the ${waits.kind}`),
        ),
      );
      this.belts.set((surface.flight as Flight).index, new Belt(guests, carrying, surface, feeds, waits));
    }
    this.keepWaysClear();

    const layouts = scene.services.map((service, i) =>
      layOut(plan, this.navmesh, service, points[i], approachesTo(guests.kits, i, points[i].head as Spot)),
    );
    this.desks = layouts.map((layout, i) => {
      const service = scene.services[i];
      const waits = waitsOf(this.waits.services, service.id, service.kind);
      return layout.flatMap(({ servers: spots, lines }) => {
        const servers = spots.map((spot) => serverAt(new Mark(this.navmesh, spot)));
        for (const { mark } of servers) this.kept.add(mark, CLEAR.server);
        const desks = lines.map(({ start, facing }) => {
          const line = this.lineFrom(
            start,
            facing,
            servers[servers.length >> 1].mark,
            service,
            `queueing for ${service.id}`,
          );
          return new Desk(guests, service, line, servers, facing, waits);
        });
        for (const desk of desks) desk.opposite = desks.find((other) => other !== desk);
        return desks;
      });
    });

    this.lifts = liftDoorsOf(plan).map((found, i) => {
      const lift = scene.lifts[i];
      const doors = found as LiftDoor[];
      const landings = doors.map((door) => {
        const [down, up] = [-1, 1].map((way) =>
          doors.some(({ z }) => (z - door.z) * way > 0) ? this.lineBeside(lift, door, way) : undefined,
        );
        return { door, down, up };
      });
      return new LiftCar(guests, carrying, lift, landings, waitsOf(this.waits.rides, lift.id, "lift"));
    });
    this.lines = [
      ...this.desks.flat().map(({ line }) => line),
      ...[...this.lifts, ...this.belts.values()].flatMap(({ lines }) => lines),
    ];
    for (let point = 1; point < FIRST_POINTS; point++) for (const { path } of this.lines) path.at(point);
    this.stairways = new Stairways(guests);
    this.stays = new Stays(guests, new Stands(this.kept));
  }

  /** Whether an agent moves without walking. */
  isCarried(entity: number): boolean {
    const { journey, manner } = this.guests;
    const host = journey.host[entity];
    return manner.doing[entity] === Doing.Riding && host instanceof Belt && host.figures.kind === "escalator";
  }

  beltOf({ index }: Link): Belt {
    return this.belts.get(index) as Belt;
  }

  private keepExitClear(surface: Surface): void {
    const [, { at, z, outwards }] = combsOf(surface);
    for (let out = 0; out <= CLEAR.runOff; out += 0.5) {
      const [x, y] = fromFrame(at, outwards, out, 0);
      this.kept.add({ x, y, z }, (surface.flight as Flight).width / 2 + 0.3);
    }
  }

  private keepWaysClear(): void {
    const { plan } = this.guests.stage.world;
    const keep = ([x, y]: readonly number[], z: number, radius: number, owner?: object): void =>
      this.kept.add({ x, y, z }, radius, owner);
    for (const { at, width } of plan.scene.entrances)
      keep(plan.toLocal(at), plan.heightOf(at), Math.min(width / 2, 3) + CLEAR.door);
    for (const surface of plan.surfaces)
      for (const upper of surface.flight ? [false, true] : [])
        keep(...endOf(surface, upper), (surface.flight as Flight).width / 2 + CLEAR.door, surface);
    for (const door of liftDoorsOf(plan).flat())
      if (door) keep(fromFrame(door.sill, door.facing, 0.5, 0), door.z, CLEAR.landing);
  }

  private lineFrom(
    start: readonly Spot[],
    facing: number,
    front: Pick<Spot, "x" | "y">,
    owner: object,
    words: string,
  ): Line {
    return new Line(this.guests, new LinePath(this.navmesh, this.kept, start, facing, owner), front, owner, words);
  }

  /** Those for a lift wait to one side of its door, so that others can get out. */
  private lineBeside(lift: Lift, { sill, facing, z }: LiftDoor, side: number): Line {
    const words = `waiting for the lift ${lift.id}`;
    const { navmesh } = this;
    const landing = navmesh.nearest(fromFrame(sill, facing, 0.4, 0), z) ?? navmesh.nearest(sill, z);
    const front = { x: sill[0], y: sill[1] };
    for (let away = 1.1; landing && away < 6; away += 0.35) {
      for (const turn of [3, 2, 4, 1, -3, -2, -4, -1, 0]) {
        const [x, y] = fromFrame([landing.x, landing.y], facing + (side * turn * TURN) / 16, away, 0);
        const spot = navmesh.at([x, y], z);
        if (
          spot &&
          navmesh.open(spot.site).edges.isClear(landing.x, landing.y, x, y, navmesh.radius) &&
          this.kept.allows(x, y, z)
        )
          return this.lineFrom([spot], facing, front, lift, words);
      }
    }
    return this.lineFrom([landing as Spot], facing, front, lift, words);
  }
}
