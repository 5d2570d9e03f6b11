import type { FlatMesh } from "web-ifc";
import { LIMITS } from "../../base/limits.js";
import { groupBy } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { counted, quote, some } from "../../base/words.js";
import {
  type Element,
  type Finish,
  type Kind,
  type Part,
  placed,
  refuseIfDetailed,
  type Source,
  triangleCount,
  wound,
} from "../model.js";
import { Entities, type Line } from "./entities.js";
import { placeOf } from "./place.js";
import { IfcRides } from "./rides.js";

const KINDS: [RegExp, Kind][] = [
  [/^Ifc(Opening|Annotation|Grid|Virtual|SpatialZone|ExternalSpatial)/i, "space"],
  [/^IfcSpace$/i, "space"],
  [/^IfcDoor/i, "door"],
  [/^Ifc(Window|CurtainWall)/i, "glass"],
  [/^Ifc(Roof|Slab\w*\.ROOF|Covering\.ROOFING)/i, "roof"],
  [/^Ifc(Slab|Covering\.FLOORING|Pavement)/i, "floor"],
  [/^Ifc(Stair|Ramp)/i, "stair"],
  [/^IfcRailing/i, "railing"],
  [/^IfcCovering\.CEILING/i, "cover"],
  [/^Ifc(Wall|Column|Beam|Member|Chimney|Footing|Pile)/i, "wall"],
  [/^Ifc(Furni|SystemFurni|FlowTerminal|Sanitary|ElectricAppliance|SpaceHeater|Transport)/i, "furniture"],
  [/^Ifc(Site|GeographicElement\.TERRAIN)/i, "terrain"],
  [/^Ifc(Geographic|Reinforcing|Tendon|\w*Fastener|Discrete|\w*(Segment|Fitting)|Light|Outlet|Switch)/i, "decor"],
];
/** The parts of these are what the whole is, whatever their own class. */
const WHOLES: Kind[] = ["glass", "roof", "door", "railing", "furniture", "wall"];
/** Such as "4", "-1.004", "A205" or "EG-12b", or nothing at all. */
const NUMBER = /^(?!.*\p{L}{3})(.*\d.*|\s*)$/u;
const PREFIXES: Record<string, number> = { MILLI: 0.001, CENTI: 0.01, DECI: 0.1, KILO: 1000 };
const PLAIN: Partial<Record<Kind, Finish>> = { glass: { colour: [0.66, 0.82, 0.86], opacity: 0.35 } };
const PLASTER: Finish = { colour: [0.9, 0.89, 0.86], opacity: 1 };
const AGAIN = "Export it again as IFC 2x3 or IFC 4.";

/** `wasmUrl` says where the app keeps web-ifc's WebAssembly. Under Node the library finds its own. */
export async function readIfc(bytes: Uint8Array, wasmUrl?: string): Promise<Source> {
  const text = (part: Uint8Array): string => new TextDecoder().decode(part);
  if (!text(bytes.subarray(0, 4096)).includes("ISO-10303-21"))
    throw new InputError(`this is not an IFC file: it does not begin with ISO-10303-21. ${AGAIN}`);
  if (!text(bytes.subarray(-4096)).includes("END-ISO-10303-21"))
    throw new InputError("the file is cut short: it does not end with END-ISO-10303-21. Copy or export it again.");
  const library = await import("web-ifc");
  const api = new library.IfcAPI();
  await api.Init(wasmUrl ? () => wasmUrl : undefined, true);
  api.SetLogLevel(library.LogLevel.LOG_LEVEL_OFF);
  try {
    const model = api.OpenModel(bytes, { CIRCLE_SEGMENTS: 12 });
    if (model < 0) throw new InputError(`its FILE_SCHEMA is not a known version of IFC. ${AGAIN}`);
    const source = new IfcFile(library, api, model).read();
    api.CloseModel(model);
    return source;
  } catch (thrown) {
    throw thrown instanceof InputError ? thrown : new InputError(`the IFC data is damaged. ${AGAIN}`);
  }
}

class IfcFile extends Entities {
  private readonly wholes = new Map<number, number>();
  private readonly finishes = new Map<string, Finish>();
  private triangles = 0;

