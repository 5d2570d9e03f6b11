import { deflateSync } from "node:zlib";
import { PbfWriter } from "pbf";
import initSqlJs from "sql.js";

/** Synthetic maps are laid out in steps of about a metre from here. */
export const degrees = ([x, y]) => [Math.round(1e8 + 140 * x) / 1e7, Math.round(5e8 + 90 * y) / 1e7];
export const steps = ([lon, lat]) => [
  Math.round(((lon - 10) * 1e7) / 140) + 0,
  Math.round(((lat - 50) * 1e7) / 90) + 0,
];

/** A synthetic extract, built up and then written in any of OpenStreetMap's formats. */
export class Osm {
  nodes = [];
  ways = [];
  relations = [];
  box;

  constructor(box?) {
    this.box = box && [...degrees(box.slice(0, 2)), ...degrees(box.slice(2))];
  }

  /** Points in one place share a node. `null` is a node that the extract lacks. */
  node(point, tags = {}) {
    if (!point) return 9e9;
    const at = degrees(point);
    const known = this.nodes.find((node) => String(node.at) === String(at));
    return known?.id ?? this.nodes[this.nodes.push({ id: 5e9 + this.nodes.length, at, tags }) - 1].id;
  }

  way(points, tags = {}) {
    return this.ways.push({ id: this.ways.length + 1, refs: points.map((point) => this.node(point)), tags });
  }

  ring(points, tags = {}) {
    return this.way([...points, points[0]], tags);
  }

  relation(members, tags) {
    this.relations.push({ id: this.relations.length + 1, members, tags });
  }

