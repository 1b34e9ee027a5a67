use super::*;

const RECORD_KEEPERS: &[Caller] = &[OfficeStaff, PastoralStaff, MinistryLeader, Admin];
const ASSIGNERS: &[Caller] = &[OfficeStaff, PastoralStaff, GroupLeader, MinistryLeader, Admin];

pub const ROWS: &[Row] = &[
    ("updateMemberDetails", ADULTS, "members"),
    ("setMemberContacts", ADULTS, "members"),
    ("setPromotionDay", ADMINS, ""),
    ("createGuestHousehold", PEOPLE_EDITORS, ""),
    ("admitGuest", RECORD_KEEPERS, "members"),
    ("customFields", ADULTS, ""),
    ("createCustomField", PEOPLE_EDITORS, ""),
    ("updateCustomField", PEOPLE_EDITORS, "custom_fields"),
    ("deleteCustomField", PEOPLE_EDITORS, "custom_fields"),
    ("setCustomValues", ADULTS, "members"),
    ("tags", STAFF_AND_MINISTERS, ""),
    ("createTag", RECORD_KEEPERS, ""),
    ("renameTag", PEOPLE_EDITORS, "tags"),
    ("deleteTag", PEOPLE_EDITORS, "tags"),
    ("tagMember", RECORD_KEEPERS, "members"),
    ("untagMember", RECORD_KEEPERS, "members"),
    ("matchingMembers", STAFF_AND_MINISTERS, ""),
    ("list", STAFF_AND_MINISTERS, "member_lists"),
    ("lists", STAFF_AND_MINISTERS, ""),
    ("createList", RECORD_KEEPERS, ""),
    ("updateList", RECORD_KEEPERS, "member_lists"),
    ("deleteList", RECORD_KEEPERS, "member_lists"),
    ("task", ADULTS, "tasks"),
    ("tasks", ADULTS, ""),
    ("createTask", ASSIGNERS, ""),
    ("updateTask", ADULTS, "tasks"),
    ("completeTask", ADULTS, "tasks"),
    ("recordContact", ASSIGNERS, "members"),
];
