import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { Command } from "commander";
import { LIMITS } from "../base/limits.js";
import { blaming, InputError } from "../base/problems.js";
import { applySettings } from "../brains/settings.js";
import { looksLikeProject, readProject } from "../scene/project.js";
import { loadScene, PACKAGE_ROOT, readBytes, scenePath } from "./files.js";
import { sceneArgument, wholeNumber } from "./options.js";

const DEFAULT_PORT = 4747;
const LOOPBACK = "127.0.0.1";
/** Where the app looks for the scene that was named on the command line. */
const OPENED_SCENE = "opened-scene.json";

interface Options {
  port?: number;
  open: boolean;
}

export const serveCommand = new Command("open")
  .description("open the app in a browser (the default command)")
  .addArgument(sceneArgument("[scene]"))
  .option("--port <n>", `the port on this computer (default: ${DEFAULT_PORT}, or any free one)`, wholeNumber(0, 65535))
  .option("--no-open", "only print the address")
  .action(serve);

async function serve(file: string | undefined, options: Options): Promise<void> {
  const bytesOf = (name: string): Promise<Uint8Array> =>
    readBytes(scenePath(name), LIMITS.projectBytes, "a scene or a project");
  if (file)
    await blaming(file, async () => {
      const bytes = await bytesOf(file);
      for (const { scene } of looksLikeProject(bytes) ? readProject(bytes).options : [{ scene: await loadScene(file) }])
        applySettings(scene, {});
    });
  const { default: sirv } = await import("sirv");
  const app = sirv(join(PACKAGE_ROOT, "dist", "app"), {
    etag: true,
    setHeaders: (response) => response.setHeader("Cache-Control", "no-cache"),
  });

  const server = createServer(async (request, response) => {
    // A page elsewhere can point its own host name at this port, and must not get the user's scene.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? "")) return response.writeHead(403).end();
    if (file && request.url === "/")
      return response.writeHead(302, { Location: `/?open=${encodeURIComponent(basename(file))}` }).end();
    if (!file || request.url !== `/${OPENED_SCENE}`) return app(request, response);
    try {
      const bytes = await bytesOf(file);
      response.writeHead(200, { "Content-Type": "application/json", "Cache-Control": "no-store" }).end(bytes);
    } catch (thrown) {
      response.writeHead(404, { "Content-Type": "text/plain" }).end((thrown as Error).message);
    }
  });
  await listen(server, options.port);

  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  console.log(`Vistawalk is at ${address} (Ctrl+C stops it)`);
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.on(signal, () => process.exit(0));
  if (!options.open) return;
  const { default: open } = await import("open");
  await open(address).catch(() => console.error("No browser could be started. Open the address yourself."));
}

/** A steady port matters: the browser keeps saved work by address. */
async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, LOOPBACK), "listening");
  } catch (thrown) {
    if (port === undefined) return listen(server, 0);
    const cause = (thrown as NodeJS.ErrnoException).code === "EADDRINUSE" ? "is in use" : "cannot be opened";
    throw new InputError(`port ${port} ${cause}. Choose another --port, or leave it out.`);
  }
}
