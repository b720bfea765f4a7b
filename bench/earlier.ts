// The build that `--against` names.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { inRepository } from "./paths.js";
import type { Build } from "./processes.js";

export function git(...args: string[]): string {
  return execFileSync("git", args, { cwd: inRepository(""), encoding: "utf8", stdio: "pipe" }).trim();
}

/** Builds with today's tools, away from the repository, whose linter and tests would find a second copy of the source. */
function buildCommit(commit: string, folder: string): void {
  const source = mkdtempSync(join(tmpdir(), "rowcodec-"));
  try {
    git("archive", "--output", join(source, "source.tar"), commit);
    execFileSync("tar", ["-xf", "source.tar"], { cwd: source });
    symlinkSync(inRepository("node_modules"), join(source, "node_modules"), "junction");
    execFileSync(process.execPath, ["build.mjs"], { cwd: source, stdio: ["ignore", 2, 2] });
    for (const name of ["package.json", "dist"]) cpSync(join(source, name), join(folder, name), { recursive: true });
  } finally {
    rmSync(source, { recursive: true });
  }
}

function commitOf(name: string): string | undefined {
  try {
    return git("rev-parse", "--verify", "--end-of-options", `${name}^{commit}`);
  } catch {
    return undefined;
  }
}

/** Takes the path of a built checkout, or a commit, which is built once. Gives undefined for anything else. */
export function earlierBuild(name: string): Build | undefined {
  const isBuilt = (folder: string) => existsSync(join(folder, "dist/index.js"));
  // npm runs a script in the package's root, and says where it was called.
  let folder = resolve(process.env.INIT_CWD ?? "", name);
  if (!isBuilt(folder)) {
    const commit = commitOf(name);
    if (!commit) return undefined;
    folder = inRepository(`bench/build/commits/${commit}`);
    if (!isBuilt(folder)) buildCommit(commit, folder);
  }
  return { dist: join(folder, "dist"), children: inRepository("bench/build/earlier") };
}
