// What Biome cannot see: cycles between folders, and crowded folders. `npm run lint` runs this in the checkout's root.
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";

const ROOTS = ["assembly", "bench", "docs", "js", "test", "tools"];
const MOST_FILES = 20;

const files = readdirSync(".")
  .filter((name) => ROOTS.includes(name))
  .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => `${root}/${path}`.replaceAll(sep, "/")))
  .filter((path) => /\.[cm]?[jt]s$/.test(path) && !/node_modules|^bench\/build\/|\.generated\./.test(path));

function crowdedFolders() {
  const folders = files.map(posix.dirname);
  return [...new Set(folders)].flatMap((folder) => {
    const { length } = folders.filter((other) => other === folder);
    return length > MOST_FILES ? [`${folder} has ${length} files of code, and may have ${MOST_FILES}`] : [];
  });
}

/** The imports, of types too, that go from one folder to another beside it. A folder includes those inside it. */
function crossings() {
  return files
    .filter((file) => /^(js|assembly)\//.test(file))
    .flatMap((file) =>
      Array.from(readFileSync(file, "utf8").matchAll(/(?:from |import[ (])"(\.[^"]+)"/g)).flatMap(([, path]) => {
        const ends = [file, posix.join(file, "..", path)].map((end) => posix.dirname(end).split("/"));
        const depth = ends[0].findIndex((name, at) => name !== ends[1][at]);
        if (depth < 0 || depth >= ends[1].length) return [];
        const [from, to] = ends.map((names) => names.slice(0, depth + 1).join("/"));
        return [{ from, to, text: `${file} imports ${path}` }];
      }),
    );
}

/** The shortest cycle through each folder, with an import for each of its steps. */
function cycles() {
  const steps = crossings();
  const found = new Set();
  for (const start of new Set(steps.map(({ from }) => from))) {
    /** @type {Map<string, string[]>} */
    const routes = new Map([[start, []]]);
    search: for (const [folder, route] of routes) {
      for (const { to, text } of steps.filter(({ from }) => from === folder)) {
        if (!routes.has(to)) routes.set(to, [...route, text]);
        if (to !== start) continue;
        found.add(["a cycle between folders:", ...[...route, text].sort()].join("\n  "));
        break search;
      }
    }
  }
  return [...found];
}

for (const fault of [...crowdedFolders(), ...cycles()]) {
  console.error(fault);
  process.exitCode = 1;
}
