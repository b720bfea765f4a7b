// Each part opens its file anew, so the parts of one reading could come from several files.
import type { BigIntStats } from "node:fs";
import { stat } from "node:fs/promises";
import { CodecError } from "../base/errors/codec-error.js";

/** Throws if the file has been replaced or has shrunk. It may grow, as a log does. */
export async function demandSameFile(path: string, before: BigIntStats): Promise<void> {
  // A file that cannot be read is for its reader to report.
  const now = await stat(path, { bigint: true }).catch(() => undefined);
  if (!now || (now.ino === before.ino && now.size >= before.size)) return;
  const change = now.ino === before.ino ? `shrank from ${before.size} to ${now.size} bytes` : "was replaced";
  throw new CodecError("source", `${path} ${change} while its parts were read`);
}
