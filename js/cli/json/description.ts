// Tells the JSON kernel what a record looks like.

import { toUtf8 } from "../../base/text/bytes.js";
import {
  JSON_MEMBERS,
  JSON_NULLS,
  JSON_NULLS_END,
  JSON_QUOTE,
  MEMBER_CELLS,
  MEMBER_EMPTY,
  MEMBER_FORM,
  MEMBER_SIZE,
  MEMBER_VALUES,
  MEMBER_WORDS,
  TEXT_LENGTH,
  TEXT_SIZE,
  TEXT_START,
} from "../../engine/boundary/json.js";
import { Description } from "../../engine/description.js";
import { SLACK } from "../../engine/layout.js";
import type { Dialect } from "../../read/syntax/dialect.js";
import type { Member } from "./members.js";

export interface DescribedRecord {
  readonly address: number;
  /** The size of the heap that it is for, at whose end it stands. */
  readonly heapSize: number;
  readonly description: Description;
}

/** The members come first, then the lists of texts, then the bytes of all texts. */
export function describeRecord(members: readonly Member[], dialect: Dialect, heapSize: number): DescribedRecord {
  const { nulls } = dialect.options;
  const listed = [...nulls, ...members.flatMap(({ words = [] }) => words)];
  const textSize = [...listed, ...members.map(({ label }) => label)].reduce(
    (sum, text) => sum + toUtf8(text).length,
    0,
  );
  const listsAt = JSON_MEMBERS + members.length * MEMBER_SIZE;
  const bytesAt = listsAt + listed.length * TEXT_SIZE;
  const address = (heapSize - SLACK - textSize - bytesAt) & ~3;
  const description = new Description(address, bytesAt + textSize);

  let nextBytes = address + bytesAt;
  const addText = (at: number, text: string) => {
    const bytes = toUtf8(text);
    description.word(at + TEXT_START, nextBytes).word(at + TEXT_LENGTH, bytes.length);
    description.table(nextBytes, bytes);
    nextBytes += bytes.length;
  };
  let nextListed = address + listsAt;
  const addList = (texts: readonly string[]) => {
    const first = nextListed;
    for (const [at, text] of texts.entries()) addText(first + at * TEXT_SIZE, text);
    nextListed += texts.length * TEXT_SIZE;
    return first;
  };

  description.word(address + JSON_QUOTE, dialect.quote);
  description.word(address + JSON_NULLS, addList(nulls)).word(address + JSON_NULLS_END, nextListed);
  for (const [at, { label, form, empty, slot, words = [] }] of members.entries()) {
    const member = address + JSON_MEMBERS + at * MEMBER_SIZE;
    addText(member, label);
    description
      .word(member + MEMBER_FORM, form)
      .word(member + MEMBER_EMPTY, empty)
      .word(member + MEMBER_CELLS, slot?.cells ?? 0)
      .word(member + MEMBER_VALUES, (slot?.meaning ? slot.values : (slot?.text ?? slot?.values)) ?? 0)
      .word(member + MEMBER_WORDS, addList(words));
  }
  return { address, heapSize, description };
}
