//! Rules: what they give, what is refused, and how they read.

use heritage::{
    domain::calendar::recurrence::{Schedule, Slot},
    platform::zones,
};
use jiff::{
    SignedDuration, Timestamp,
    civil::{Date, DateTime, date},
    tz::TimeZone,
};
use serde::Deserialize;

use super::{hour_from, series};

/// The answers were computed with python-dateutil and zoneinfo.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Case {
    name: String,
    time_zone: String,
    start: DateTime,
    all_day: bool,
    minutes: i64,
    rrule: String,
    from: Timestamp,
    to: Timestamp,
    expected: Vec<String>,
}

fn first_days(schedule: &Schedule, count: usize) -> Vec<String> {
    schedule.regular_days(Date::MIN, Date::MAX).take(count).map(|day| day.to_string()).collect()
}

#[test]
fn series_agree_with_an_independent_library() {
    for case in serde_json::from_str::<Vec<Case>>(include_str!("cases/recurrence.json")).unwrap() {
        let slot = Slot::new(case.start, case.start + SignedDuration::from_mins(case.minutes), case.all_day).unwrap();
        let schedule = Schedule::repeating(zones::find(&case.time_zone).unwrap(), slot, &case.rrule).unwrap();
        let starts: Vec<_> = (schedule.between(case.from, case.to).iter())
            .map(|it| if case.all_day { it.day.to_string() } else { it.starts_at.to_string() })
            .collect();
        assert_eq!(starts, case.expected, "{}", case.name);
    }
}

#[test]
fn a_bad_rule_is_refused_with_its_cause() {
    for (rule, cause) in [
        ("weekly", "RFC 5545"),
        ("", "RFC 5545"),
        ("FREQ=SECONDLY", "one occurrence a day"),
        ("FREQ=DAILY;BYHOUR=9,18", "one occurrence a day"),
        ("FREQ=DAILY;INTERVAL=0", "INTERVAL"),
        ("FREQ=DAILY;COUNT=0", "COUNT"),
        ("FREQ=WEEKLY;BYDAY=éS", "BYDAY"),
        ("FREQ=WEEKLY;BYDAY=1SU", "numbered BYDAY"),
        ("FREQ=MONTHLY;BYDAY=6SU", "BYDAY numbered"),
        ("FREQ=MONTHLY;BYMONTHDAY=0", "BYMONTHDAY"),
        ("FREQ=WEEKLY;FREQ=DAILY", "twice"),
        ("FREQ=YEARLY;BYEASTER=0", "BYEASTER"),
        ("FREQ=DAILY;COUNT=3;UNTIL=20280301", "both COUNT and UNTIL"),
        ("FREQ=DAILY;UNTIL=20270101", "ends before"),
        ("FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30", "matches no day"),
        ("FREQ=DAILY;INTERVAL=7;BYDAY=MO", "matches no day"),
        ("FREQ=MONTHLY;BYDAY=SU;BYSETPOS=40", "matches no day"),
    ] {
        let error = Schedule::repeating(TimeZone::UTC, hour_from("2028-01-02T10:00"), rule).unwrap_err();
        assert!(error.to_string().contains(cause), "{rule}: {error}");
    }
}

#[test]
fn plain_and_numbered_weekdays_are_united() {
    let schedule = series("2028-01-02T10:00", "FREQ=MONTHLY;BYDAY=1SU,WE");
    assert_eq!(first_days(&schedule, 3), ["2028-01-02", "2028-01-05", "2028-01-12"]);
}

#[test]
fn the_fifth_last_sunday_is_the_first_of_five() {
    let days = |rule| first_days(&series("2028-01-02T10:00", rule), 3);
    assert_eq!(days("FREQ=MONTHLY;BYDAY=-5SU"), ["2028-01-02", "2028-04-02", "2028-07-02"]);
    assert_eq!(days("FREQ=MONTHLY;BYDAY=-5SU,-4SU"), ["2028-01-02", "2028-01-09", "2028-02-06"]);
    assert_eq!(days("FREQ=YEARLY;BYDAY=-53SU"), ["2028-01-02", "2034-01-01", "2040-01-01"]);
}

