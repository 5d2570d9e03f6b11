import { norm } from "../../geometry/plane.js";
import type { Pinch, Pinches } from "../../world/pinches.js";
import type { Throng } from "./throng.js";

/** Below these momenta an agent claims its way: wherever it is, or if a gap for one is some metres ahead. */
const CLAIMS = { anywhere: 0.03, atGap: 0.5, gapWithin: 2 };
/** A gap is for one if it leaves two people less than this to spare. */
const NARROW = 0.25;
/** A claim runs some metres past the last floor for one, with some to spare at each side. Those within `kept` of it may not come in. */
const LANE = { length: 2.5, longest: 20, spare: 0.08, kept: 0.4 };
/** Whoever goes along the claim by more than this cosine need not leave it. */
const SAME_WAY = 0.2;
/** The share of their speed at which people back away. */
const BACKING = 0.6;
/** When a claim has got nowhere for some seconds, all who are within some metres of one who makes way must too. */
const PACKED = { seconds: 3, gap: 0.25 };
/** Puts those on a claim in order, and all next to its owner. */
const BY_METRE = 1e-8;

/** Taking turns where two cannot pass: the first in rank claims the way ahead, and those coming the other way clear it. */
export class Claims {
  private readonly claimants: number[] = [];
  private readonly byRank: (a: number, b: number) => number;
  private readonly pinches: Pinches[];
  private narrowest = 0;
  private readonly noteWidth = ({ width }: Pinch): void => {
    this.narrowest = Math.min(this.narrowest, width);
  };
  /** The claim in hand: its number, how far it must run, and who has had to move for it. */
  private serial = 0;
  private until = 0;
  private readonly movers: number[] = [];
  /** The piece of it in hand: its start, direction and length, how far along the claim it is, and the corner ahead. */
  private readonly piece = { x: 0, y: 0, site: 0, alongX: 0, alongY: 0, length: 0, from: 0, corner: 0 };

  constructor(private readonly throng: Throng) {
    const { own, state } = throng;
    this.byRank = (a, b) => own.rank[a] - own.rank[b];
    this.pinches = [];
    for (const { index, body, kit } of state.troops)
      if (kit.components.has(own)) this.pinches[index] = state.world.pinches(body);
  }

  settle(): void {
    const { claimants } = this;
    const { members, own, clock } = this.throng;
    claimants.length = 0;
    for (let i = 0; i < members.length; i++) if (this.isContested(members[i])) claimants.push(members[i]);
    for (const entity of claimants.sort(this.byRank)) {
      if (own.yieldedAt[entity] === clock.ticks) continue;
      this.claim(entity);
      if (this.movers.length === 0) continue;
      // It keeps its rank until it is past them, or in a long passage they would drive each other to and fro.
      own.freeFor[entity] = 0;
      own.wasFoiled[entity] = 1;
      if (own.foiledFor[entity] > PACKED.seconds) this.passBack(entity);
    }
  }

  /** Those who must make way may have no room to. Then the word goes back through all who press on them. */
  private passBack(claimant: number): void {
    const { throng, movers } = this;
    const { own, near, clock } = throng;
    const { x, y, radius } = throng.motion;
    for (let i = 0; i < movers.length; i++) {
      const mover = movers[i];
      for (let k = own.firstNear[mover]; k < own.endNear[mover]; k++) {
        const other = near[k];
        const dx = x[other] - x[mover];
        const dy = y[other] - y[mover];
        if (!throng.weaves(other) || own.yieldedAt[other] === clock.ticks || own.rank[other] <= own.rank[claimant])
          continue;
        if (norm(dx, dy) > radius[mover] + radius[other] + PACKED.gap || !throng.isBoundElsewhere(claimant, other))
          continue;
        own.yieldedAt[other] = clock.ticks;
        own.way[other] = undefined;
        own.speed[other] = (BACKING * throng.motion.stride[other]) / clock.tick;
        own.head(other, dx, dy);
        this.makeWay(other, own.rank[mover] + BY_METRE);
      }
    }
  }

