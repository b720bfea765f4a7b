import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const CHECKOUT = join(import.meta.dirname, "../..");

/** Nothing of the `npm run` that started the tests leaks in, and no runtime looks for updates or reports home. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV$|NODE_PATH$)/.test(name))),
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
};

/** A user's project, in a scratch folder outside the checkout. */
export class Project {
  #folder = mkdtempSync(join(tmpdir(), "rowcodec-project-"));

  constructor() {
    this.write("package.json", '{ "private": true, "type": "module" }');
  }

  path(name = "") {
    return join(this.#folder, name);
  }

  write(name, text) {
    writeFileSync(this.path(name), text);
  }

  /** Gives the command's standard output; if it fails, throws all that it printed. */
  run(command, ...args) {
    const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: this.#folder, env, encoding: "utf8" });
    if (status !== 0) throw error ?? new Error(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`);
    return stdout;
  }

  /** Packs the checkout, as it is built, into the project, and gives the tarball's path. */
  pack() {
    return this.path(this.run("npm", "pack", "--silent", "--ignore-scripts", CHECKOUT).trim());
  }

  install(...packages) {
    this.run("npm", "install", "--prefer-offline", ...packages);
  }

  remove() {
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
