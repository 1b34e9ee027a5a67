import { defineConfig } from "@playwright/test";
import { BROWSER } from "./scripts/server.js";

export default defineConfig({
  testDir: "e2e",
  forbidOnly: true,
  workers: 2,
  fullyParallel: true,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    launchOptions: BROWSER,
    locale: "en-US",
    // Far from the sample church, so that a time shown in the browser's zone is noticed.
    timezoneId: "Asia/Tokyo",
    contextOptions: { reducedMotion: "reduce" },
    actionTimeout: 45_000,
    screenshot: "only-on-failure",
  },
});
