import { closest, distance } from "fastest-levenshtein";

/** Something wrong with a user's input. An error stops the work; a warning does not. */
export interface Problem {
  severity: "error" | "warning";
  /** Says where, what, and what to do. */
  message: string;
  /** Where it is on the plan, in the scene's coordinates. */
  at?: readonly number[];
  /** The area that it is about, as convex outlines. */
  patches?: number[][][];
}

const MOST_LISTED = 12;

/** Input that cannot be used. Its message is meant for the user. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly Problem[];

  constructor(
    problems: string | readonly Problem[],
    readonly file?: string,
  ) {
    const list = typeof problems === "string" ? [error(problems)] : problems;
    const lines = list.slice(0, MOST_LISTED).map(({ message }) => (file ? `${file}: ${message}` : message));
    if (list.length > MOST_LISTED) lines.push(`… and ${list.length - MOST_LISTED} more.`);
    super(lines.join("\n"));
    this.problems = list;
  }
}

export function error(message: string, at?: Problem["at"]): Problem {
  return { severity: "error", message, ...(at && { at }) };
}

export function warning(message: string, at?: Problem["at"]): Problem {
  return { severity: "warning", message, ...(at && { at }) };
}

export function throwIfErrors(problems: readonly Problem[]): void {
  const errors = problems.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new InputError(errors);
}

/** Names the file in any input error that the work throws. */
export async function blaming<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    throw thrown instanceof InputError && !thrown.file ? new InputError(thrown.problems, file) : thrown;
  }
}

/** The remedy for an unknown name: the nearest known one, or else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "There are none.";
  const lowered = known.map((option) => option.toLowerCase());
  const wanted = name.slice(0, 100).toLowerCase();
  const nearest = closest(wanted, lowered);
  const isNear = distance(wanted, nearest) <= Math.max(2, wanted.length / 3);
  const list = `${known.slice(0, 24).join(", ")}${known.length > 24 ? ", …" : ""}`;
  return isNear ? `Did you mean ${quote(known[lowered.indexOf(nearest)])}?` : `Use one of: ${list}.`;
}

/** A user's value, safe to print and never long. */
export function quote(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? String(value));
  return text.length > 80 ? `${text.slice(0, 77)}…` : text;
}

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

export function rounded(value: number, decimals = 2): number {
  const scale = POWERS_OF_TEN[decimals] ?? 10 ** decimals;
  return Math.round(value * scale) / scale + 0;
}

export function grouped(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function coordinates(point: readonly number[]): string {
  return `(${point.map((value) => rounded(value)).join(", ")})`;
}

export function placeOf(path: readonly PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return steps.join("").replace(/^\./, "") || "the scene";
}
