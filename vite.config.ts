import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "vite";
import { defineConfig } from "vitest/config";
import { sceneJsonSchema } from "./src/api/json-schema.js";
import { packRegister } from "./src/geometry/crs/pack.js";

/** Rapier carries its WebAssembly as base64. A browser starts sooner on the same module as a file, which it streams. */
const rapierAsFile: Plugin = {
  name: "rapier-as-file",
  transform: {
    filter: { id: /rapier3d-compat.*rapier\.mjs$/ },
    handler(code) {
      const [call, base64] = code.match(/\w+\.toByteArray\("(AGFzbQ[^"]+)"\)\.buffer/) ?? [];
      if (!call) return this.error("Rapier no longer carries its WebAssembly in the way that this expects.");
      const file = this.emitFile({ type: "asset", name: "rapier.wasm", source: Buffer.from(base64, "base64") });
      return code.replace(call, `import.meta.ROLLUP_FILE_URL_${file}`);
    },
  },
};

/**
 * As it loads, pdf.js prepares to paint: under Node it wants a native canvas, and prints warnings without one. In a
 * browser's worker it starts to answer that worker's messages. The reader paints nothing, and the worker is the app's.
 */
const pdfjsWithoutCanvas: Plugin = {
  name: "pdfjs-without-canvas",
  transform: {
    filter: { id: /pdfjs-dist.*pdf(\.worker)?\.mjs$/ },
    handler(code, id) {
      const cuts = id.endsWith("worker.mjs")
        ? [/this\.initializeFromPort\(self\);/]
        : [/^if \(isNodeJS\) \{\n {2}let canvas;[\s\S]*?^\}/m, /(?<=^const SCALE_MATRIX = )new DOMMatrix\(\)/m];
      if (!cuts.every((cut) => cut.test(code)))
        return this.error("pdf.js no longer starts in the way that this expects.");
      return { code: cuts.reduce((rest, cut) => rest.replace(cut, "undefined"), code), map: null };
    },
  },
};

/** The readers of DWG and PDF reach into these libraries, so the versions that were tested are the ones that ship. */
const bundledReaders: Plugin = {
  name: "bundled-readers",
  apply: "build",
  configEnvironment: (name) => (name === "ssr" ? { resolve: { noExternal: [/acad-ts|pdfjs-dist/] } } : null),
};

/** The exported page's player, built on its own into one script and one style sheet, as texts for `export` to embed. */
function playerAsText(): Plugin {
  const [name, id] = ["virtual:player", "\0virtual:player"];
  const make = async (): Promise<string> => {
    const built = await build({
      configFile: false,
      logLevel: "warn",
      publicDir: false,
      build: {
        write: false,
        modulePreload: false,
        chunkSizeWarningLimit: 5000,
        license: { fileName: "licences.md" },
        rolldownOptions: { input: "src/app/page/main.ts", output: { codeSplitting: false } },
      },
    });
    const files = [built].flat().flatMap((result) => ("output" in result ? result.output : []));
    const textOf = (ending: string): string =>
      files
        .flatMap((file) => (file.fileName.endsWith(ending) ? String("code" in file ? file.code : file.source) : []))
        .join("");
    // Either of these would end the script early.
    const script = textOf(".js").replace(/<(?=\/script|!--)/gi, "\\x3C");
    return Object.entries({ script, style: textOf(".css"), licences: textOf(".md") })
      .map(([key, text]) => `export const ${key} = ${JSON.stringify(text)};`)
      .join("\n");
  };
  return {
    name: "player-as-text",
    resolveId: { filter: { id: /^virtual:player$/ }, handler: (source) => (source === name ? id : null) },
    load: {
      filter: { id: /virtual:player$/ },
      handler() {
        player ??= make();
        return player;
      },
    },
  };
}
let player: Promise<string> | undefined;

/** The register of coordinate systems, packed from two packages that are too large to ship. */
const crsRegister: Plugin = {
  name: "crs-register",
  resolveId: { filter: { id: /^virtual:crs-register$/ }, handler: (source) => `\0${source}` },
  load: {
    filter: { id: /virtual:crs-register$/ },
    handler() {
      const read = (file: string) => JSON.parse(readFileSync(createRequire(import.meta.url).resolve(file), "utf8"));
      register ??= JSON.stringify(
        packRegister(Object.values(read("epsg-index/all.json")), [
          ...read("@esri/proj-codes/pe_list_geogcs.json").GeographicCoordinateSystems,
          ...read("@esri/proj-codes/pe_list_projcs.json").ProjectedCoordinateSystems,
        ]),
      );
      const credit = "From the EPSG Dataset (IOGP) by way of epsg-index (ISC), and @esri/proj-codes (Esri, Apache-2.0)";
      return `/*! ${credit} */ export default ${JSON.stringify(register)};`;
    },
  },
};
let register: string | undefined;

export default defineConfig({
  base: "./",
  publicDir: false,
  worker: {
    format: "es",
    plugins: () => [rapierAsFile, pdfjsWithoutCanvas, playerAsText(), crsRegister],
    // The glTF and Draco libraries have readers for Node too, which the app never calls.
    rolldownOptions: { external: ["fs", "path", "node:fs", "node:path"] },
  },
  builder: {
    // The engine's build empties dist, so it goes first.
    async buildApp(builder) {
      await builder.build(builder.environments.ssr);
      await builder.build(builder.environments.client);
    },
  },
  environments: {
    ssr: {
      // Loading these file by file would take longer than most commands do.
      resolve: {
        noExternal: [
          /zod|commander|comlink|clipper2|bitecs|jsonc|papaparse|flat|delaunator|constrainautor|robust|levenshtein|observablehq|^d3|internmap|isoformat|interval-tree|binary-search|linkedom|simple-statistics/,
        ],
      },
      build: {
        license: { fileName: "licences.md" },
        outDir: "dist",
        target: "node20",
        emitAssets: true,
        rolldownOptions: {
          input: {
            index: "src/index.ts",
            cli: "src/cli/main.ts",
            hand: "src/cli/hand.ts",
            "import-job": "src/cli/import-job.ts",
          },
          output: { chunkFileNames: "[name]-[hash].js" },
        },
      },
    },
    client: {
      build: {
        outDir: "dist/app",
        // The IFC reader is one module of nearly 4 MB, fetched only when it is needed.
        chunkSizeWarningLimit: 5000,
        license: { fileName: "licences.md" },
      },
    },
  },
  plugins: [
    bundledReaders,
    crsRegister,
    playerAsText(),
    pdfjsWithoutCanvas,
    {
      name: "scene-schema",
      applyToEnvironment: ({ name }) => name === "ssr",
      generateBundle() {
        this.emitFile({
          type: "asset",
          fileName: "scene.schema.json",
          source: JSON.stringify(sceneJsonSchema(), null, 2),
        });
      },
    },
  ],
  test: {
    maxWorkers: "100%",
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The library is tested as built: the test runner's own way with imports makes the engine twice as slow.
    alias: [{ find: /^.*\/src\/index\.js$/, replacement: fileURLToPath(new URL("dist/index.js", import.meta.url)) }],
    server: { deps: { external: [/\/dist\//] } },
    isolate: false,
  },
});
