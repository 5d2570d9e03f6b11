import { UNITS } from "../base/units.js";
import { rounded } from "../base/words.js";
import type { Point } from "../geometry/plane.js";

type Codes = (string | number)[];

/** The codes of $INSUNITS, by the metres in the unit. */
const UNIT_CODES = new Map<number, number>([
  [UNITS.in, 1],
  [UNITS.ft, 2],
  [UNITS.mm, 4],
  [UNITS.cm, 5],
  [UNITS.m, 6],
  [UNITS.km, 7],
  [UNITS.yd, 10],
]);

/** A line break would end the value, and % ^ and \ begin commands. */
const plain = (text: string): string =>
  text.replace(/[^ -~]|[%^\\]/g, (character) =>
    character < " " ? " " : `\\U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
  );

/** The oldest form of DXF, which every CAD program reads. It is given metres, and writes the drawing's own unit. */
export class DxfWriter {
  private readonly layers = new Map<string, number>();
  private readonly entities: string[] = [];
  private readonly decimals: number;

  constructor(private readonly unit = 1) {
    this.decimals = Math.max(0, Math.ceil(3 + Math.log10(unit)));
  }

  /** `colour` is one of AutoCAD's 255. */
  layer(name: string, colour = 7): string {
    this.layers.set(name, colour);
    return name;
  }

  point(layer: string, at: Point): void {
    this.add([0, "POINT", 8, layer, ...this.place(at)]);
  }

  polyline(layer: string, points: readonly Point[], isClosed = false): void {
    this.add([0, "POLYLINE", 8, layer, 66, 1, 10, 0, 20, 0, 70, +isClosed]);
    for (const point of points) this.add([0, "VERTEX", 8, layer, ...this.place(point)]);
    this.add([0, "SEQEND", 8, layer]);
  }

  label(layer: string, at: Point, height: number, text: string): void {
    this.add([0, "TEXT", 8, layer, ...this.place(at), 40, rounded(height / this.unit, this.decimals), 1, plain(text)]);
  }

  text(): string {
    const section = (name: string, ...codes: Codes): Codes => [0, "SECTION", 2, name, ...codes, 0, "ENDSEC"];
    const table = (name: string, rows: Codes[]): Codes => [
      0,
      "TABLE",
      2,
      name,
      70,
      rows.length,
      ...rows.flat(),
      0,
      "ENDTAB",
    ];
    const layers = [...this.layers].map(([name, colour]) => [0, "LAYER", 2, name, 70, 0, 62, colour, 6, "CONTINUOUS"]);
    const solid = [0, "LTYPE", 2, "CONTINUOUS", 70, 0, 3, "Solid line", 72, 65, 73, 0, 40, 0];
    return `${[
      ...section("HEADER", 9, "$ACADVER", 1, "AC1009", 9, "$INSUNITS", 70, UNIT_CODES.get(this.unit) ?? 0),
      ...section("TABLES", ...table("LTYPE", [solid]), ...table("LAYER", layers)),
      ...section("ENTITIES", ...(this.entities.length > 0 ? [this.entities.join("\n")] : [])),
      0,
      "EOF",
    ].join("\n")}\n`;
  }

  private place([x, y]: Point): Codes {
    return [10, rounded(x / this.unit, this.decimals), 20, rounded(y / this.unit, this.decimals)];
  }

  private add(codes: Codes): void {
    this.entities.push(codes.join("\n"));
  }
}
