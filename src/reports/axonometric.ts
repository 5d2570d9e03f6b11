import { groupBy } from "../base/lists.js";
import { rounded } from "../base/words.js";
import { boundsOf, clamp, DEGREE, type Point, type Region } from "../geometry/plane.js";
import { BODIES } from "../scene/body.js";
import type { Solid } from "../scene/solids.js";
import { type Content, Markup, markup } from "./markup.js";
import { creditAt, type PlanMap } from "./plan-map.js";

const [TURN, TILT] = [22 * DEGREE, 48 * DEGREE];
/** Solids are drawn in courses of this many metres, lowest first, so that nothing needs sorting by depth. */
const COURSE = 0.4;
const MOST_COURSES = 6;
const MARGIN = 12;

const PAINTS = {
  wall: ["#fbfaf6", "#d9d6cd", "#70797a"],
  glass: ["#cfe3ea", "#bcd5de", "#8fc1d4"],
  plant: ["#a9c096", "#8aa47a", "#b7cda4"],
  low: ["#d8c8ae", "#bba98d", "#e6d9c2"],
};

function paintOf({ look, base, top }: Solid): keyof typeof PAINTS {
  if (look === "glass") return "glass";
  return look === "planter" || look === "hedge" ? "plant" : top - base > 1.5 ? "wall" : "low";
}

/** A plan seen from above and to the south, cut at door height. `floor` is drawn for the map, and `id` is its own in a page. */
export function axonometric(map: PlanMap, floor: Content, title: string, id: string): Markup {
  const { plan, perMetre } = map;
  const [cos, sin, squash] = [Math.cos(TURN), Math.sin(TURN), Math.sin(TILT)];
  const rise = rounded(COURSE * perMetre * Math.cos(TILT), 2);
  const project = ([x, y]: Point): Point => [
    rounded(cos * map.x(x) - sin * map.y(y), 1),
    rounded(squash * (sin * map.x(x) + cos * map.y(y)), 1),
  ];
  const outline = (region: Region): string => region.map((ring) => `M${ring.map(project).join("L")}Z`).join("");
  const coursesOf = ({ base, top }: Solid): number => clamp(Math.round((top - base) / COURSE), 1, MOST_COURSES);
  const solids = plan.solidsInTheWay(BODIES.adult);
  const kinds = [...groupBy(solids, (solid) => `${paintOf(solid)} ${coursesOf(solid)}`).values()].map((alike, kind) => {
    const [lit, shaded, top] = PAINTS[paintOf(alike[0])];
    const faces = ["", ""];
    for (const ring of alike.flatMap(({ footprint }) => footprint)) {
      for (const [i, corner] of ring.entries()) {
        const [a, b] = [corner, ring[(i + 1) % ring.length]].map(project);
        if (b[0] > a[0]) faces[+(b[1] < a[1])] += `M${a}L${b}v${-rise - 0.3}L${a[0]},${rounded(a[1] - rise - 0.3)}Z`;
      }
    }
    return {
      courses: coursesOf(alike[0]),
      name: `${id}-${kind}`,
      sides: markup`<g id="${id}-${kind}"><path d="${faces[0]}" fill="${lit}"/><path d="${faces[1]}" fill="${shaded}"/></g>`,
      top: markup`d="${alike.map(({ footprint }) => outline(footprint))}" fill="${top}" stroke="${top}" stroke-width="0.6"`,
    };
  });
  const courses = Array.from({ length: MOST_COURSES }, (_, course) => [
    kinds.map((kind) => kind.courses > course && markup`<use href="#${kind.name}" y="${rounded(-course * rise)}"/>`),
    kinds.map(
      (kind) =>
        kind.courses === course + 1 &&
        markup`<path transform="translate(0 ${rounded(-kind.courses * rise)})" ${kind.top}/>`,
    ),
  ]);
  const { minX, minY, maxX, maxY } = boundsOf(plan.floor.flat().map(project), MARGIN + MOST_COURSES * rise);
  const [width, height] = [maxX - minX, maxY - minY].map(Math.round);
  const flat = new Markup([cos, squash * sin, -sin, squash * cos, 0, 0].map((value) => rounded(value, 5)).join(" "));
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="${Math.round(minX)} ${Math.round(minY)} ${width} ${height}" width="${width}" height="${height}" style="background:#dde1de;border-radius:6px;print-color-adjust:exact" role="img"><title>${title}</title>
<defs>${kinds.map(({ sides }) => sides)}</defs><path d="${outline(plan.floor)}" fill="#efe9dd" fill-rule="evenodd" stroke="#b9b4a8"/>
<g transform="matrix(${flat})">${floor}</g>${courses}${creditAt(plan.scene, Math.round(maxX) - 6, Math.round(maxY) - 6)}</svg>`;
}
