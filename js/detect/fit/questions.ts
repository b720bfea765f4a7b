// What `fit` tells and asks, as it gathers it.
import type { Fix } from "../../base/errors/codec-error.js";
import { type Cure, offer, type Settings } from "../../base/errors/cure.js";
import { printable } from "../../base/errors/show.js";
import type { FieldSpelling } from "../../options/field-types.js";
import type { Note, Options } from "../../options/options.js";
import type { Finding } from "../finding.js";

/** A question that the file cannot settle. Later releases may add codes. */
export interface Doubt {
  readonly code: Note["code"] | "column" | "table";
  readonly message: string;
  /** The path of the field that it is about, or of the first of them. */
  readonly field?: string;
  /** The likeliest first. To answer, fit again with a choice's `fix` spread over the options. */
  readonly choices: readonly { readonly label: string; readonly fix: Fix }[];
}

export type Choice = readonly [label: string, fix: Settings];
export type Spellings = readonly (readonly [path: string, spelling: FieldSpelling])[];

export class Questions {
  readonly notes: Finding[] = [];
  readonly doubts: Doubt[] = [];

  constructor(private readonly given: Options) {}

  ask(code: Doubt["code"], message: string, choices: readonly Choice[], field?: string): void {
    this.doubts.push({
      code,
      message: printable(message),
      ...(field !== undefined && { field }),
      choices: choices.map(([label, fix]) => ({ label: printable(label), fix: fix as Fix })),
    });
  }

  /** A fix's `fields` repeats the call's own entries. */
  fixOf(spellings: Spellings): Settings {
    const fields = new Map(Object.entries(this.given.fields ?? {}));
    for (const [path, spelling] of spellings) fields.set(path, { ...fields.get(path), ...spelling });
    return { fields: Object.fromEntries(fields) as Settings };
  }

  offer(path: string, spelling: FieldSpelling): Cure {
    return offer(this.fixOf([[path, spelling]]));
  }
}
