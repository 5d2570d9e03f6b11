#!/usr/bin/env node
import { existsSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError, isBadInput, suggest } from "../base/problems.js";
import { VERSION } from "../base/version.js";
import { quote } from "../base/words.js";
import { bundledScenes } from "./files.js";

const BAD_INPUT = 2;
const FAILURE = 1;

const COMMANDS: Record<string, () => Promise<Command>> = {
  open: async () => (await import("./serve.js")).serveCommand,
  run: async () => (await import("./run.js")).runCommand,
  check: async () => (await import("./check.js")).checkCommand,
  analyse: async () => (await import("./analyse.js")).analyseCommand,
  compare: async () => (await import("./compare.js")).compareCommand,
  sweep: async () => (await import("./sweep.js")).sweepCommand,
  calibrate: async () => (await import("./calibrate.js")).calibrateCommand,
  evolve: async () => (await import("./evolve.js")).evolveCommand,
  forecast: async () => (await import("./forecast.js")).forecastCommand,
  diff: async () => (await import("./diff.js")).diffCommand,
  export: async () => (await import("./export.js")).exportCommand,
  import: async () => (await import("./import.js")).importCommand,
};

const program = new Command("vistawalk")
  .description("Predicts where people will walk from what they can see.")
  .version(VERSION)
  .exitOverride();
// A command that is named is the only one loaded, so that it starts sooner.
const [, , word] = process.argv;
const wanted = Object.hasOwn(COMMANDS, word) ? [COMMANDS[word]] : Object.values(COMMANDS);
for (const command of await Promise.all(wanted.map((load) => load()))) {
  program.addCommand(command.exitOverride().showHelpAfterError("See --help for the usage."), {
    isDefault: command.name() === "open",
  });
}
program.addHelpText("after", "\n`vistawalk [scene] [--port N] [--no-open]` is short for `vistawalk open`.");

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

/** The default command would take a mistyped command for a scene. */
function refuseUnknownWord(): void {
  const known = [
    ...program.commands.flatMap((command) => [command.name(), ...command.aliases()]),
    "help",
    ...bundledScenes(),
  ];
  if (!word || /^-|[\\/.]/.test(word) || known.includes(word.toLowerCase()) || existsSync(word)) return;
  throw new InputError(`${quote(word)} is no command, file or bundled scene. ${suggest(word, known)}`);
}

try {
  refuseUnknownWord();
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : BAD_INPUT;
  else if (isBadInput(thrown)) {
    console.error(thrown.message);
    process.exitCode = BAD_INPUT;
  } else {
    console.error(
      process.env.VISTAWALK_DEBUG
        ? thrown
        : `Vistawalk failed: ${(thrown as Error).message}\nSet VISTAWALK_DEBUG=1 for the details.`,
    );
    process.exitCode = FAILURE;
  }
}
