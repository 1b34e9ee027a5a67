//! Reading what calendar apps export. The samples are made up, in each app's manner.

use heritage::{
    domain::calendar::ics::{self, Entry, Reading, Refusal},
    platform::zones,
};
use jiff::civil::date;

const WEEKLY: &str =
    "UID:a\nSUMMARY:Café\nDTSTART;TZID=America/Chicago:20280305T100000\nDURATION:PT1H\nRRULE:FREQ=WEEKLY;COUNT=3";
const EASTERN_RULES: &str = "BEGIN:STANDARD\nDTSTART:16010101T020000\nTZOFFSETFROM:-0400\nTZOFFSETTO:-0500
RRULE:FREQ=YEARLY;BYDAY=1SU;BYMONTH=11\nEND:STANDARD\nBEGIN:DAYLIGHT\nDTSTART:16010101T020000\nTZOFFSETFROM:-0500
TZOFFSETTO:-0400\nRRULE:FREQ=YEARLY;BYDAY=2SU;BYMONTH=3\nEND:DAYLIGHT";

pub fn file(head: &str, events: &[&str]) -> String {
    let events: String = events.iter().map(|event| format!("BEGIN:VEVENT\n{event}\nEND:VEVENT\n")).collect();
    format!("BEGIN:VCALENDAR\nVERSION:2.0\n{head}\n{events}END:VCALENDAR\n")
}

fn try_read(file: impl AsRef<[u8]>) -> Result<Reading, Refusal> {
    ics::read(file.as_ref(), &zones::find("America/Chicago").unwrap(), date(2027, 1, 1))
}

fn read(events: &[&str]) -> Reading {
    try_read(file("", events)).unwrap()
}

fn entries(reading: &Reading) -> Vec<&Entry> {
    reading.entries.iter().map(|(_, entry)| entry).collect()
}

/// The occurrences of 2028, in UTC, as `03-05 16:00-17:00`.
fn times(reading: &Reading) -> Vec<String> {
    let from = "2028-01-01T00:00:00Z".parse().unwrap();
    let to = "2029-01-01T00:00:00Z".parse().unwrap();
    let all = entries(reading).into_iter().flat_map(|entry| entry.schedule.between(from, to));
    let mut times: Vec<_> =
        all.map(|it| format!("{}-{}", it.starts_at.strftime("%m-%d %H:%M"), it.ends_at.strftime("%H:%M"))).collect();
    times.sort();
    times
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let plain = file("", &[WEEKLY]);
    let utf16: Vec<u8> = format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let (before, after) = plain.as_bytes().split_at(plain.find('é').unwrap() + 1);
    for variant in [
        format!("\u{feff}\n{plain}").into_bytes(),
        plain.replace('\n', "\r").into_bytes(),
        plain.replacen('\n', "\r\n", 5).into_bytes(),
        plain.replace('\n', "\r\r\n").into_bytes(),
        plain.replace("DTSTART;TZID", "dtstart;tzid").replace("DURATION", "stray words\nDURATION").into_bytes(),
        encoding_rs::WINDOWS_1252.encode(&plain).0.into_owned(),
        [before, b"\r\n\t", after].concat(),
        utf16,
    ] {
        assert_eq!(entries(&try_read(variant).unwrap()), entries(&read(&[WEEKLY])));
    }
    assert_eq!(times(&read(&[WEEKLY])), ["03-05 16:00-17:00", "03-12 15:00-16:00", "03-19 15:00-16:00"]);
}

#[test]
fn zones_are_known_by_name_or_by_their_rules() {
    for (defined, tzid) in [
        ("", "Eastern Standard Time"),
        ("", "/mozilla.org/20070129_1/America/New_York"),
        ("Customized Time Zone", "Customized Time Zone"),
        ("EST", "EST"),
        ("(UTC-05:00) East\\, US", "\"(UTC-05:00) East, US\""),
        ("(UTC-05:00) East", "(UTC-05:00) East"),
    ] {
        let definition = format!("BEGIN:VTIMEZONE\nTZID:{defined}\n{EASTERN_RULES}\nEND:VTIMEZONE");
        let reading = try_read(file(&definition, &[&WEEKLY.replace("America/Chicago", tzid)])).unwrap();
        assert_eq!(times(&reading), ["03-05 15:00-16:00", "03-12 14:00-15:00", "03-19 14:00-15:00"], "{tzid}");
    }
}

