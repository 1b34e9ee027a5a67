import { gzipSync } from "node:zlib";
import { expect, expectSound, loaded, test } from "./harness";

const MAX_SCRIPT_BYTES = 200_000;

test("a member's first screen stays within its budget of script", async ({ open }) => {
  const page = await open("member", "", { phone: true });
  await expect(page.getByRole("heading", { name: "This week" })).toBeVisible();
  const files = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const scripts = [...new Set(files)].filter((name) => name.endsWith(".js"));
  const sizes = await Promise.all(
    scripts.map(async (url) => gzipSync(await (await page.request.get(url)).body()).length),
  );
  const total = sizes.reduce((sum, size) => sum + size, 0);
  console.log(`A member's first screen loads ${total} bytes of gzipped script.`);
  expect(total).toBeGreaterThan(50_000);
  expect(total).toBeLessThanOrEqual(MAX_SCRIPT_BYTES);
});

test("a parent answers for a child, writes on a board, and adds a child", async ({ open }) => {
  const page = await open("member", "calendar", { phone: true });
  // The browser is in Tokyo, and the service is at ten on the church's clock.
  await expect(page.getByRole("listitem").filter({ hasText: "Sunday worship" }).first()).toContainText("10:00");
  await page.getByRole("link", { name: "Sunday worship" }).nth(1).click();
  const maybe = page.getByRole("group", { name: "Answer for Ben" }).getByRole("button", { name: "Maybe" });
  await maybe.click();
  await expect(maybe).toHaveAttribute("aria-pressed", "true");
  await page.reload();
  await expect(maybe).toHaveAttribute("aria-pressed", "true");
  await expectSound(page);

  const shortcuts = page.getByRole("navigation", { name: "Shortcuts" });
  await shortcuts.getByRole("link", { name: "Groups" }).click();
  await page.getByRole("link", { name: "Riverside home group" }).click();
  await page.getByRole("button", { name: "Start a discussion" }).click();
  await page.getByLabel("Subject").fill("Soup <b>rota</b>");
  await page.getByLabel("Message").fill("Who can bring some?");
  await page.getByRole("button", { name: "Post" }).click();
  await page.getByRole("link", { name: "Soup <b>rota</b>" }).click();
  await page.getByLabel("Your reply").fill("I can.");
  await page.reload();
  await expect(page.getByLabel("Your reply")).toHaveValue("I can.");
  await page.getByRole("button", { name: "Reply" }).click();
  await expect(page.getByRole("listitem").filter({ hasText: "I can." })).toHaveCount(1);
  await expect(page.getByLabel("Your reply")).toHaveValue("");
  await expectSound(page);

  await shortcuts.getByRole("link", { name: "My family" }).click();
  await page.getByRole("button", { name: "Add a child" }).click();
  await page.getByLabel("First name").fill("Wren");
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await page.getByRole("link", { name: "Wren Moss" }).first().click();
  await expect(page.getByRole("button", { name: "Give them a sign-in" })).toBeVisible();
  await expectSound(page);
});

test("a sermon carries on where it stopped, on another device", async ({ open }) => {
  const phone = await open("leader", "sermons", { phone: true });
  await phone.getByRole("link", { name: "The Sower" }).click();
  const player = phone.locator("audio");
  await expect.poll(() => player.evaluate((audio: HTMLAudioElement) => audio.readyState)).toBeGreaterThan(0);
  await player.evaluate(async (audio: HTMLAudioElement) => {
    const moved = new Promise((resolve) => audio.addEventListener("seeked", resolve));
    audio.currentTime = 2;
    await moved;
  });
  await expectSound(phone);
  const address = phone.url();
  const saved = phone.waitForResponse((response) => response.request().postData()?.includes("SaveProgress") ?? false);
  await phone.getByRole("main").getByRole("link", { name: "Sermons" }).click();
  await saved;

  const desk = await open("leader", address);
  await expect.poll(() => desk.locator("audio").evaluate((audio: HTMLAudioElement) => audio.currentTime)).toBe(2);
});

test("nothing is lost to an ended sign-in, and nothing is done twice after a lost answer", async ({ open, server }) => {
  const page = await open("author", "community/rides", { allow: /Failed to load resource/ });
  await page.getByRole("button", { name: "Offer a ride" }).click();
  await page.getByLabel("From").fill("The old mill");
  await page.getByLabel(/^To/).fill("The coast");
  await page.getByLabel("Leaves").fill(`${new Date(Date.now() + 9e8).toISOString().slice(0, 10)}T09:00`);

  await page.request.post(`${server.url}api/v1/session/end`, { data: {} });
  await page.getByRole("button", { name: "Save" }).click();
  const again = page.getByRole("dialog", { name: "Sign in again" });
  await again.getByLabel("Email").fill("author@example.org");
  await again.getByLabel("Password").fill(server.password);
  await again.getByRole("button", { name: "Sign in" }).click();
  await expect(again).toBeHidden();
  await expect(page.getByLabel("From")).toHaveValue("The old mill");
  await loaded(page);

  await page.route("**/graphql", async (route) => {
    if (!route.request().postData()?.includes("OfferTrip")) return route.continue();
    await route.fetch();
    await route.abort();
  });
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("alert")).toContainText("cannot be reached");
  await page.unroute("**/graphql");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(page.getByRole("link", { name: "The old mill to The coast" })).toHaveCount(1);
});

test("a child is offered no adult's screen, and cannot open one", async ({ open }) => {
  const page = await open("child", "directory");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("There is nothing here");
  const offered = page.getByRole("navigation", { name: "Main" });
  await expect(offered.getByRole("link", { name: "My family" })).toBeVisible();
  await expect(offered.getByRole("link", { name: /Directory|People|Settings/ })).toHaveCount(0);
});
