// What the command says on standard error: notes, errors and progress.
import { printable } from "../../base/errors/show.js";

const { stderr } = process;

/** A job that ends sooner shows no bar. */
const BAR_AFTER = 500;
const BAR_EVERY = 100;
const BAR_WIDTH = 30;

let nextBarAt = BAR_AFTER;
let isBarShown = false;

export function clearProgress(): void {
  if (isBarShown) stderr.write("\r\x1b[K");
  isBarShown = false;
}

export function showProgress(label: string, bytes: number, total: number | undefined): void {
  if (!stderr.isTTY || performance.now() < nextBarAt) return;
  nextBarAt = performance.now() + BAR_EVERY;
  const share = total && Math.min(1, bytes / total);
  const bar = share ? `[${"#".repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, "-")}] ${Math.floor(share * 100)}% ` : "";
  stderr.write(`\r\x1b[K${label} ${bar}${Math.round(bytes / 1e6)} MB`);
  isBarShown = true;
}

export function say(...lines: string[]): void {
  clearProgress();
  stderr.write(`rowcodec: ${lines.map(printable).join("\n")}\n`);
}
