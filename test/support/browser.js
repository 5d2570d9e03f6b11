import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
const USUAL = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

async function browserPath() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (
    process.env.CHROME_PATH ??
    [...onPath, ...USUAL].find(existsSync) ??
    (await import("@sparticuz/chromium")).default.executablePath()
  );
}

export const SOFTWARE_GL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];

export async function launchBrowser(args = SOFTWARE_GL) {
  return chromium.launch({ executablePath: await browserPath(), args });
}

/** Starts the built command's server on a free port. */
export async function serveApp(...args) {
  const server = spawn(process.execPath, ["dist/cli.js", ...args, "--port", "0", "--no-open"]);
  const [line] = await once(server.stdout, "data");
  return { url: String(line).match(/http\S+/)[0], stop: () => server.kill() };
}

/** Opens the app and waits until it shows a run. `page.errors` collects what went wrong in it. */
export async function openApp(
  browser,
  url,
  viewport = { width: 1000, height: 640 },
  framesPerSecond = undefined,
  context = {},
) {
  const page = await (await browser.newContext({ viewport, ...context })).newPage();
  // Drawing without a graphics card takes every cycle that it is allowed, and starves the engine.
  if (framesPerSecond)
    await page.addInitScript((rate) => {
      const [request, timers] = [window.requestAnimationFrame, new Set()];
      // It still waits for the browser's own frame, or frames would pile up faster than they are drawn.
      window.requestAnimationFrame = (draw) => {
        const timer = setTimeout(() => request((time) => timers.delete(timer) && draw(time)), 1000 / rate);
        timers.add(timer);
        return timer;
      };
      // A page that is drawn coarsely to save time needs no smooth edges either.
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (kind, options) {
        return getContext.call(this, kind, { ...options, antialias: devicePixelRatio >= 1 });
      };
      window.cancelAnimationFrame = (timer) => timers.delete(timer);
    }, framesPerSecond);
  page.errors = [];
  page.requests = [];
  page.on("request", (request) => page.requests.push(request.url()));
  page.on("pageerror", (error) => page.errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.errors.push(message.text()));
  page.setDefaultTimeout(60_000);
  await page.goto(url);
  await page.locator("#splash").waitFor({ state: "detached" });
  return page;
}

/** Each file is a name and its content. */
export async function dropFiles(page, files) {
  await page.evaluate(
    (encoded) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of encoded)
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    files.map(([name, content]) => [name, Buffer.from(content).toString("base64")]),
  );
}

export const dropFile = (page, name, content) => dropFiles(page, [[name, content]]);
