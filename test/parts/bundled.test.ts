import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/folder.js";

const contents = `import { mapParts } from "rowcodec/parallel";
(async () => { for await (const ids of mapParts("ids.csv", "ids.mjs", { partSize: 6 })) console.log(ids.join()); })();`;
const module = `export default async (stream) => {
  const ids = [];
  for await (const { id } of stream) ids.push(id);
  return ids;
};`;

test.each([
  ["esm", "app.mjs"],
  ["cjs", "app.cjs"],
] as const)("bundled as %s, mapParts reads every part and says how to get its threads", (format, name) => {
  const cwd = scratchFolder({ "ids.csv": "id\n11\n22\n33\n44\n", "ids.mjs": module });
  const stdin = { contents, resolveDir: "." };
  buildSync({ stdin, format, outfile: join(cwd, name), bundle: true, platform: "node", logLevel: "silent" });
  expect(spawnSync(process.execPath, [name], { cwd, encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "11\n22,33\n44\n",
    stderr: expect.stringContaining("mark rowcodec as external"),
  });
});
