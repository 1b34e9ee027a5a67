import { expect, expectSound, test } from "./harness";

test("the office adds a person, finds them by keyboard, and keeps a pastoral note", async ({ open }) => {
  const page = await open("admin", "people");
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