  private makeWay(entity: number, rank: number): void {
    const { own, urge, state } = this.throng;
    this.movers.push(entity);
    own.rank[entity] = rank;
    urge.x[entity] = own.alongX[entity];
    urge.y[entity] = own.alongY[entity];
    state.parts.mind.rule[entity] = "giving way";
  }

  private isContested(entity: number): boolean {
    const { throng } = this;
    const { own, near, urge } = throng;
    const { site, x, y } = throng.motion;
    if (throng.rests(entity)) return false;
    if (this.isForOne(entity, site[entity], x[entity], y[entity], urge.x[entity], urge.y[entity])) return true;
    for (let k = own.firstNear[entity]; k < own.endNear[entity]; k++) {
      const other = near[k];
      const least = Math.min(own.momentum[entity], own.momentum[other]);
      if (least >= CLAIMS.atGap || !throng.weaves(other) || !throng.isBoundElsewhere(entity, other)) continue;
      if (own.momentum[entity] < CLAIMS.anywhere) return true;
      if (throng.accord(entity, other) < 0) return this.isNearGap(entity);
    }
    return false;
  }

  /** Whether the floor across a way, at a point, is too narrow for two of an agent's size. */
  private isForOne(entity: number, site: number, x: number, y: number, alongX: number, alongY: number): boolean {
    const { walk } = this.throng.meshOf(entity);
    const wanted = 2 * this.throng.motion.radius[entity] + NARROW;
    const left = walk.trace(site, x, y, x - alongY * wanted, y + alongX * wanted);
    return left < 1 && left + walk.trace(site, x, y, x + alongY * wanted, y - alongX * wanted) < 1;
  }

  private isNearGap(entity: number): boolean {
    const { throng } = this;
    const pinches = this.pinches[throng.state.parts.life.population[entity]];
    this.narrowest = Infinity;
    pinches.along(throng.motion.spotOf(entity), throng.routeOf(entity), CLAIMS.gapWithin, this.noteWidth);
    return this.narrowest < 4 * throng.motion.radius[entity] + NARROW;
  }

  /** Goes along an agent's route a metre at a time, and has those on it make way. */
  private claim(entity: number): void {
    const { throng, piece } = this;
    const { crowd, motion } = throng;
    const route = throng.routeOf(entity);
    const { walk, navmesh } = throng.meshOf(entity);
    const reach = motion.radius[entity] + crowd.widest + LANE.spare + LANE.kept;
    this.serial++;
    this.until = LANE.length;
    this.movers.length = 0;
    piece.x = motion.x[entity];
    piece.y = motion.y[entity];
    piece.site = motion.site[entity];
    for (piece.from = 0, piece.corner = route.length - 1; piece.corner >= 0 && piece.from < this.until; ) {
      const corner = route[piece.corner];
      const away = norm(corner.x - piece.x, corner.y - piece.y);
      piece.length = Math.min(away, 1);
      if (away > 1e-6) {
        piece.alongX = (corner.x - piece.x) / away;
        piece.alongY = (corner.y - piece.y) / away;
        if (this.isForOne(entity, piece.site, piece.x, piece.y, piece.alongX, piece.alongY))
          this.until = Math.max(this.until, Math.min(LANE.longest, piece.from + LANE.length));
        const half = piece.length / 2;
        const z = navmesh.height(piece.site, piece.x, piece.y);
        const found = crowd.gather(
          entity,
          piece.x + piece.alongX * half,
          piece.y + piece.alongY * half,
          z,
          reach + half,
        );
        for (let k = found - 1; k >= 0; k--) this.consider(entity, crowd.near[k]);
      }
      piece.from += piece.length;
      if (away > 1) walk.trace(piece.site, piece.x, piece.y, piece.x + piece.alongX, piece.y + piece.alongY);
      else piece.corner--;
      piece.x = away > 1 ? piece.x + piece.alongX : corner.x;
      piece.y = away > 1 ? piece.y + piece.alongY : corner.y;
      piece.site = away > 1 ? walk.polygon : corner.site;
    }
  }

