// Text in a script that windows-1252 lacks reads as nonsense in it, so its owner is asked.
import { cutShort } from "../../base/errors/show.js";
import { ranked } from "../../schema/likeness.js";
import type { FoundEncoding } from "../dialect/encoding.js";
import type { Choice, Questions } from "./questions.js";

const HAN = /[\u3000-\u303f\u4e00-\u9fff\uff00-\uff20]/g;
/** Accented letters stand in words of ASCII, and those of other alphabets in words of their own. */
const LATIN = /(?<=[a-z])[À-ž]{1,3}(?![À-ž])|(?<![À-ž])[À-ž]{1,3}(?=[a-z])/gi;
/** What nearly all the text beyond ASCII is under each, if it is the right one. A tie keeps this order. */
const SCRIPTS: Record<string, RegExp> = {
  shift_jis: /[\u3000-\u30ff\u4e00-\u9fff\uff00-\uff20]/g,
  "euc-kr": /[\uac00-\ud7a3]/g,
  "windows-1251": /(?<!\p{L})(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+)(?!\p{L})/gu,
  "windows-1253": /(?<!\p{L})(?:[Ά-Ω]?[ά-ώ]+|[Ά-Ω]+)(?!\p{L})/gu,
  gbk: HAN,
  big5: HAN,
  "windows-1256": /(?<!\p{L})[\u0621-\u064a]+(?!\p{L})/gu,
  "windows-1250": LATIN,
  "windows-1252": LATIN,
};

export function tellOfEncoding({ notes, excerpt, pages = [] }: FoundEncoding, questions: Questions): void {
  if (!pages.includes("windows-1251")) return void questions.notes.push(...notes);
  const texts = Object.entries(SCRIPTS).flatMap(([page, script]) => {
    if (script !== LATIN && !pages.includes(page)) return [];
    const text = textIn(page, excerpt);
    const share = (text.match(script) ?? []).join("").length / text.replace(/[ -~\s]/g, "").length;
    return text ? { page, text, score: Math.round(10 * share) } : [];
  });
  const choices = ranked(texts, ({ score }) => score).map(
    ({ page, text }): Choice => [`${cutShort(text.split(/[\r\n]/)[0], 30)} (${page})`, { encoding: page }],
  );
  questions.ask("encoding", "the file is not in UTF-8. In which of these is its text readable?", choices);
}

/** Empty if the host lacks the encoding. */
function textIn(page: string, bytes: Uint8Array | undefined): string {
  try {
    return new TextDecoder(page).decode(bytes, { stream: true });
  } catch {
    return "";
  }
}
