import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { inRepository } from "./paths.js";

/** A dist/ folder to measure, and the folder of the children that import it. */
export interface Build {
  dist: string;
  children: string;
}

export const CURRENT: Build = { dist: inRepository("dist"), children: inRepository("bench/build/current") };

/** Compiles what the children run ahead of time: they start in plain Node, with no loader, and import dist/ as it is. */
export async function buildChildren({ dist, children }: Build): Promise<void> {
  await build({
    entryPoints: ["contender", "scale", "first-call", "duckdb-copy", "part-total"].map((name) =>
      inRepository(`bench/child/${name}.ts`),
    ),
    outdir: children,
    define: { MEASURED_DIST: JSON.stringify(dist) },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    plugins: [
      {
        name: "built package",
        setup: (bundler) =>
          bundler.onResolve({ filter: /^rowcodec(\/|$)/ }, ({ path }) => ({
            path: pathToFileURL(`${dist}/${path.split("/")[1] ?? "index"}.js`).href,
            external: true,
          })),
      },
    ],
  });
}

export function start(
  script: "contender" | "scale",
  assignment: object,
  nodeFlags: string[],
  { children } = CURRENT,
): ChildProcess {
  const execArgv = ["--expose-gc", ...nodeFlags];
  return fork(`${children}/${script}.js`, [JSON.stringify(assignment)], { execArgv });
}

/** The child's next message, or undefined if it dies first; its error is then on the terminal. */
export function replyOf<Reply>(child: ChildProcess): Promise<Reply | undefined> {
  return new Promise((resolve) => {
    const died = () => resolve(undefined);
    child.once("disconnect", died).once("message", (reply) => {
      child.off("disconnect", died);
      resolve(reply as Reply);
    });
  });
}

/** Lets the child end by itself, so that a profiler can write its file. */
export async function stop(child: ChildProcess): Promise<void> {
  if (child.connected) child.disconnect();
  if (child.exitCode === null && child.signalCode === null) await once(child, "exit");
}
