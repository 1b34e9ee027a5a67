import { expect, test } from "vitest";
import { ApiError, offline } from "@/api/errors";
import { placeFaults } from "./faults";

const refusal = (...fields: string[]) =>
  new ApiError(
    "VALIDATION_ERROR",
    "",
    fields.map((field) => ({ field, message: "must be given" })),
  );

test("a complaint goes beside its field, however the server nests the name", () => {
  const error = refusal("input.email", "birthday.day", "address", "audience.groupId");
  const { beside, rest } = placeFaults(error, ["email", "birthday", "address.line1", "groupId"]);
  expect(beside.map(({ name }) => name)).toEqual(["email", "birthday", "address.line1", "groupId"]);
  expect(beside[0]?.message).toBe("Must be given.");
  expect(rest).toBeUndefined();
});

test("a complaint about no field of the form is still told, in words", () => {
  expect(placeFaults(refusal("campusId", "name"), ["name"]).rest).toBe("Campus must be given.");
  expect(placeFaults(offline(), ["name"]).rest).toContain("cannot be reached");
});