#[test]
fn a_zone_with_no_definition_may_be_a_fixed_offset() {
    let in_zone = |tzid: &str| times(&read(&[&WEEKLY.replace("America/Chicago", tzid).replace("COUNT=3", "COUNT=2")]));
    assert_eq!(in_zone("GMT-0600"), ["03-05 16:00-17:00", "03-12 16:00-17:00"]);
    assert_eq!(in_zone("UTC+2"), ["03-05 08:00-09:00", "03-12 08:00-09:00"]);
    assert_eq!(in_zone("\"GMT+05:30\""), ["03-05 04:30-05:30", "03-12 04:30-05:30"]);
    assert!(in_zone("\"(UTC-06:00) Central\"").is_empty());
}

#[test]
fn floating_and_utc_times_keep_their_meaning() {
    let utc_series = "UID:a\nDTSTART:20280305T160000Z\nRRULE:FREQ=WEEKLY;COUNT=2";
    assert_eq!(times(&read(&["UID:a\nDTSTART:20280305T100000"])), ["03-05 16:00-16:00"]);
    assert_eq!(times(&read(&["UID:a\nDTSTART:20281105T073000Z"])), ["11-05 07:30-07:30"]);
    assert_eq!(times(&read(&[utc_series])), ["03-05 16:00-16:00", "03-12 16:00-16:00"]);
    let from_google = try_read(file("X-WR-TIMEZONE:America/New_York", &[utc_series])).unwrap();
    assert_eq!(times(&from_google), ["03-05 16:00-16:00", "03-12 15:00-15:00"]);
}

#[test]
fn a_clock_change_at_the_start_does_not_stretch_a_duration() {
    let lasting = |start: &str, rest: &str| {
        times(&read(&[&format!("UID:a\nDTSTART;TZID=America/Chicago:{start}\nDURATION:{rest}")]))
    };
    let twice = "PT4H\nRRULE:FREQ=WEEKLY;COUNT=2";
    assert_eq!(lasting("20280311T230000", twice), ["03-12 05:00-08:00", "03-19 04:00-08:00"]);
    assert_eq!(lasting("20281104T230000", twice), ["11-05 04:00-09:00", "11-12 05:00-09:00"]);
    assert_eq!(lasting("20280311T230000", "PT4H"), ["03-12 05:00-09:00"]);
    assert_eq!(lasting("20280312T023000", "PT1H"), ["03-12 08:30-09:30"]);
}

#[test]
fn a_duration_may_end_in_a_repeated_hour() {
    let reading = read(&["UID:a\nDTSTART;TZID=America/Chicago:20281105T013000\nDURATION:PT30M"]);
    assert_eq!(times(&reading), ["11-05 06:30-07:00"]);
    assert!(reading.problems.is_empty(), "{reading:?}");
}

#[test]
fn instances_are_moved_cancelled_and_added() {
    let main = format!("{WEEKLY}\nEXDATE:20280305T160000Z\nRDATE:20280319T230000Z,20280401T150000Z/PT2H");
    let moved = "UID:a\nRECURRENCE-ID:20280312T150000Z\nDTSTART:20280311T200000Z\nDTEND:20280311T203000Z";
    assert_eq!(
        times(&read(&[moved, &main])),
        ["03-11 20:00-20:30", "03-19 15:00-16:00", "03-19 23:00-00:00", "04-01 15:00-17:00"]
    );
    let cancelled = "UID:a\nRECURRENCE-ID;TZID=America/Chicago:20280312T100000\nSTATUS:CANCELLED";
    assert_eq!(times(&read(&[WEEKLY, cancelled])), ["03-05 16:00-17:00", "03-19 15:00-16:00"]);
    assert_eq!(times(&read(&[moved])), ["03-11 20:00-20:30"]);
}

#[test]
fn a_second_date_on_one_day_can_be_excluded() {
    let main = format!("{WEEKLY}\nRDATE:20280319T230000Z\nEXDATE;TZID=America/Chicago:20280319T180000");
    assert_eq!(times(&read(&[&main])), times(&read(&[WEEKLY])));
}

