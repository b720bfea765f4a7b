// Draws what the worker sends. Text from a file enters the page only as text nodes.
import type { TypeName } from "../../js/detect/columns/column.js";
import type { Overview, ShownCell, ShownRow } from "./messages.js";

const TYPES: TypeName[] = ["string", "int", "int64", "float", "boolean", "date", "datetime"];
const MOST_COLUMNS = 100;
const MOST_NOTES = 12;

export function byId<Found = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

export function showOverview(
  { dialect, notes, code, columns }: Overview,
  pick: (at: number, type: TypeName) => void,
): void {
  const facts = dialect.map(([name, value]) => element("div", "", element("dt", "", name), element("dd", "", value)));
  const cut = columns.length > MOST_COLUMNS ? [`the table shows ${MOST_COLUMNS} of ${columns.length} columns`] : [];
  const more = notes.length > MOST_NOTES ? [`and ${notes.length - MOST_NOTES} more such notes`] : [];
  byId("dialect").replaceChildren(...facts);
  byId("notes").replaceChildren(
    ...[...cut, ...notes.slice(0, MOST_NOTES), ...more].map((note) => element("li", "", note)),
  );
  byId("code").textContent = code;

  const headings = columns.slice(0, MOST_COLUMNS).map(({ name, type }, at) => {
    const select = element("select", "", ...[...new Set([...TYPES, type])].map((each) => new Option(each)));
    Object.assign(select, {
      value: type,
      ariaLabel: `Type of ${name}`,
      onchange: () => pick(at, select.value as TypeName),
    });
    return element("th", "", name, select);
  });
  const head = element("thead", "", element("tr", "", element("th", "line", "line"), ...headings));
  byId("rows").replaceChildren(head, element("tbody", ""));
  byId("result").hidden = false;
}

export function addRows(rows: readonly ShownRow[]): void {
  const table = byId<HTMLTableElement>("rows");
  const width = table.rows[0].cells.length - 1;
  for (const { line, cells } of rows) {
    const drawn = cells.slice(0, MOST_COLUMNS).map(cellOf);
    if (drawn.length === 1) drawn[0].colSpan = width;
    table.tBodies[0].append(element("tr", "", element("td", "line", String(line ?? "")), ...drawn));
  }
}

function cellOf({ text, kind, message }: ShownCell): HTMLTableCellElement {
  return element("td", kind, text, message ? element("small", "", message) : "");
}

export function showSpeeds(wasm: number, js: number): void {
  const bar = (label: string, speed: number, className: string) => {
    const drawn = element("div", className);
    drawn.style.width = `${(speed / Math.max(wasm, js)) * 100}%`;
    return element("div", "", element("p", "", `${label}: ${speed.toFixed(speed < 10 ? 1 : 0)} MB/s`), drawn);
  };
  const verdict = element("p", "", `WebAssembly ran at ${(wasm / js).toFixed(1)}× the fallback's speed.`);
  byId("bars").replaceChildren(bar("WebAssembly", wasm, "bar wasm"), bar("Fallback", js, "bar"), verdict);
}

export function save(blob: Blob, name: string): void {
  const link = Object.assign(element("a", ""), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