  read(): Source {
    const { api, model, library } = this;
    for (const { RelatingObject, RelatedObjects } of this.all(library.IFCRELAGGREGATES)) {
      for (const part of RelatedObjects ?? [])
        if (part && RelatingObject) this.wholes.set(part.value, RelatingObject.value);
    }
    const elements = new Map<number, Element>();
    const add = (mesh: FlatMesh, kind: Kind): void => {
      const name = String(this.line(mesh.expressID).Name?.value ?? "");
      elements.set(mesh.expressID, { kind, name, parts: this.partsOf(mesh, kind) });
    };
    api.StreamAllMeshes(model, (mesh) => {
      const kind = this.kindOf(mesh.expressID);
      if (kind !== "space") add(mesh, kind);
    });
    api.StreamAllMeshesWithTypes(model, [library.IFCSPACE], (mesh) => add(mesh, "space"));
    // Not sooner: an exception must not pass through the WebAssembly that streams the meshes.
    refuseIfDetailed(this.triangles);
    this.nameRooms(elements);
    const rides = new IfcRides(this, this.wholes);
    for (const [id, element] of elements) element.ride = rides.of(id);
    const place = placeOf(this, (unit) => this.metresIn(unit));
    return { elements: [...elements.values()], unit: this.unit(), up: "z", place, notes: this.shapeless(elements) };
  }

  /** A space's name is often only its number. The number stays where it tells rooms of one name apart. */
  private nameRooms(elements: ReadonlyMap<number, Element>): void {
    const numbered = [...elements].filter(([, { kind, name }]) => kind === "space" && NUMBER.test(name));
    for (const [long, rooms] of groupBy(numbered, ([id]) => String(this.line(id).LongName?.value ?? "").trim())) {
      for (const [, room] of rooms)
        if (long && long !== room.name) room.name = rooms.length > 1 ? `${long} ${room.name}`.trim() : long;
    }
  }

  /** Tells of what bears on walking, and has a shape in the file that gave no triangles. */
  private shapeless(elements: ReadonlyMap<number, Element>): string[] {
    const { IFCSTAIR, IFCSTAIRFLIGHT, IFCRAMP, IFCRAMPFLIGHT, IFCSLAB, IFCWALL, IFCWALLSTANDARDCASE } = this.library;
    const wholes = new Set(this.wholes.values());
    const lost = [IFCSTAIR, IFCSTAIRFLIGHT, IFCRAMP, IFCRAMPFLIGHT, IFCSLAB, IFCWALL, IFCWALLSTANDARDCASE]
      .flatMap((type) => this.ids(type))
      .filter((id) => !wholes.has(id) && triangleCount(elements.get(id)?.parts ?? []) === 0)
      .filter((id) => this.line(id).Representation)
      .map((id) => quote(this.line(id).Name?.value || `#${id}`));
    if (lost.length === 0) return [];
    return [
      `no solid shape could be read for ${counted(lost.length, "wall, slab or stair", "walls, slabs or stairs")} (${some([...new Set(lost)], 3)}), which people therefore ignore. If that matters, export the model with tessellated geometry, as IFC 4 Reference View.`,
    ];
  }

  private ownKind(id: number): Kind {
    const type = this.classOf(id);
    const use = /slab|covering|geographic/i.test(type) ? `.${this.line(id).PredefinedType?.value}` : "";
    return KINDS.find(([pattern]) => pattern.test(type + use))?.[1] ?? "unknown";
  }

  private kindOf(id: number): Kind {
    const own = this.ownKind(id);
    const whole = this.wholes.get(id);
    if (whole === undefined || own === "door" || own === "glass" || own === "space") return own;
    const kind = this.ownKind(whole);
    return WHOLES.includes(kind) || (own === "unknown" && (kind === "floor" || kind === "stair")) ? kind : own;
  }

  private partsOf({ geometries }: FlatMesh, kind: Kind): Part[] {
    const { api, model } = this;
    const parts: Part[] = [];
    for (let i = 0; i < geometries.size(); i++) {
      const { geometryExpressID, flatTransformation, color, hasColor, geomType } = geometries.get(i);
      if (geomType) continue;
      const geometry = api.GetGeometry(model, geometryExpressID);
      this.triangles += geometry.GetIndexDataSize() / 3;
      if (this.triangles <= LIMITS.modelTriangles) {
        const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
        const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
        const finish = { colour: [color.x, color.y, color.z], opacity: color.w };
        const key = JSON.stringify(finish);
        if (!this.finishes.has(key)) this.finishes.set(key, finish);
        parts.push({
          positions: placed(vertices, 6, flatTransformation),
          indices: wound(indices, flatTransformation),
          finish: hasColor ? (this.finishes.get(key) as Finish) : (PLAIN[kind] ?? PLASTER),
        });
      }
      geometry.delete();
    }
    return parts;
  }

  private unit(): number {
    const units = this.all(this.library.IFCUNITASSIGNMENT).flatMap(({ Units }) => Units ?? []);
    const length = units.map((unit) => this.line(unit?.value)).find(({ UnitType }) => UnitType?.value === "LENGTHUNIT");
    return this.metresIn(length);
  }

  private metresIn(length: Line | undefined): number {
    const factor = this.line(length?.ConversionFactor?.value);
    const base = factor.UnitComponent ? this.line(factor.UnitComponent.value) : length;
    return (Number(factor.ValueComponent?.value) || 1) * (PREFIXES[base?.Prefix?.value ?? ""] ?? 1);
  }
}
