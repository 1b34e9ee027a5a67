import { expect, expectSound, test } from "./harness";

const FILE = `Name,Household,Handy 2,Pew,Address,City,State,Zip,Birthday
Wren Quill,1,312-555-0101,3,4 Sample Way,Elgin,IL,60120,2/30/1980
Yan Quill,1,,3,,,,,
`;

test("the office previews a file, imports it, prints its label and takes it back", async ({ open }) => {
  const page = await open("admin", "import");
  await page.getByLabel("File").setInputFiles({ name: "quills.csv", mimeType: "text/csv", buffer: Buffer.from(FILE) });
  await page.getByRole("button", { name: "Preview" }).click();
  await expect(page.getByText("is not a real date")).toBeVisible();
  await page.getByLabel("Read Pew as").selectOption("Custom field");
  await expect(page.getByRole("region", { name: "Changes" })).toContainText("Pew");
  await expectSound(page);
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByText("quills.csv was imported")).toBeVisible();

  const labels = await open("admin", "labels");
  await expect(labels.getByText("Wren & Yan Quill")).toContainText("Elgin IL 60120");
  await expectSound(labels);

  await page.getByRole("button", { name: "Undo", exact: true }).click();
  await page.getByRole("button", { name: "Undo the import" }).click();
  await expect(page.getByText("4 records removed")).toBeVisible();
});
