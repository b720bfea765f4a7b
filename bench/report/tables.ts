import { contenders } from "../contenders/all.js";
import { floors } from "../floors.js";
import type { JobName } from "../jobs.js";
import type { Measurement } from "../race.js";
import { type ScaleCase, type ScaleMeasurement, scaleCases } from "../scale.js";
import { find, speedOf, workloadsIn } from "./lookups.js";

const megabytes = (bytes: number) => `${Math.round(bytes / 1e6)} MB`;
const verdict = (met: boolean) => (met ? "met" : "missed");

/** So that a near miss does not print as its floor, nor a loss as a tie. */
export const roundedDown = (ratio: number, digits: number) =>
  (Math.floor(ratio * 10 ** digits) / 10 ** digits).toFixed(digits);

/** Floors and limits are for whoever runs the benchmark; the manual gives the figures alone. */
type Place = "terminal" | "manual";

/** Markdown, padded so that it reads well on a terminal too. With no rows there is no table. */
export function table(header: string[], rows: string[][]): string {
  if (!rows.length) return "";
  const widths = header.map((_, index) => Math.max(...[header, ...rows].map((row) => row[index]?.length ?? 0)));
  const line = (cells: string[]) =>
    `| ${widths.map((width, index) => (cells[index] ?? "").padEnd(width)).join(" | ")} |`;
  return [header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

function speedCell(measurement: Measurement | undefined): string {
  if (!measurement?.figures) return measurement ? "**failed**" : "";
  const { megabytesPerSecond, spread, peak } = measurement.figures;
  return `${megabytesPerSecond.toFixed(megabytesPerSecond < 10 ? 1 : 0)} ±${Math.round(spread * 100)}%${peak ? ` (${megabytes(peak)})` : ""}`;
}

function speedTable(all: Measurement[], job: JobName): string {
  const measurements = all.filter((one) => one.job === job);
  const workloads = workloadsIn(measurements);
  const rows = [...new Set(measurements.map((one) => one.contender))].map((contender) => [
    contenders[contender].label,
    ...workloads.map((workload) => speedCell(find(all, job, workload, contender))),
  ]);
  return table([measurements.some((one) => one.figures?.peak) ? "MB/s (peak memory)" : "MB/s", ...workloads], rows);
}

function ratioTable(all: Measurement[], job: JobName, shownIn: Place): string {
  const workloads = workloadsIn(all.filter((one) => one.job === job));
  const rows = floors
    .filter((floor) => floor.job === job)
    .flatMap(({ contender, against, least }) => {
      const cells = workloads.map((workload) => {
        const ratio = speedOf(find(all, job, workload, contender)) / speedOf(find(all, job, workload, against));
        if (Number.isNaN(ratio)) return "";
        const shown = `${roundedDown(ratio, 2)}×`;
        const floor = least[workload];
        return floor && shownIn === "terminal" ? `${shown} (${floor}× ${verdict(ratio >= floor)})` : shown;
      });
      const base =
        contenders[contender].variant && !contenders[against].variant ? "the clean file" : contenders[against].label;
      return cells.some(Boolean) ? [[`${contenders[contender].label} ÷ ${base}`, ...cells]] : [];
    });
  return table(["speed ratio", ...workloads], rows);
}

export function jobTables(all: Measurement[], job: JobName, shownIn: Place): string {
  return [speedTable(all, job), ratioTable(all, job, shownIn)].filter(Boolean).join("\n\n");
}

export function scaleTable(all: ScaleMeasurement[], shownIn: Place): string {
  const limited = (value: number, most: number | undefined, show: (value: number) => string) =>
    most && shownIn === "terminal" ? `${show(value)} (under ${show(most)} ${verdict(value < most)})` : show(value);
  const rows = all.map(({ scale, size, results }) => {
    const { title, unit, growth, peak, retained }: ScaleCase = scaleCases[scale];
    const amount = unit === "bytes" ? megabytes(size) : `${size.toLocaleString("en")} ${unit}`;
    if (!results) return [title, amount, "**failed**"];
    const { whole, tenth } = results;
    return [
      title,
      amount,
      `${whole.seconds.toPrecision(3)} s`,
      limited(whole.seconds / tenth.seconds, growth, (ratio) => `${Number(ratio.toFixed(1))}×`),
      limited(whole.peak, peak, megabytes),
      megabytes(tenth.peak),
      retained ? limited(Math.max(whole.retained, 0), retained, megabytes) : "",
    ];
  });
  return table(
    ["case", "size", "time", "÷ time for a tenth", "peak memory", "peak for a tenth", "still held after"],
    rows,
  );
}
