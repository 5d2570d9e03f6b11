/** A value that others can watch. */
export class Signal<T> {
  private readonly watchers: ((value: T) => void)[] = [];

  constructor(private current: T) {}

  get value(): T {
    return this.current;
  }

  set value(next: T) {
    if (next === this.current) return;
    this.current = next;
    for (const watcher of this.watchers) watcher(this.current);
  }

  /** Calls back now, and after every change. */
  watch(watcher: (value: T) => void): void {
    this.onChange(watcher);
    watcher(this.current);
  }

  onChange(watcher: (value: T) => void): void {
    this.watchers.push(watcher);
  }
}

export function watchAll(signals: readonly { onChange(watcher: () => void): void }[], watcher: () => void): void {
  for (const signal of signals) signal.onChange(watcher);
  watcher();
}
