import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { CodecError } from "./base/errors/codec-error.js";
import { show } from "./base/errors/show.js";
import { pathOf } from "./files/paths.js";
import { givenOnly, type Options } from "./options/options.js";
import type { Part } from "./options/part.js";
import { resolveOptions } from "./options/resolve.js";
import { onAbort, untilAborted } from "./streams/abort.js";
import { loadPartModule } from "./threads/part-module.js";
import { runParts } from "./threads/run-parts.js";

const LEFT = Symbol("the loop was left");

export interface MapPartsOptions {
  /** The most threads: by default, one for each core. */
  threads?: number;
  /** The size in bytes past which a part ends with its record: by default the module's, or else 32 MiB. */
  partSize?: number;
  /** Ends the threads. */
  signal?: AbortSignal;
}

/**
 * Reads a file's parts on threads, and gives a result for each, in file order. `module` exports `options` and, by
 * default, a function `(stream, part) => result`. Leaving the loop ends the threads.
 *
 * ```ts
 * for await (const sum of mapParts<number>("sales.csv", new URL("sum.js", import.meta.url))) total += sum;
 * ```
 */
export function mapParts<Result = unknown>(
  path: string | URL,
  module: string | URL,
  options: MapPartsOptions = {},
): AsyncIterableIterator<Result> {
  if (!options || typeof options !== "object") {
    throw new CodecError("options", `options must be an object, found ${show(options)}`);
  }
  const { threads = availableParallelism(), partSize, signal, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown)
    throw new CodecError("options", `unknown option ${show(unknown)}; export reading options from the module`);
  if (!Number.isInteger(threads) || threads < 1) {
    throw new CodecError("options", `threads must be a whole number from 1, found ${show(threads)}`);
  }
  const given = givenOnly({ partSize, signal });
  resolveOptions(given);
  const setup = { path: resolve(pathOf(path)), url: urlOf(module) };

  const stop = new AbortController();
  const follow = (leader?: AbortSignal) => onAbort(leader, () => stop.abort(leader?.reason));

  async function* read(): AsyncGenerator<Result, undefined> {
    const following = [follow(signal)];
    try {
      stop.signal.throwIfAborted();
      const loaded = await untilAborted(loadPartModule(setup), stop.signal);
      following.push(follow(loaded.options.signal));
      const more = { ...given, signal: stop.signal };
      const readHere = (part: Part, how: Options) =>
        untilAborted(loaded.read(part, how) as Promise<Result>, stop.signal);
      yield* runParts({
        path: setup.path,
        options: { ...loaded.options, ...more },
        threads,
        entry: workerFile() ?? ((part) => readHere(part, { ...more, part })),
        setup,
        readWhole: (part) => readHere(part, more),
      });
    } catch (thrown) {
      if (stop.signal.reason !== LEFT) throw thrown;
    } finally {
      for (const stopFollowing of following) stopFollowing?.();
    }
  }

  const reading = read();
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () => reading.next(),
    // A generator alone would wait for the step that is under way, which may never end.
    return() {
      stop.abort(LEFT);
      return reading.return(undefined);
    },
  };
}

let hasWarned = false;

/** A bundler leaves it behind, and may leave no `import.meta.url`. Some would copy a `new URL` of it, without its imports. */
function workerFile(): URL | undefined {
  const here = String(import.meta.url);
  const path = here.startsWith("file:") && join(dirname(fileURLToPath(here)), "parts-worker.js");
  if (path && existsSync(path)) return pathToFileURL(path);
  if (!hasWarned)
    process.emitWarning(
      "mapParts cannot find its worker, so it uses one thread; mark rowcodec as external in your bundler",
    );
  hasWarned = true;
  return undefined;
}

function urlOf(module: string | URL): string {
  if (module instanceof URL) return module.href;
  if (typeof module === "string" && module) return /^(file|data):/.test(module) ? module : pathToFileURL(module).href;
  throw new CodecError("options", `expected the path or the URL of a module, found ${show(module)}`);
}
