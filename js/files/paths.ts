import { fileURLToPath } from "node:url";
import { CodecError } from "../base/errors/codec-error.js";
import { messageOf, show } from "../base/errors/show.js";

export function pathOf(path: string | URL): string {
  if (typeof path === "string" && path) return path;
  try {
    return fileURLToPath(path);
  } catch (cause) {
    const found = path instanceof URL ? path.href : path;
    throw new CodecError("source", `expected a path or a file URL of this machine, found ${show(found)}`, { cause });
  }
}

export function isGzipped(path: string): boolean {
  return /\.gz$/i.test(path);
}

/** The system's own error is the `cause`. Its message may name a temporary file, or no file at all. */
export function fileError(verb: "read" | "write", path: string, cause: unknown, where = ""): CodecError {
  const reason = messageOf(cause).replace(/, \w+( '.*)?$/s, "");
  return new CodecError("source", `cannot ${verb} ${path}: ${reason}${where}`, { cause });
}

export function isDenied({ code = "" }: NodeJS.ErrnoException): boolean {
  return ["EACCES", "EPERM", "EROFS"].includes(code);
}

/** For a failure to make or rename a file, which is up to its folder's rights and not its own. */
export function blamingFolder(path: string, folder: string): (cause: NodeJS.ErrnoException) => never {
  return (cause) => {
    throw isDenied(cause) ? fileError("write", path, cause, ` in the folder ${folder}`) : cause;
  };
}
