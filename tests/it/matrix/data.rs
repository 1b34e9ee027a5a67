use super::*;

pub const ROWS: &[Row] = &[
    ("imports", OFFICE, ""),
    ("import", OFFICE, "imports"),
    ("undoImport", OFFICE, "imports"),
    ("exportMemberData", SIGNED_IN, "members"),
    ("eraseMember", ADMINS, "members"),
];
