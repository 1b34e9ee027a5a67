use super::*;

pub const ROWS: &[Row] = &[
    ("signIn", ANYONE, ""),
    ("signInChild", ANYONE, ""),
    ("refreshSession", ANYONE, ""),
    ("signUp", ANYONE, ""),
    ("signOut", SIGNED_IN, ""),
    ("requestSpouse", ADULTS, "families"),
    ("addChild", ADULTS, "families"),
    ("setMemberRole", ADMINS, "members"),
    ("suspendMember", ADMINS, "members"),
    ("reinstateMember", ADMINS, "members"),
    ("deactivateMember", ADMINS, "members"),
];
