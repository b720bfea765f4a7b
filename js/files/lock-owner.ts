// Names a thread so that another can ask the system whether it still runs. Only Linux can say.
import { createHash, randomUUID } from "node:crypto";
import { readFileSync, readlinkSync, statSync } from "node:fs";

const NAME = /^([0-9a-f]*)_(\d*)_(\d*)_(\d*)_[0-9a-f-]{36}$/;

/** Where this thread's ids mean what they do here (the same boot, list of processes and user), and the ids. */
let own: [place: string, pid: string, tid: string, started: string] | undefined;

/** Not async: `thread-self` would be a thread of Node's pool. */
function identify(): NonNullable<typeof own> {
  try {
    const [pid, , tid] = readlinkSync("/proc/thread-self").split("/");
    const boot = readFileSync("/proc/sys/kernel/random/boot_id", "utf8");
    const place = [boot, readlinkSync("/proc/self/ns/pid"), statSync("/proc").dev, process.geteuid?.()];
    return [shortHash(place.join()), pid, tid, startOf(pid, tid) as string];
  } catch {
    return ["", "", "", ""];
  }
}

/** When a thread started, which tells it from a later one with its id. Nothing, if it has ended. */
function startOf(pid: string, tid: string): string | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/task/${tid}/stat`, "utf8");
    const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return /[XZ]/.test(fields[0]) ? undefined : fields[19];
  } catch (thrown) {
    if (["ENOENT", "ESRCH"].includes((thrown as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw thrown;
  }
}

export function shortHash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/** No two are the same. */
export function newOwnerName(): string {
  own ??= identify();
  return [...own, randomUUID()].join("_");
}

export function isOwnerName(name: string): boolean {
  return NAME.test(name);
}

/** Nothing, if the system cannot say. */
export function isRunning(name: string): boolean | undefined {
  own ??= identify();
  const [, place, pid, tid, started] = NAME.exec(name) as string[];
  return place && place === own[0] ? startOf(pid, tid) === started : undefined;
}
