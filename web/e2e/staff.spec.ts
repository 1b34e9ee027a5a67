import { createHmac } from "node:crypto";
import { expect, expectSound, test } from "./harness";

test("the office adds a person, finds them by keyboard, and keeps a pastoral note", async ({ open, server }) => {
  const page = await open("admin", "people", { allow: /ERR_INTERNET_DISCONNECTED/ });
  await page.getByRole("button", { name: "Add a person" }).click();
  const form = page.getByRole("dialog");
  await form.getByLabel("First name").fill("Zoë");
  await form.getByLabel("Last name").fill("O'Quill");
  await form.getByLabel("Phone").fill("12");
  await form.getByRole("button", { name: "Save" }).click();
  await expect(form.getByLabel("Phone")).toHaveAccessibleDescription(/^Must /);
  await expect(form.getByLabel("Phone")).toBeFocused();
  await expectSound(page);
  await form.getByLabel("Phone").fill("312 555 0177");
  await form.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Zoë O'Quill");

  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByRole("link", { name: "Roles" }).click();
  await page.getByRole("button", { name: "Give someone a role" }).click();
  await page.getByRole("combobox", { name: "Person" }).fill("naomi");
  await page.getByRole("option", { name: "Naomi" }).click();
  await page.getByRole("button", { name: "Next" }).click();
  await page.getByRole("checkbox", { name: "Pastoral care" }).check();
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("dialog")).toHaveCount(0);

  await page.keyboard.press("Control+k");
  await expect(page.getByRole("combobox")).toBeFocused();
  await page.keyboard.type("zoe o'qu");
  await expect(page.getByRole("option").first()).toContainText("Zoë O'Quill");
  await expectSound(page);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Zoë O'Quill");
  await expectSound(page);
  await page.getByRole("link", { name: "Pastoral notes" }).click();
  await page.getByLabel("A new note").fill("Asked for a visit.");
  expect(await page.evaluate(() => JSON.stringify([sessionStorage, localStorage]))).not.toContain("visit");

  // Coming back to the tab reloads its queries: first with no network, and then with no sign-in.
  const comeBack = () => page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await page.context().setOffline(true);
  await Promise.all([page.waitForEvent("requestfailed"), comeBack()]);
  await page.request.post(`${server.url}api/v1/session/end`, { data: {} });
  await page.context().setOffline(false);
  await comeBack();
  await page.getByLabel("Email").fill("admin@example.org");
  await page.getByLabel("Password").fill(server.password);
  await page.getByRole("button", { name: "Sign in" }).click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.getByLabel("A new note")).toHaveValue("Asked for a visit.");

  await page.getByRole("button", { name: "Add the note" }).click();
  const note = page.getByRole("listitem").filter({ hasText: "Asked for a visit." });
  await note.getByRole("button").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await page.getByRole("dialog", { name: "Delete this note?" }).getByRole("button", { name: "Delete" }).click();
  await expect(note).toHaveCount(0);
});

test("an announcement is written, approved by another, and reaches a member live", async ({ open }) => {
  const member = await open("member", "news", { phone: true });
  const leader = await open("leader", "announcements/new");
  await leader.getByLabel("Title").fill("Harvest supper");
  await leader.getByRole("textbox", { name: "Message" }).click();
  await leader.keyboard.type("Bring a ");
  await leader.keyboard.press("Control+b");
  await leader.keyboard.type("dish");
  await expectSound(leader);
  await leader.getByRole("button", { name: "Save and review" }).click();
  await expect(leader.getByRole("heading", { name: "Who it will reach" })).toBeVisible();
  await leader.getByRole("button", { name: "Send for approval" }).click();
  await expect(leader.getByText("Waiting for approval")).toBeVisible();
  await expect(leader.getByRole("button", { name: "Approve" })).toHaveCount(0);

  const minister = await open("minister", "approvals");
  await minister
    .getByRole("listitem")
    .filter({ hasText: "Harvest supper" })
    .getByRole("button", { name: "Approve" })
    .click();
  await member.getByRole("link", { name: "Harvest supper" }).click();
  await expect(member.locator("strong", { hasText: "dish" })).toBeVisible();
  await expectSound(member);
  await leader.reload();
  await expect(leader.getByRole("link", { name: "Ruth Moss" })).toBeVisible();
});

