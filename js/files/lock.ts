// Turns on a file, across threads and processes. Node has no lock of the system's, so this one is a folder.
// Whoever wants the turn puts a ticket in it, and has the turn if it then finds no other live one. No two tickets have
// the same name, so clearing a dead one away can never hit a live one, as it could with a single lock file.
import { chmod, type FileHandle, lstat, mkdir, open, readdir, rm, rmdir, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { isOwnerName, isRunning, newOwnerName, shortHash } from "./lock-owner.js";
import { isDenied } from "./paths.js";

/** In milliseconds. Where the system cannot say, a ticket that is not touched for `PATIENCE` counts as dead. */
const TOUCH_EVERY = 1000;
const PATIENCE = 10_000;
const LONGEST_PAUSE = 50;

export interface Turn {
  /** An empty file, which is left behind if its owner is killed. */
  readonly ticket: FileHandle;
  /** Whether others have taken the owner for dead. It must then leave the file alone. */
  isLost(): Promise<boolean>;
}

export interface TurnSetup {
  /** Absolute, and past every link. */
  readonly path: string;
  readonly signal: AbortSignal | undefined;
  /** Gets the path of each dead ticket, in the turn and before the work. */
  recover(ticket: string): Promise<void>;
}

/** For each file, the last piece of work that this thread has queued on it. */
const queues = new Map<string, Promise<void>>();

export function inTurn(setup: TurnSetup, work: (turn: Turn) => Promise<void>): Promise<void> {
  const { path } = setup;
  const run = () => locked(setup, work);
  const queued = (queues.get(path) ?? Promise.resolve()).then(run, run).finally(() => {
    if (queues.get(path) === queued) queues.delete(path);
  });
  queues.set(path, queued);
  return queued;
}

async function locked({ path, signal, recover }: TurnSetup, work: (turn: Turn) => Promise<void>): Promise<void> {
  const watch = new Watch();
  for (; ; await watch.pause(signal)) {
    signal?.throwIfAborted();
    const lock = await lockOf(path);
    if (!(await watch.deadIn(lock))) continue;
    const name = newOwnerName();
    const ticket = await open(join(lock, name), "wx", 0o600).catch(watch.tryAgain);
    if (!ticket) continue;
    const touching = setInterval(() => ticket.utimes(new Date(), new Date()).catch(() => {}), TOUCH_EVERY).unref();
    try {
      const dead = await watch.deadIn(lock, name);
      if (!dead) continue;
      for (const other of dead) {
        await recover(other);
        await rm(other, { force: true });
      }
      return await work({ ticket, isLost: async () => !(await ticket.stat()).nlink });
    } finally {
      clearInterval(touching);
      await ticket.close();
      await rm(join(lock, name), { force: true });
      // It stays if another has a ticket in it by now.
      await rmdir(lock).catch(() => {});
    }
  }
}

/** Beside the file or, since a file may be writable where its folder is not, among the temporary files. */
function lockOf(path: string): Promise<string> {
  // Some file systems take several spellings for one name.
  const beside = lockIn(dirname(path), basename(path).normalize().toLowerCase());
  return beside.catch((thrown) => (isDenied(thrown) ? lockIn(tmpdir(), path) : Promise.reject(thrown)));
}

async function lockIn(folder: string, key: string): Promise<string> {
  const lock = join(folder, `.rowcodec-${shortHash(key)}.lock`);
  const { mode } = await stat(folder);
  try {
    await mkdir(lock);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "EEXIST") return lock;
    throw thrown;
  }
  // All who could have made it may use it.
  await chmod(lock, mode & 0o2777).catch(() => {});
  return lock;
}

/** One wait for a turn. Its time is the sum of its pauses, which neither a clock that is set nor a sleeping machine adds to. */
class Watch {
  private waited = 0;
  private deniedSince: number | undefined;
  private readonly touches = new Map<string, { stamp: number | undefined; seenAt: number }>();

  async pause(signal: AbortSignal | undefined): Promise<void> {
    // At random, so that two who stepped back for each other do not meet again.
    const pause = 1 + Math.random() * Math.min(LONGEST_PAUSE, 2 + this.waited);
    await setTimeout(pause, undefined, { signal });
    this.waited += pause;
  }

  /** The lock may have just been removed, or have been made and not yet opened to others. */
  readonly tryAgain = (thrown: NodeJS.ErrnoException): undefined => {
    if (thrown.code !== "ENOENT" && !isDenied(thrown)) throw thrown;
    this.deniedSince ??= this.waited;
    if (this.waited - this.deniedSince > PATIENCE) throw thrown;
  };

  /** The paths of the others' tickets, if all of them are dead. */
  async deadIn(lock: string, ownName?: string): Promise<string[] | undefined> {
    const names = await readdir(lock).catch(this.tryAgain);
    const others = names?.filter((name) => name !== ownName && isOwnerName(name));
    const alive = await Promise.all(others?.map((name) => isRunning(name) ?? this.#isTouched(join(lock, name))) ?? []);
    if (!alive.includes(true)) return others?.map((name) => join(lock, name));
    this.deniedSince = undefined;
    return undefined;
  }

  async #isTouched(ticket: string): Promise<boolean> {
    const stamp = (await lstat(ticket).catch(() => undefined))?.mtimeMs;
    const known = this.touches.get(ticket);
    if (known && known.stamp === stamp) return this.waited - known.seenAt < PATIENCE;
    this.touches.set(ticket, { stamp, seenAt: this.waited });
    return true;
  }
}
