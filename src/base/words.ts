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

/** "a, b, c and 4 more". */
export function some(items: readonly (string | number)[], most = 8): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${Number.isInteger(count) ? grouped(count) : count.toLocaleString("en-GB")} ${count === 1 ? one : many}`;
}
