/** Times that are closer than this are moments, however even. */
const SHORTEST_BAND = 60;

/** The length of the bands that start at these times, or undefined if they are irregular. A few bands may be missing. */
export function bandLength(starts: readonly number[]): number | undefined {
  const times = [...new Set(starts.map(Math.round))].sort((a, b) => a - b);
  const gaps = times.slice(1).map((time, i) => time - times[i]);
  const step = gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
  const even = gaps.filter((gap) => gap === step).length;
  // Any two times are evenly spaced, and a busy timetable falls on most minutes, so those must be round as well.
  const isRound = times[0] % step === 0 && step % 300 === 0;
  const isRegular =
    even === gaps.length
      ? even > 1 || isRound
      : isRound && even > gaps.length / 2 && gaps.every((gap) => gap % step === 0);
  return isRegular && step >= SHORTEST_BAND ? step : undefined;
}
