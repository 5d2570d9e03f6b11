import { remembered } from "../../base/lists.js";
import { norm } from "../../geometry/plane.js";
import { SAME_LEVEL } from "../crowd.js";

interface Disc {
  x: number;
  y: number;
  z: number;
  radius: number;
  owner: object | undefined;
  /** Its place among the owner's. */
  order: number;
}

const SQUARE = 2;
const keyOf = (column: number, row: number): number => column * 16_384 + row;

/** Floor that no line may grow onto and nobody may settle on: doors, landings, servers and lines. */
export class KeptClear {
  private readonly squares = new Map<number, Disc[]>();

  add({ x, y, z }: Pick<Disc, "x" | "y" | "z">, radius: number, owner?: object, order = 0): void {
    const disc = { x, y, z, radius, owner, order };
    for (let column = Math.floor((x - radius) / SQUARE); column * SQUARE <= x + radius; column++)
      for (let row = Math.floor((y - radius) / SQUARE); row * SQUARE <= y + radius; row++)
        remembered(this.squares, keyOf(column, row), () => []).push(disc);
  }

  /** Whether a point is free, leaving out an owner's discs from some order on, and all of its host's. */
  allows(x: number, y: number, z: number, owner?: object, from = 0, ownHost?: object): boolean {
    return !this.squares
      .get(keyOf(Math.floor(x / SQUARE), Math.floor(y / SQUARE)))
      ?.some(
        (disc) =>
          !(owner && disc.owner === owner && disc.order >= from) &&
          !(ownHost && disc.owner === ownHost) &&
          Math.abs(disc.z - z) < SAME_LEVEL &&
          norm(disc.x - x, disc.y - y) < disc.radius,
      );
  }
}
