import { best } from "../../base/lists.js";
import { centreOf, indexOf, offset } from "../../geometry/areas.js";
import { indexOfSegments, type Segment } from "../../geometry/lines.js";
import { between, distance, type Point } from "../../geometry/plane.js";
import { leftOf, stepped } from "../../geometry/rectangle.js";
import { subtract, unite } from "../../geometry/regions.js";
import { closedUp, directionOf, hasWalls, regionsOf, type Storey, sidesOf, spaceFinder } from "./storey.js";

/** Two halls have no wall between them, unless the map has a door there. */
function screens({ spaces, features }: Storey): Segment[] {
  const sides = spaces
    .filter(({ kind, isAssumed }) => kind === "open" && !isAssumed)
    .flatMap(({ region }) => sidesOf(region));
  const [index, spaceAt] = [indexOfSegments(sides), spaceFinder(spaces)];
  const found = features
    .filter(({ kind }) => kind === "door")
    .flatMap(({ lines }) => {
      const at = centreOf(lines[0]);
      const near = index.near(...at, ...at, 0.1).filter((i) => index.distance(i, ...at) < 0.1);
      const side = best(
        near.map((i) => sides[i]),
        (own) => -distance(...own),
      );
      const isOpen = (way: number): boolean =>
        !!side && spaceAt(stepped(at, leftOf(directionOf(side)), way))?.kind === "open";
      return side && isOpen(0.3) && isOpen(-0.3) ? [side] : [];
    });
  return [...new Set(found)];
}

/** Walls round the rooms, and where the building ends. A gallery's edge over a hall or a void stays open to sight. */
export function raiseWalls(storey: Storey, below: Storey | undefined): void {
  const { spaces, voids, closed, solids } = storey;
  const walled = spaces.filter(hasWalls);
  const rooms = regionsOf(walled, /./);
  const halls = subtract(
    closedUp(
      regionsOf(
        spaces.filter((space) => !hasWalls(space)),
        /^(open|stairs)$/,
      ),
      0.15,
    ),
    [rooms, voids],
  );
  const platforms = regionsOf(
    spaces.filter(({ use }) => storey.level !== 0 || use === "platform"),
    /^outdoor$/,
  );
  const bounded = indexOf(offset(unite([rooms, voids, closed, solids, platforms]), 0.05));
  const hallBelow = indexOf(below && storey.level > 0 ? regionsOf(below.spaces, /^open$/) : []);
  const stairs = indexOf(
    offset(
      regionsOf(
        spaces.filter((space) => !hasWalls(space)),
        /^stairs$/,
      ),
      0.05,
    ),
  );
  const outdoors = indexOf(regionsOf(spaces, /^outdoor$/));
  const beyond = (side: Segment): Point => stepped(between(...side, 0.5), leftOf(directionOf(side)), -0.5);
  const outer = sidesOf(halls)
    .flatMap((side) => bounded.stretchesOutside(...side))
    .filter((side) => !hallBelow.encloses(...beyond(side)))
    .filter((side) => !(outdoors.encloses(...beyond(side)) && stairs.encloses(...between(...side, 0.5))))
    .map((side): Segment => [stepped(side[0], directionOf(side), -0.05), stepped(side[1], directionOf(side), 0.05)]);
  storey.walls = [...storey.walls, ...walled.flatMap(({ region }) => sidesOf(region)), ...outer, ...screens(storey)];
}
