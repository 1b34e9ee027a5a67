//! Reading one VEVENT, on its own.

use icalendar::Property;
use jiff::{SignedDuration, Span, civil::Time, tz::TimeZone};

use super::{
    component::{Component, parameter},
    html,
    zone_names::ZoneNames,
};
use crate::recurrence::{End, Moment, Rule, RuleError, Schedule, Slot, YEARS, add_days, place};
use heritage_platform::text::{clean, shorten};

/// Why an event cannot be read: the property at fault, and what is wrong with it.
#[derive(Debug)]
pub(super) struct Fault(pub &'static str, pub String);

/// A time, with the length that a DTEND, a DURATION or a period gives it.
pub(super) struct Period {
    pub start: Moment,
    pub end: Option<Moment>,
}

pub(super) struct VEvent<'a> {
    pub component: &'a Component,
    pub period: Period,
    /// Whether the file gave its start and end the wrong way round.
    pub was_reversed: bool,
    pub recurrence_id: Option<Moment>,
    pub extra: Vec<Period>,
    pub excluded: Vec<Period>,
}

impl<'a> VEvent<'a> {
    pub fn read(component: &'a Component, zones: &mut ZoneNames) -> Result<Self, Fault> {
        let mut list = |name: &'static str| -> Result<Vec<Period>, Fault> {
            let lists = component.all(name).map(|property| periods(property, zones).map_err(|why| Fault(name, why)));
            Ok(lists.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
        };
        let mut one = |name| Ok::<_, Fault>(list(name)?.into_iter().next().map(|period| period.start));
        let recurrence_id = one("RECURRENCE-ID")?;
        let start = one("DTSTART")?.or(recurrence_id.clone()).ok_or(Fault("DTSTART", "it has no start".into()))?;
        let is_single = component.get("RRULE").is_none() && component.get("RDATE").is_none();
        let end = match (one("DTEND")?, component.value("DURATION")) {
            (None, Some(length)) => Some(after(&start, length, is_single).map_err(|why| Fault("DURATION", why))?),
            (end, _) => end,
        };
        let mut period = Period { start, end };
        // Outlook writes some all-day events as running from midnight to midnight.
        if component.says("X-MICROSOFT-CDO-ALLDAYEVENT", "TRUE") && period.start.written().time() == Time::midnight() {
            period.start = Moment::Day(period.start.written().date());
        }
        // A series' rule and exceptions hang on its start as written.
        let was_reversed = is_single && period.put_in_order();
        Ok(Self { component, period, was_reversed, recurrence_id, extra: list("RDATE")?, excluded: list("EXDATE")? })
    }

    pub fn text(&self, name: &str) -> Option<String> {
        let text = clean(&self.component.value(name)?.replace(|c: char| c.is_control() && c != '\n' && c != '\t', ""));
        let text = if name == "DESCRIPTION" { html::as_plain_text(text) } else { text };
        Some(text).filter(|text| !text.is_empty())
    }

    /// RFC 5545 has an unknown class treated as private.
    pub fn is_private(&self) -> bool {
        self.component.all("CLASS").any(|class| !class.value().trim().eq_ignore_ascii_case("PUBLIC"))
    }

    pub fn is_cancelled(&self) -> bool {
        self.component.says("STATUS", "CANCELLED")
    }

    pub fn sequence(&self) -> i64 {
        self.component.value("SEQUENCE").and_then(|number| number.parse().ok()).unwrap_or(0)
    }

    /// Whether it changes the rest of its series too.
    pub fn changes_later_ones(&self) -> bool {
        let range = self.component.get("RECURRENCE-ID").and_then(|id| parameter(id, "RANGE"));
        range.is_some_and(|range| range.eq_ignore_ascii_case("THISANDFUTURE"))
    }

