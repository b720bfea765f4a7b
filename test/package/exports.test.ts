import * as rowcodec from "rowcodec";
import { expect, test } from "vitest";

test("the built package gives t and CodecError by its own name", () => {
  const { t, CodecError } = rowcodec;
  expect(Object.isFrozen(t.object({ id: t.int() }))).toBe(true);
  expect(() => t.int({ min: 2, max: 1 })).toThrow(CodecError);
});
