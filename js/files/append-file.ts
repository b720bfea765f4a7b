import { type FileHandle, open, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toUtf8 } from "../base/text/bytes.js";
import type { Options } from "../options/options.js";
import { noting, takeBack } from "./append-note.js";
import type { AppendWriter } from "./append-writer.js";
import { demandContinuation } from "./continuation.js";
import { unpacked } from "./gunzip.js";
import { gzipped } from "./gzip.js";
import {
  type Content,
  chunksFrom,
  syncFolder,
  temporaryIn,
  withFile,
  writerTo,
  writerToDescriptor,
} from "./handles.js";
import { inTurn, type Turn } from "./lock.js";
import { demandSameHeader, headerIn, surveyContent } from "./old-content.js";
import { blamingFolder, isGzipped } from "./paths.js";
import { statIfAny, type Target } from "./target.js";

/**
 * Gathers `text`, which `writer` makes, in a nameless file, and touches the target only once all of it is there. So the
 * rows may come from the target itself, and no failure among them needs undoing.
 */
export async function appendFile(target: Target, text: Content, writer: AppendWriter, options: Options): Promise<void> {
  const { name, path, folder, descriptor } = target;
  // The path of a descriptor is one more link.
  const real =
    descriptor === undefined ? path : await realpath(path).catch(() => join(tmpdir(), String(target.stats?.ino)));
  const turns = { path: real, signal: options.signal, recover: (ticket: string) => takeBack(path, ticket) };

  /** Whether the file has the writer's header, rather than none. Any other is an error. */
  async function hasHeader(file: FileHandle): Promise<boolean> {
    const found = writer.header && (await headerIn(unpacked(chunksFrom(file, 0)), options));
    if (found && writer.header && writer.knowsNames) demandSameHeader(found, writer.header.names, name);
    return found !== undefined;
  }

  let isChecked = !target.stats;
  /** So that a wrong file does not use up the rows. */
  async function checkEarly(): Promise<void> {
    if (isChecked || !writer.knowsNames) return;
    isChecked = true;
    const check = async () => withFile(await open(path), async (file) => void (await hasHeader(file)));
    // Outside a turn, it may meet a header that is half written.
    await check().catch(() => inTurn(turns, check));
  }

  async function addTo(file: FileHandle, gathered: FileHandle, turn: Turn): Promise<void> {
    const { size } = await file.stat();
    const old = await surveyContent(file, name, writer, options);
    const isHeaded = await hasHeader(file);
    if (old.hasText) await demandContinuation(old, writer, options);
    const markSize = old.hasText && writer.options.bom ? writer.encoded(toUtf8("\ufeff")).length : 0;
    const headerSize = isHeaded ? (writer.header?.bytes.length ?? 0) : 0;
    const added: Content = async (write) => {
      if (old.lineEnd.length) await write(old.lineEnd);
      for await (const chunk of chunksFrom(gathered, markSize + headerSize)) {
        options.signal?.throwIfAborted();
        await write(chunk);
      }
    };
    const content = (size ? old.isGzip : isGzipped(name)) ? gzipped(added) : added;
    try {
      await content(
        await noting(descriptor === undefined ? writerTo(file) : writerToDescriptor(descriptor), file, turn),
      );
      // Before the sync, so that a power cut leaves no note of rows that the caller was told are written.
      await turn.ticket.truncate();
      await file.sync();
    } catch (thrown) {
      if (!(await turn.isLost())) await file.truncate(size);
      throw thrown;
    }
  }

  async function commit(gathered: FileHandle, turn: Turn): Promise<void> {
    const isNew = !(await statIfAny(path));
    const opening = open(path, "a+");
    const file = await (isNew ? opening.catch(blamingFolder(name, folder)) : opening);
    try {
      await withFile(file, () => addTo(file, gathered, turn));
    } catch (thrown) {
      if (isNew && (await statIfAny(path))?.size === 0) await rm(path);
      throw thrown;
    }
    if (isNew) await syncFolder(folder);
  }

  await checkEarly();
  // A file may be writable where its folder is not.
  await withFile(await namelessIn(folder).catch(() => namelessIn(tmpdir())), async (gathered) => {
    await text(async (chunk) => {
      await checkEarly();
      await gathered.writeFile(chunk);
    });
    await inTurn(turns, (turn) => commit(gathered, turn));
  });
}

async function namelessIn(folder: string): Promise<FileHandle> {
  const path = temporaryIn(folder);
  const file = await open(path, "wx+", 0o600);
  await rm(path).catch((thrown) => file.close().then(() => Promise.reject(thrown)));
  return file;
}
