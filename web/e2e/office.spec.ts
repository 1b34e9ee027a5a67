import { expect, expectSound, test } from "./harness";

test("the office builds a list, saves it and tags its people", async ({ open }) => {
  const page = await open("admin", "lists/new");
  await page.getByLabel("Condition", { exact: true }).selectOption("isGuest");
  await page.getByRole("button", { name: "Show people" }).click();
  await expect(page.getByRole("link", { name: "Ilona Varga" })).toBeVisible();
  await page.getByRole("button", { name: "Save list" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("Guests");
  await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("heading", { name: "Guests", level: 1 })).toBeVisible();
  await expectSound(page);

  await page.getByRole("button", { name: "Act on these people" }).click();
  await page.getByLabel("Which").selectOption({ label: "Can host" });
  await page.getByRole("button", { name: "Count them" }).click();
  await page.getByRole("button", { name: "Go ahead" }).click();
  await expect(page.getByText("It has finished.")).toBeVisible();
});

test("the office merges two records side by side, and takes it back", async ({ open }) => {
  const page = await open("admin", "duplicates");
  await page.getByRole("listitem").filter({ hasText: "Peggy Quill" }).getByRole("link", { name: "Compare" }).click();
  await page.getByRole("radio", { name: "Peggy", exact: true }).check();
  await expectSound(page);
  await page.getByRole("button", { name: "Merge", exact: true }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Merge" }).click();

  const merged = page.getByRole("listitem").filter({ hasText: "Peggy Quill, into Peggy Quill" });
  await merged.getByRole("button", { name: "Undo" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await expect(page.getByText("Margaret Quill and Peggy Quill")).toBeVisible();
});

test("a stranger's connection card becomes a guest, who is followed up", async ({ open }) => {
  const office = await open("admin", "forms?tab=forms");
  await office.getByRole("link", { name: "Connection card" }).click();
  const link = await office.getByLabel("Link").inputValue();
  await expectSound(office);

  const card = await open("nobody", link, { phone: true });
  await card.getByLabel("First name").fill("Noor");
  await card.getByLabel("Last name").fill("Sample");
  await expectSound(card);
  await card.getByRole("button", { name: "Send" }).click();
  await expect(card.getByText("Your answers have been sent")).toBeVisible();

  await office.getByRole("link", { name: "Forms" }).first().click();
  await office.getByRole("listitem").filter({ hasText: "Noor" }).getByRole("button", { name: "Accept" }).click();
  await office.getByRole("dialog").getByRole("button", { name: "Accept" }).click();
  await office.getByRole("link", { name: "Tasks" }).first().click();
  await office.getByRole("link", { name: "Noor Sample" }).click();
  await expect(office.getByRole("heading", { name: "Noor Sample", level: 1 })).toBeVisible();
  await office.getByRole("button", { name: "Finish" }).click();
  await office.getByLabel("How it went").selectOption("REACHED");
  await office.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await office.getByRole("button", { name: "Edit details" }).click();
  await office.getByLabel("Shirt size").selectOption("Large");
  await office.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await expect(office.getByRole("definition").filter({ hasText: "Large" })).toBeVisible();
  await expectSound(office);
  await office.getByRole("link", { name: "Timeline" }).click();
  await expect(office.getByText("Spoke to them")).toBeVisible();
});
