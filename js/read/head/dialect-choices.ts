import type { ResolvedOptions } from "../../options/resolve.js";
import type { Unread } from "../input/unread.js";
import { Dialect } from "../syntax/dialect.js";
import { Lookahead, type Waiting } from "./lookahead.js";

/** The delimiters that are found without being told, in the order that wins a tie. */
export const BY_SCHEMA = [",", "\t", ";", "|"];
export const BY_VOTE = ["\t", ";", ",", "|"];

/** Makes the lookaheads of one input. */
export class DialectChoices {
  /** Of all lookaheads, so that the caller can tell how much of the input the outcome depends on. */
  readonly lookaheads: Lookahead[] = [];

  constructor(
    private readonly input: Unread,
    readonly options: ResolvedOptions,
    /** From the option or a `sep=` line. */
    readonly delimiter: string | undefined,
    /** Kept from call to call. */
    private readonly dialects: Map<string, Dialect>,
  ) {}

  candidates(order: readonly string[]): string[] {
    if (this.delimiter !== undefined) return [this.delimiter];
    const { quote, trim } = this.options;
    // Where a tab may be padding, it loses a tie.
    const marks = trim === "all" ? [...order.filter((mark) => mark !== "\t"), "\t"] : order;
    return marks.filter((mark) => mark !== quote);
  }

  dialect(delimiters: readonly string[], trim = Boolean(this.options.trim)): Dialect {
    const key = `${trim}\n${delimiters.join("\n")}`;
    const dialect = this.dialects.get(key) ?? new Dialect(this.options, delimiters, trim);
    if (this.dialects.size < 32) this.dialects.set(key, dialect);
    return dialect;
  }

  lookahead(delimiters: readonly string[], trim?: boolean, from?: Lookahead): Lookahead {
    const { schema, emptyRows } = this.options;
    const skipsEmpty = schema !== undefined || emptyRows === "skip";
    const lookahead = new Lookahead(this.input, this.dialect(delimiters, trim), skipsEmpty, from);
    this.lookaheads.push(lookahead);
    return lookahead;
  }

  /** The lookahead's record as a header: trimmed, if `trim` is not given and a space follows each delimiter. */
  *asHeader(lookahead: Lookahead): Waiting<Lookahead> {
    if (this.options.trim !== undefined || !lookahead.startsSpaced() || this.delimiter?.endsWith(" ")) return lookahead;
    const trimmed = this.lookahead(lookahead.dialect.delimiters, true, lookahead);
    yield* trimmed.nextLineOrRecord();
    return !trimmed.record.fault && trimmed.hasSpacedDelimiters() ? trimmed : lookahead;
  }
}