test("a minister sets up a series in plain words, then moves one date and cancels it", async ({ open }) => {
  const page = await open("minister", "calendar/new");
  const year = new Date().getFullYear() + 1;
  await page.getByLabel("Title").fill("Prayer breakfast");
  await page.getByLabel(/^Date/).fill(`${year}-03-02`);
  await page.getByLabel("Starts").fill("07:30");
  await page.getByLabel("Ends").fill("08:30");
  await page.getByLabel("Repeats").selectOption("Weekly");
  await page.getByLabel("Until").selectOption("A number of times");
  await page.getByLabel("How many times").fill("3");
  await expect(page.getByText(/Every week on \w+day, 3 times/)).toBeVisible();
  await expectSound(page);
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Prayer breakfast");

  const month = new URL(`../calendar?view=month&date=${year}-03-01`, page.url()).href;
  const dates = page.getByRole("link", { name: /Prayer breakfast/ });
  await page.goto(month);
  await expect(dates).toHaveText([/7:30/, /7:30/, /7:30/]);
  await dates.nth(1).click();
  await page.getByRole("button", { name: "Edit" }).click();
  await page.getByRole("button", { name: "Next" }).click();
  await page.getByLabel("Starts").fill("06:45");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText(/6:45\sAM – 8:30\sAM/)).toBeVisible();
  await page.getByRole("button", { name: "More for Prayer breakfast" }).click();
  await page.getByRole("menuitem", { name: "Cancel the event" }).click();
  await page.getByRole("button", { name: "Cancel the event" }).click();
  await expect(page.getByRole("button", { name: "Put it back on" })).toBeVisible();
  await page.goto(month);
  await expect(dates).toHaveText([/7:30/, /7:30/]);
});

test("a recording is uploaded as a draft, and published", async ({ open }) => {
  const page = await open("minister", "sermons/upload");
  // Four seconds of silence: each MP3 frame is a header and zeros.
  const frame = Buffer.concat([Buffer.from([0xff, 0xfb, 0x90, 0x00]), Buffer.alloc(413)]);
  const buffer = Buffer.concat(Array.from({ length: 150 }, () => frame));
  await page.getByLabel(/^Recording/).setInputFiles({ name: "still.mp3", mimeType: "audio/mpeg", buffer });
  await page.getByLabel("Title").fill("Be still");
  await page.getByLabel("Speaker").fill("Daniel Okafor");
  await expectSound(page);
  await page.getByRole("button", { name: "Upload" }).click();
  await page.getByRole("button", { name: "Publish" }).click();
  await expect(page.getByText("Draft")).toHaveCount(0);
});

/** RFC 6238, for the step that is `ahead` of the present one. */
function totp(secret: string, ahead: number) {
  const bits = [...secret].map((letter) =>
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"),
  );
  const key = Buffer.from((bits.join("").match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2)));
  const step = Buffer.alloc(8);
  step.writeUInt32BE(Math.floor(Date.now() / 30_000) + ahead, 4);
  const digest = createHmac("sha1", key).update(step).digest();
  return String((digest.readUInt32BE(digest.readUInt8(19) & 15) & 0x7fffffff) % 1e6).padStart(6, "0");
}

test("a second factor is set up, asked for, and turned off", async ({ open, server }) => {
  const page = await open("leader", "me?tab=sign-in");
  await page.getByRole("button", { name: "Set up" }).click();
  const secret = await page.getByLabel("Or type this key").inputValue();
  await page.getByRole("textbox", { name: "Code" }).fill(totp(secret, 0));
  await page.getByRole("button", { name: "Turn on" }).click();
  const [recoveryCode = ""] = (await page.locator("pre").innerText()).split("\n");

  const other = await open("nobody", "me?tab=sign-in");
  await other.getByLabel("Email").fill("leader@example.org");
  await other.getByLabel("Password").fill(server.password);
  await other.getByRole("button", { name: "Sign in" }).click();
  await other.getByLabel("Code").fill(totp(secret, 1));
  await other.getByRole("button", { name: "Sign in" }).click();
  await other.getByRole("button", { name: "Turn off" }).click();
  await other.getByRole("textbox", { name: "Code" }).fill(recoveryCode);
  await other.getByRole("dialog").getByRole("button", { name: "Turn off" }).click();
  await expect(other.getByRole("button", { name: "Set up" })).toBeVisible();
});
