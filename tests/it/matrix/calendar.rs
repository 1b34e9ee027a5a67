use super::*;

pub const ROWS: &[Row] = &[
    ("event", AREA, "events"),
    ("events", AREA, ""),
    ("occurrences", AREA, ""),
    ("occurrence", AREA, "events"),
    ("rsvps", AREA, ""),
    ("attendance", AREA, ""),
    ("attendanceTrend", AREA, ""),
    ("calendarFeedIssuedAt", AREA, ""),
    ("createEvent", MINISTERS, ""),
    ("updateEvent", MINISTERS, "events"),
    ("cancelEvent", MINISTERS, "events"),
    ("restoreEvent", MINISTERS, "events"),
    ("rsvp", AREA, "events"),
    ("checkIn", AREA, "events"),
    ("undoCheckIn", AREA, "attendance"),
    ("issueCalendarFeed", AREA, ""),
    ("revokeCalendarFeed", AREA, ""),
];
