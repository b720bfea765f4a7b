/** The command was called wrongly: exit code 2. */
export class UsageError extends Error {}

export const USAGE = `Usage: rowcodec COMMAND [FILE] [FLAGS]

Commands
  json     CSV to typed JSON
  csv      JSON, JSON Lines or a messy CSV to clean CSV
  schema   print a schema module for a file
  check    list the rows that do not fit --schema

FILE may be gzipped (.gz). With no FILE, or with -, standard input is read.

Types
  --schema MODULE          a module that exports a schema, or options with one; else types are detected
  --strings                detect no types

Input (detected where not given)
  --delimiter TEXT         such as ";" or tab
  --quote CHAR, --no-quote
  --escape                 a backslash makes the next character literal
  --encoding LABEL         such as windows-1252 or utf-16le
  --skip-lines N           lines to drop first
  --no-header              the first record is a row
  --header A,B,C           the names of a file with no header line
  --decimal CHAR, --thousands CHAR
  --nulls TEXT             a spelling of an empty cell; may be repeated
  --comment TEXT           skip records that start with it
  --trim, --no-trim        spaces around cells
  --stray-quotes MODE      unquoted, error or lazy
  --ragged-rows MODE       error or allow
  --empty-rows MODE        skip or keep
  --extra-columns MODE     ignore or error
  --duplicate-columns MODE error, first or last
  --max-rows N, --max-record-bytes N, --max-columns N
  --engine NAME            auto, wasm or js

Output
  --lines                  json: JSON Lines
  --out-delimiter TEXT     csv: "," by default
  --crlf, --bom, --quote-all
  --formulas MODE          guard, guard-all or keep; for reading too

  -h, --help, --version

Exit codes: 0 success, 1 bad data, 2 bad usage.
`;
