import type { Page } from "@playwright/test";
import { expect, expectSound, test } from "./harness";

/** Gives one of the sample church's stations a new code, and types that into the device. */
async function pair(office: Page, device: Page, station: string) {
  await office.getByRole("row", { name: station }).getByRole("button", { name: "Pair a device" }).click();
  await device.getByLabel("Pairing code").fill(await office.locator(".door-code").innerText());
  await device.getByRole("button", { name: "Pair this device" }).click();
}

const printed = (page: Page) => page.frameLocator(".label-frame").locator("body");

test("a desk checks a family in and prints with no network, and its code collects afterwards", async ({ open }) => {
  const desk = await open("nobody", "station", { allow: /ERR_INTERNET_DISCONNECTED|WebSocket/ });
  await pair(await open("admin", "settings/stations"), desk, "Welcome desk");
  await expect(desk.getByText("Ready to work offline")).toBeVisible();

  await desk.context().setOffline(true);
  await expect(desk.getByText("No network")).toBeVisible();
  await desk.getByLabel("Name or phone number").fill("haddad");
  await desk.getByRole("button", { name: /Haddad family/ }).click();
  await expectSound(desk);
  await desk.getByRole("button", { name: "Check in", exact: true }).click();
  const code = await desk.locator(".door-code").innerText();
  await expect(printed(desk)).toContainText(new RegExp(`Layla.*Preschool.*${code}`, "s"));
  await expect(desk.getByText("1 family to send")).toBeVisible();

  await desk.context().setOffline(false);
  await expect(desk.getByText("1 family to send")).toBeHidden();
  await desk.getByRole("button", { name: "Collect" }).click();
  await desk.getByLabel("Code on the slip").fill(code);
  await desk.getByRole("button", { name: "Find the children" }).click();
  await desk.getByLabel("Mira Haddad").check();
  await desk.getByRole("button", { name: "Hand over" }).click();
  await expect(desk.getByText("May go")).toBeVisible();
});

test("a family checks itself in, the roll follows, and two devices share an evacuation", async ({ open }) => {
  const kiosk = await open("nobody", "station");
  await pair(await open("admin", "settings/stations"), kiosk, "Front door");
  const rolls = await open("admin", "room-rolls");
  const phone = await open("member", "check-in", { phone: true });
  await kiosk.getByLabel(/Your phone number/).fill(await phone.locator("p.door-code").innerText());
  await expectSound(kiosk);
  await kiosk.getByRole("button", { name: "Find my family" }).click();
  await kiosk.getByRole("button", { name: "Check in", exact: true }).click();
  await expect(printed(kiosk)).toContainText("Ivy");
  await expect(rolls.getByText("Ivy Moss")).toBeVisible();

  const [one, other] = [await open("admin", "evacuation"), await open("admin", "evacuation", { phone: true })];
  await one.getByRole("button", { name: "Evacuate" }).click();
  await one.getByRole("button", { name: "Start", exact: true }).click();
  await other.getByRole("button", { name: /Ivy Moss/ }).click();
  await expect(one.getByRole("button", { name: /Ivy Moss/ })).toHaveAttribute("aria-pressed", "true");
  await expectSound(other);
  await one.getByRole("button", { name: "End", exact: true }).click();
  await one.getByRole("button", { name: "End the evacuation" }).click();
  await expect(other.getByText("No evacuation is under way.")).toBeVisible();
});
