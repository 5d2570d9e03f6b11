/** Whole numbers, kept as how often each came, so that its size does not grow with a run. */
export class Spread {
  count = 0;
  private total = 0;
  private readonly often = new Map<number, number>();

  add(value: number): void {
    this.count++;
    this.total += value;
    this.often.set(value, (this.often.get(value) ?? 0) + 1);
  }

  /** In some unit. Both are undefined if there are no values. */
  mean(unit: number): number | undefined {
    return this.count > 0 ? (unit * this.total) / this.count : undefined;
  }

  /** The least value that 95% do not exceed. */
  p95(unit: number): number | undefined {
    let below = 0;
    for (const [value, times] of [...this.often].sort(([a], [b]) => a - b)) {
      below += times;
      if (below >= 0.95 * this.count) return unit * value;
    }
    return undefined;
  }
}
