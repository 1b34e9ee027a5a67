// The real binary on a free loopback port, with a data folder of its own, for browser tests and screenshots.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";

/** The sample church's sign-ins. */
export const PEOPLE = {
  admin: "admin@example.org",
  minister: "minister@example.org",
  leader: "leader@example.org",
  author: "author@example.org",
  member: "member@example.org",
  visitor: "visitor@example.org",
};

export const BROWSER = {
  executablePath:
    process.env.CHROMIUM ??
    process.env.PATH?.split(delimiter)
      .map((folder) => join(folder, "chromium"))
      .find(existsSync),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-gpu", "--disable-quic"],
};

/**
 * Serves `dist/`, or with EMBEDDED set, the portal that is in the binary.
 * @param {{ demo: boolean }} options
 */
export async function startServer({ demo }) {
  const folder = mkdtempSync(join(tmpdir(), "heritage-portal-"));
  const flags = ["--listen", "127.0.0.1:0", "--data-dir", folder];
  if (demo) flags.push("--demo");
  if (!process.env.EMBEDDED) flags.push("--portal-dir", resolve("dist"));
  const server = spawn(resolve(process.env.BIN ?? "../target/debug/heritage"), ["serve", ...flags], { cwd: folder });
  process.once("exit", () => server.kill());
  let log = "";
  server.stderr.on("data", (chunk) => (log += chunk));

  let greeting = "";
  const isWhole = () => /password changes|To look around/.test(greeting);
  for await (const line of createInterface(server.stdout)) {
    greeting += `${line}\n`;
    if (isWhole()) break;
  }
  if (!isWhole()) throw new Error(`The server did not start:\n${log}`);
  return {
    greeting,
    url: /(\S+)graphql\n/.exec(greeting)?.[1] ?? "",
    password: /ADMIN +\S+ +(\S+)/.exec(greeting)?.[1] ?? "",
    childName: /^ +child +(\S+)/m.exec(greeting)?.[1] ?? "",
    async stop() {
      server.kill("SIGKILL");
      await once(server, "exit");
      rmSync(folder, { recursive: true });
    },
  };
}

/**
 * Signs a page in through the sign-in screen.
 * @param {import("@playwright/test").Page} page
 * @param {{ url: string, password: string, childName: string }} server
 * @param {keyof typeof PEOPLE | "child"} who
 */
export async function signIn(page, server, who) {
  await page.goto(`${server.url}app/sign-in${who === "child" ? "?as=child" : ""}`);
  await page.getByLabel(/^(Email|Username)/).fill(who === "child" ? server.childName : PEOPLE[who]);
  await page.getByLabel(/^(Password|PIN)/).fill(server.password);
  await page.getByRole("button", { name: "Sign in" }).click();
  await page.getByRole("link", { name: "Skip to the content" }).waitFor({ state: "attached" });
}

/**
 * Waits until a screen has its heading and nothing on it is loading.
 * @param {import("@playwright/test").Page} page
 */
export async function loaded(page) {
  await page.locator("h1").first().waitFor();
  // One answer often starts the next request, so it has to be quiet twice.
  for (let round = 0; round < 2; round++) {
    await page.waitForTimeout(100);
    await page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
  }
}
