//! What holds for any series. The seed is fixed, so a failure repeats.

use heritage::{
    domain::calendar::{
        ics::{self, Entry, Revision},
        recurrence::{Schedule, Slot, add_days},
    },
    platform::zones,
};
use jiff::{
    SignedDuration, Timestamp,
    civil::{Date, date},
};
use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};

const ORIGIN: Date = date(2026, 1, 1);
const PATTERNS: &[&str] = &[
    "DAILY",
    "DAILY;BYDAY=MO,FR;BYMONTH=3,11",
    "WEEKLY",
    "WEEKLY;BYDAY=SU,TU",
    "WEEKLY;BYDAY=SU,TU;WKST=SU",
    "WEEKLY;BYDAY=MO,WE,SA;BYSETPOS=2",
    "MONTHLY",
    "MONTHLY;BYDAY=-1SU,WE",
    "MONTHLY;BYDAY=5SU",
    "MONTHLY;BYMONTHDAY=28,29,30;BYSETPOS=-1",
    "YEARLY",
    "YEARLY;BYMONTH=3,11;BYDAY=1SU,2SU",
    "YEARLY;BYWEEKNO=1,53;BYDAY=MO,SU",
    "YEARLY;BYYEARDAY=-1,60",
];
const ZONES: &[&str] = &["America/Chicago", "America/Santiago", "Australia/Lord_Howe", "Europe/London", "UTC"];

fn rules() -> impl Strategy<Value = String> {
    let end = prop_oneof![
        Just(String::new()),
        (1..60).prop_map(|count| format!(";COUNT={count}")),
        (0..1500i64).prop_map(|days| format!(";UNTIL={}", add_days(ORIGIN, days).strftime("%Y%m%d"))),
    ];
    (select(PATTERNS), 1..4, end)
        .prop_map(|(pattern, interval, end)| format!("FREQ={pattern};INTERVAL={interval}{end}"))
}

fn slots() -> impl Strategy<Value = Slot> {
    (0..700i64, 0..48i64, 0..60i64, proptest::bool::weighted(0.2)).prop_map(|(day, start, length, all_day)| {
        let (start, length) = if all_day { (0, 48 * (1 + length % 3)) } else { (start, length) };
        let start = add_days(ORIGIN, day).at(0, 0, 0, 0) + SignedDuration::from_mins(30 * start);
        Slot::new(start, start + SignedDuration::from_mins(30 * length), all_day).unwrap()
    })
}

fn schedules() -> impl Strategy<Value = Schedule> {
    let changes = vec((0..4, any::<Index>(), slots()), 0..6);
    let parts = (select(ZONES), slots(), proptest::option::weighted(0.9, rules()), changes);
    parts.prop_filter_map("the rule gives no day", |(zone, slot, rule, changes)| {
        let zone = zones::find(zone).unwrap();
        let mut schedule = match rule {
            Some(rule) => Schedule::repeating(zone, slot, &rule).ok()?,
            None => Schedule::once(zone, slot),
        };
        let days: Vec<_> = schedule.regular_days(Date::MIN, Date::MAX).take(20).collect();
        for (kind, index, slot) in changes {
            let day = *index.get(&days);
            match kind {
                0 => schedule.exception(day).cancelled = true,
                1 => schedule.exception(day).slot = Some(slot),
                2 => schedule.exception(day).title = Some("Special".into()),
                _ if schedule.on(slot.day()).is_none() => schedule.exception(slot.day()).extra = true,
                _ => {}
            }
        }
        Some(schedule)
    })
}

/// Every occurrence of five years, as its start, its end and its own title.
fn occurrences<'a>(all: impl IntoIterator<Item = (&'a Schedule, &'a str)>) -> Vec<(Timestamp, Timestamp, String)> {
    let from = "2025-12-01T00:00:00Z".parse().unwrap();
    let to = "2031-01-01T00:00:00Z".parse().unwrap();
    let mut found = Vec::new();
    for (schedule, title) in all {
        for it in schedule.between(from, to) {
            let own = schedule.exceptions.get(&it.day).and_then(|exception| exception.title.as_deref());
            found.push((it.starts_at, it.ends_at, own.unwrap_or(title).to_owned()));
        }
    }
    found.sort();
    found
}