#[test]
fn a_position_counts_the_fifth_last_sunday_only_where_there_is_one() {
    let days = |rule| first_days(&series("2028-01-02T10:00", rule), 3);
    assert_eq!(days("FREQ=MONTHLY;BYDAY=-5SU,2WE;BYSETPOS=1"), ["2028-01-02", "2028-02-09", "2028-03-08"]);
    assert_eq!(days("FREQ=MONTHLY;BYDAY=-5SU,-1FR;BYSETPOS=-2"), ["2028-01-02", "2028-04-02", "2028-07-02"]);
    assert_eq!(days("FREQ=YEARLY;BYMONTH=2,4,7;BYDAY=-5SU;BYSETPOS=1"), ["2028-04-02", "2029-04-01", "2032-02-01"]);
}

#[test]
fn a_numbered_weekday_is_printed_with_its_number() {
    let rule = series("2028-01-02T10:00", "rrule:freq=monthly;byday=+1su;").rule.unwrap();
    assert_eq!(rule.to_string(), "FREQ=MONTHLY;BYDAY=1SU");
}

#[test]
fn a_series_begins_when_its_rule_first_matches() {
    assert_eq!(series("2028-01-03T10:00", "FREQ=WEEKLY;BYDAY=SU;BYHOUR=18").first, hour_from("2028-01-09T18:00"));
}

#[test]
fn a_start_in_a_gap_keeps_its_length() {
    let occurrence = series("2028-03-05T02:30", "FREQ=WEEKLY").on(date(2028, 3, 12)).unwrap();
    assert_eq!(format!("{} {}", occurrence.starts_at, occurrence.ends_at), "2028-03-12T08:30:00Z 2028-03-12T09:30:00Z");
}

#[test]
fn a_split_shares_the_count() {
    let (earlier, later) = series("2028-01-02T10:00", "FREQ=WEEKLY;COUNT=10").split(date(2028, 1, 23));
    assert_eq!(earlier.unwrap().rule.unwrap().to_string(), "FREQ=WEEKLY;COUNT=3");
    assert_eq!(later.unwrap().rule.unwrap().to_string(), "FREQ=WEEKLY;COUNT=7");
}

#[test]
fn an_occurrence_is_followed_into_a_changed_series() {
    let sundays = series("2028-01-02T10:00", "FREQ=WEEKLY");
    let follow = |start, rule| sundays.follow(date(2028, 1, 9), &series(start, rule));
    assert_eq!(follow("2028-01-01T10:00", "FREQ=WEEKLY"), Some(date(2028, 1, 8)));
    assert_eq!(follow("2028-01-09T11:00", "FREQ=WEEKLY"), Some(date(2028, 1, 9)));
    assert_eq!(follow("2028-01-02T10:00", "FREQ=WEEKLY;INTERVAL=2"), None);
    assert_eq!(follow("2028-01-16T10:00", "FREQ=WEEKLY"), None);

    let first_sundays = series("2028-01-02T10:00", "FREQ=MONTHLY;BYDAY=1SU");
    let last_fridays = series("2028-01-28T10:00", "FREQ=MONTHLY;BYDAY=-1FR");
    assert_eq!(first_sundays.follow(date(2028, 2, 6), &last_fridays), Some(date(2028, 2, 25)));
}

#[test]
fn rules_are_put_in_words() {
    for (rule, words) in [
        ("FREQ=DAILY;COUNT=9", "Every day, 9 times"),
        ("FREQ=WEEKLY", "Every week on Sunday"),
        ("FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR", "Every week on weekdays"),
        ("FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,TU;UNTIL=20280604", "Every 2 weeks on Tuesday and Sunday, until 4 June 2028"),
        ("FREQ=MONTHLY", "Every month on the 2nd"),
        ("FREQ=MONTHLY;BYMONTHDAY=-1,11", "Every month on the 11th and last day"),
        ("FREQ=MONTHLY;BYDAY=1SU,3SU", "Every month on the first and third Sunday"),
        ("FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", "Every month on the last weekday"),
        ("FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13,14", "Every month on Friday if it is the 13th or 14th"),
        ("FREQ=YEARLY", "Every year on 2 January"),
        ("FREQ=YEARLY;BYMONTH=11;BYDAY=4TH", "Every year on the fourth Thursday in November"),
        ("FREQ=YEARLY;BYWEEKNO=20", "Every year on Sunday in the 20th week"),
    ] {
        assert_eq!(series("2028-01-02T10:00", rule).in_words().unwrap(), words);
    }
}
