// Synthetic OpenStreetMap extracts, drawn in metres from longitude 10, latitude 50.

/** @typedef {[number, number]} Point */
/** @typedef {Record<string, string | number>} Tags */
/** @typedef {{ tags: Tags, points: Point[] }} Thing */

const METRES_IN_DEGREE = [71_695.8, 111_229.1];

/** @param {readonly number[]} point @returns {Point} */
export const degreesOf = ([x, y]) => [10 + x / METRES_IN_DEGREE[0], 50 + y / METRES_IN_DEGREE[1]];

/** A node for one point, and a way for more. @param {Tags} tags @param {Point[]} points @returns {Thing} */
export const thing = (tags, ...points) => ({ tags, points });

/** @param {Tags} tags @param {number} x @param {number} y @param {number} width @param {number} depth */
export const block = (tags, x, y, width, depth) =>
  thing(tags, [x, y], [x + width, y], [x + width, y + depth], [x, y + depth], [x, y]);

/** Things that share a point share a node. @param {Thing[]} things @param {Point} size */
export function osmXml(things, size) {
  /** @type {Map<string, { id: number, at: Point, tags: Tags }>} */
  const nodes = new Map();
  /** @param {Point} at */
  const nodeAt = (at) => {
    const node = nodes.get(String(at)) ?? { id: nodes.size + 1, at, tags: {} };
    nodes.set(String(at), node);
    return node;
  };
  /** @param {Tags} tags */
  const tagged = (tags) =>
    Object.entries(tags)
      .map(([key, value]) => `<tag k="${key}" v="${value}"/>`)
      .join("");
  const ways = things.flatMap(({ tags, points }, i) => {
    if (points.length > 1)
      return `<way id="${i + 1}">${points.map((at) => `<nd ref="${nodeAt(at).id}"/>`).join("")}${tagged(tags)}</way>`;
    Object.assign(nodeAt(points[0]).tags, tags);
    return [];
  });
  const [east, north] = degreesOf(size);
  return [
    `<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6" generator="synthetic">`,
    `<bounds minlon="10" minlat="50" maxlon="${east}" maxlat="${north}"/>`,
    ...[...nodes.values()].map(({ id, at, tags }) => {
      const [lon, lat] = degreesOf(at).map((value) => value.toFixed(7));
      return `<node id="${id}" lon="${lon}" lat="${lat}">${tagged(tags)}</node>`;
    }),
    ...ways,
    "</osm>",
  ].join("\n");
}

const PITCH = 80;

/** A square city of crooked blocks, with street trees, shops, stations and a footbridge at every fifth block. @param {number} side */
export function syntheticCity(side) {
  const count = Math.round(side / PITCH);
  /** @param {number} i @param {number} j @returns {Point} */
  const at = (i, j) => [
    (i + 0.5) * PITCH + 12 * Math.sin(0.9 * j + 0.3 * i),
    (j + 0.5) * PITCH + 12 * Math.sin(0.7 * i),
  ];
  const along = Array.from({ length: 4 * count + 5 }, (_, k) => k / 4 - 1);
  /** @type {Thing[]} */
  const things = [];
  for (let i = 0; i < count; i++) {
    const highway = i % 5 === 2 ? "secondary" : "residential";
    things.push(thing({ highway, name: `Avenue ${i + 1}` }, ...along.map((j) => at(i, j))));
    things.push(thing({ highway, name: `Street ${i + 1}` }, ...along.map((j) => at(j, i))));
    for (let j = 0; j < count; j++) {
      /** @param {Tags} tags @param {number[][]} points */
      const add = (tags, ...points) => things.push(thing(tags, ...points.map(([u, v]) => at(i + u, j + v))));
      if (i % 5 === 0 && j % 5 < 2) {
        add({ highway: "footway" }, [0, 0.5], [0.5, 0.5], [0.5, j % 5 ? 0.2 : 0.8]);
        if (j % 5 === 0) add({ highway: "footway", bridge: "yes", layer: 1 }, [0.5, 0.8], [0.5, 1.2]);
        continue;
      }
      for (const u of [0.11, 0.37, 0.63]) {
        for (const v of [0.11 + u / 20, 0.6 - u / 20]) {
          const ring = [
            [u, v],
            [u + 0.26, v],
            [u + 0.26, v + 0.28],
            [u, v + 0.28],
            [u, v],
          ];
          add({ building: "yes", "building:levels": 3 + ((i + j) % 4) }, ...ring);
        }
        add({ natural: "tree" }, [u + 0.1, 0.05]);
        add({ natural: "tree" }, [0.05, u + 0.1]);
      }
      add({ shop: "clothes" }, [0.2, 0.2]);
      add({ amenity: "cafe" }, [0.5, 0.8]);
      add({ office: "company" }, [0.8, 0.2]);
      if (i % 4 === 1 && j % 4 === 1) add({ highway: "bus_stop" }, [0.06, 0.3]);
      if (i % 10 === 3 && j % 10 === 3) add({ railway: "station", name: `Station ${i} ${j}` }, [0.2, 0.8]);
    }
  }
  return osmXml(things, [side, side]);
}
