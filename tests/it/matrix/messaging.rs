use super::*;

pub const ROWS: &[Row] = &[
    ("announcement", AREA, "announcements"),
    ("announcements", AREA, ""),
    ("managedAnnouncements", AUTHORS, ""),
    ("commsScopes", AUTHORS, ""),
    ("createAnnouncement", AUTHORS, ""),
    ("updateAnnouncement", AUTHORS, "announcements"),
    ("submitAnnouncement", AUTHORS, "announcements"),
    ("withdrawAnnouncement", AUTHORS, "announcements"),
    ("expireAnnouncement", AUTHORS, "announcements"),
    ("deleteAnnouncement", AUTHORS, "announcements"),
    ("markAnnouncementRead", AREA, "announcements"),
    ("assignCommsScope", ADMINS, "members"),
    ("revokeCommsScope", ADMINS, "comms_scopes"),
    ("notifications", MEMBERS, ""),
    ("unreadNotificationCount", MEMBERS, ""),
    ("markNotificationRead", MEMBERS, "notifications"),
    ("markAllNotificationsRead", MEMBERS, ""),
];
