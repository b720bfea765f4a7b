import { readFileSync, writeFileSync } from "node:fs";
import { contenders } from "../contenders/all.js";
import { workloadNames } from "../data/workloads.js";
import { jobNames, jobs } from "../jobs.js";
import { inRepository } from "../paths.js";
import type { Measurement } from "../race.js";
import type { Results } from "../results.js";
import { chart } from "./chart.js";
import { headline } from "./headline.js";
import { find, peersOn, speedOf } from "./lookups.js";
import { jobTables, scaleTable } from "./tables.js";

/** Lists, by job, the workloads on which a peer's `cost` is less than that of `ours`. */
function wins(all: Measurement[], ours: "wasm" | "fallback", cost: (one: Measurement) => number): string {
  const items = jobNames.flatMap((job) => {
    const cases = workloadNames.flatMap((workload) => {
      const own = find(all, job, workload, ours);
      const [best] = peersOn(all, job, workload).sort((a, b) => cost(a) - cost(b));
      const ratio = own && best ? cost(own) / cost(best) : 0;
      return ratio > 1 ? [`${contenders[best.contender].label} on ${workload} (${ratio.toFixed(2)}×)`] : [];
    });
    return cases.length ? [`- ${jobs[job].title}: ${cases.join(", ")}.`] : [];
  });
  return items.join("\n") || "- Nowhere.";
}

function peerWins(all: Measurement[]): string {
  const time = (one: Measurement) => 1 / speedOf(one);
  return [
    "Each entry names the best peer, and by what factor it leads. A peer is faster than rowcodec:",
    wins(all, "wasm", time),
    "A peer is faster than the fallback:",
    wins(all, "fallback", time),
    "A peer peaks at less memory than rowcodec:",
    wins(all, "wasm", (one) => one.figures?.peak ?? Number.NaN),
  ].join("\n\n");
}

function benchmarksPage({ machine, races, scale }: Results): string {
  const commits = [...new Set([...races, ...scale].map(({ commit }) => commit))];
  const sections = [
    ["Machine", `${machine}\n\nThe code measured is that of ${commits.join(" and ")}.`],
    ...jobNames.map((job) => [jobs[job].title, jobTables(races, job, "manual")]),
    ["Scale", scaleTable(scale, "manual")],
    ["Where a peer wins", peerWins(races)],
  ];
  const parts = [
    "# Benchmarks",
    "`npm run bench` writes this page. [Performance](performance.md) has the method and the headline figures. An empty cell was not measured.",
    ...sections.filter(([, body]) => body).map(([title, body]) => `## ${title}\n\n${body}`),
  ];
  return `${parts.join("\n\n")}\n`;
}

function withHeadline(path: string, table: string): string {
  const parts = readFileSync(inRepository(path), "utf8").split(
    /(?<=<!-- headline: .* -->)|(?=<!-- end of headline -->)/,
  );
  if (parts.length !== 3) throw new Error(`${path} has lost the markers around its headline table`);
  return parts.with(1, `\n\n${table}\n\n`).join("");
}

/** Writes every figure that the docs take from a run. */
export function publish(results: Results): void {
  const write = (path: string, text: string) => {
    writeFileSync(inRepository(path), text);
    console.error(`wrote ${path}`);
  };
  write("docs/benchmarks.md", benchmarksPage(results));
  write("docs/performance.svg", chart(results.races));
  for (const path of ["docs/performance.md", "README.md"]) write(path, withHeadline(path, headline(results.races)));
}
