import { contenders } from "../contenders/all.js";
import { workloadNames } from "../data/workloads.js";
import { type JobName, jobs } from "../jobs.js";
import type { Measurement } from "../race.js";
import { find, peersOn, speedOf } from "./lookups.js";
import { roundedDown } from "./tables.js";

const PANELS: JobName[] = ["string", "string-typed", "objects", "stream", "columns", "write"];
const [MARGIN, HEADING, PANEL_WIDTH, PANEL_HEIGHT] = [20, 44, 420, 420];
const [LABEL_WIDTH, LONGEST_BAR, BAR_HEIGHT, PAIR_HEIGHT] = [82, 220, 14, 37];

// The chart paints its own background, so it is readable even where the page and the system differ in theme.
const STYLE = `
text { font: 12px system-ui, Helvetica, Arial, sans-serif; fill: #1f2328 }
.title { font-size: 14px; font-weight: 600 }
.page { fill: #ffffff } rect.ours { fill: #0969da } rect.peer { fill: #afb8c1 }
text.ours { font-weight: 600 } text.peer { fill: #59636e }
@media (prefers-color-scheme: dark) {
  text { fill: #f0f6fc } text.peer { fill: #9198a1 }
  .page { fill: #0d1117 } rect.ours { fill: #4493f8 } rect.peer { fill: #656c76 }
}`;

function bar(style: "ours" | "peer", x: number, y: number, length: number, label: string): string {
  const width = Math.round(length);
  const rectangle = `<rect class="${style}" x="${x}" y="${y}" width="${width}" height="${BAR_HEIGHT}" rx="2"/>`;
  return `${rectangle}<text class="${style}" x="${x + width + 6}" y="${y + 11}">${label}</text>`;
}

function panel(all: Measurement[], job: JobName, place: number): string {
  const pairs = workloadNames
    .map((workload) => ({
      workload,
      ours: speedOf(find(all, job, workload, "wasm")),
      peer: peersOn(all, job, workload)[0],
    }))
    .filter(({ ours, peer }) => ours && peer);
  const scale = LONGEST_BAR / Math.max(...pairs.flatMap(({ ours, peer }) => [ours, speedOf(peer)]));
  const rows = pairs.flatMap(({ workload, ours, peer }, index) => {
    const [y, theirs] = [26 + index * PAIR_HEIGHT, speedOf(peer)];
    return [
      `<text x="0" y="${y + 19}">${workload}</text>`,
      bar("ours", LABEL_WIDTH, y, ours * scale, `${Math.round(ours)} (${roundedDown(ours / theirs, 1)}×)`),
      bar(
        "peer",
        LABEL_WIDTH,
        y + BAR_HEIGHT + 1,
        theirs * scale,
        `${Math.round(theirs)} ${contenders[peer.contender].label}`,
      ),
    ];
  });
  const [x, y] = [MARGIN + (place % 2) * PANEL_WIDTH, HEADING + Math.floor(place / 2) * PANEL_HEIGHT];
  const title = `<text class="title" x="0" y="14">${jobs[job].title.replaceAll("`", "")}</text>`;
  return [`<g transform="translate(${x} ${y})">`, title, ...rows, "</g>"].join("\n");
}

/** For each of the main jobs, rowcodec beside the fastest peer on each workload. */
export function chart(all: Measurement[]): string {
  const [width, height] = [MARGIN + 2 * PANEL_WIDTH, HEADING + (PANELS.length / 2) * PANEL_HEIGHT];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>MB/s of rowcodec and of the fastest peer</title>
<style>${STYLE}</style>
<rect class="page" width="${width}" height="${height}" rx="8"/>
${bar("ours", MARGIN, 14, BAR_HEIGHT, "rowcodec")}
${bar("peer", MARGIN + 100, 14, BAR_HEIGHT, "the fastest peer")}
<text class="peer" x="${MARGIN + PANEL_WIDTH}" y="25">MB/s; longer is faster. Each panel has its own scale.</text>
${PANELS.map((job, place) => panel(all, job, place)).join("\n")}
</svg>
`;
}
