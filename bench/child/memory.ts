import { existsSync, readFileSync } from "node:fs";

const STATUS = "/proc/self/status";

/** The most bytes that this process has had resident. On Linux, `maxRSS` would start from the parent's size. */
export function peakMemory(): number {
  const kibibytes = existsSync(STATUS) && readFileSync(STATUS, "utf8").match(/VmHWM:\s*(\d+)/)?.[1];
  return 1024 * Number(kibibytes || process.resourceUsage().maxRSS);
}
