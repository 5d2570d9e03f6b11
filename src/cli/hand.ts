import { type MessagePort, parentPort } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { handApi } from "../study/jobs.js";

expose(handApi(), nodeEndpoint(parentPort as MessagePort));
