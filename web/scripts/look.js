// Photographs screens of the sample church into screenshots/, and prints console errors and what axe finds.
//   node scripts/look.js [--as admin] [--phone] [--dark] [--print] people "people > Ruth > Edit"
// Each ">" clicks the link or button with those words. "--as nobody" stays signed out.
import { parseArgs } from "node:util";
import { AxeBuilder } from "@axe-core/playwright";
import { chromium } from "@playwright/test";
import { BROWSER, loaded, signIn, startServer } from "./server.js";

const flag = /** @type {const} */ ({ type: "boolean" });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { as: { type: "string", default: "admin" }, phone: flag, dark: flag, print: flag, "no-axe": flag },
});

const [server, browser] = await Promise.all([startServer({ demo: true }), chromium.launch(BROWSER)]);
try {
  const context = await browser.newContext({
    viewport: values.phone ? { width: 390, height: 800 } : { width: 1280, height: 800 },
    colorScheme: values.dark ? "dark" : "light",
    reducedMotion: "reduce",
  });
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  page.on("console", (message) => message.type() === "error" && console.log(`  console: ${message.text()}`));
  page.on("pageerror", (error) => console.log(`  thrown: ${error.message}`));
  if (values.as !== "nobody") await signIn(page, server, /** @type {"admin"} */ (values.as));

  for (const screen of positionals) {
    const [path = "", ...clicks] = screen.split(">").map((part) => part.trim());
    const name = `${values.as}-${screen}-${values.phone ? "phone" : "desk"}`.replace(/\W+/g, "-").toLowerCase();
    console.log(`screenshots/${name}.png`);
    try {
      await page.emulateMedia({ media: "screen" });
      await page.goto(`${server.url}app/${path.replace(/^\//, "")}`);
      await loaded(page);
      for (const words of clicks) {
        const targets = page.locator("main, dialog, [role=menu]").locator("a, button, [role=menuitem]");
        await targets.filter({ hasText: words, visible: true }).first().click({ timeout: 8000 });
        await loaded(page);
      }
      const found = values["no-axe"] ? [] : (await new AxeBuilder({ page }).analyze()).violations;
      for (const { id, nodes } of found) console.log(`  axe ${id}: ${nodes[0]?.html.slice(0, 160)}`);
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)) console.log("  too wide");
    } catch (error) {
      console.log(`  ${String(error).split("\n")[0]}`);
    }
    if (values.print) await page.emulateMedia({ media: "print" });
    await page.screenshot({ path: `screenshots/${name}.png`, fullPage: true });
  }
} finally {
  await browser.close();
  await server.stop();
}