  get xml() {
    const safe = (text) => text.replace(/[&<"]/g, (c) => `&#${c.charCodeAt(0)};`);
    const tagsOf = ({ tags }) =>
      Object.entries(tags)
        .map(([k, v]) => `<tag k="${k}" v="${safe(v)}"/>`)
        .join("");
    const [w, s, e, n] = this.box ?? [];
    return [
      '<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">',
      this.box ? `<bounds minlat="${s}" minlon="${w}" maxlat="${n}" maxlon="${e}"/>` : "",
      ...this.nodes.map(
        (node) => `<node id="${node.id}" lat="${node.at[1]}" lon="${node.at[0]}">${tagsOf(node)}</node>`,
      ),
      ...this.ways.map(
        (way) => `<way id="${way.id}">${way.refs.map((ref) => `<nd ref="${ref}"/>`).join("")}${tagsOf(way)}</way>`,
      ),
      ...this.relations.map(
        (own) =>
          `<relation id="${own.id}">${own.members.map(([ref, role]) => `<member type="way" ref="${ref}" role="${role}"/>`).join("")}${tagsOf(own)}</relation>`,
      ),
      "</osm>",
    ].join("\n");
  }

  /** The header, the nodes, and the rest. `packing` is the field of a blob that holds its bytes. */
  pbfBlocks({ dense = true, granularity = 100, packing = 3, needs = "DenseNodes" } = {}) {
    const strings = [""];
    const index = (text) => (strings.includes(text) ? strings.indexOf(text) : strings.push(text) - 1);
    const deltas = (values) => values.map((value, i) => value - (values[i - 1] ?? 0));
    const [east, north] = [9e9, 49e9];
    const [lons, lats] = [east, north].map((offset, axis) =>
      this.nodes.map(({ at }) => Math.round((at[axis] * 1e9 - offset) / granularity)),
    );
    const tagged = (pbf, { tags }) => {
      pbf.writePackedVarint(2, Object.keys(tags).map(index));
      pbf.writePackedVarint(3, Object.values(tags).map(index));
    };
    const nodes = message((group) => {
      if (dense)
        return nest(group, 2, (pbf) => {
          pbf.writePackedSVarint(1, deltas(this.nodes.map(({ id }) => id)));
          pbf.writePackedSVarint(8, deltas(lats));
          pbf.writePackedSVarint(9, deltas(lons));
          pbf.writePackedVarint(
            10,
            this.nodes.flatMap(({ tags }) => [...Object.entries(tags).flat().map(index), 0]),
          );
        });
      for (const [i, node] of this.nodes.entries())
        nest(group, 1, (pbf) => {
          pbf.writeSVarintField(1, node.id);
          tagged(pbf, node);
          pbf.writeSVarintField(8, lats[i]);
          pbf.writeSVarintField(9, lons[i]);
        });
    });
    const rest = message((group) => {
      for (const own of [...this.ways, ...this.relations])
        nest(group, own.refs ? 3 : 4, (pbf) => {
          pbf.writeVarintField(1, own.id);
          tagged(pbf, own);
          if (own.refs) return pbf.writePackedSVarint(8, deltas(own.refs));
          pbf.writePackedVarint(
            8,
            own.members.map(([, role]) => index(role)),
          );
          pbf.writePackedSVarint(9, deltas(own.members.map(([ref]) => ref)));
          pbf.writePackedVarint(
            10,
            own.members.map(() => 1),
          );
        });
    });
    const header = message((pbf) => {
      if (this.box)
        nest(pbf, 1, (box) =>
          [0, 2, 3, 1].map((side, i) => box.writeSVarintField(i + 1, Math.round(this.box[side] * 1e9))),
        );
      pbf.writeStringField(4, needs);
    });
    const data = [nodes, rest].map((group) =>
      message((pbf) => {
        nest(pbf, 1, (table) => strings.map((text) => table.writeStringField(1, text)));
        pbf.writeBytesField(2, group);
        for (const [field, value] of [
          [17, granularity],
          [19, north],
          [20, east],
        ])
          pbf.writeVarintField(field, value);
      }),
    );
    return [header, ...data].map((bytes, i) => {
      const blob = message((pbf) => pbf.writeBytesField(packing, packing === 1 ? bytes : deflateSync(bytes)));
      const head = message((pbf) => {
        pbf.writeStringField(1, i === 0 ? "OSMHeader" : "OSMData");
        pbf.writeVarintField(3, blob.length);
      });
      return Buffer.concat([ints([head.length], "BE"), head, blob]);
    });
  }

  pbf(options?) {
    return Buffer.concat(this.pbfBlocks(options));
  }
}

function message(write) {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}
const nest = (pbf, field, write) => pbf.writeBytesField(field, message(write));

const packed =
  (size, method) =>
  (values, order = "LE") => {
    const bytes = Buffer.alloc(size * values.length);
    for (const [i, value] of values.entries()) bytes[method + order](value, size * i);
    return bytes;
  };
export const [ints, doubles] = [packed(4, "writeInt32"), packed(8, "writeDouble")];

/** Each shape is a list of parts, or null. Types over 10 get heights. */
export function shp(type, shapes) {
  const records = shapes.map((parts, i) => {
    const points = parts?.flat() ?? [];
    const starts = parts?.map((_, k) => parts.slice(0, k).flat().length);
    const lead =
      !parts || type % 10 === 1 ? [] : [doubles([0, 0, 0, 0]), ints([parts.length, points.length, ...starts])];
    const heights = doubles(type > 10 ? [7, 7, ...points.map(() => 7)] : []);
    const body = Buffer.concat([ints([parts ? type : 0]), ...lead, doubles(points.flat()), heights]);
    return Buffer.concat([ints([i + 1, body.length / 2], "BE"), body]);
  });
  const words = 50 + Buffer.concat(records).length / 2;
  return Buffer.concat([ints([9994, 0, 0, 0, 0, 0, words], "BE"), ints([1000, type]), Buffer.alloc(64), ...records]);
}

/** Text columns, one byte to a character. A row that starts with "*" is deleted. */
export function dbf(names, rows) {
  const sizes = (33 + 32 * names.length) | ((1 + 20 * names.length) << 16);
  const fields = names.map((name) => `${name.padEnd(11, "\0")}C\0\0\0\0\x14`.padEnd(32, "\0"));
  const lines = rows.map((row) => (row[0] === "*" ? "*" : " ") + row.map((cell) => cell.padEnd(20)).join(""));
  return Buffer.concat([
    ints([3, rows.length, sizes, 0, 0, 0, 0, 0]),
    Buffer.from(`${fields.join("")}\r${lines.join("")}\x1a`, "latin1"),
  ]);
}

/** Well-known binary: a number is a count, a list is coordinates, and anything else is nested. */
export const wkb = (order, type, ...parts) =>
  Buffer.concat([
    Buffer.from([order === "LE" ? 1 : 0]),
    ints([type], order),
    ...parts.map((part) =>
      typeof part === "number" ? ints([part], order) : Array.isArray(part) ? doubles(part.flat(), order) : part,
    ),
  ]);

/** Each table is its srs_id and its rows of geometry and `other_tags`. */
export async function geoPackage(tables) {
  const database = new (await initSqlJs()).Database();
  database.run(`CREATE TABLE gpkg_contents (table_name);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    INSERT INTO gpkg_spatial_ref_sys VALUES (0, 'NONE', 0, 'undefined'), (7, 'epsg', 27700, 'undefined')`);
  for (const [name, [system, rows]] of Object.entries(tables)) {
    database.run(`CREATE TABLE "${name}" (fid INTEGER PRIMARY KEY, Shape, other_tags)`);
    database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'shape', ?)", [name, system]);
    for (const [i, [geometry, tags = null]] of rows.entries()) {
      // Every other one has an envelope.
      const head = Buffer.concat([Buffer.from([0x47, 0x50, 0, i % 2 ? 3 : 1]), Buffer.alloc(i % 2 ? 36 : 4)]);
      database.run(`INSERT INTO "${name}" VALUES (NULL, ?, ?)`, [geometry && Buffer.concat([head, geometry]), tags]);
    }
  }
  return database.export();
}
