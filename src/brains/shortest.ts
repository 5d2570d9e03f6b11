import { builtIn } from "./brain.js";

export const shortest = builtIn({
  name: "shortest",
  summary: "Follows the shortest path: the baseline for every comparison",
  senses: "ground",
  needsDestination: true,
  decide(agent) {
    agent.rule = "on the shortest path";
    agent.followShortestPath();
  },
});
