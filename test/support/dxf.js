/** Writes small DXF files. Each function returns group codes and values in turn. */
const xy = (code, [x, y]) => [code, x, code + 10, y];

export const entity = (type, layer, ...groups) => [0, type, 8, layer, ...groups];
export const line = (layer, a, b, ...more) => entity("LINE", layer, ...xy(10, a), ...xy(11, b), ...more);
export const circle = (layer, centre, radius) => entity("CIRCLE", layer, ...xy(10, centre), 40, radius);
export const arc = (layer, centre, radius, from, to, ...more) =>
  entity("ARC", layer, ...xy(10, centre), 40, radius, 50, from, 51, to, ...more);
export const insert = (layer, name, at, ...more) => entity("INSERT", layer, 2, name, ...xy(10, at), ...more);

/** A corner's third number is its bulge. */
export const polyline = (layer, corners, closed = false, ...more) => [
  ...entity("LWPOLYLINE", layer, 90, corners.length, 70, Number(closed), ...more),
  ...corners.flatMap((corner) => [...xy(10, corner), ...(corner[2] ? [42, corner[2]] : [])]),
];

export const box = (layer, x0, y0, x1, y1) =>
  polyline(
    layer,
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ],
    true,
  );
export const block = (name, entities, base = [0, 0]) => [
  0,
  "BLOCK",
  2,
  name,
  ...xy(10, base),
  ...entities.flat(),
  0,
  "ENDBLK",
];

export function dxf(entities, { units = 6, blocks = [], layers = [], header = [] } = {}) {
  const section = (name, groups) => [0, "SECTION", 2, name, ...groups, 0, "ENDSEC"];
  const groups = [
    section("HEADER", [9, "$INSUNITS", 70, units, ...header]),
    section(
      "TABLES",
      layers.flatMap((layer) => [0, "LAYER", 2, ...layer]),
    ),
    section("BLOCKS", blocks.flat()),
    section("ENTITIES", entities.flat()),
  ];
  return `${groups.flat().join("\n")}\n0\nEOF\n`;
}

/**
 * Rows of 5 m rooms with double-line walls 0.2 m thick. Each room has a desk, and a door with a leaf and a swing in its
 * south and west walls; of the outer walls only the first room's has one. `k` is the drawing's units in a metre.
 */
export function offices(
  columns,
  rows,
  { k = 1, walls = "Walls", doors = "Doors", furniture = "Furniture", turn = 0 } = {},
) {
  const entities = [];
  const at = (x, y) =>
    [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)].map((v) => +(k * v).toFixed(6));
  const outline = (layer, corners) =>
    entities.push(...corners.map((corner, i) => line(layer, corner, corners[(i + 1) % 4])));
  const wall = (place, hasDoor, degrees) => {
    for (const [from, to] of hasDoor
      ? [
          [-0.1, 1],
          [1.9, 5.1],
        ]
      : [[-0.1, 5.1]])
      outline(walls, [place(from, -0.1), place(to, -0.1), place(to, 0.1), place(from, 0.1)]);
    if (!hasDoor) return;
    const first = degrees + (turn * 180) / Math.PI;
    entities.push(line(doors, place(1, 0.1), place(1, 1)), arc(doors, place(1, 0.1), 0.9 * k, first, first + 90));
  };
  for (let i = 0; i <= columns; i++) {
    for (let j = 0; j <= rows; j++) {
      const [x, y] = [5 * i, 5 * j];
      if (i < columns) wall((u, v) => at(x + u, y + v), j > 0 ? j < rows : i === 0, 0);
      if (j < rows) wall((u, v) => at(x + v, y + 5 - u), i > 0 && i < columns, -90);
      if (i < columns && j < rows && furniture)
        outline(furniture, [at(x + 2.5, y + 2), at(x + 4, y + 2), at(x + 4, y + 2.8), at(x + 2.5, y + 2.8)]);
    }
  }
  return entities;
}
