// The bar that stays in view: the counts, progress, and the error that stopped the reading.
import type { Choose } from "../choices.js";
import type { Advice, Outcome, Overview } from "../messages.js";
import { counted } from "../wording.js";
import { partsOf } from "./advice.js";
import { byId } from "./elements.js";

/** With no share, nothing is under way. */
export function showProgress(share: number | undefined): void {
  byId<HTMLProgressElement>("progress").value = share ?? 0;
  byId("state").classList.toggle("busy", share !== undefined);
}

/** What a download or the race is doing. It never replaces what the reading said. */
export function showActivity(text: string): void {
  byId("activity").textContent = text;
}

export function showReading(name: string): void {
  byId("status").textContent = `Reading ${name}…`;
  byId("failure").replaceChildren();
  byId("result").classList.add("outdated");
  showProgress(0);
}

export function showFailure(name: string, failure: Advice, choose: Choose): void {
  byId("status").textContent = `${name} cannot be read`;
  byId("failure").replaceChildren(...partsOf(failure, choose));
}

export function showOutcome(name: string, { questions }: Overview, { good, bad, stop }: Outcome, choose: Choose): void {
  const counts = `${counted(good, "good row")}, ${counted(bad, "bad row")}`;
  const open = questions.length ? `, ${counted(questions.length, "question")}` : "";
  const stopped = stop ? `Stopped${stop.line ? ` at line ${stop.line}` : ""}, after ` : "";
  byId("status").textContent = `${name}: ${stopped}${counts}${open}`;
  byId("failure").replaceChildren(...(stop ? partsOf(stop, choose) : []));
  byId("result").classList.remove("outdated");
}
