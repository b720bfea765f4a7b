// The library's doubts, notes and errors, with their fixes as buttons.
import { CodecError, type Fitted, type Fix } from "../../../js/index.js";
import { type Change, changeOf, fieldsOf } from "../choices.js";
import type { Advice, Offer, Overview } from "../messages.js";
import { TYPES } from "../settings.js";
import { capital, labelOf, named, spellingIn } from "../wording.js";

const sentence = (text: string) => capital(text) + (/[.?]$/.test(text) ? "" : ".");

export function offersOf(fixes: readonly Fix[], options: Change): Offer[] {
  const offers = fixes.map((fix) => changeOf(fix, options)).map((change) => ({ label: labelOf(change), change }));
  return offers.filter(({ label }, at) => label && offers.findIndex((other) => other.label === label) === at);
}

/** What the file's owner can do where no setting helps. */
function remedyFor({ code, cure, fixes }: CodecError): string {
  if (fixes.length) return "";
  if (code === "encoding") return "Save or export the table as CSV, or unpack the file if it is packed.";
  return cure ? sentence(cure) : "";
}

export function adviceOn(error: unknown, options: Change): Advice {
  if (error instanceof CodecError) {
    return { text: `${sentence(error.detail)} ${remedyFor(error)}`.trim(), offers: offersOf(error.fixes, options) };
  }
  const isUnreadable = error instanceof DOMException && /^Not(Readable|Found)/.test(error.name);
  const text = isUnreadable ? "The file has changed or cannot be opened. Choose it again." : String(error);
  return { text, offers: [] };
}

export function adviceIn(
  { doubts, notes, options }: Fitted,
  given: Fix,
): Pick<Overview, "questions" | "notes" | "spellings"> {
  const questions = doubts.map(({ message, choices }) => ({
    text: sentence(message),
    offers: choices.map(({ label, fix }) => ({ label, change: changeOf(fix, given) })),
  }));
  const found = fieldsOf({ ...options });
  const [others, spellings]: Advice[][] = [[], []];
  for (const { code, detail, fixes } of notes) {
    const offers = offersOf(fixes, given);
    const [[path, entry] = []] = fieldsOf(offers[0]?.change ?? {});
    const own = path !== undefined && entry?.type === "string" && found.get(path);
    if (own) {
      const type = TYPES[String(own.type ?? "string")].label;
      spellings.push({ text: `Read ${named(path)} as ${[type, ...spellingIn(own)].join("; ")}.`, offers });
    } else {
      const hint = code === "encoding" && offers[0]?.change.encoding ? " If letters look wrong, try another." : "";
      others.push({ text: sentence(detail) + hint, offers });
    }
  }
  return { questions, notes: others, spellings };
}
