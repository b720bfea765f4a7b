// JSON with no schema, as rows of cells. It is read from its text, since `JSON.parse` rounds long numbers and puts
// keys such as 2024 first.

import { CodecError } from "../../base/errors/codec-error.js";
import { messageOf, show } from "../../base/errors/show.js";
import { BACKSLASH } from "../../base/text/ascii.js";
import type { JsonRecord } from "./records.js";

/** An object that is nested deeper stays JSON. */
const DEEPEST = 32;

export type FlatRow = unknown[] | Map<string, unknown>;

/** An array gives cells by position. An object gives them by name: `parent.child` where it nests, lists as JSON. */
export function flatten(record: JsonRecord, decimal = "."): FlatRow {
  try {
    JSON.parse(record.text);
  } catch (cause) {
    throw new CodecError("invalid-value", `expected JSON: ${messageOf(cause)}`, { line: record.line, cause });
  }
  return new Flattener(record, decimal).row();
}

/** Whether the number is surely the same after it has been a double. */
function fitsDouble(token: string): boolean {
  return /^[-\d.]{1,15}$/.test(token) || String(Number(token)) === token;
}

function stringOf(token: string): string {
  return token.includes("\\") ? JSON.parse(token) : token.slice(1, -1);
}

/** Walks JSON that is known to be valid. */
class Flattener {
  private at = 0;

  constructor(
    private readonly record: JsonRecord,
    private readonly decimal: string,
  ) {}

  row(): FlatRow {
    if (this.#next() === "{") return this.#members(new Map(), "", 0);
    const cells: unknown[] = [];
    for (let token = this.#next(); token !== "]"; token = this.#next()) {
      if (token !== ",") cells.push(this.#cell(token));
    }
    return cells;
  }

  #members(cells: Map<string, unknown>, prefix: string, depth: number): Map<string, unknown> {
    for (let key = this.#next(); key !== "}"; key = this.#next()) {
      if (key === ",") continue;
      const name = prefix + stringOf(key);
      this.#next();
      const token = this.#next();
      if (token === "{" && depth < DEEPEST && this.#peek() !== "}") this.#members(cells, `${name}.`, depth + 1);
      else if (!cells.has(name)) cells.set(name, this.#cell(token));
      else
        throw new CodecError("duplicate-column", `two keys make the column ${show(name)}`, { line: this.record.line });
    }
    return cells;
  }

  #cell(token: string): unknown {
    if (token[0] === '"') return stringOf(token);
    if (token === "[" || token === "{") return this.#compactJson(token);
    if (token === "null") return null;
    if (token === "true" || token === "false") return token === "true";
    return fitsDouble(token) ? Number(token) : token.replace(".", () => this.decimal);
  }

  #compactJson(opening: string): string {
    let json = opening;
    for (let depth = 1; depth; ) {
      const token = this.#next();
      if (token === "[" || token === "{") depth++;
      if (token === "]" || token === "}") depth--;
      if (token[0] === '"') json += JSON.stringify(stringOf(token));
      else json += fitsDouble(token) && Number(token) !== 0 ? Number(token) : token;
    }
    return json;
  }

  /** The next token's first character. */
  #peek(): string {
    const { text } = this.record;
    while (text[this.at] <= " ") this.at++;
    return text[this.at];
  }

  #next(): string {
    const { text } = this.record;
    const first = this.#peek();
    const start = this.at;
    let end = start + 1;
    if (first === '"') {
      while (text[end] !== '"') end += text.charCodeAt(end) === BACKSLASH ? 2 : 1;
      end++;
    } else if (!"[]{}:,".includes(first)) {
      while (text[end] > " " && !",]}".includes(text[end])) end++;
    }
    this.at = end;
    return text.slice(start, end);
  }
}
