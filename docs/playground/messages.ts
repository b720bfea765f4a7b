// What the page and its worker say to each other.
import type { TypeName } from "../../js/detect/columns/column.js";

export interface Job {
  readonly task: "inspect" | "json" | "csv" | "race";
  readonly file: Blob;
  /** The types that the user picked, by column index. */
  readonly picked: Readonly<Record<number, TypeName>>;
}

export interface ShownCell {
  readonly text: string;
  readonly kind: "text" | "number" | "null" | "bad";
  readonly message?: string;
}

/** A record that could not be split into the right cells has one cell, its whole text. */
export interface ShownRow {
  readonly line: number | undefined;
  readonly cells: readonly ShownCell[];
}

export interface Overview {
  readonly dialect: readonly (readonly [name: string, value: string])[];
  readonly notes: readonly string[];
  readonly code: string;
  readonly columns: readonly { readonly name: string; readonly type: TypeName }[];
}

export type Reply =
  | { readonly kind: "overview"; readonly overview: Overview }
  | { readonly kind: "rows"; readonly rows: readonly ShownRow[] }
  | { readonly kind: "progress"; readonly share: number }
  | { readonly kind: "counts"; readonly good: number; readonly bad: number }
  | { readonly kind: "download"; readonly blob: Blob; readonly extension: string }
  | { readonly kind: "speeds"; readonly wasm: number; readonly js: number }
  | { readonly kind: "end"; readonly failure?: string };

export type Send = (reply: Reply) => void;
