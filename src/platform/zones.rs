//! Time zones by name.

use jiff::tz::{TimeZone, TimeZoneDatabase};

/// The zone with this IANA name, in any case.
pub fn find(name: &str) -> Option<TimeZone> {
    TimeZoneDatabase::bundled().get(name).ok().filter(|zone| !zone.is_unknown())
}
