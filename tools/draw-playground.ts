// Draws docs/images/playground.png from the page's own sample. After a build: npx tsx tools/draw-playground.ts
import { chromium } from "playwright-core";
import { createServer } from "vite";
import { executableOf } from "../test/browser/installed.js";

const server = await createServer({ root: "docs/playground", configFile: false, server: { host: "127.0.0.1" } });
await server.listen();
// Coloured fringes on the letters would make the file larger.
const browser = await chromium.launch({ executablePath: executableOf("chromium"), args: ["--disable-lcd-text"] });
try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 1000 }, colorScheme: "light" });
  await page.goto(server.resolvedUrls?.local[0] ?? "");
  await page.getByRole("button", { name: "Read “Items” as" }).click();
  await page.getByRole("status").filter({ hasText: "1 bad row" }).waitFor();
  await page.mouse.move(0, 0);
  const [top, last] = await Promise.all(["#state", "#csv"].map((id) => page.locator(id).boundingBox()));
  if (!top || !last) throw new Error("the page shows no rows");
  const clip = { x: top.x - 16, y: top.y - 4, width: top.width + 32, height: last.y + last.height + 9 - top.y };
  await page.screenshot({ path: "docs/images/playground.png", clip });
} finally {
  await browser.close();
  await server.close();
}
