import { remembered } from "../../base/lists.js";
import { capacityInName, PERSON_KG, type Ride, type RideKind, rideMentioned, rideOfRoom } from "../rides.js";
import type { Entities, Line } from "./entities.js";

const STATED: Record<string, RideKind> = { ELEVATOR: "lift", ESCALATOR: "escalator", MOVINGWALKWAY: "travelator" };
const NOT_FOR_PEOPLE = /^(CRANEWAY|LIFTINGGEAR|HAULINGGEAR)$/;
/** The classes that an exporter falls back on, in which only the name tells. */
const STAND_INS = /^Ifc(BuildingElementProxy|Proxy|Stair|Ramp|Space$|ElementAssembly|Furni)/i;

/** Finds which of a file's elements are lifts, escalators and moving walkways. */
export class IfcRides {
  private readonly known = new Map<number, Ride | undefined>();
  private types: Map<number, number> | undefined;
  private relations: Line[] | undefined;

  constructor(
    private readonly file: Entities,
    private readonly wholes: ReadonlyMap<number, number>,
  ) {}

  /** The ride that an element is, or is a part of. */
  of(id: number): Ride | undefined {
    const whole = this.wholes.get(id);
    const own = (each: number): Ride | undefined => remembered(this.known, each, () => this.find(each));
    return (whole === undefined ? undefined : own(whole)) ?? own(id);
  }

  private find(id: number): Ride | undefined {
    const className = this.file.classOf(id);
    const isTransport = /^IfcTransportElement$/i.test(className);
    if (!isTransport && !STAND_INS.test(className)) return undefined;
    const [own, type] = [this.file.line(id), this.typeOf(id)];
    // IFC 2x3 calls it the operation type, and many exporters state it only on the element's type.
    const stated = [own.PredefinedType, own.OperationType, type.PredefinedType].map((each) => String(each?.value));
    if (stated.some((word) => NOT_FOR_PEOPLE.test(word))) return undefined;
    const names = [own.LongName, own.Name, own.ObjectType, type.Name].flatMap((each) => each?.value || []).map(String);
    // The first name that speaks of a ride decides: a "Lift lobby" may be of the type "Lift".
    const telling = names.find((name) => rideMentioned(name) ?? rideOfRoom(name)) ?? "";
    const kind = isTransport
      ? (stated.map((word) => STATED[word]).find(Boolean) ?? rideMentioned(telling))
      : rideOfRoom(telling);
    if (!kind) return undefined;
    const capacity = kind === "lift" ? this.capacityOf(id, own, type) : undefined;
    return { kind, name: names[0] ?? "", capacity: capacity ?? names.map(capacityInName).find(Boolean) };
  }

  private typeOf(id: number): Line {
    this.types ??= new Map(
      this.file
        .all(this.file.library.IFCRELDEFINESBYTYPE)
        .flatMap(({ RelatedObjects, RelatingType }) =>
          (RelatedObjects ?? []).map((object): [number, number] => [object?.value ?? 0, RelatingType?.value ?? 0]),
        ),
    );
    return this.file.line(this.types.get(id));
  }

  /** From the attributes of IFC 2x3, or the properties of IFC 4. */
  private capacityOf(id: number, own: Line, type: Line): number | undefined {
    const { file } = this;
    this.relations ??= file.all(file.library.IFCRELDEFINESBYPROPERTIES);
    const sets = this.relations
      .filter(({ RelatedObjects }) => RelatedObjects?.some((object) => object?.value === id))
      .map(({ RelatingPropertyDefinition }) => RelatingPropertyDefinition);
    const properties = [...sets, ...(type.HasPropertySets ?? [])]
      .flatMap((set) => file.line(set?.value).HasProperties ?? [])
      .map((property) => file.line(property?.value));
    const property = (name: RegExp): unknown =>
      properties.find(({ Name }) => name.test(String(Name?.value)))?.NominalValue?.value;
    const people = Number(own.CapacityByNumber?.value || property(/^Capacity ?(People|ByNumber)$/i));
    const load = Number(own.CapacityByWeight?.value || property(/^Capacity ?(By)?Weight$/i));
    return [people, load / PERSON_KG].map(Math.floor).find((count) => count >= 1);
  }
}