#[test]
fn a_range_changes_the_rest_of_its_series() {
    let main = WEEKLY.replace("COUNT=3", "BYDAY=SU;COUNT=5") + "\nEXDATE:20280402T150000Z";
    let range = "UID:a\nRECURRENCE-ID;RANGE=THISANDFUTURE:20280312T150000Z";
    let to_saturdays = format!("{range}\nDTSTART:20280311T230000Z\nDURATION:PT30M");
    let one = "UID:a\nRECURRENCE-ID:20280326T150000Z\nDTSTART:20280324T120000Z";
    let reading = read(&[one, &to_saturdays, &main]);
    assert_eq!(times(&reading), ["03-05 16:00-17:00", "03-11 23:00-23:30", "03-18 22:00-22:30", "03-24 12:00-12:00"]);
    assert!(reading.problems.is_empty(), "{reading:?}");

    let reading = read(&[&main, &format!("{range}\nCLASS:PRIVATE\nSTATUS:CANCELLED")]);
    let [earlier, rest] = entries(&reading)[..] else { panic!("{reading:?}") };
    assert!(!earlier.private && !earlier.cancelled && rest.private && rest.cancelled);
}

#[test]
fn an_instance_that_a_newer_series_dropped_is_skipped() {
    let reading = read(&[&format!("{WEEKLY}\nSEQUENCE:2"), "UID:a\nRECURRENCE-ID:20280326T150000Z\nSEQUENCE:1"]);
    assert_eq!((times(&reading).len(), reading.skipped), (3, 1));
}

#[test]
fn a_start_off_the_rule_is_the_first_occurrence() {
    let reading = read(&[&WEEKLY.replace("COUNT=3", "COUNT=2;BYDAY=TU")]);
    assert_eq!(times(&reading), ["03-05 16:00-17:00", "03-07 16:00-17:00"]);
}

#[test]
fn a_start_off_the_rule_stays_if_the_rule_ends_before_it_matches() {
    let until = |end: &str| times(&read(&[&WEEKLY.replace("COUNT=3", &format!("BYDAY=TU;UNTIL={end}"))]));
    assert_eq!(until("20280306T055959Z"), ["03-05 16:00-17:00"]);
    assert!(until("20280305T055959Z").is_empty());
}

#[test]
fn an_instance_that_gives_only_its_times_keeps_the_place() {
    let main = format!("{WEEKLY}\nLOCATION:The hall");
    let moved = "UID:a\nRECURRENCE-ID:20280312T150000Z\nDTSTART:20280311T200000Z";
    let own_place = |change: &str| {
        let reading = read(&[&main, change]);
        entries(&reading)[0].schedule.exceptions[&date(2028, 3, 12)].location.clone()
    };
    assert_eq!(own_place(moved), None);
    assert_eq!(own_place(&format!("{moved}\nSUMMARY:Café")), Some(String::new()));
}

#[test]
fn a_private_instance_leaves_its_public_series() {
    let secret = "UID:a\nRECURRENCE-ID:20280312T150000Z\nSUMMARY:Counselling\nCLASS:CONFIDENTIAL";
    let reading = read(&[WEEKLY, secret]);
    let [series, alone] = entries(&reading)[..] else { panic!("{reading:?}") };
    assert!(!series.private && !format!("{series:?}").contains("Counselling"));
    assert!(alone.private && alone.title == "Counselling");
}

#[test]
fn times_the_wrong_way_round_are_exchanged_and_reported() {
    for period in ["DTSTART:20280305T110000\nDTEND:20280305T100000", "DTSTART:20280305T170000Z\nDURATION:-PT1H"] {
        let reading = read(&[&format!("UID:a\n{period}")]);
        assert_eq!(times(&reading), ["03-05 16:00-17:00"], "{period}");
        assert_eq!((reading.skipped, reading.problems[0].property), (0, Some("DTEND")));
    }
}

#[test]
fn what_is_skipped_is_reported_with_its_line_and_reason() {
    let reading = read(&[
        "UID:b\nSUMMARY:Lost",
        "UID:c\nDTSTART;TZID=Narnia:20280305T100000",
        "UID:d\nDTSTART:20280305T100000\nRRULE:FREQ=HOURLY",
        "UID:e\nDTSTART:20280305\nDTEND:20280303",
        WEEKLY,
        WEEKLY,
    ]);
    let places: Vec<_> = reading.problems.iter().map(|problem| (problem.line, problem.property.unwrap())).collect();
    assert_eq!(places, [(4, "DTSTART"), (8, "DTSTART"), (12, "RRULE"), (17, "DTEND"), (29, "UID")]);
    assert_eq!(reading.problems[0].message, "\"Lost\" was skipped: it has no start");
    assert_eq!((reading.entries.len(), reading.skipped), (1, 5));
}

