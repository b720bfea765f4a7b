import { CodecError } from "../../base/errors/codec-error.js";
import type { PartContext } from "../../options/part.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import type { FieldTree } from "../../schema/fields.js";
import { Dialect } from "../syntax/dialect.js";
import type { Head } from "./preamble.js";

/** What the preamble told `split`. Even the first part may be too short to tell it again. */
export function headOfPart(context: PartContext, options: ResolvedOptions, tree: FieldTree | undefined): Head {
  const { delimiter, trim, cells, width, namedWidth, fence } = context;
  const { header } = options;
  const names = header === true ? (cells ?? []) : typeof header === "function" ? (context.names ?? []) : header;
  const most = tree && !tree.hasNumbers ? tree.columnFields.length : options.maxColumns;
  const fits = names ? width === (names.length || 1) : width <= most;
  if (!fits) throw new CodecError("options", `the part was cut for rows of ${width} cells; pass the options of split`);
  const dialect = new Dialect(options, [delimiter], trim);
  return { dialect, names: names || undefined, cells, width, namedWidth, fence: fence || undefined };
}
