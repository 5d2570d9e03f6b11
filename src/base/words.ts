/** A user's value, safe to print and never long. */
export function quote(value: unknown): string {
  const json = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? String(value));
  // A name is shown as it was typed, but for what cannot be printed.
  const text = typeof value === "string" ? json.replace(/\\(["\\])/g, "$1") : json;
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

/** "a, b, c and 4 more". */
export function some(items: readonly (string | number)[], most = 8): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${Number.isInteger(count) ? grouped(count) : count.toLocaleString("en-GB")} ${count === 1 ? one : many}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

/** The nearest of 1, 2 and 5 times a power of ten that is no more than a value. */
export function roundBelow(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return ([5, 2, 1].find((multiple) => multiple * power <= value) ?? 1) * power;
}
