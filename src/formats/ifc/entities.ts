import type { IfcAPI } from "web-ifc";

export type WebIfc = typeof import("web-ifc");
type Value<T> = { value: T } | null | undefined;

/** The attributes that are read here, of any entity. */
export interface Line {
  Name?: Value<string>;
  LongName?: Value<string>;
  Representation?: Value<number>;
  PredefinedType?: Value<string>;
  ObjectType?: Value<string>;
  OperationType?: Value<string>;
  CapacityByNumber?: Value<number>;
  CapacityByWeight?: Value<number>;
  RelatingType?: Value<number>;
  RelatingPropertyDefinition?: Value<number>;
  HasPropertySets?: Value<number>[];
  HasProperties?: Value<number>[];
  NominalValue?: Value<unknown>;
  RelatingObject?: Value<number>;
  RelatedObjects?: Value<number>[];
  Units?: Value<number>[];
  UnitType?: Value<string>;
  Prefix?: Value<string>;
  ConversionFactor?: Value<number>;
  ValueComponent?: Value<number>;
  UnitComponent?: Value<number>;
  Description?: Value<string>;
  TargetCRS?: Value<number>;
  MapUnit?: Value<number>;
  Eastings?: Value<number>;
  Northings?: Value<number>;
  XAxisAbscissa?: Value<number>;
  XAxisOrdinate?: Value<number>;
  Scale?: Value<number>;
  TrueNorth?: Value<number>;
  DirectionRatios?: unknown;
  RefLatitude?: unknown;
  RefLongitude?: unknown;
}

/** The entities of an open file. */
export class Entities {
  constructor(
    readonly library: WebIfc,
    protected readonly api: IfcAPI,
    protected readonly model: number,
  ) {}

  line(id: number | undefined): Line {
    try {
      return (id && this.api.GetLine(this.model, id)) || {};
    } catch {
      // An entity with odd attributes still has a shape.
      return {};
    }
  }

  ids(type: number): number[] {
    const ids = this.api.GetLineIDsWithType(this.model, type);
    return Array.from({ length: ids.size() }, (_, i) => ids.get(i));
  }

  all(type: number): Line[] {
    return this.ids(type).map((id) => this.line(id));
  }

  classOf(id: number): string {
    return this.api.GetNameFromTypeCode(this.api.GetLineType(this.model, id));
  }
}
