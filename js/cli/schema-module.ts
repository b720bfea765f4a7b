// Loads the module that --schema names.
import * as modules from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf, printable } from "../base/errors/show.js";
import { inOrder } from "../detect/output.js";
import type { Options } from "../options/options.js";
import { isSchema } from "../schema/description.js";
import type { RecordSchema } from "../schema/schema.js";
import { UsageError } from "./flags.js";
import { upToDate } from "./older-schema.js";

export type SchemaOptions = Options & { schema: RecordSchema };

/** It takes `options`, the default export or `schema`, or else the only exported schema. */
export async function loadSchemaModule(path: string): Promise<SchemaOptions> {
  const url = pathToFileURL(resolve(path));
  let exports: Record<string, unknown>;
  try {
    lendPackage(url);
    exports = await import(url.href);
  } catch (error) {
    throw new UsageError(
      `cannot load the schema module ${path}: ${messageOf(error).replace(/ imported from .*/s, "")}`,
    );
  }
  const { options, default: main } = exports as { options?: Options; default?: Options };
  const schemas = Object.values(exports).filter(isSchema);
  const schema = [options?.schema, main, main?.schema, exports.schema, schemas.length === 1 && schemas[0]].find(
    isSchema,
  );
  if (!schema) throw new UsageError(`${path} must export a t.object as "schema" or as its default`);
  return {
    ...(options ?? (main?.schema && main)),
    schema: inOrder(upToDate(schema), Array.isArray(exports.keyOrder) ? exports.keyOrder : []),
  };
}

/** The line that a module needs if an object would move one of its keys, as it does 2024. */
export function keyOrderCode(keys: readonly string[]): string {
  const moved = Object.keys(Object.fromEntries(keys.map((key) => [key, true])));
  if (moved.every((key, at) => key === keys[at])) return "";
  const list = keys.map((key) => printable(JSON.stringify(key))).join(", ");
  return `\n// An object puts keys such as 2024 first. The command writes them in this order.\nexport const keyOrder = [${list}];\n`;
}

type Resolve = (specifier: string, context: unknown) => unknown;

/** So that a module can import "rowcodec" in a folder where that is not installed, as after `npx rowcodec schema`. */
function lendPackage(importer: URL): void {
  try {
    modules.createRequire(importer).resolve("rowcodec");
  } catch {
    const own = new URL("./index.js", import.meta.url).href;
    const { registerHooks } = modules as { registerHooks?: (hooks: object) => void };
    const resolve = (name: string, context: unknown, next: Resolve) => next(name === "rowcodec" ? own : name, context);
    const hook = `export const resolve = (name, context, next) => next(name === "rowcodec" ? ${JSON.stringify(own)} : name, context);`;
    if (registerHooks) registerHooks({ resolve });
    else modules.register(`data:text/javascript,${encodeURIComponent(hook)}`);
  }
}
