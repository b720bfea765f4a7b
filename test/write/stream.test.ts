import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { encodeStream, t } from "../../js/index.js";
import { expectFailure, typed } from "../support/cases.js";

const item = (options?) => typed({ id: t.int() }, options);
const textOf = ({ value }) => Buffer.from(value).toString();

function endless() {
  const state = { made: 0, closed: false };
  function* sync() {
    try {
      for (;;) yield { id: 100_000 + state.made++ };
    } finally {
      state.closed = true;
    }
  }
  async function* async() {
    yield* sync();
  }
  return { state, sync, async };
}

test.each(["sync", "async"])(
  "it stays bounded behind a slow reader, and cancelling closes a source that is %s",
  async (kind) => {
    const { state, [kind]: rows } = endless();
    const reader = encodeStream(rows(), item()).getReader();
    await setTimeout(10);
    expect(state.made).toBe(0);
    let read = 0;
    for (let turn = 0; turn < 3; turn++) {
      read += (await reader.read()).value.length;
      await setTimeout(10);
      expect(state.made * 7 - read).toBeLessThan(70_000);
    }
    await reader.cancel();
    expect(state.closed).toBe(true);
  },
);

test("rows go out while the source is silent", async () => {
  const { readable, writable } = new TransformStream();
  const [writer, reader] = [writable.getWriter(), encodeStream(readable, item()).getReader()];
  expect(textOf(await reader.read())).toBe("id\n");
  for (const id of [1, 2]) {
    writer.write({ id });
    expect(textOf(await reader.read())).toBe(`${id}\n`);
  }
  writer.close();
  expect((await reader.read()).done).toBe(true);
});

test("the rows before an error come first", async () => {
  const reader = encodeStream([{ id: 1 }, { id: "x" }], item()).getReader();
  expect(textOf(await reader.read())).toBe("id\n1\n");
  await expectFailure(() => reader.read(), { code: "invalid-value", says: "row 1" });
});

test("an abort fails it and closes the source", async () => {
  const { state, async } = endless();
  const controller = new AbortController();
  const stream = encodeStream(
    async(),
    item({ signal: controller.signal, onProgress: () => controller.abort("enough") }),
  );
  await expect(stream.pipeTo(new WritableStream())).rejects.toBe("enough");
  expect(state.closed).toBe(true);
});

test("progress ends at the totals", async () => {
  let latest: unknown;
  await new Response(encodeStream([{ id: 1 }], item({ onProgress: (progress) => (latest = progress) }))).text();
  expect(latest).toEqual({ bytes: 5, rows: 1 });
});
