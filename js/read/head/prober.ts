import type { Settings } from "../../settings.js";
import type { Unread } from "../input/unread.js";
import { Dialect } from "../syntax/dialect.js";
import { Probe, type Waiting } from "./probe.js";

/** The delimiters that are found without being told, in the order that wins a tie. */
export const BY_SCHEMA = [",", "\t", ";", "|"];
export const BY_VOTE = ["\t", ";", ",", "|"];

/** Makes the probes of one input. */
export class Prober {
  /** Of all probes, so that the caller can tell how much of the input the outcome depends on. */
  readonly probes: Probe[] = [];

  constructor(
    private readonly input: Unread,
    readonly settings: Settings,
    /** From the option or a `sep=` line. */
    readonly delimiter: string | undefined,
    /** Kept from call to call. */
    private readonly dialects: Map<string, Dialect>,
  ) {}

  candidates(order: readonly string[]): string[] {
    return this.delimiter === undefined ? order.filter((mark) => mark !== this.settings.quote) : [this.delimiter];
  }

  dialect(delimiters: readonly string[], trim = this.settings.trim ?? false): Dialect {
    const key = `${trim}\n${delimiters.join("\n")}`;
    const dialect = this.dialects.get(key) ?? new Dialect(this.settings, delimiters, trim);
    if (this.dialects.size < 32) this.dialects.set(key, dialect);
    return dialect;
  }

  probe(delimiters: readonly string[], trim?: boolean, from?: Probe): Probe {
    const { schema, emptyRows } = this.settings;
    const skipsEmpty = schema !== undefined || emptyRows === "skip";
    const probe = new Probe(this.input, this.dialect(delimiters, trim), skipsEmpty, from);
    this.probes.push(probe);
    return probe;
  }

  /** The probe's record as a header: trimmed, if `trim` is not given and a space follows each delimiter. */
  *asHeader(probe: Probe): Waiting<Probe> {
    if (this.settings.trim !== undefined || !probe.startsSpaced() || this.delimiter?.endsWith(" ")) return probe;
    const trimmed = this.probe(probe.dialect.delimiters, true, probe);
    yield* trimmed.nextLineOrRecord();
    return !trimmed.record.fault && trimmed.hasSpacedDelimiters() ? trimmed : probe;
  }
}
