// The playground as a static site, used as a newcomer would. Screenshots go to build/screenshots.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, preview } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { samples } from "../../docs/playground/samples.js";
import { scratchFolder } from "../support/folder.js";
import { describeInBrowser } from "./browser.js";

const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");
const latin = (text) => Buffer.from(text, "latin1");

const press = (page, name) => page.getByRole("button", { name }).first().click();
const unfold = (page, name) => page.locator("summary", { hasText: name }).click();
const says = (page, status) => page.getByRole("status").filter({ hasText: status }).waitFor();
const textOf = (page, selector) => page.locator(selector).textContent();
const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);

/** The rows that are shown once the reading has ended, without their lines. */
async function shown(page) {
  await page.locator("#result:not(.outdated)").waitFor();
  return page
    .locator("#rows tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].slice(1).map((cell) => cell.textContent)));
}

async function choose(page, content, name = "a.csv") {
  await page.getByLabel("Choose a file").setInputFiles(join(scratchFolder({ [name]: content }), name));
  await says(page, name);
}

function hand(page, way, { text, bytes, name, type }) {
  return page.evaluate(
    ({ way, text, bytes, name, type }) => {
      const data = new DataTransfer();
      if (bytes) data.items.add(new File([Uint8Array.from(bytes)], name, { type }));
      if (text) data.setData("text/plain", text);
      document.dispatchEvent(
        way === "drop" ? new DragEvent(way, { dataTransfer: data }) : new ClipboardEvent(way, { clipboardData: data }),
      );
    },
    { way, text, bytes: bytes && [...bytes], name, type },
  );
}

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, `Download ${name}`)]);
  return readFileSync(await file.path(), "utf8");
}

/** Runs what the button copies, on the file, in a project that has the package. */
async function runCode(page, content) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await unfold(page, "Code");
  await press(page, "Copy code");
  await page.getByText("Copied the code").waitFor();
  const folder = scratchFolder({
    "read.mjs": await page.evaluate(() => navigator.clipboard.readText()),
    "a.csv": content,
  });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/rowcodec"), "junction");
  return spawnSync(process.execPath, ["read.mjs", "a.csv"], { cwd: folder, encoding: "utf8", env: { NO_COLOR: "1" } });
}

