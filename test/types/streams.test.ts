// The built declarations of a stream, in projects with and without the library that declares Symbol.asyncDispose.
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/folder.js";

test.each([
  ["const", ["es2022", "dom"]],
  ["await using", ["es2022", "dom", "esnext.disposable"]],
])("a stream can be held by %s under %j", (declaration, lib) => {
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", target: "es2022", lib, types: [] };
  const folder = scratchFolder({
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "use.mts": `import { decodeStream, t } from "rowcodec";
      ${declaration} stream = decodeStream(new Request(""), { schema: t.object({ n: t.int() }) });
      for await (const rows of stream.batches({ size: 9 })) rows[0].n.toFixed();
      for await (const { rows, lines } of stream.batches({ lines: true })) rows[0].n.toFixed(lines[0]);
      await stream.close();`,
  });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/rowcodec"));
  expect(spawnSync("node_modules/.bin/tsc", ["-p", folder], { encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
});

test.each([[[]], [["node"]]])(
  "rowcodec/node compiles with the types %j, and with Node's its pipes are typed",
  (types) => {
    const typeRoots = [resolve("node_modules/@types")];
    const compilerOptions = { strict: true, noEmit: true, module: "nodenext", target: "es2022", types, typeRoots };
    const folder = scratchFolder({
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "use.mts": `import { t } from "rowcodec";
      import { createDecoder, createEncoder } from "rowcodec/node";
      const schema = t.object({ n: t.int() });
      // @ts-expect-error
      createDecoder({ schema }).on("header", (names) => names.join()).on("data", (row) => row.other);
      // @ts-expect-error
      for await (const row of createDecoder({ schema })) row.other;
      // @ts-expect-error
      createEncoder({ schema }).write({ n: "1" });
      ${types.length ? "process.stdin.pipe(createDecoder({ schema })).pipe(createEncoder({ schema })).pipe(process.stdout);" : ""}`,
    });
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(resolve("."), join(folder, "node_modules/rowcodec"));
    expect(spawnSync("node_modules/.bin/tsc", ["-p", folder], { encoding: "utf8" }).stdout).toBe("");
  },
);