    /// As [`Self::schedule`]. A rule that picks its days in UTC, where an evening is the next day, is carried over to
    /// `zone`, or else stays in UTC.
    pub fn schedule_in(&self, zone: TimeZone) -> Result<Schedule, Fault> {
        let is_utc = |zone: &TimeZone| zone.iana_name() == Some("UTC");
        let is_carried = matches!(&self.period.start, Moment::Zoned(_, own) if is_utc(own) && !is_utc(&zone));
        let picks_days = self.component.value("RRULE").is_some_and(|rule| rule.to_ascii_uppercase().contains("BY"));
        if !(is_carried && picks_days) {
            return self.schedule(zone);
        }
        match self.schedule(TimeZone::UTC) {
            Ok(in_utc) if in_utc.first.start == self.period.start.written() => {
                let moved = in_utc.moved(in_utc.first.day(), self.period.slot(&zone)?);
                Ok(moved.map_or(in_utc, |moved| Schedule { zone, ..moved }))
            }
            // The rule misses its own start in UTC, so its writer meant local days.
            _ => self.schedule(zone),
        }
    }

    /// What tells it from another event that was given the same UID.
    pub fn outline(&self) -> [String; 3] {
        let text = |name| self.text(name).unwrap_or_default();
        [self.period.start.written().to_string(), text("SUMMARY"), text("LOCATION")]
    }

    /// Its own start and rule. A start that the rule does not give is an extra day, which counts towards `COUNT`.
    pub fn schedule(&self, zone: TimeZone) -> Result<Schedule, Fault> {
        let slot = self.period.slot(&zone)?;
        let mut rules: Vec<_> = self.component.all("RRULE").map(|rule| rule.value().to_ascii_uppercase()).collect();
        rules.dedup();
        let rule = match rules.as_slice() {
            _ if self.component.get("EXRULE").is_some() => {
                return Err(Fault("EXRULE", "EXRULE is not supported".into()));
            }
            [] => return Ok(Schedule::once(zone, slot)),
            [rule] => rule,
            _ => return Err(Fault("RRULE", "it has more than one rule; make one event for each".into())),
        };
        let mut schedule = match repeating(&zone, slot, rule) {
            Err(RuleError::EndsBeforeStart) if lasts_to_start(&zone, slot, rule) => {
                return Ok(Schedule::once(zone, slot));
            }
            read => read.map_err(|error| Fault("RRULE", format!("its rule {error}")))?,
        };
        if schedule.first.day() != slot.day() {
            if let Some((rule, End::Count(count))) = schedule.rule.as_ref().map(|rule| (rule, rule.end)) {
                if count == 1 {
                    return Ok(Schedule::once(zone, slot));
                }
                schedule = Schedule::ruled(zone, schedule.first, rule.ending(End::Count(count - 1)));
            }
            schedule.exception(slot.day()).slot = Some(slot).filter(|slot| *slot != schedule.first.on(slot.day()));
        }
        Ok(schedule)
    }
}

/// Some apps write a `COUNT` of -1 or 0 for none, or both `COUNT` and `UNTIL`, of which the earlier holds.
fn repeating(zone: &TimeZone, slot: Slot, rule: &str) -> Result<Schedule, RuleError> {
    let without = |prefix: &str| {
        let kept: Vec<_> = rule.split(';').filter(|part| !part.starts_with(prefix)).collect();
        Schedule::repeating(zone.clone(), slot, &kept.join(";"))
    };
    if rule.split(';').any(|part| matches!(part, "COUNT=-1" | "COUNT=0")) {
        without("COUNT=")
    } else if rule.contains("COUNT=") && rule.contains("UNTIL=") {
        Ok(std::cmp::min_by_key(without("COUNT=")?, without("UNTIL=")?, |schedule| schedule.last_day))
    } else {
        Schedule::repeating(zone.clone(), slot, rule)
    }
}

/// Whether the rule's `UNTIL` leaves room for the start itself.
fn lasts_to_start(zone: &TimeZone, slot: Slot, rule: &str) -> bool {
    Rule::parse(rule, slot, zone).is_ok_and(|(rule, _)| matches!(rule.end, End::Until(last) if last >= slot.day()))
}

impl Period {
    /// On the clock in `zone`. Without an end, a day lasts that day and a time has no length.
    pub fn slot(&self, zone: &TimeZone) -> Result<Slot, Fault> {
        let start = self.start.on_clock_in(zone);
        let slot = if let Moment::Day(day) = self.start {
            let end = self
                .end
                .as_ref()
                .map_or(day, |end| add_days(end.written().date(), (end.written().time() != Time::midnight()).into()));
            let end = if end == day { add_days(day, 1) } else { end };
            Slot::new(start, end.to_datetime(Time::midnight()), true)
        } else {
            Slot::new(start, self.end.as_ref().map_or(start, |end| end.on_clock_in(zone)), false)
        };
        slot.map_err(|error| {
            let property = if error.field() == "start" { "DTSTART" } else { "DTEND" };
            Fault(property, format!("its {} {error}", error.field()))
        })
    }

