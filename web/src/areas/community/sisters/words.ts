import type { Schema } from "@/api";
import { words as shared } from "../words";

export const words = {
  ...shared,
  title: "Sister communities",
  about: "The churches with which yours walks.",
  none: "There are no sister communities yet.",
  add: "Add a community",
  fields: {
    name: "Name",
    location: "Place",
    region: "Region",
    website: "Website",
    contactName: "Contact",
    contactEmail: "Email",
    contactPhone: "Phone",
    notes: "Notes",
  },
  statuses: { PROSPECTIVE: "Prospective", ACTIVE: "Active", INACTIVE: "Inactive" } satisfies Record<
    Schema.SisterCommunityStatus,
    string
  >,
  delete: { title: "Delete this community?", verb: "Delete" },
};
