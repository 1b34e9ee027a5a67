import { expect, expectSound, test } from "./harness";

test("a leader proposes and publishes a term", async ({ open }) => {
  const page = await open("leader", "rotas");
  await page.getByRole("link", { name: "Sunday crew" }).click();
  await page.getByRole("button", { name: "Propose" }).click();
  await expect(page.getByRole("dialog")).toContainText(/\d+ places drafted/);
  await page.getByRole("button", { name: "Close" }).click();
  await page.getByRole("button", { name: /Publish \d+ drafts/ }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Publish" }).click();
  await expect(page.getByText(/\d+ turns published/)).toBeVisible();
  await expect(page.getByRole("table").getByText("Draft")).toHaveCount(0);
  await expectSound(page);
});

test("a volunteer agrees to a swap and blocks out a day", async ({ open }) => {
  const page = await open("member", "serving");
  const swap = page.getByRole("listitem").filter({ hasText: "asks to swap" });
  await swap.getByRole("button", { name: "Accept" }).click();
  await expect(swap).toHaveCount(0);
  await page.getByRole("button", { name: "Block out time" }).click();
  await page.getByLabel("Note").fill("At the dentist");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("At the dentist")).toBeVisible();
  await expectSound(page);
});

test("an approver confirms a booking", async ({ open }) => {
  const page = await open("admin", "bookings");
  await page.getByRole("button", { name: "Approve" }).click();
  await expect(page.getByRole("heading", { name: "Bookings to approve" })).toHaveCount(0);
  await expectSound(page);
});

test("a new event whose room is taken shows the dates that clash", async ({ open }) => {
  const sunday = new Date(Date.now() + (42 - new Date().getUTCDay()) * 86_400_000).toISOString().slice(0, 10);
  const page = await open("minister", `calendar/new?start=${sunday}T10:00`);
  await page.getByLabel("Title").fill("Organ recital");
  await page.getByLabel("Room").selectOption({ label: "Sanctuary · Main campus" });
  await page.getByRole("button", { name: "Save" }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Sunday worship");
  await dialog.getByLabel("Room").selectOption({ label: "Chapel · Main campus" });
  await dialog.getByRole("button", { name: "Book", exact: true }).click();
  await expect(page.getByRole("listitem").filter({ hasText: "Chapel" })).toBeVisible();
  await expectSound(page);
});
