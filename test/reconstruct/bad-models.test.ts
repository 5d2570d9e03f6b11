import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { box, glb, gltf, house } from "../support/glb.js";
import { ifc, office } from "../support/ifc.js";
import { scratchFolder, vistawalk } from "../support/scenes.js";

const scratch = scratchFolder();
afterAll(scratch.clear);

describe("bad models", () => {
  mkdirSync(scratch.path("model"));
  const { binary } = gltf(house());
  const referring = (uri) =>
    JSON.stringify(gltf(house(), { change: (json) => Object.assign(json.buffers[0], { uri }) }).json);
  const outside = scratch.write("outside.bin", binary);
  symlinkSync(outside, scratch.path("model/link.bin"));
  scratch.write("model/short.bin", binary.subarray(0, 100));
  const changed = (change) => glb(house(), { change });
  const copies = (json) => {
    const nodes = Array.from({ length: 3000 }, () => json.nodes.push({ mesh: 0 }) - 1);
    json.scenes[0].nodes = nodes;
  };

  test.each([
    ["only walls", "a.glb", glb([box(0, 0, 9, 0.2, 0, 3), box(0, 5, 9, 5.2, 0, 3)]), /no walkable surface/],
    ["only a roof", "a.glb", glb([box(0, 0, 9, 9, 3, 3.2, { name: "Roof" })]), /no walkable surface/],
    ["no meshes", "a.gltf", '{"asset":{"version":"2.0"}}', /no solid shapes/],
    ["millimetres", "a.glb", glb(house(), { scale: 1000 }), /units look wrong.*--units mm/],
    ["centimetres", "a.glb", glb(house(), { scale: 100, merged: true }), /units look wrong.*--units cm/],
    ["a toy's size", "a.glb", glb(house(), { scale: 0.01 }), /only 0.12 × 0.08.*units/],
    ["too many triangles", "a.glb", glb(house(), { merged: true, change: copies }), /limit is 1,000,000/],
    ["a missing buffer", "a.gltf", referring("gone.bin"), /buffers\[0\] "gone.bin" is missing/],
    ["a short buffer", "a.gltf", referring("short.bin"), /cut short/],
    ["a URL", "a.gltf", referring("https://model.invalid/a.bin"), /is a URL/],
    ["a path upwards", "a.gltf", referring("%2e%2e/outside.bin"), /outside the model's folder/],
    ["an absolute path", "a.gltf", referring(outside), /outside the model's folder/],
    ["a link outwards", "a.gltf", referring("link.bin"), /link to a file outside/],
    ["a long accessor", "a.glb", changed((json) => Object.assign(json.accessors[0], { count: 1e9 })), /accessors\[0\]/],
    ["half a GLB", "a.glb", glb(house()).subarray(0, 500), /cut short/],
    ["text for a GLB", "a.glb", "hello", /not a glTF file/],
    ["half an IFC", "a.ifc", ifc(office()).slice(0, 5000), /cut short/],
    ["an IFC without shapes", "a.ifc", ifc([]), /no solid shapes/],
    ["an unknown schema", "a.ifc", ifc(office()).replace("IFC4", "AP214"), /FILE_SCHEMA/],
  ])("%s is refused in one line, and nothing is written", (_, name, content, message) => {
    const out = scratch.path();
    const { status, stderr } = vistawalk("import", scratch.write(`model/${name}`, content), "--out", out);
    expect(stderr).toMatch(message);
    // On a busy machine the stages are told too.
    const lines = stderr
      .trim()
      .split("\n")
      .filter((line) => !line.endsWith("…"));
    expect(lines).toEqual([expect.stringContaining(name)]);
    expect([status, existsSync(out)]).toEqual([2, false]);
  });

  test("a buffer beside the model is read, and an image at a URL is left out", () => {
    scratch.write("model/my data.bin", binary);
    const json = { ...JSON.parse(referring("./my%20data.bin")), images: [{ uri: "https://model.invalid/a.png" }] };
    const { status, stderr } = vistawalk("import", scratch.write("model/b.gltf", json), "--out", scratch.path());
    expect(stderr).toMatch(/images\[0\].*is a URL.*left out/);
    expect(status).toBe(0);
  });
});
