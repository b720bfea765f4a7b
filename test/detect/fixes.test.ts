// Each fix of a note is kept by the next detection, and ends that note.
import { expect, test } from "vitest";
import { detect } from "../../js/index.js";

function detecting(input, options?) {
  const notes = [];
  return { found: detect(input, { ...options, onNote: (note) => notes.push(note) }), notes };
}

test.each([
  ["encoding", Buffer.from("a,b\nK\xf6ln,1\n", "latin1")],
  ["delimiter", "a:b:c\n1:2:3\n"],
  ["delimiter", 'a,b\n1, "x"\n'],
  ["quote", "'a','b'\n'1','x,y'\n"],
  ["escape", 'a,b\n1,"x\\"y"\n'],
  ["escape", "a,b\n1,x\\ny\n"],
  ["comment", "a,b\n1,x\n# note\n2,y\n"],
  ["title", "Stock\n\na,b\n1,x\n2,y\n"],
  ["header", "1,x\n2,y\n"],
  ["header", "a,b\nkg,m\n1,2\n3,4\n"],
  ["header", "a,b\n1,2\na,b\n3,4\n"],
  ["header", '"a","b"\n"r",1,2\n"s",3,4\n'],
  ["header", "#Fields: a b\n1\t2\n3\t4\n"],
  ["footer", "a,b\n1,2\n3,4\n(2 rows)\n"],
  ["footer", "a,b\nx,2\ny,4\nTotal,6\n"],
  ["number-marks", "a;b\n1,5;2\n"],
  ["number-marks", "a;b\n1.234;2\n"],
  ["number-marks", "a;b\n1,234;2\n"],
])("%s: %j", (code, input) => {
  const note = detecting(input).notes.find((each) => each.code === code);
  expect(note.fixes).not.toEqual([]);
  for (const fix of JSON.parse(JSON.stringify(note.fixes))) {
    const { found, notes } = detecting(input, fix);
    expect(found).toMatchObject(fix);
    expect(notes).not.toContainEqual(note);
  }
});
