use super::*;

pub const ROWS: &[Row] = &[
    ("me", SIGNED_IN, ""),
    ("member", SIGNED_IN, "members"),
    ("members", ADULTS, ""),
    ("updateMember", ADULTS, "members"),
    ("family", MEMBERS, "families"),
    ("families", STAFF_AND_MINISTERS, ""),
    ("createFamily", OFFICE, ""),
    ("updateFamily", ADULTS, "families"),
    ("setPrimaryMember", OFFICE, "families"),
    ("moveFamilyMember", OFFICE, "families"),
    ("removeFamilyMember", OFFICE, "families"),
    ("group", AREA, "groups"),
    ("groups", AREA, ""),
    ("createGroup", MINISTERS, ""),
    ("updateGroup", ADULTS, "groups"),
    ("addGroupMember", ADULTS, "groups"),
    ("removeGroupMember", ADULTS, "groups"),
];
