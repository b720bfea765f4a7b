// Text in a script that windows-1252 lacks reads as nonsense in it, so its owner is asked.
import { cutShort } from "../../base/errors/show.js";
import type { FoundEncoding } from "../dialect/encoding.js";
import type { Choice, Questions } from "./questions.js";

/** What most of the text is under each, if it is the right one. Of Korean, only the syllables with no rare ending. */
const SCRIPTS: Record<string, RegExp> = {
  shift_jis: /[\u3040-\u30ff\u4e00-\u9fff]/g,
  "euc-kr": /[\uac00-\ud7a3]/g,
  gbk: /[\u3000-\u303f\u4e00-\u9fff\uff00-\uff20]/g,
  big5: /[\u3000-\u303f\u4e00-\u9fff\uff00-\uff20]/g,
  "windows-1251": /[А-Яа-я]?[а-яёіїє]+|[А-Я]{2,}(?![а-я])/g,
  "windows-1253": /[Α-Ω]?[ά-ώ]+|[Α-Ω]{2,}(?![ά-ώ])/g,
  "windows-1256": /[\u0621-\u064a]/g,
};

export function tellOfEncoding({ encoding, notes, excerpt, pages = [] }: FoundEncoding, questions: Questions): void {
  const texts = new Map<string, string>();
  for (const page of Object.keys(SCRIPTS).filter((one) => pages.includes(one))) {
    try {
      texts.set(page, new TextDecoder(page).decode(excerpt, { stream: true }));
    } catch {
      // This host lacks it.
    }
  }
  if (!texts.size) return void questions.notes.push(...notes);
  const shareOf = ([page, text]: [string, string]) =>
    (text.match(SCRIPTS[page]) ?? []).join("").length / text.replace(/[\0-\x7f]/g, "").length;
  const choices = [...texts, ["windows-1252", new TextDecoder("latin1").decode(excerpt)] as [string, string]]
    .sort((a, b) =>
      a[0] === encoding ? 1 : b[0] === encoding ? -1 : Math.round(20 * shareOf(b)) - Math.round(20 * shareOf(a)),
    )
    .map(([page, text]): Choice => [`${cutShort(text.split(/[\r\n]/)[0], 30)} (${page})`, { encoding: page }]);
  questions.ask("encoding", "the file is not in UTF-8. In which of these is its text readable?", choices);
}
