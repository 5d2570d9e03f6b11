import type { Register, Row } from "./pack.js";

/** A system that has a code. */
export interface Entry {
  name: string;
  /** The code of its datum's system in degrees. */
  datum: number;
  /** A PROJ string or WKT. */
  definition: string;
  /** Where it is meant to be used, in whole degrees: west, south, east, north. */
  area: number[];
}

/** Codes from here on are Esri's. */
const FIRST_OF_ESRI = 32_768;
/** Web Mercator had other codes before it had its own. */
const NICKNAMES: Record<number, number> = { 900913: 3857, 3785: 3857, 102113: 3857 };

export const nameOfCode = (code: number): string => `${code < FIRST_OF_ESRI ? "EPSG" : "ESRI"}:${code}`;

export class Systems {
  private static loading: Promise<Systems> | undefined;

  private constructor(private readonly register: Register) {}

  static load(): Promise<Systems> {
    Systems.loading ??= import("virtual:crs-register").then(({ default: json }) => new Systems(JSON.parse(json)));
    return Systems.loading;
  }

  withCode(code: number): Entry | undefined {
    const wanted = NICKNAMES[code] ?? this.register.aliases[code] ?? code;
    const row = this.register.rows.find(([own]) => own === wanted);
    return row && this.unpacked(row);
  }

  datumNamed(key: string): number | undefined {
    return Object.hasOwn(this.register.datums, key) ? this.register.datums[key] : undefined;
  }

  /** Those on one datum, or all. */
  all(datum?: number): Entry[] {
    return this.register.rows.filter((row) => datum === undefined || row[1] === datum).map((row) => this.unpacked(row));
  }

  private unpacked([code, datum, pattern, numbers, area]: Row): Entry {
    const values = numbers.split(" ");
    const definition = this.register.patterns[pattern].replace(/#/g, () => values.shift() as string);
    return { name: nameOfCode(code), datum, definition, area: area.split(" ").map(Number) };
  }
}
