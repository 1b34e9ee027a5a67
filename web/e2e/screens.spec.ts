// Every screen that the navigation offers, found by following it, so that a new one is checked without being listed.
import type { Page } from "@playwright/test";
import { expect, expectSound, test } from "./harness";

const linksIn = (page: Page, selector: string) =>
  page.locator(selector).evaluateAll((links) => links.map((link) => (link as HTMLAnchorElement).href));

const TOURS = [
  { who: "admin", phone: false, dark: false },
  { who: "member", phone: true, dark: true },
  { who: "leader", phone: false, dark: false, isBrief: true },
  { who: "minister", phone: true, dark: false, isBrief: true },
  { who: "child", phone: true, dark: false, isBrief: true },
  { who: "visitor", phone: true, dark: false },
] as const;

for (const { who, ...options } of TOURS) {
  test(`every screen offered to the ${who} is sound`, async ({ open }) => {
    test.setTimeout(280_000);
    const page = await open(who, "", options);
    const toVisit = new Set(await linksIn(page, ".side-bar a, .top-bar a"));
    expect(toVisit.size).toBeGreaterThan(1);
    for (const address of toVisit) {
      // As the back button does. Loading the whole page for each screen would double the time.
      await page.evaluate((to) => {
        history.pushState(null, "", to);
        dispatchEvent(new PopStateEvent("popstate"));
      }, address);
      // The same screens have met axe in the first tours.
      await expectSound(page, { axe: !("isBrief" in options) });
      await expect.soft(page.getByRole("heading", { level: 1 }), address).not.toHaveText("There is nothing here");
      const isHub = /\/(settings|community)$/.test(address);
      for (const link of await linksIn(page, isHub ? "main a" : ".tabs a:not(:first-child)")) toVisit.add(link);
    }
  });
}
