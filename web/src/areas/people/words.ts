import type { Schema } from "@/api";

export const roleNames = {
  VISITOR: "Visitor",
  MEMBER: "Member",
  COMMS_AUTHOR: "Communications author",
  GROUP_LEADER: "Group leader",
  MINISTRY_LEADER: "Ministry leader",
  ADMIN: "Admin",
} satisfies Record<Schema.Role, string>;

export const grantNames: Record<Schema.Grant, string> = {
  OFFICE: "Office",
  PASTORAL: "Pastoral care",
  READ_ONLY: "Read only",
  CHECK_IN: "Check-in",
};

export const stageNames = {
  NEWCOMER: "Newcomer",
  VISITOR: "Visitor",
  REGULAR_ATTENDER: "Regular attender",
  MEMBER: "Member",
  INACTIVE: "Inactive",
} satisfies Record<Schema.Stage, string>;

export const statusNames = {
  PENDING_APPROVAL: "Waiting for approval",
  ACTIVE: "Active",
  SUSPENDED: "Suspended",
  DEACTIVATED: "Deactivated",
  REJECTED: "Declined",
} satisfies Record<Schema.MemberStatus, string>;

export const familyRoleNames = {
  PRIMARY: "Primary member",
  SPOUSE: "Spouse",
  CHILD: "Child",
  OTHER: "Other",
} satisfies Record<Schema.FamilyRole, string>;

export const checkNames = {
  NOT_REQUIRED: "Not required",
  REQUIRED: "Required",
  PENDING: "Pending",
  CLEARED: "Cleared",
  NOT_CLEARED: "Not cleared",
  EXPIRED: "Expired",
} satisfies Record<Schema.BackgroundCheckStatus, string>;
