import { expect, test } from "vitest";
import { type Draft, toDraft, toRule } from "./rule";

test("rows come back from the rule that they make", () => {
  const draft: Draft = {
    mode: "any",
    rows: [
      { kind: "attended", holds: "no", first: "42", second: "" },
      { kind: "age", holds: "yes", first: "", second: "5" },
      { kind: "stage", holds: "yes", first: "MEMBER", second: "" },
      { kind: "hasEmail", holds: "no", first: "", second: "" },
    ],
  };
  expect(toDraft(toRule(draft))).toEqual(draft);
});

test("a rule that the rows would change is not offered for editing", () => {
  expect(toDraft({ attended: { withinDays: 42, atLeast: 3 } })).toBeUndefined();
  expect(toDraft({ stage: ["MEMBER", "INACTIVE"] })).toBeUndefined();
  expect(toDraft({ any: [{ isChild: true, hasEmail: true }] })).toBeUndefined();
  expect(toDraft({ any: [{ isChild: true }], isGuest: true })).toBeUndefined();
});
