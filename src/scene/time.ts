/** The first tick at or after a time, forgiving the rounding of decimals. */
export function ticksUntil(seconds: number, tick: number): number {
  return Math.ceil(seconds / tick - 1e-9);
}

const ROUND_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400];
const MOST_INTERVALS = 60;

/** The shortest round time that cuts some seconds into no more than so many parts. */
export function roundInterval(seconds: number, parts: number): number {
  return ROUND_SECONDS.find((each) => seconds / each <= parts) ?? Math.ceil(seconds / parts / 86_400) * 86_400;
}

/** The ticks between which a map or a count can be taken: the end of the warm-up, round times, and the end of the run. */
export function intervalEdges({
  duration,
  warmup,
  tick,
}: {
  duration: number;
  warmup: number;
  tick: number;
}): number[] {
  const step = roundInterval(duration, MOST_INTERVALS);
  const round = Array.from({ length: Math.ceil(duration / step) }, (_, i) => i * step).filter((time) => time > warmup);
  return [...new Set([warmup, ...round, duration].map((time) => Math.max(0, ticksUntil(time, tick))))];
}
