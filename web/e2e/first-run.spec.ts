import { startServer } from "../scripts/server.js";
import { expect, expectSound, test } from "./harness";

const PASSWORD = "a lamp to my feet";

test("a church is founded by the printed link, and admits its first member", async ({ open }) => {
  const empty = await startServer({ demo: false });
  const link = /\S+app\/setup#\S+/.exec(empty.greeting)?.[0] ?? "";
  const admin = await open("nobody", link);
  await expectSound(admin);
  await admin.getByLabel("Church's name").fill("St Brigid's Chapel");
  await admin.getByLabel("Time zone").selectOption("Europe/Dublin");
  await admin.getByLabel("Country").selectOption("Ireland");
  await admin.getByLabel("First name").fill("Ada");
  await admin.getByLabel("Last name").fill("Obi");
  await admin.getByLabel("Email").fill("ada@example.org");
  await admin.getByLabel("Password").fill("short");
  await admin.getByRole("button", { name: "Create the church" }).click();
  await expect(admin.getByLabel("Password")).toHaveAttribute("aria-invalid", "true");
  await admin.getByLabel("Password").fill(PASSWORD);
  await admin.getByRole("button", { name: "Create the church" }).click();
  await expect(admin.getByRole("heading", { name: "Your first week" })).toBeVisible();
  await expectSound(admin);

  await admin.getByRole("link", { name: "Invite them" }).click();
  await admin.getByRole("button", { name: "Make a link for many" }).click();
  await admin.getByRole("button", { name: "Make the link" }).click();
  const invitation = await admin.getByLabel("Link", { exact: true }).inputValue();
  await admin.goto(`${empty.url}app/approvals`);
  await expect(admin.getByText("Nothing is waiting.")).toBeVisible();

  const guest = await open("nobody", invitation, { phone: true });
  await expect(guest.getByRole("heading", { name: "Welcome to St Brigid's Chapel" })).toBeVisible();
  await guest.getByLabel("First name").fill("Ben");
  await guest.getByLabel("Last name").fill("Doyle");
  await guest.getByLabel("Phone").fill("085 012 3456");
  await guest.getByLabel("Email").fill("ben@example.org");
  await guest.getByLabel("Password").fill(PASSWORD);
  await guest.getByRole("button", { name: "Ask to join" }).click();
  await expect(guest.getByText("Thank you.")).toBeVisible();
  await guest.getByRole("link", { name: "Back to signing in" }).click();
  await guest.getByLabel("Email").fill("ben@example.org");
  await guest.getByLabel("Password").fill(PASSWORD);
  await guest.getByRole("button", { name: "Sign in" }).click();
  await expect(guest.getByText("A minister will look at your request")).toBeVisible();

  // The queue has not been reloaded.
  await expect(admin.getByRole("heading", { name: "Ben Doyle" })).toBeVisible();
  await admin.getByRole("button", { name: "Approve" }).click();
  await expect(admin.getByText("Nothing is waiting.")).toBeVisible();
  await guest.reload();
  await expect(guest.getByRole("heading", { name: "This week" })).toBeVisible();

  await Promise.all([admin.close(), guest.close()]);
  await empty.stop();
});

test("the explorer works with no other host", async ({ open, server }) => {
  const page = await open("nobody", server.url);
  await expect(page.getByRole("link", { name: "Open the portal" })).toBeVisible();
  await page.getByRole("link", { name: "Open the explorer" }).click();
  await page.getByLabel("Show Documentation Explorer").click();
  await expect(page.getByText("Root Types")).toBeVisible();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
