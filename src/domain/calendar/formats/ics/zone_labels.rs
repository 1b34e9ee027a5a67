//! The labels under which Outlook shows zones, such as `(UTC-06:00) Central Time (US & Canada)`.

use jiff::{
    Timestamp,
    tz::{Offset, TimeZone},
};

use heritage_platform::zones;

/// Words of a label that are no city of the IANA database. The label's offset tells those that repeat apart.
const REGIONS: [(&str, &str); 24] = [
    ("eastern time", "America/New_York"),
    ("central time", "America/Chicago"),
    ("mountain time", "America/Denver"),
    ("pacific time", "America/Los_Angeles"),
    ("atlantic time", "America/Halifax"),
    ("alaska", "America/Anchorage"),
    ("aleutian", "America/Adak"),
    ("hawaii", "Pacific/Honolulu"),
    ("arizona", "America/Phoenix"),
    ("indiana", "America/Indiana/Indianapolis"),
    ("saskatchewan", "America/Regina"),
    ("newfoundland", "America/St_Johns"),
    ("baja california", "America/Tijuana"),
    ("central america", "America/Guatemala"),
    ("georgetown", "America/La_Paz"),
    ("brasilia", "America/Sao_Paulo"),
    ("salvador", "America/Bahia"),
    ("buenos aires", "America/Argentina/Buenos_Aires"),
    ("haiti", "America/Port-au-Prince"),
    ("coordinated universal time", "UTC"),
    ("west central africa", "Africa/Lagos"),
    ("abu dhabi", "Asia/Dubai"),
    ("sri jayawardenepura", "Asia/Colombo"),
    ("beijing", "Asia/Shanghai"),
];

/// The zone of a place that the label names, provided that its standard time has the label's offset.
pub(super) fn find(label: &str, read_offset: fn(&str) -> Option<Offset>) -> Option<TimeZone> {
    let (offset, places) = label.trim_start_matches('"').strip_prefix('(')?.split_once(')')?;
    let offset = if matches!(offset, "UTC" | "GMT") { Offset::UTC } else { read_offset(&offset.replace('.', ":"))? };
    let places = places.replace('\\', "").to_lowercase();
    let regions = REGIONS.iter().filter(|(words, _)| places.contains(words)).map(|(_, name)| *name);
    let cities = places.split([',', '/', ':', ';']).take(10).flat_map(|city| {
        let ending = format!("/{}", city.trim().replace(' ', "_"));
        zones::names().filter(move |name| name.to_lowercase().ends_with(&ending) && !is_region(name))
    });
    regions.chain(cities).filter_map(zones::find).find(|zone| keeps(zone, offset))
}

/// Old names such as `Canada/Central` end in a word that several countries use.
fn is_region(name: &str) -> bool {
    ["US/", "Canada/", "Brazil/", "Mexico/"].iter().any(|country| name.starts_with(country))
}

/// Whether the zone is at `offset` in its winter. Labels outlive changes of law, so this looks at a past year.
fn keeps(zone: &TimeZone, offset: Offset) -> bool {
    const JANUARY_AND_JULY_2025: [i64; 2] = [1_736_942_400, 1_752_580_800];
    let instants = JANUARY_AND_JULY_2025.into_iter().filter_map(|second| Timestamp::from_second(second).ok());
    instants.map(|at| zone.to_offset(at)).min() == Some(offset)
}
