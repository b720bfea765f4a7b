import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { inRepository } from "./paths.js";

const manifest = (folder: string) => JSON.parse(readFileSync(inRepository(`${folder}/package.json`), "utf8"));

/** The installed version of a package, be it one of the benchmark's own or of the repository's. */
export function versionOf(name: string): string | undefined {
  const folders = [`bench/node_modules/${name}`, `node_modules/${name}`];
  const folder = folders.find((candidate) => existsSync(inRepository(candidate)));
  return folder && manifest(folder).version;
}

function npm(command: string): void {
  execSync(`npm ${command} --ignore-scripts`, { cwd: inRepository("bench"), stdio: ["ignore", 2, 2] });
}

function polarsBinary(): string {
  const { platform, arch } = process;
  if (platform !== "linux") return `nodejs-polars-${platform}-${arch}${platform === "win32" ? "-msvc" : ""}`;
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  return `nodejs-polars-linux-${arch}-${header.glibcVersionRuntime ? "gnu" : "musl"}`;
}

/** Installs the packages of bench/package.json, unless they are there already. */
export function installPeers(): void {
  const wanted: Record<string, string> = manifest("bench").dependencies;
  if (Object.entries(wanted).some(([name, version]) => versionOf(name) !== version)) npm("ci");
  // The binary asks for Node 22, so on Node 20, where it works too, npm leaves it out unless it is named.
  const binary = polarsBinary();
  if (!versionOf(binary)) npm(`install --no-save ${binary}@${wanted["nodejs-polars"]}`);
}
