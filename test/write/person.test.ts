import fc from "fast-check";
import { expect, test } from "vitest";
import { deserializePerson, serializePerson } from "../../js/person.js";
import { expectFailure } from "../support/cases.js";

test.each([
  ["Alice;30,reading,hiking", { name: "Alice", age: 30, hobbies: ["reading", "hiking"] }],
  [";0", { name: "", age: 0, hobbies: [] }],
  [String.raw`a,\;\\\r\n;1,\e,\,\;,\\e`, { name: "a,;\\\r\n", age: 1, hobbies: ["", ",;", "\\e"] }],
])("%s", (line, person) => {
  expect([serializePerson(person), deserializePerson(line)]).toEqual([line, person]);
});

test("any person reads back from one line", () => {
  const text = fc.string({ unit: fc.constantFrom(...";,\\\n\rne é") });
  fc.assert(
    fc.property(text, fc.maxSafeNat(), fc.array(text), (name, age, hobbies) => {
      expect(deserializePerson(serializePerson({ name, age, hobbies }))).toEqual({ name, age, hobbies });
    }),
    { seed: 5 },
  );
});

test.each([
  "A",
  "A;",
  "A; 3",
  "A;+3",
  "A;٣",
  "A;9007199254740992",
  "A;3;4",
  "A;3,,",
  "A;3,a,",
  "A\\x;3",
  "A;3,a\\",
  "A;3,a\\e",
])("%s is refused", (line) => expectFailure(() => deserializePerson(line), { code: "invalid-value" }));

test.each([
  null,
  { name: "A", age: 1.5, hobbies: [] },
  { name: 1, age: 1, hobbies: [] },
  { name: "A", age: 1, hobbies: [1] },
])("%o is not written", (person) => expectFailure(() => serializePerson(person), { code: "invalid-value" }));
