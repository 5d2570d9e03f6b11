/**
 * An IFC 4 file in millimetres. Each element is `[class, boxes, { name, type, parts, capacity, ofType }]`, where a box is
 * `[x0, y0, x1, y1, base, top]` in metres, or `{ outline, base, top }`, and `parts` are more elements.
 */
export function ifc(elements, { prefix = ".MILLI.", origin = [0, 0], schema = "IFC4" } = {}) {
  const lines = [];
  const add = (text) => `#${lines.push(text)}`;
  const mm = (...values) => values.map((value) => (1000 * value).toFixed(1)).join();
  const guid = () => `'${String(lines.length).padStart(22, "0")}'`;
  const axes = (...at) => add(`IFCAXIS2PLACEMENT3D(${add(`IFCCARTESIANPOINT((${mm(...at)}))`)},$,$)`);
  const context = add(`IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,${axes(0, 0, 0)},$)`);
  const units = add(`IFCUNITASSIGNMENT((${add(`IFCSIUNIT(*,.LENGTHUNIT.,${prefix},.METRE.)`)}))`);
  add(`IFCPROJECT(${guid()},$,'Test',$,$,$,$,(${context}),${units})`);
  const [up, place] = [add("IFCDIRECTION((0.,0.,1.))"), add(`IFCLOCALPLACEMENT($,${axes(...origin, 0)})`)];

  const prism = ({ outline, base, top }) => {
    const corners = outline.map((at) => add(`IFCCARTESIANPOINT((${mm(...at)}))`));
    const profile = add(`IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,${add(`IFCPOLYLINE((${[...corners, corners[0]]}))`)})`);
    return add(`IFCEXTRUDEDAREASOLID(${profile},${axes(0, 0, base)},${up},${mm(top - base)})`);
  };
  const solid = (shape) => {
    if (shape.outline) return prism(shape);
    const [x0, y0, x1, y1, base, top] = shape;
    const middle = add(`IFCAXIS2PLACEMENT2D(${add(`IFCCARTESIANPOINT((${mm((x0 + x1) / 2, (y0 + y1) / 2)}))`)},$)`);
    const profile = add(`IFCRECTANGLEPROFILEDEF(.AREA.,$,${middle},${mm(x1 - x0, y1 - y0)})`);
    return add(`IFCEXTRUDEDAREASOLID(${profile},${axes(0, 0, base)},${up},${mm(top - base)})`);
  };
  const element = ([kind, boxes, { name = kind, type, parts, capacity, ofType } = {}]) => {
    const body = () => add(`IFCSHAPEREPRESENTATION(${context},'Body','SweptSolid',(${boxes.map(solid)}))`);
    const shape = boxes.length > 0 ? add(`IFCPRODUCTDEFINITIONSHAPE($,$,(${body()}))`) : "$";
    const isOld = schema === "IFC2X3" && kind === "TRANSPORTELEMENT";
    const more = isOld
      ? `,$,${capacity ? `${capacity}.` : "$"}`
      : ",$".repeat({ DOOR: 4, WINDOW: 4, STAIRFLIGHT: 4, SPACE: 2 }[kind] ?? 0);
    const id = add(`IFC${kind}(${guid()},$,'${name}',$,$,${place},${shape},$,${type ? `.${type}.` : "$"}${more})`);
    if (parts) add(`IFCRELAGGREGATES(${guid()},$,$,$,${id},(${parts.map(element)}))`);
    if (capacity && !isOld) {
      const people = add(`IFCPROPERTYSINGLEVALUE('CapacityPeople',$,IFCCOUNTMEASURE(${capacity}.),$)`);
      const set = add(`IFCPROPERTYSET(${guid()},$,'Pset_TransportElementCommon',$,(${people}))`);
      add(`IFCRELDEFINESBYPROPERTIES(${guid()},$,$,$,(${id}),${set})`);
    }
    if (ofType) {
      const own = add(`IFC${kind}TYPE(${guid()},$,'Type',$,$,$,$,$,$,.${ofType}.)`);
      add(`IFCRELDEFINESBYTYPE(${guid()},$,$,$,(${id}),${own})`);
    }
    return id;
  };
  elements.forEach(element);
  return [
    "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');",
    `FILE_SCHEMA(('${schema}'));\nENDSEC;\nDATA;`,
    ...lines.map((line, i) => `#${i + 1}=${line};`),
    "ENDSEC;\nEND-ISO-10303-21;\n",
  ].join("\n");
}

const treads = (count, each) => Array.from({ length: count }, (_, i) => each(i));

/** Two rooms on slabs that stop at the wall between them, a curtain wall, and a stair with a half landing. */
export const office = () => [
  ["SLAB", [[0, 0, 5, 8, -0.2, 0]]],
  ["SLAB", [[5.2, 0, 12, 8, -0.2, 0]]],
  ["COVERING", [[0, 0, 5, 8, 0, 0.02]], { type: "FLOORING" }],
  ["WALL", [[-0.3, 0, 0, 8, 0, 6]]],
  ["DOOR", [[-0.2, 1, -0.15, 2, 0, 2.1]]],
  ["WALL", [[5, 0, 5.2, 8, 0, 3]]],
  ["DOOR", [[5.08, 1, 5.12, 2, 0.12, 2.2]]],
  ["WALL", [[12, 0, 12.3, 8, 0, 6]]],
  ["WALL", [[-0.3, 8, 12.3, 8.3, 0, 6]]],
  ["CURTAINWALL", [], { parts: [["PLATE", [[0, -0.05, 12, 0, 0, 6]]]] }],
  ["FURNITURE", [[1, 4, 4, 7, 0, 0.2]]],
  ["STAIRFLIGHT", treads(7, (i) => [8.5 + 0.3 * i, 5.4, 8.8 + 0.3 * i, 6.6, 0.2 * i, 0.2 * (i + 1)])],
  ["SLAB", [[10.6, 5.4, 12, 8, 1.4, 1.6]], { type: "LANDING" }],
  ["STAIRFLIGHT", treads(7, (i) => [10.3 - 0.3 * i, 6.8, 10.6 - 0.3 * i, 8, 1.6 + 0.2 * i, 1.8 + 0.2 * i])],
  ["SLAB", [[0, 0, 8.5, 8, 3, 3.2]]],
  ["SLAB", [[-0.3, -0.3, 12.3, 8.3, 6, 6.3]]],
  ["SPACE", [[0, 0, 5, 8, 0, 3]], { name: "Room" }],
  ["SPACE", [[0, 0, 8.5, 8, 3.2, 6]], { name: "Room" }],
];