#[test]
fn a_file_that_is_no_sound_calendar_is_refused_whole() {
    let sound = file("", &[WEEKLY]);
    for (file, refusal) in [
        (String::new(), Refusal::NoCalendar),
        ("<html>Sign in</html>".into(), Refusal::NoCalendar),
        ("BEGIN:VCARD\nEND:VCARD".into(), Refusal::NoCalendar),
        ("PK\x03\x04".into(), Refusal::Archive),
        (sound.replace("VERSION:2.0", "VERSION:1.0"), Refusal::OldFormat),
        (sound.replace("END:VCALENDAR", ""), Refusal::Unfinished(1)),
        (sound.replace("END:VEVENT", ""), Refusal::Unfinished(4)),
        ("BEGIN:VCALENDAR\n".repeat(100_000), Refusal::TooDeep(9)),
        (" ".repeat(ics::MAX_BYTES + 1), Refusal::TooLarge),
    ] {
        assert_eq!(try_read(file).unwrap_err(), refusal);
    }
}

#[test]
fn outlooks_labels_name_their_zones() {
    let zone = |label: &str| {
        let reading = read(&[&format!("UID:a\nDTSTART;TZID=\"{label}\":20280305T100000")]);
        entries(&reading).first().map(|entry| entry.schedule.zone.iana_name().unwrap().to_owned())
    };
    assert_eq!(zone("(UTC-06:00) Central Time (US & Canada)").unwrap(), "America/Chicago");
    assert_eq!(zone("(GMT+01.00) Amsterdam / Berlin / Bern / Rome").unwrap(), "Europe/Amsterdam");
    assert_eq!(zone("(UTC+10:00) Canberra, Melbourne, Sydney").unwrap(), "Australia/Canberra");
    assert_eq!(zone("(UTC+09:00) Central Time"), None);
}

#[test]
fn a_rule_that_picks_its_days_in_utc_keeps_them() {
    let series = |rule: &str| {
        let event = format!("UID:a\nDTSTART:20280106T010000Z\nRRULE:{rule};COUNT=2");
        times(&try_read(file("X-WR-TIMEZONE:America/Chicago", &[&event])).unwrap())
    };
    assert_eq!(series("FREQ=WEEKLY;BYDAY=TH"), ["01-06 01:00-01:00", "01-13 01:00-01:00"]);
    assert_eq!(series("FREQ=WEEKLY;BYDAY=WE"), ["01-06 01:00-01:00", "01-13 01:00-01:00"]);
    assert_eq!(series("FREQ=MONTHLY;BYDAY=1TH"), ["01-06 01:00-01:00", "02-03 01:00-01:00"]);
}

#[test]
fn a_definition_of_another_place_beats_its_name() {
    let zone = format!("BEGIN:VTIMEZONE\nTZID:America/Denver\n{EASTERN_RULES}\nEND:VTIMEZONE");
    let reading = try_read(file(&zone, &["UID:a\nDTSTART;TZID=America/Denver:20280105T100000"])).unwrap();
    assert_eq!(times(&reading), ["01-05 15:00-15:00"]);
}

#[test]
fn different_events_with_one_uid_or_none_are_all_kept() {
    for uid in ["UID:a\n", ""] {
        let halls = ["North", "South", "South"].map(|hall| format!("{uid}DTSTART:20280305T100000\nLOCATION:{hall}"));
        let reading = read(&halls.each_ref().map(String::as_str));
        assert_eq!((reading.entries.len(), reading.skipped), (2, 1));
    }
    let moved = WEEKLY.replace("T10", "T11") + "\nSEQUENCE:1";
    assert_eq!(read(&[WEEKLY, &moved]).entries.len(), 1);
}

#[test]
fn a_description_in_html_becomes_text() {
    let described = |text: &str| entries(&read(&[&format!("{WEEKLY}\nDESCRIPTION:{text}")]))[0].description.clone();
    let html = r#"<b>Tea</b> &amp; caf&eacute;<br><a href="https://example.org/">Sign up</a><script>x</script>"#;
    assert_eq!(described(html).unwrap(), "Tea & café\nSign up (https://example.org/)");
    assert_eq!(described("Ask <al@example.org> if 1 < 2").unwrap(), "Ask <al@example.org> if 1 < 2");
}

#[test]
fn one_cause_is_told_once_with_its_lines() {
    let lost: Vec<_> = (0..40).map(|n| format!("SUMMARY:Event {n}\nDTSTART;TZID=Narnia:20280305T100000")).collect();
    let causes = ics::by_cause(&read(&lost.iter().map(String::as_str).collect::<Vec<_>>()).problems);
    assert_eq!((causes.len(), causes[0].lines.len()), (1, 40));
}
