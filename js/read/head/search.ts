// Finding the record that is the header.
import { type FieldTree, goesByName, optionalGroup } from "../../schema/fields.js";
import { matchHeader } from "../../schema/match.js";
import { delimiterByVote } from "./delimiter.js";
import type { DialectChoices } from "./dialect-choices.js";
import { BY_SCHEMA } from "./dialect-choices.js";
import type { Lookahead, Waiting } from "./lookahead.js";
import { LOOKAHEAD_RECORDS } from "./lookahead.js";

export function* firstRecord(choices: DialectChoices): Waiting<Lookahead | undefined> {
  const lookahead = choices.lookahead([yield* delimiterByVote(choices)]);
  return (yield* lookahead.next()) ? yield* choices.asHeader(lookahead) : undefined;
}

export interface Found {
  readonly lookahead?: Lookahead;
  /** If not, it is the record that came nearest, for the error to show. */
  readonly isHeader: boolean;
  /** The line of a later record that has all the required columns. */
  readonly fullLine?: number;
  /** If no record names a column: the first with a cell for each required one. It may be a header in other words. */
  readonly wideEnough?: readonly string[];
}

/** Any record that is wide enough has a numbered column, so with those only a required name tells the header. */
export function tellsHeader({ columnFields, hasNumbers }: FieldTree): boolean {
  return columnFields.some((field) => goesByName(field) && !(hasNumbers && optionalGroup(field)));
}

/**
 * The first record that names half of the required columns, under the delimiter with which it names the most.
 * If it lacks some, a later one that has them all and is set off by a blank line is the header.
 */
export function* recordNaming(tree: FieldTree, choices: DialectChoices): Waiting<Found> {
  const { options } = choices;
  const named = tree.columnFields.filter(goesByName);
  const required = named.filter((field) => !optionalGroup(field));
  const most = named.length + tree.columnFields.filter(({ given }) => typeof given === "number").length;
  let lookaheads = choices.candidates(BY_SCHEMA).map((delimiter) => choices.lookahead([delimiter]));
  const copyOf = (lookahead: Lookahead) =>
    choices.lookahead(lookahead.dialect.delimiters, lookahead.dialect.trim, lookahead);
  let nearest: { lookahead?: Lookahead; score: number } = { score: 0 };
  let partial: Lookahead | undefined;
  let fullLine: number | undefined;
  let wideEnough: readonly string[] | undefined;

  search: for (let seen = 0; seen < LOOKAHEAD_RECORDS; seen++) {
    let best: typeof nearest & { isFull?: boolean; blankLine: number } = { score: 0, blankLine: 0 };
    for (const candidate of lookaheads) {
      if (!(yield* candidate.next())) {
        lookaheads = lookaheads.filter((other) => other !== candidate);
        continue;
      }
      if (candidate.overflows && partial) break search;
      if (candidate.overflows) return { lookahead: candidate, isHeader: false };
      const lookahead = yield* choices.asHeader(candidate);
      const cells = lookahead.cells();
      if (lookahead.filledCount >= required.length && !lookahead.record.fault) wideEnough ??= cells;
      const { columns, lacking } = matchHeader(tree, cells, options);
      // A record that is broken under this delimiter loses a tie.
      const score = columns.size - (lookahead.record.fault ? 0.5 : 0);
      const hasHalf = required.filter((field) => columns.has(field)).length * 2 >= required.length;
      if (hasHalf && score > best.score)
        best = { lookahead, score, isFull: !lacking.length, blankLine: candidate.blankLine };
      if (score === most) break;
      if (score > nearest.score) nearest = { lookahead: copyOf(lookahead), score };
    }
    const { lookahead, isFull, blankLine } = best;
    if (!lookahead) continue;
    if (isFull && (!partial || blankLine > partial.line)) return { lookahead, isHeader: true };
    if (isFull) fullLine ??= lookahead.line;
    else partial ??= copyOf(lookahead);
  }

  const overLimit = !partial && choices.lookaheads.find((lookahead) => lookahead.record.fault?.code === "limit");
  const lookahead = partial ?? nearest.lookahead;
  if (overLimit || !lookahead)
    return { lookahead: overLimit || (yield* firstRecord(choices)), isHeader: false, wideEnough };
  yield* lookahead.nextLineOrRecord();
  return { lookahead, isHeader: false, fullLine };
}
