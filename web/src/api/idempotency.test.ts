import { expect, test } from "vitest";
import { ApiError, offline } from "./errors";
import { withKey } from "./idempotency";

async function keyOf(request: string, failure?: Error) {
  let used = "";
  await withKey(request, async (key) => {
    used = key;
    if (failure) throw failure;
  }).catch(() => undefined);
  return used;
}

test("a write that got no answer is tried again with its key, and only until one comes", async () => {
  const first = await keyOf("add a child", offline());
  expect(await keyOf("add another child")).not.toBe(first);
  expect(await keyOf("add a child")).toBe(first);
  expect(await keyOf("add a child")).not.toBe(first);
});

test("a refusal is an answer", async () => {
  const first = await keyOf("take a seat", new ApiError("CONFLICT", "It is full."));
  expect(await keyOf("take a seat")).not.toBe(first);
});
