use super::*;

pub const ROWS: &[Row] = &[("exportMemberData", SIGNED_IN, "members"), ("eraseMember", ADMINS, "members")];