describeInBrowser("the playground", (open) => {
  let server: Awaited<ReturnType<typeof preview>>;
  beforeAll(async () => {
    const output = { outDir: resolve("build/playground"), emptyOutDir: true };
    const config = { root: "docs/playground", configFile: false, logLevel: "warn", build: output };
    await build(config);
    server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  });
  afterAll(() => server?.close());

  const visit = (width = 1200, colorScheme = "light") =>
    open(server.resolvedUrls.local[0], { viewport: { width, height: 800 }, colorScheme });

  test.each([
    [1200, "light"],
    [380, "dark"],
  ])("takes the sample to clean data, %i pixels wide and %s, and uploads nothing", async (width, scheme) => {
    const page = await visit(width, scheme);
    const requests = [];
    page.on("request", (request) => requests.push(request));
    await says(page, "5 good rows, 0 bad rows, 1 question");
    await press(page, "Day first: 3 April 2024");
    await says(page, /0 bad rows$/);
    await press(page, "Read “Items” as");
    await says(page, "4 good rows, 1 bad row");
    expect(await textOf(page, "td.bad small")).toContain('found "a few"');
    expect(await download(page, "clean CSV")).toMatch(
      /^\ufeffOrder,.*,Paid\n1001,Ana Lima,2024-04-03,2,1249.00,true\n/,
    );
    expect(JSON.parse(await download(page, "JSON"))[2]).toMatchObject({ Order: 1004, Amount: null, Paid: false });
    for (const name of ["How the columns", "Code", "Settings", "Speed"]) await unfold(page, name);
    await press(page, "Spelling of Amount");
    expect(await textOf(page, "#first-lines")).toContain("  1  Orders, spring 2024\n");
    await press(page, "count “a few” as empty");
    await says(page, "5 good rows");
    await press(page, "Race");
    await page.getByText("the fallback's speed").waitFor();
    const status = await page.locator("#state").boundingBox();
    expect(await page.evaluate(() => scrollY)).toBeGreaterThan(300);
    expect(Math.round(status.y)).toBe(0);
    await page.evaluate(() => scrollTo(0, 0));
    await page.screenshot({ path: `build/screenshots/sample-${width}.png`, fullPage: true });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    const isOwnAsset = (request) =>
      request.method() === "GET" && request.url().startsWith(server.resolvedUrls.local[0]);
    expect(requests.filter((request) => !isOwnAsset(request))).toEqual([]);
  });

  test("offers what each note advises as a button, and undoes it", async () => {
    const page = await visit();
    const cases = [
      ["1,2.5\n2,3.5\n", "Take the first row as names", ["1,2.5", "2,3.5"], ["2,3.5"]],
      ["a,b\nx,1\ny,2\nTotal,3\n", "Read to the end", ["x,1", "y,2"], ["x,1", "y,2", "Total,3"]],
      ["t,v\ns,m/s\n1,2\n2,3\n", "Keep the rows under the names", ["1,2", "2,3"], ["s,m/s", "1,2", "2,3"]],
    ];
    for (const [content, fix, before, after] of cases) {
      await choose(page, content);
      expect((await shown(page)).map(String)).toEqual(before);
      expect(await textOf(page, "#notes")).not.toMatch(/\bset\b/);
      await press(page, fix);
      expect((await shown(page)).map(String)).toEqual(after);
      await press(page, "Undo the last choice");
      expect((await shown(page)).map(String)).toEqual(before);
    }
    await choose(page, latin("miasto;n\n\xa3\xf3d\x9f;1\nGda\xf1sk;2\n"));
    await press(page, /windows-1250/);
    expect((await shown(page)).map(String)).toEqual(["Łódź,1", "Gdańsk,2"]);
  });

  test("shows every setting and spelling, and takes changes to them", async () => {
    const page = await visit();
    await choose(page, "name;on\nAna;ja\nBo;nein\nCy;offen\nDi;ja\n");
    await shown(page);
    await unfold(page, "Settings");
    expect(await page.getByLabel("Between cells").inputValue()).toBe("semicolon");
    await page.getByLabel("Last line to read").fill("4");
    await page.keyboard.press("Enter");
    await says(page, "3 good rows");
    await page.getByLabel("Type of on").selectOption("boolean");
    await shown(page);
    await press(page, "Spelling of on");
    await page.getByLabel("More words", { exact: true }).fill("ja = yes | nein = no | offen = maybe");
    await page.keyboard.press("Enter");
    await says(page, "cannot be read");
    await page.getByLabel("More words", { exact: true }).fill("ja = yes | nein = no");
    await page.keyboard.press("Enter");
    await says(page, "2 good rows, 1 bad row");
    await page.locator("#column").getByLabel("count as empty").fill("offen");
    await page.keyboard.press("Enter");
    expect((await shown(page)).map(String)).toEqual(["Ana,true", "Bo,false", "Cy,"]);
    await page.keyboard.press("Escape");
    expect(await focused(page)).toBe("Spelling of on");
    await press(page, "Undo: Stop after line 4");
    await says(page, "4 good rows, 0 bad rows");
  });

  test("finds the spelling of a type that is picked, and asks where there are two", async () => {
    const page = await visit();
    await choose(page, "day;n\n01.03.2024;1.200\n02.03.2024;870\nsoon;5\n");
    await shown(page);
    await page.getByLabel("Type of day").selectOption("date");
    await says(page, "2 good rows, 1 bad row");
    await page.getByLabel("Type of n").selectOption("float");
    await shown(page);
    expect(await page.locator("#questions button").count()).toBe(2);
    await press(page, "whole number: 1200");
    expect((await shown(page)).slice(0, 2).map(String)).toEqual(["2024-03-01,1200", "2024-03-02,870"]);
  });

  test("says what a file is that is not CSV", async () => {
    const page = await visit();
    const files = [
      ["HTML", "text/html", "<!DOCTYPE html>\n<html>\n<body>a, b</body>\n</html>\n"],
      ["PDF", "application/pdf", "%PDF-1.7\n1 0 obj\n"],
      ["JSON", "application/json", '[\n  {"a": 1},\n  {"a": 2}\n]\n'],
      ["PNG", "image/png", "\x89PNG\r\n\x1a\n\0\0\0\rIHDR"],
      ["JPEG", "image/jpeg", "\xff\xd8\xff\xe0\0\x10JFIF\0\x01\x01\0\0\x01\0\x01\0\0\xff\xdb"],
      ["xlsx", "", "PK\x03\x04"],
    ];
    for (const [at, [what, type, text]] of files.entries()) {
      await hand(page, "drop", { bytes: latin(text), name: `file ${at}`, type });
      await says(page, `file ${at} cannot be read`);
      expect(await page.getByRole("alert").textContent()).toContain(what);
      expect(await page.locator("#result").isVisible()).toBe(false);
    }
  });

  test("types a 5 MB file by all its rows, and its code gets the same rows and bad cells in Node", async () => {
    const early = lines(120_000, (at) => `${at};Somewhere far away;${at % 900};7;13.03.2024`);
    const content = latin(`Stock\n\nid;city;price;count;day\n${early}1;K\xf6ln;2,5;;01.04.2024\n2;Bonn;3;4;soon\n`);
    expect(content.length).toBeGreaterThan(5e6);
    const page = await visit();
    await choose(page, content);
    await says(page, "120,002 good rows, 0 bad rows");
    await page.getByLabel("Type of day").selectOption("date");
    await says(page, "120,001 good rows, 1 bad row");
    expect((await download(page, "clean CSV")).slice(-40)).toContain("\n1,Köln,2.5,,2024-04-01\n");
    await page.getByLabel("Only bad rows").check();
    const fault = await textOf(page, "td.bad small");
    const { stdout, stderr } = await runCode(page, content);
    expect(stdout).toContain("good rows: 120001 bad rows: 1");
    expect(stderr).toContain(`line ${await textOf(page, "td.line")}, column 5 (day): ${fault}`);
  });

  test("keeps saying where an unclosed quote stopped it", async () => {
    const page = await visit();
    await choose(page, 'a,b\n1,x\n3,y\n5,"z\n6,w\n');
    await says(page, "Stopped at line 4");
    expect(await download(page, "clean CSV")).toBe("\ufeffa,b\n1,x\n3,y\n");
    expect(await textOf(page, "#activity")).toContain("a.partial.clean.csv. Nothing from line 4 on");
    await unfold(page, "Speed");
    await press(page, "Race");
    await page.getByText("the fallback's speed").waitFor();
    expect(await textOf(page, "#status")).toContain("Stopped at line 4");
    expect(await page.getByRole("alert").textContent()).toContain("never closed");
    await press(page, "Read quotes as ordinary text");
    await says(page, "a.csv: 4 good rows");
    expect(await page.locator("#failure").isVisible()).toBe(false);
  });

  test("shows and downloads all of 125 bad rows", async () => {
    const page = await visit();
    await choose(page, `id,n\n${lines(500, (at) => `${at},${at % 4 === 1 ? "many" : at}`)}`);
    await shown(page);
    await page.getByLabel("Type of n").selectOption("int");
    await says(page, "375 good rows, 125 bad rows");
    await page.getByLabel("Only bad rows").check();
    await press(page, "Show more rows");
    expect(await page.locator("td.bad").count()).toBe(125);
    const records = (await download(page, "bad rows")).trim().split("\n");
    expect(records).toHaveLength(126);
    expect(records[125]).toBe('499,"n: expected an integer, found ""many""",497,many');
  });

  test("keeps the focus for the keyboard", async () => {
    const page = await visit();
    await shown(page);
    await page.getByLabel("Type of Order", { exact: true }).press("ArrowUp");
    await page.locator("#choices").getByText("Read “Order” as text").waitFor();
    await shown(page);
    expect(await focused(page)).toBe("Type of Order");
    await page.getByRole("button", { name: "Day first" }).press("Enter");
    await shown(page);
    expect(await focused(page)).toBe("A messy export: 5 good rows, 0 bad rows");
  });

  test("says so when a change cancels a download", async () => {
    const page = await visit();
    await shown(page);
    // In one task, so that the download cannot end between the two.
    await page.getByLabel("Type of Customer").evaluate((select) => {
      document.getElementById("csv").click();
      select.value = "int";
      select.dispatchEvent(new Event("change"));
    });
    await says(page, "5 bad rows");
    expect(await textOf(page, "#activity")).toContain("The download was cancelled");
  });

  test("reads the sample's text, when it is pasted, as it reads the sample", async () => {
    const page = await visit();
    const seen = async () => [await shown(page), await textOf(page, "#questions"), await textOf(page, "#notes")];
    const sample = await seen();
    // A spreadsheet also puts a picture on the clipboard.
    await hand(page, "paste", { text: samples["A messy export"](), bytes: [0], name: "image.png", type: "image/png" });
    await says(page, "Pasted text:");
    expect(await seen()).toEqual(sample);
  });

  test("keeps a file's text as text in the page, the downloads and the code, and shows long cells whole", async () => {
    const page = await visit();
    const markup = "<img src=x onerror=alert(1)>";
    const long = "word ".repeat(200).trim();
    const names = `${markup},__proto__,"""+process.exit(3)+""\u2028",2024,twin,twin`;
    const content = `${names}\n${markup},1.5,=1+1,Infinity,${long},\nx,,y,2.5,z,3\n`;
    await choose(page, content, "<b>.csv");
    await says(page, "2 good rows");
    await page.locator("td summary").click();
    expect(await page.locator("td").getByText(long).isVisible()).toBe(true);
    expect(await page.locator("img, b").count()).toBe(0);
    expect(await textOf(page, "#result")).toMatch(/formula gets an apostrophe/);
    expect(await download(page, "clean CSV")).toContain(`\n${markup},1.5,"'=1+1",Infinity,word`);
    const { stdout } = await runCode(page, content);
    expect(stdout).toMatch(/__proto__'?\]?: 1.5/);
    expect(stdout).toContain("good rows: 2 bad rows: 0");
  });

  test("goes on drawing while it reads 50 MB", async () => {
    const page = await visit();
    await shown(page);
    await page.evaluate(() => {
      window.drawn = new Set();
      const note = () => {
        window.drawn.add(document.querySelector("progress").value);
        requestAnimationFrame(note);
      };
      note();
    });
    await choose(page, `id,note\n${`1234,${"x".repeat(94)}\n`.repeat(500_000)}1,a,b\n2,last\n`);
    await says(page, "500,001 good rows, 1 bad row");
    expect(await page.evaluate(() => window.drawn.size)).toBeGreaterThan(2);
    await page.getByLabel("Only bad rows").check();
    expect(await textOf(page, "#rows")).toContain("5000021,a,b");
  });
});
