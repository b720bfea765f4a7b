/** Gives the bytes, with no empty chunk, and raises each error once those before its `at` are out. */
export function* interleaved<Report extends { readonly at: number }>(
  bytes: Uint8Array,
  reports: readonly Report[],
  raise: (report: Report) => void,
): Generator<Uint8Array> {
  let from = 0;
  for (const report of reports) {
    if (report.at > from) yield bytes.subarray(from, report.at);
    from = report.at;
    raise(report);
  }
  if (bytes.length > from) yield bytes.subarray(from);
}
