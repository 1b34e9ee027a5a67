import { expect, test } from "vitest";
import { describeAction, listChanges } from "./auditValues";

test("an entry shows no id, enum name or JSON", () => {
  const id = "01936f2a-7b1c-7d3e-8f4a-5b6c7d8e9f0a";
  const before = { id, role: "MEMBER", grants: [], note: null };
  const after = { id, role: "GROUP_LEADER", grants: ["READ_ONLY"], family_id: id, address: { postalCode: "N1" } };
  expect(describeAction("pastoral_note.read")).toBe("Pastoral note read");
  expect(listChanges(before, after)).toEqual([
    { field: "Role", before: "Member", after: "Group leader" },
    { field: "Grants", before: "–", after: "Read only" },
    { field: "Family", before: "–", after: "Another record" },
    { field: "Address", before: "–", after: "Postal code: N1" },
  ]);
});
