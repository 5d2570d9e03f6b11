import { hall } from "./buildings.js";

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Random arrivals at exponential servers that are busy for a share of the time. People come and go close by. */
export function randomQueue(servers, seconds, load, people, brain = "commuter") {
  const perHour = (3600 * load * servers) / seconds;
  return hall(
    {
      servers,
      time: { mean: seconds, distribution: "exponential" },
      queue: [
        [33, 6],
        [4, 6],
      ],
    },
    { brain, perHour, from: [30, 9], to: [36, 9] },
    { duration: Math.round((3600 * people) / perHour) },
  );
}

/** The mean wait of M/M/c by Erlang's formula, times (1 + cv²) / 2, which is exact for one server. */
export function theoreticalWait(rate, servers, times) {
  const [first, second] = [mean(times), mean(times.map((time) => time * time))];
  const offered = rate * first;
  let [term, below] = [1, 0];
  for (let k = 1; k <= servers; k++) {
    below += term;
    term *= offered / k;
  }
  const queued = term / (1 - offered / servers);
  return (((queued / (below + queued)) * first) / (servers - offered)) * (second / first ** 2 / 2);
}

/** The mean seconds from a server's falling free to the next start, where somebody was waiting for it. */
export function stepUpOf(stages, servers) {
  const starts = stages.toSorted((a, b) => a.start - b.start);
  const ends = stages.map(({ end }) => end).sort((a, b) => a - b);
  return mean(starts.slice(servers).flatMap(({ arrive, start }, i) => (arrive < ends[i] - 5 ? start - ends[i] : [])));
}

/** A run's mean wait, and what theory gives for its arrivals and service times, with the step up added to each and to each wait. */
export function againstTheory({ stages, services: [{ meanWait }], summary }, servers) {
  const stepUp = stepUpOf(stages, servers);
  const times = stages.map(({ start, end }) => end - start + stepUp);
  const waited = mean(stages.map(({ arrive, start }) => Number(start > arrive)));
  return {
    meanWait,
    stepUp,
    theory: theoreticalWait(stages.length / summary.duration, servers, times) + waited * stepUp,
  };
}
