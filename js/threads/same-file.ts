// Each part opens its file anew, so the parts of one reading could come from several files.
import { stat } from "node:fs/promises";
import { CodecError } from "../base/errors/codec-error.js";

/** Gives a check that throws if the file has been replaced or has shrunk since now. It may grow, as a log does. */
export async function rememberFile(path: string): Promise<() => Promise<void>> {
  // A file that cannot be read is for its reader to report.
  const look = () => stat(path, { bigint: true }).catch(() => undefined);
  const before = await look();
  return async () => {
    const now = await look();
    if (!before?.isFile() || !now || (now.ino === before.ino && now.size >= before.size)) return;
    const change = now.ino === before.ino ? `shrank from ${before.size} to ${now.size} bytes` : "was replaced";
    throw new CodecError("source", `${path} ${change} while its parts were read`);
  };
}
