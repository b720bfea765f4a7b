// Sources that tell their size before their bytes, so that other bytes than a part's fail before any row.
import type { CheckedPart, Part } from "../../options/part.js";
import type { PullSource } from "../../streams/puller.js";
import { demandSize, notThePart, PartCheck } from "./part-check.js";
import { chunksOf } from "./source.js";

export function chunksOfPart(source: unknown, part: CheckedPart): PullSource {
  const chunks = chunksOf(source);
  async function* checked(): AsyncGenerator<unknown> {
    // A response that says nothing of its range or its size may be the whole file, which shows only as it goes on.
    const held: unknown[] | undefined = isKnownToFit(Object(source), part) ? undefined : [];
    const check = new PartCheck(part);
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
      if (held) held.push(check.pass(next.value, false).slice());
      else yield next.value;
    }
    if (held) check.pass("", true);
    yield* held ?? [];
  }
  const iterator = checked();
  return { next: () => iterator.next(), close: chunks.close };
}

/** Throws if it is known not to. A plain stream is taken at its word until it ends. */
function isKnownToFit({ ok, status, headers, size, stream }: Partial<Response & Blob>, part: Part): boolean {
  if (stream && typeof size === "number") demandSize(part, size, true);
  if (!ok) return true;
  const range = headers?.get("content-range");
  if (range && /(\d+-\d+)/.exec(range)?.[1] !== `${part.start}-${part.end - 1}`) {
    throw notThePart(part, `the response has the range ${range}`);
  }
  const length = headers?.get("content-encoding") ? undefined : headers?.get("content-length");
  if (length && Number(length) !== part.end - part.start) {
    throw notThePart(part, `the response has the status ${status} and ${length} bytes`);
  }
  return Boolean(range || length) || status === 206;
}
