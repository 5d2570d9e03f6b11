import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { wrap } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { Option } from "commander";
import { Crew, type Hand } from "../study/crew.js";
import { PACKAGE_ROOT } from "./files.js";
import { wholeNumber } from "./options.js";

export const threadsOption = (): Option =>
  new Option("--threads <n>", "threads to use; the result does not depend on it")
    .default(Math.min(32, availableParallelism()), "all cores")
    .argParser(wholeNumber(1, 256));

function hire(): Hand {
  const worker = new Worker(join(PACKAGE_ROOT, "dist", "hand.js"));
  const failure = new Promise<never>((_, reject) => worker.once("error", reject));
  failure.catch(() => {});
  return { api: wrap(nodeEndpoint(worker)), failure, dismiss: () => void worker.terminate() };
}

export async function withCrew<T>(threads: number, work: (crew: Crew) => Promise<T>): Promise<T> {
  const crew = new Crew(threads - 1, hire, setImmediate);
  try {
    return await work(crew);
  } finally {
    crew.dismiss();
  }
}
