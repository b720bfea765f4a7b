// The user's module of `mapParts`.
import { isMainThread } from "node:worker_threads";
import { CodecError } from "../base/errors/codec-error.js";
import { show } from "../base/errors/show.js";
import { decodeFile } from "../files/decode-file.js";
import { rangeChunks } from "../files/range-chunks.js";
import type { Options } from "../options/options.js";
import type { Part } from "../options/part.js";
import { resolveOptions } from "../options/resolve.js";
import { decodeStream, type RowStream } from "../read/stream.js";

export interface ModuleSetup {
  readonly path: string;
  readonly url: string;
}

export interface PartModule {
  readonly options: Options;
  /** Calls the module's function on a stream of the file, read with `more` options. */
  read(part: Part, more: Options): Promise<unknown>;
}

interface Exports {
  readonly options?: Options;
  readonly default?: Exports | ((stream: RowStream<unknown, unknown>, part: Part) => unknown);
}

export async function loadPartModule({ path, url }: ModuleSetup): Promise<PartModule> {
  const loaded: Exports = await import(url);
  // Imported, a CommonJS module has its exports as its default, and by name only those that Node could spot.
  const common: Exports = Object(loaded.default);
  const { default: work = loaded.default } = common;
  const { options = common.options ?? {} } = loaded;
  if (typeof work !== "function") {
    throw new CodecError("options", `the default export of ${url} must be a function, found ${show(work)}`);
  }
  if (options instanceof Promise) {
    throw new CodecError("options", `the options of ${url} must be an object, found a promise`, { cure: "await it" });
  }
  resolveOptions(options);
  return {
    options,
    async read(part, more) {
      const all = { ...options, ...more } as Options;
      const stream =
        isMainThread || !more.part
          ? decodeFile(path, all)
          : decodeStream(rangeChunks(path, { part, blocks: true }), all);
      try {
        return await work(stream, part);
      } finally {
        await stream.close();
      }
    },
  };
}
