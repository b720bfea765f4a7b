import { report } from "./report.js";

function reportInWorker(file) {
  const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  worker.postMessage(file);
  return new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => resolve(`the worker failed: ${message}`);
  });
}

document.querySelector("input").addEventListener("change", async ({ target }) => {
  const [file] = target.files;
  const [page, worker] = await Promise.all([report(file), reportInWorker(file)]);
  document.querySelector("output").textContent = JSON.stringify({ page, worker });
});