    /// Exchanges two times of day of which the end comes first, and says whether it did.
    fn put_in_order(&mut self) -> bool {
        let Some(end) = &mut self.end else { return false };
        let is_reversed = match (&self.start, &*end) {
            (Moment::Floating(from), Moment::Floating(to)) => to < from,
            // Around a clock change, either comparison alone can mislead.
            (Moment::Zoned(from, zone), Moment::Zoned(to, own)) => {
                end.on_clock_in(zone) < *from && place(*to, own) < place(*from, zone)
            }
            _ => false,
        };
        if is_reversed {
            std::mem::swap(&mut self.start, end);
        }
        is_reversed
    }

    /// Whether a clock in `zone` tells these times apart from all others, as it cannot in an hour that it repeats.
    pub fn is_clear_in(&self, zone: &TimeZone) -> bool {
        [Some(&self.start), self.end.as_ref()].into_iter().flatten().all(|moment| match moment {
            Moment::Zoned(at, own) => place(moment.on_clock_in(zone), zone) == place(*at, own),
            _ => true,
        })
    }
}

fn periods(property: &Property, zones: &mut ZoneNames) -> Result<Vec<Period>, String> {
    // A zone named as "(UTC-05:00) Eastern" without quotes has spilled into the value.
    let (tzid, values) = match (parameter(property, "TZID"), property.value().rsplit_once(':')) {
        (Some(tzid), Some((spilled, values))) if values.len() >= 8 => (Some(format!("{tzid}:{spilled}")), values),
        (tzid, _) => (tzid.map(str::to_owned), property.value()),
    };
    let mut moment = |text: &str| {
        let moment = Moment::parse(text).filter(|moment| YEARS.contains(&moment.written().year()));
        match (moment, &tzid) {
            (None, _) => Err(format!("\"{}\" is no date or time in the years 1000 to 9000", shorten(text, 40))),
            (Some(Moment::Floating(at)), Some(tzid)) => match zones.find(tzid, at.year()) {
                Some(zone) => Ok(Moment::Zoned(at, zone)),
                None => Err(format!("its time zone \"{}\" matches no known zone", shorten(tzid, 80))),
            },
            (Some(moment), _) => Ok(moment),
        }
    };
    let period = |value: &str| {
        let (start, end) = value.split_once('/').map_or((value, None), |(start, end)| (start, Some(end)));
        let start = moment(start)?;
        let end = end.map(|end| if end.contains(['P', 'p']) { after(&start, end, true) } else { moment(end) });
        let end = end.transpose()?;
        Ok(Period { start, end })
    };
    values.split(',').filter(|value| !value.trim().is_empty()).map(period).collect()
}

/// Weeks and days are counted on the calendar, and smaller units as time that passes. A series has one length on the
/// clock for all its days, and a start that the clock skips takes its end along, so those two are counted on the clock.
fn after(start: &Moment, length: &str, is_single: bool) -> Result<Moment, String> {
    let add = |span: Span| {
        let days = i64::from(span.get_weeks()) * 7 + i64::from(span.get_days());
        let time = SignedDuration::try_from(span.weeks(0).days(0)).ok()?;
        let end = add_days(start.written().date(), days).to_datetime(start.written().time());
        Some(match start {
            Moment::Zoned(at, zone) if time.is_zero() || !is_single || zone.to_datetime(place(*at, zone)) != *at => {
                Moment::Zoned(end.checked_add(time).ok()?, zone.clone())
            }
            Moment::Zoned(_, zone) => {
                let at = place(end, zone).checked_add(time).ok()?;
                // The zone's own clock cannot name a time in the second run of an hour that it repeats.
                let zone = if place(zone.to_datetime(at), zone) == at { zone.clone() } else { TimeZone::UTC };
                Moment::Zoned(zone.to_datetime(at), zone)
            }
            _ => Moment::Floating(end.checked_add(time).ok()?),
        })
    };
    length
        .trim()
        .parse()
        .ok()
        .and_then(add)
        .ok_or_else(|| format!("\"{}\" is no length, as PT1H30M", shorten(length, 40)))
}
