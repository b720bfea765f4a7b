// What the page and its worker say to each other.
import type { FittedColumn, Fix } from "../../js/index.js";

export type Download = "csv" | "json" | "bad-rows";
export type Action = Download | "race";

/** The worker does one job after another. An action works on what the last `read` found. */
export type Job = { readonly task: "read"; readonly file: File; readonly given: Fix } | { readonly task: Action };

/** A button. Its `change` names only the settings, and the keys in `fields`, that it changes. */
export interface Offer {
  readonly label: string;
  readonly change: Fix;
}

/** A question, a note or an error, with the ways to answer it. */
export interface Advice {
  readonly text: string;
  readonly offers: readonly Offer[];
}

export interface ShownColumn extends FittedColumn {
  readonly field: string;
  readonly type: string;
}

export interface ShownRow {
  readonly line: number | undefined;
  /** For a record that does not split into the table's columns, its whole text. */
  readonly cells: readonly string[] | string;
  /** What is wrong, by the index in `cells`. */
  readonly faults?: Readonly<Record<number, string>>;
}

/** What `fit` found. */
export interface Overview {
  /** The options that read the file, but for the schema. */
  readonly found: Fix;
  readonly columns: readonly ShownColumn[];
  readonly questions: readonly Advice[];
  readonly notes: readonly Advice[];
  /** The notes that only tell how a column spells its values. */
  readonly spellings: readonly Advice[];
  readonly code: string;
  readonly firstLines: string;
}

/** What came of reading every row. */
export interface Outcome {
  readonly good: number;
  readonly bad: number;
  readonly firstRows: readonly ShownRow[];
  readonly badRows: readonly ShownRow[];
  readonly problems: readonly Advice[];
  /** The error past which nothing could be read. */
  readonly stop?: Advice & { readonly line: number | undefined };
}

export type Result =
  | { readonly kind: "report"; readonly overview: Overview; readonly outcome: Outcome }
  | { readonly kind: "download"; readonly blob: Blob }
  | { readonly kind: "speeds"; readonly wasm: number; readonly js: number }
  | { readonly kind: "failure"; readonly failure: Advice };

export type Reply = Result | { readonly kind: "progress"; readonly share: number };

/** Hears how much of a job is done, from 0 to 1. */
export type Progress = (share: number) => void;
