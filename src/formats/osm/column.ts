/** A list of numbers that grows. A city has ten million nodes, too many for an object each. */
export class Column<Values extends Float64Array | Int32Array> {
  length = 0;
  values: Values;

  constructor(private readonly Kind: new (length: number) => Values) {
    this.values = new Kind(1024);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const wider = new this.Kind(Math.ceil(this.length * 1.6));
      wider.set(this.values);
      this.values = wider;
    }
    this.values[this.length++] = value;
  }
}

/** Ids in the order of the file, which is mostly but not always rising. */
export class Ids extends Column<Float64Array> {
  isRising = true;
  private order: Uint32Array | undefined;

  constructor() {
    super(Float64Array);
  }

  override push(id: number): void {
    if (this.length > 0 && id < this.values[this.length - 1]) this.isRising = false;
    this.order = undefined;
    super.push(id);
  }

  /** Where an id first stands, or -1. */
  find(id: number): number {
    const { values, length } = this;
    if (!this.isRising) this.order ??= Uint32Array.from({ length }, (_, i) => i).sort((a, b) => values[a] - values[b]);
    const { order } = this;
    let [low, high] = [0, length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (values[order ? order[middle] : middle] < id) low = middle + 1;
      else high = middle;
    }
    const at = order ? order[low] : low;
    return low < length && values[at] === id ? at : -1;
  }
}