fn exported(schedule: &Schedule, title: &str) -> String {
    let entry = Entry {
        uid: "sample".into(),
        title: title.into(),
        description: None,
        location: None,
        private: false,
        cancelled: false,
        schedule: schedule.clone(),
    };
    ics::write("Sample", &[(entry, Revision { sequence: 0, changed_at: Timestamp::UNIX_EPOCH })])
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5545), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn skipping_ahead_finds_what_walking_from_the_start_does(schedule in schedules(), days in 0..3000i64) {
        let from = add_days(ORIGIN, days);
        let to = add_days(ORIGIN, days + 400);
        let walked: Vec<_> = schedule.regular_days(Date::MIN, to).filter(|day| *day >= from).collect();
        prop_assert_eq!(schedule.regular_days(from, to).collect::<Vec<_>>(), walked);
    }

    #[test]
    fn splitting_a_series_changes_no_occurrence(schedule in schedules(), days in 0..1200i64) {
        let day = add_days(ORIGIN, days);
        let (earlier, later) = schedule.split(day);
        prop_assert!(earlier.iter().all(|part| part.regular_days(day, Date::MAX).next().is_none()));
        prop_assert!(later.iter().all(|part| part.first.day() >= day));
        prop_assert_eq!(occurrences(earlier.iter().chain(&later).map(|part| (part, ""))), occurrences([(&schedule, "")]));
    }

    #[test]
    fn export_then_import_gives_the_same_occurrences(schedule in schedules(), title in r#"a[a-zé老🙂 ,;:"\\\n]{0,120}z"#) {
        let file = exported(&schedule, &title);
        prop_assert!(file.split("\r\n").all(|line| line.len() <= 75 && !line.contains(['\r', '\n'])));
        let reading = ics::read(file.as_bytes(), &schedule.zone, ORIGIN).unwrap();
        prop_assert_eq!(reading.problems, []);
        let imported = reading.entries.iter().map(|(_, entry)| (&entry.schedule, entry.title.as_str()));
        prop_assert_eq!(occurrences(imported), occurrences([(&schedule, title.as_str())]));
    }

    #[test]
    fn the_importer_never_panics(schedule in schedules(), edits in vec((any::<Index>(), damage()), 1..8)) {
        let mut file = exported(&schedule, "Service").replace('/', "_").into_bytes();
        for (index, bytes) in edits {
            let at = index.index(file.len());
            file.splice(at..=at, bytes);
        }
        if let Ok(reading) = ics::read(&file, &schedule.zone, ORIGIN) {
            prop_assert!(reading.problems.len() >= reading.skipped);
            for (_, entry) in reading.entries {
                prop_assert!(exported(&entry.schedule, &entry.title).ends_with("END:VCALENDAR\r\n"));
            }
        }
    }
}

fn damage() -> impl Strategy<Value = Vec<u8>> {
    const LINES: &[&str] = &[
        "DTSTART:90001231T235959Z",
        "DTSTART;VALUE=DATE:10000101",
        "DURATION:P99999W",
        "DURATION:-PT175307616H",
        "RDATE:90001231T000000/P3000D",
        "EXDATE;TZID=\":",
        "RECURRENCE-ID:10000101",
        "RRULE:FREQ=YEARLY;INTERVAL=1000;COUNT=9999",
        "RRULE:FREQ=DAILY;UNTIL=00000101T000000Z",
        "TZOFFSETTO:+9999",
    ];
    prop_oneof![
        vec(any::<u8>(), 0..3),
        vec(b'0'..=b'9', 1),
        select(LINES).prop_map(|line| format!("\n{line}\n").into_bytes()),
    ]
}
