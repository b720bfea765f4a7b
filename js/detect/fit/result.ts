import type { Fix } from "../../base/errors/codec-error.js";
import type { NoOptions, Note } from "../../options/options.js";
import type { Detected } from "../detect.js";
import type { Doubt } from "./questions.js";

/** What `fit` gives. */
export interface Fitted<Given = NoOptions> {
  /** For any reader: the options that were passed in, those that were found and, if none was passed, a schema. */
  readonly options: Detected<Given>;
  /** Plain JSON to store for the same source's next file: `fit(next, { ...settings, schema })`. */
  readonly settings: Fix;
  readonly columns: readonly FittedColumn[];
  /** Each guess that was applied, and all that is left out. */
  readonly notes: readonly Note[];
  /** Each question that the file cannot settle. */
  readonly doubts: readonly Doubt[];
}

/** A column of the file. */
export interface FittedColumn {
  readonly name: string;
  /** Up to five distinct cells. */
  readonly samples: readonly string[];
  /** The path of the field that takes it, and the name of that field's type in `t`, if one does. */
  readonly field?: string;
  readonly type?: string;
}
