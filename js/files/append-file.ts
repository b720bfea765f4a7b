import { type FileHandle, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { toUtf8 } from "../base/text/bytes.js";
import type { Options } from "../options/options.js";
import type { AppendWriter } from "./append-writer.js";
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
import { demandSameHeader, headerIn, surveyContent } from "./old-content.js";
import { blamingFolder, isGzipped } from "./paths.js";
import { statIfAny, type Target } from "./target.js";

/** For each file, the last piece of work that this process has queued on it. */
const queues = new Map<string, Promise<void>>();

function inTurn(path: string, work: () => Promise<void>): Promise<void> {
  const turn = (queues.get(path) ?? Promise.resolve()).then(work, work).finally(() => {
    if (queues.get(path) === turn) queues.delete(path);
  });
  queues.set(path, turn);
  return turn;
}

/**
 * Gathers `text`, which `writer` makes, in a nameless file, and touches the target only once all of it is there. So the
 * rows may come from the target itself, and no failure among them needs undoing.
 */
export async function appendFile(target: Target, text: Content, writer: AppendWriter, options: Options): Promise<void> {
  const { name, path, folder, descriptor } = target;

  /** Whether the file has the writer's header, rather than none. Any other is an error. */
  async function hasHeader(file: FileHandle): Promise<boolean> {
    const found = writer.header && (await headerIn(file, options));
    if (found && writer.header && writer.knowsNames) demandSameHeader(found, writer.header.names, name);
    return found !== undefined;
  }

  let isChecked = !target.stats;
  /** So that a wrong file does not use up the rows. */
  async function checkEarly(): Promise<void> {
    if (isChecked || !writer.knowsNames) return;
    isChecked = true;
    await inTurn(path, async () => withFile(await open(path), async (file) => void (await hasHeader(file))));
  }

  async function addTo(file: FileHandle, gathered: FileHandle): Promise<void> {
    const { size } = await file.stat();
    const { isGzip, hasText, lacksLineEnd } = await surveyContent(file, name, options);
    const markSize = hasText && writer.options.bom ? writer.encoded(toUtf8("\ufeff")).length : 0;
    const headerSize = (await hasHeader(file)) ? (writer.header?.size ?? 0) : 0;
    const added: Content = async (write) => {
      if (lacksLineEnd) await write(writer.encoded(toUtf8(writer.options.newline)));
      for await (const chunk of chunksFrom(gathered, markSize + headerSize)) {
        options.signal?.throwIfAborted();
        await write(chunk);
      }
    };
    const content = (size ? isGzip : isGzipped(name)) ? gzipped(added) : added;
    try {
      await content(descriptor === undefined ? writerTo(file) : writerToDescriptor(descriptor));
      await file.sync();
    } catch (thrown) {
      await file.truncate(size);
      throw thrown;
    }
  }

  async function commit(gathered: FileHandle): Promise<void> {
    const isNew = !(await statIfAny(path));
    const opening = open(path, "a+");
    const file = await (isNew ? opening.catch(blamingFolder(name, folder)) : opening);
    try {
      await withFile(file, () => addTo(file, gathered));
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
    await inTurn(path, () => commit(gathered));
  });
}

async function namelessIn(folder: string): Promise<FileHandle> {
  const path = temporaryIn(folder);
  const file = await open(path, "wx+", 0o600);
  await rm(path).catch((thrown) => file.close().then(() => Promise.reject(thrown)));
  return file;
}
