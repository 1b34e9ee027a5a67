use super::*;

pub const ROWS: &[Row] = &[
    ("church", SIGNED_IN, ""),
    ("campuses", SIGNED_IN, ""),
    ("updateChurch", ADMINS, ""),
    ("hasChurch", ANYONE, ""),
    ("foundChurch", ANYONE, ""),
    ("createCampus", ADMINS, ""),
    ("updateCampus", ADMINS, "campuses"),
    ("approvals", MINISTERS, ""),
    ("approval", SIGNED_IN, "approvals"),
    ("myRequests", SIGNED_IN, ""),
    ("approve", MINISTERS, "approvals"),
    ("reject", MINISTERS, "approvals"),
    ("assignApproval", MINISTERS, "approvals"),
    ("auditLog", ADMINS, ""),
    ("auditEntry", ADMINS, "audit_entries"),
];
