import type { Row } from "../data/fields.js";
import type { Input } from "../data/input.js";
import type { Total } from "../data/total.js";

/** One timed pass over the input. It hands over its result whole, or in parts. It may return its own time, as `{ seconds }`. */
export type Pass<Result> = (deliver: (result: Result) => void) => unknown;

/** Does what is not timed, such as loading the bytes and describing the columns. */
type Prepare<Result> = (input: Input) => Pass<Result> | Promise<Pass<Result>>;

/** Columns stay as their library holds them; this turns them into JavaScript values for the check, untimed. */
export type ReadColumns = () => Iterable<unknown>[] | Promise<Iterable<unknown>[]>;

/** What each task gives. */
export interface Results {
  objects: Row[];
  untyped: Row[];
  /** These two start from a string. */
  string: Row[];
  typedString: Row[];
  stream: Row[];
  rows: Row;
  piped: Row;
  messages: Row[];
  columns: ReadColumns;
  /** Another spelling than the plain one is read back for the check, untimed. */
  write: Uint8Array | (() => Row[]);
  writeText: string;
  /** Rows that a validator has passed. */
  validated: Row[];
  /** The same, with a validator that zod has compiled. */
  compiled: Row[];
  toJson: string;
  /** As objects, in which a date may be a string. */
  fromJson: Row[];
  firstCall: Row[];
  /** These are read back for the check, untimed. */
  detect: () => Row[];
  fit: () => Row[];
  command: () => Iterable<Row>;
  commandOnTwo: () => Iterable<Row>;
  bigFile: () => Promise<Total>;
  /** The number of cells found. */
  tokenize: number;
}

export type Task = keyof Results;

/** The tasks that a library can do, each in the fastest way that gives the right result. */
export type Contender = { [Name in Task]?: Prepare<Results[Name]> };
