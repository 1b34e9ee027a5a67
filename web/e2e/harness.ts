// Each worker has a sample church of its own. A test fails on any console error, and on any request to another host.
import { AxeBuilder } from "@axe-core/playwright";
import { type Page, test as base, expect } from "@playwright/test";
import { type PEOPLE, loaded, signIn, startServer } from "../scripts/server.js";

export type Server = Awaited<ReturnType<typeof startServer>>;
type Who = keyof typeof PEOPLE | "child" | "nobody";

interface Fixtures {
  /** Opens a screen in a browser of its own, signed in as one of the sample church's people. */
  open: (who: Who, path: string, options?: { phone?: boolean; dark?: boolean; allow?: RegExp }) => Promise<Page>;
}

export const test = base.extend<Fixtures, { server: Server }>({
  server: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await startServer({ demo: true });
      await use(server);
      await server.stop();
    },
    { scope: "worker", timeout: 120_000 },
  ],
  open: async ({ browser, server }, use) => {
    const faults: string[] = [];
    const pages: Page[] = [];
    await use(async (who, path, { phone, dark, allow } = {}) => {
      const context = await browser.newContext({
        viewport: phone ? { width: 390, height: 800 } : { width: 1280, height: 800 },
        colorScheme: dark ? "dark" : "light",
      });
      const page = await context.newPage();
      pages.push(page);
      page.on("console", (line) => line.type() === "error" && !allow?.test(line.text()) && faults.push(line.text()));
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("request", (request) => /^https?:\/\/(?!127\.0\.0\.1)/.test(request.url()) && faults.push(request.url()));
      if (who !== "nobody") await signIn(page, server, who);
      await page.goto(new URL(path, `${server.url}app/`).href);
      await loaded(page);
      return page;
    });
    await Promise.all(pages.map((page) => page.context().close()));
    expect(faults).toEqual([]);
  },
});

/** Shows that the screen has loaded without an error, fits its window, shows nothing raw and meets WCAG 2.2 AA. */
export async function expectSound(page: Page, { axe = true } = {}) {
  await loaded(page);
  await expect.soft(page.locator("[data-failed]"), page.url()).toHaveCount(0, { timeout: 1 });
  expect.soft(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), page.url()).toBe(true);
  expect.soft(await page.locator("body").innerText(), page.url()).not.toMatch(/\bundefined\b|\bNaN\b|\[object /);
  if (!axe) return;
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await new AxeBuilder({ page }).withTags(tags).setLegacyMode().analyze();
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
  expect.soft(found, page.url()).toEqual([]);
}

export { expect, loaded };
