use super::*;

pub const ROWS: &[Row] = &[
    ("viewer", SIGNED_IN, ""),
    ("node", SIGNED_IN, "members"),
    ("nodes", SIGNED_IN, "events"),
    ("search", MEMBERS, ""),
    ("updateMembers", ADULTS, "members"),
    ("addGroupMembers", ADULTS, "groups"),
    ("removeGroupMembers", ADULTS, "groups"),
    ("approveRequests", MINISTERS, "approvals"),
    ("markAnnouncementsRead", AREA, "announcements"),
    ("removeChurchLogo", ADMINS, ""),
    ("removeAnnouncementImage", AUTHORS, "announcements"),
];