  private consider(entity: number, other: number): void {
    const { throng, piece } = this;
    const { own, urge, clock } = throng;
    const { x, y, radius, stride } = throng.motion;
    if (own.lastClaim[other] === this.serial || !throng.weaves(other) || own.rank[other] < own.rank[entity]) return;
    const ahead = (x[other] - piece.x) * piece.alongX + (y[other] - piece.y) * piece.alongY;
    if (ahead > piece.length || (ahead < 0 && piece.from === 0)) return;
    // The nearest point of the claim.
    const footX = piece.x + piece.alongX * Math.max(0, ahead);
    const footY = piece.y + piece.alongY * Math.max(0, ahead);
    const off = norm(x[other] - footX, y[other] - footY);
    const touch = radius[entity] + radius[other];
    const clear = touch + LANE.spare;
    const mesh = throng.meshOf(other);
    if (off > clear + LANE.kept || (off > touch - 0.01 && !mesh.isClearTo(other, footX, footY))) return;
    own.lastClaim[other] = this.serial;
    if (own.yieldedAt[other] === clock.ticks) return;
    const order = BY_METRE * (1 + piece.from + ahead);
    if (
      urge.x[other] * piece.alongX + urge.y[other] * piece.alongY > SAME_WAY ||
      !throng.isBoundElsewhere(entity, other)
    ) {
      if (off < clear) own.rank[other] = own.rank[entity] - order;
      return;
    }

    const side = (y[other] - piece.y) * piece.alongX > (x[other] - piece.x) * piece.alongY ? 1 : -1;
    const outX = ahead < 0 ? (x[other] - footX) / off : -side * piece.alongY;
    const outY = ahead < 0 ? (y[other] - footY) / off : side * piece.alongX;
    // Where stepping aside has not been enough, it must go back.
    const mayStay = own.yieldedAt[other] !== clock.ticks - 1 || own.foiledFor[entity] === 0;
    own.yieldedAt[other] = clock.ticks;
    own.way[other] = undefined;
    if (off >= clear && mayStay) {
      this.keepOut(other, outX, outY, off - clear);
      return;
    }
    own.speed[other] = (BACKING * stride[other]) / clock.tick;
    if (mayStay && mesh.isClearTo(other, footX + outX * clear, footY + outY * clear)) {
      own.head(other, outX + 0.3 * piece.alongX, outY + 0.3 * piece.alongY);
      own.speed[other] = Math.min(own.speed[other], (clear - off + 0.05) / clock.tick);
    } else if (mayStay && off < clear / 2 && mesh.isClearTo(other, footX - outX * clear, footY - outY * clear))
      own.head(other, piece.alongX - outX, piece.alongY - outY);
    else {
      this.until = Math.max(this.until, piece.from + ahead + LANE.length);
      if (!this.backAlong(other, entity)) own.head(other, piece.alongX - outX, piece.alongY - outY);
    }
    this.makeWay(other, own.rank[entity] + order);
  }

  /** Takes from an agent's step whatever would bring it further in than `room`. */
  private keepOut(entity: number, outX: number, outY: number, room: number): void {
    const { own, motion } = this.throng;
    const inwards = -(own.alongX[entity] * outX + own.alongY[entity] * outY) - room / motion.stride[entity];
    if (inwards <= 0) return;
    const x = own.alongX[entity] + inwards * outX;
    const y = own.alongY[entity] + inwards * outY;
    own.head(entity, x, y);
    own.speed[entity] *= Math.min(1, norm(x, y));
  }

  /** Sends an agent along the claimant's route, if it sees one of the next corners. */
  private backAlong(entity: number, claimant: number): boolean {
    const { throng } = this;
    const { own, motion } = throng;
    const route = throng.routeOf(claimant);
    const mesh = throng.meshOf(entity);
    // A route's polygons mean nothing to another kind of body.
    const isAlike = mesh.navmesh === throng.meshOf(claimant).navmesh;
    for (let at = Math.max(0, this.piece.corner - 3); at <= this.piece.corner; at++) {
      const { x, y, site } = route[at];
      if (!mesh.isClearTo(entity, x, y, isAlike ? site : -1)) continue;
      if (isAlike) own.way[entity] = route;
      own.corner[entity] = at;
      own.head(entity, x - motion.x[entity], y - motion.y[entity]);
      return true;
    }
    return false;
  }
}
