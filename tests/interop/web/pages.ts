// Both pages in Chromium. The explorer's assets are answered from the same packages, so nothing leaves loopback.
// SCREENSHOTS names a folder for pictures of them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { type Page, chromium } from "playwright-core";

const home = new URL("/", process.env.HUB_URL).href;
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
});

/** Opens a page whose every request to another host is answered by `asset`, or fails if that gives nothing. */
async function open(path: string, asset: (url: URL) => Buffer | undefined): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1300, height: 800 } });
  await page.route(
    (url) => !url.href.startsWith(home),
    (route) => {
      const url = new URL(route.request().url());
      const [body, contentType] = [asset(url), url.pathname.endsWith(".css") ? "text/css" : "text/javascript"];
      return body ? route.fulfill({ body, contentType, headers: { "access-control-allow-origin": "*" } }) : route.abort();
    },
  );
  await page.goto(home + path);
  return page;
}

function packaged(url: URL): Buffer {
  const [, name, version, file] = /^\/npm\/([^@]+)@([^/]+)\/(.+)$/.exec(url.pathname) ?? [];
  const read = (path: string) => readFileSync(new URL(`../node_modules/${name}/${path}`, import.meta.url));
  assert.equal(JSON.parse(read("package.json").toString()).version, version);
  return read(file);
}

async function photograph(page: Page, name: string): Promise<void> {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
}

async function run(page: Page, expected: string): Promise<void> {
  // GraphiQL notices a new text only after a pause in typing.
  await page.waitForTimeout(1500);
  await page.locator(".graphiql-execute-button").click();
  await page.locator(".result-window").getByText(expected).first().waitFor();
}

const welcome = await open("", (url) => assert.fail(`the welcome page asked for ${url}`));
await welcome.getByRole("link", { name: "Open the explorer" }).waitFor();
await photograph(welcome, "welcome");

const explorer = await open("graphiql", packaged);
type Editor = HTMLElement & { CodeMirror: { getValue(): string; setValue(text: string): void } };
await explorer.locator(".graphiql-query-editor .CodeMirror").evaluate((element: Editor, password) => {
  element.CodeMirror.setValue(element.CodeMirror.getValue().replace("…", password));
}, process.env.HUB_PASSWORD ?? "");
await run(explorer, "accessToken");
await explorer.getByRole("button", { name: "Home", exact: true }).click();
await run(explorer, "Bring-and-share supper");
await explorer.getByLabel("Show Documentation Explorer").click();
await explorer.getByText("Root Types").waitFor();
await photograph(explorer, "explorer");
assert.equal(await explorer.evaluate(() => localStorage.length), 0);

const altered = (url: URL) => Buffer.concat([packaged(url), Buffer.from(" ")]);
for (const asset of [altered, () => undefined]) {
  const page = await open("graphiql", asset);
  await page.getByText("The explorer could not load").waitFor();
  await photograph(page, "explorer-offline");
}
await browser.close();
console.log("pages: the welcome page and the explorer work");
