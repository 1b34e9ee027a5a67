import { expect, test } from "vitest";
import { forPaper } from "./printable";

test("paper shows only what a person shares with every member", () => {
  const contact = { email: "a@example.org", phone: "+12025550100" };
  const printed = forPaper([
    { name: "open", inDirectory: true, contactPrivacy: "MEMBERS", ...contact },
    { name: "to leaders", inDirectory: true, contactPrivacy: "LEADERS", ...contact },
    { name: "unlisted", inDirectory: false, contactPrivacy: "MEMBERS", ...contact },
    { name: "not known", inDirectory: null, contactPrivacy: null, ...contact },
  ]);
  expect(printed.map(({ name, email, phone }) => [name, email, phone])).toEqual([
    ["open", contact.email, contact.phone],
    ["to leaders", null, null],
  ]);
});
