import type { Page } from "@playwright/test";
import { expect, expectSound, test } from "./harness";

const inDialog = (page: Page, name: string) => page.locator("dialog[open]").getByRole("button", { name });

test("a key that the portal made reads the directory until it is revoked", async ({ open, server, request }) => {
  const page = await open("admin", "settings/keys");
  await page.getByRole("button", { name: "Make a key" }).click();
  await page.getByRole("textbox", { name: "Name" }).fill("Mailing list");
  await page.getByLabel("Read people and families").check();
  await inDialog(page, "Make a key").click();
  const headers = { authorization: `Bearer ${await page.getByLabel("Key", { exact: true }).inputValue()}` };
  await expectSound(page);
  const data = { query: "{ members { totalCount } }" };
  const directory = async () => (await request.post(`${server.url}graphql`, { headers, data })).text();
  expect(await directory()).toContain('"totalCount":');

  await inDialog(page, "Close").click();
  const row = page.getByRole("row", { name: "Mailing list" });
  await row.getByRole("button", { name: "Revoke" }).click();
  await inDialog(page, "Revoke the key").click();
  await expect(row).toContainText("Revoked");
  expect(await directory()).toContain("UNAUTHENTICATED");
});

// The sample's webhook stays off, so nothing is sent.
test("a webhook is edited, given a new secret and deleted", async ({ open }) => {
  const page = await open("admin", "settings/webhooks", { phone: true });
  await page.getByRole("link", { name: "Sample receiver" }).click();
  await page.getByRole("button", { name: "Edit" }).click();
  await page.getByLabel("What it is for").fill("Newsletter");
  await inDialog(page, "Save").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Newsletter");
  await expectSound(page);

  await page.getByRole("button", { name: "Replace the secret" }).click();
  await inDialog(page, "Replace it").click();
  await expect(page.getByRole("textbox", { name: "Signing secret" })).toHaveValue(/^whsec_/);
  await inDialog(page, "Close").click();
  await page.getByRole("button", { name: "Delete" }).click();
  await inDialog(page, "Delete the webhook").click();
  await expect(page.getByText("No program is told of changes yet.")).toBeVisible();
});

test("a stranger sees what is marked, once the public page is on", async ({ open }) => {
  const page = await open("admin", "settings/public");
  await page.getByRole("button", { name: "Turn it on" }).click();
  await inDialog(page, "Turn it on").click();
  const address = await page.getByLabel("The page, to link to").inputValue();
  await expectSound(page);
  const takeOff = page.getByRole("button", { name: /^Take off/ });
  const title = (await takeOff.first().getAttribute("aria-label"))?.replace("Take off: ", "") ?? "";

  const stranger = await open("nobody", address, { phone: true });
  await expect(stranger.getByText(title).first()).toBeVisible();
  await stranger.getByRole("link", { name: "Sermons" }).click();
  await expectSound(stranger);

  await takeOff.first().click();
  await expect(page.getByRole("button", { name: `Make public: ${title}` })).toBeVisible();
  await expect((await open("nobody", address)).getByText(title)).toHaveCount(0);
});

test("a sermon that another site plays is a link, with no player of ours", async ({ open }) => {
  const page = await open("admin", "sermons");
  await page.locator("main [aria-haspopup=menu]").first().click();
  await page.getByRole("menuitem", { name: "Add a video by its link" }).click();
  await page.getByLabel("Its address").fill("https://vimeo.com/123456");
  await page.getByRole("textbox", { name: "Title" }).fill("The sower");
  await inDialog(page, "Save").click();
  await expect(page.getByRole("link", { name: "Watch on Vimeo" })).toHaveAttribute("href", /vimeo\.com\/123456/);
  await expect(page.locator("video, audio")).toHaveCount(0);
  await expectSound(page);
});
