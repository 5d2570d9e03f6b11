import { defineConfig } from "vitest/config";
import { sceneJsonSchema } from "./src/io/json-schema.js";

export default defineConfig({
  base: "./",
  publicDir: false,
  worker: {
    format: "es",
    // The glTF library has a reader for Node too, which the app never calls.
    rolldownOptions: { external: ["node:fs", "node:path"] },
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
          /zod|commander|comlink|clipper2|bitecs|jsonc|papaparse|flat|delaunator|constrainautor|robust|levenshtein|observablehq|^d3|internmap|isoformat|interval-tree|binary-search|linkedom/,
        ],
      },
      build: {
        license: { fileName: "licences.md" },
        outDir: "dist",
        target: "node20",
        emitAssets: true,
        rolldownOptions: {
          input: { index: "src/index.ts", cli: "src/cli/main.ts", hand: "src/cli/hand.ts" },
          output: { chunkFileNames: "[name]-[hash].js" },
        },
      },
    },
    client: {
      build: {
        outDir: "dist/app",
        // Rapier's WebAssembly is one 4 MB module, fetched by the worker.
        chunkSizeWarningLimit: 5000,
        license: { fileName: "licences.md" },
      },
    },
  },
  plugins: [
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
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 },
});
