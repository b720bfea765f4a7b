import { report } from "./report.js";

addEventListener("message", async ({ data: file }) => postMessage(await report(file)));
