import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";
import { LOOPBACK } from "./redis.js";

/** Offers `bytes` for the running test. The first answer for the range at `stallAt` stops halfway, and stays open. */
export async function serveRanges(bytes: Uint8Array, stallAt: number) {
  /** The start of each range that was asked for. */
  const starts: number[] = [];
  const server = createServer(({ headers }, response) => {
    const range = /^bytes=(\d+)-(\d+)$/.exec(headers.range ?? "");
    response.setHeader("etag", '"1"');
    if (!range) return response.end(bytes);
    if (headers["if-match"] !== '"1"') return response.writeHead(412).end();
    const [start, last] = range.slice(1).map(Number);
    const body = bytes.subarray(start, last + 1);
    response.writeHead(206, { "content-range": `bytes ${start}-${last}/${bytes.length}` });
    if (start === stallAt && !starts.includes(start)) response.write(body.subarray(0, body.length >> 1));
    else response.end(body);
    starts.push(start);
  });
  await once(server.listen(0, LOOPBACK), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/orders.csv`, starts };
}
