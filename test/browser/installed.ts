// Finds and starts the browsers of this machine, for the tests and the benchmark.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, firefox } from "playwright-core";

export const browsers = {
  chromium: {
    title: "Chromium",
    setting: "CHROMIUM_PATH",
    commands: ["chromium", "chromium-browser", "google-chrome"],
    launch: (executablePath?: string) => chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] }),
  },
  firefox: {
    title: "Firefox",
    setting: "FIREFOX_PATH",
    commands: ["firefox-esr", "firefox"],
    // This channel drives a stock Firefox. package.json holds Playwright at 1.64, since later versions send a command
    // that Firefox ESR 153 lacks (emulation.setMediaFeaturesOverride).
    launch: (executablePath?: string) => firefox.launch({ executablePath, channel: "moz-firefox" }),
  },
};

export type BrowserName = keyof typeof browsers;

export function executableOf(name: BrowserName): string | undefined {
  const { setting, commands } = browsers[name];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = folders.flatMap((folder) => commands.map((command) => join(folder, command)));
  return process.env[setting] || onPath.find((path) => existsSync(path));
}
