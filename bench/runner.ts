import type { Assignment } from "./child/contender.js";
import { type Build, replyOf, start, stop } from "./processes.js";

/** A contender that has been through its checked pass, and waits for turns. */
export interface Runner {
  /** Its peak memory, where that can be measured. */
  peak?: number;
  /** Gives the seconds of one pass, or NaN if the contender has crashed or given a wrong result. */
  turn(seconds: number): Promise<number>;
  stop(): Promise<void>;
}

export async function inProcess(assignment: Assignment, build: Build, nodeFlags: string[]): Promise<Runner> {
  const child = start("contender", assignment, nodeFlags, build);
  return {
    peak: await replyOf<number>(child),
    async turn(seconds) {
      if (!child.connected) return Number.NaN;
      child.send(seconds);
      return (await replyOf<number>(child)) ?? Number.NaN;
    },
    stop: () => stop(child),
  };
}
