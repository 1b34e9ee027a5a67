//! The words of the rule language. A rule is stored as the JSON of its input.

use serde_json::Value as Json;

use super::MemberListId;
use crate::domain::{
    calendar::EventId,
    groups::{GroupId, GroupKind},
    people::{
        care::pathways::PathwayId,
        custom_fields::CustomFieldId,
        details::MaritalStatus,
        members::{FamilyRole, Gender, Stage},
        tags::TagId,
    },
    prelude::*,
};

/// Picks the people who meet every condition given. It runs as the viewer, for whom a hidden detail counts as missing.
/// A rule holds at most 100 conditions and nests at most 8 deep, counting the lists that it names.
#[derive(Clone, Debug, Default, InputObject, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct MemberRule {
    /// They meet each of these.
    pub all: Option<Vec<MemberRule>>,
    /// They meet at least one of these.
    pub any: Option<Vec<MemberRule>>,
    /// They meet none of these.
    pub none: Option<Vec<MemberRule>>,
    /// They are in this saved list.
    pub list_id: Option<MemberListId>,
    /// They are among these, at most 1,000.
    pub member_ids: Option<Vec<MemberId>>,
    /// Their name holds each of these words.
    pub name: Option<String>,
    /// Their status is one of these. A rule that asks nowhere for a status picks active people alone.
    pub status: Option<Vec<MemberStatus>>,
    /// Whether they are archived. A rule that asks this nowhere leaves archived people out.
    pub is_archived: Option<bool>,
    /// Their role is one of these.
    pub role: Option<Vec<Role>>,
    /// Their stage is one of these.
    pub stage: Option<Vec<Stage>>,
    /// Their place in their family is one of these.
    pub family_role: Option<Vec<FamilyRole>>,
    /// Their marital status is one of these.
    pub marital_status: Option<Vec<MaritalStatus>>,
    /// Their gender.
    pub gender: Option<Gender>,
    /// Whether they are a child.
    pub is_child: Option<bool>,
    /// Whether they are a guest.
    pub is_guest: Option<bool>,
    /// Whether they are baptized.
    pub is_baptized: Option<bool>,
    /// Whether they have an e-mail address.
    pub has_email: Option<bool>,
    /// Whether they have a phone.
    pub has_phone: Option<bool>,
    /// Whether they have a way to sign in. For staff.
    pub has_sign_in: Option<bool>,
    /// They attend this campus.
    pub campus_id: Option<CampusId>,
    /// They are of this family.
    pub family_id: Option<FamilyId>,
    /// Their age today, in whole years.
    pub age: Option<NumberRange>,
    /// Their grade today, from 0 for kindergarten to 12.
    pub grade: Option<NumberRange>,
    /// Their birthday is in this month.
    pub birthday_in: Option<RuleMonth>,
    /// Their wedding anniversary is in this month.
    pub anniversary_in: Option<RuleMonth>,
    /// Their first visit was in this period.
    pub first_visit: Option<RulePeriod>,
    /// They have this tag.
    pub tag_id: Option<TagId>,
    /// They have such a value in a custom field.
    pub field: Option<CustomFieldRule>,
    /// They are in this group.
    pub group_id: Option<GroupId>,
    /// They are in a running group of this kind. `SERVING_TEAM` finds those who serve.
    pub group_kind: Option<GroupKind>,
    /// Whether they lead a running group.
    pub leads_group: Option<bool>,
    /// They are on this pathway, or have finished it.
    pub pathway_id: Option<PathwayId>,
    /// They came. Put it under `none` for those who did not.
    pub attended: Option<AttendanceRule>,
    /// They have a place in this period, which they did not decline, on a published rota that the viewer may see.
    pub served: Option<RulePeriod>,
}

/// Whole numbers from `min` through `max`.
#[derive(Clone, Copy, Debug, Default, InputObject, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NumberRange {
    /// The lowest. By default, 0.
    pub min: Option<i32>,
    /// The highest. By default, there is none.
    pub max: Option<i32>,
}

/// The days that meet every condition given.
#[derive(Clone, Copy, Debug, Default, InputObject, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct RulePeriod {
    /// Today and so many days before it, up to 7,000.
    pub within_days: Option<i32>,
    /// On or after this day.
    pub from: Option<Day>,
    /// On or before this day.
    pub to: Option<Day>,
}

/// Check-ins that the viewer may see.
#[derive(Clone, Copy, Debug, Default, InputObject, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct AttendanceRule {
    /// Today and so many days before it, up to 7,000.
    pub within_days: Option<i32>,
    /// On or after this day.
    pub from: Option<Day>,
    /// On or before this day.
    pub to: Option<Day>,
    /// At this event. By default, at any.
    pub event_id: Option<EventId>,
    /// How many there must be, up to 1,000. By default, 1.
    pub at_least: Option<i32>,
}

/// A value that meets every condition given. With none, any value.
#[derive(Clone, Debug, InputObject, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CustomFieldRule {
    /// The field.
    pub id: CustomFieldId,
    /// It is this, whatever its case.
    pub equals: Option<String>,
    /// Its text holds each of these words.
    pub contains: Option<String>,
    /// It is at least this number, or no earlier than this day.
    pub min: Option<String>,
    /// It is at most this number, or no later than this day.
    pub max: Option<String>,
}

text_enum! {
    /// A month, by its name or as seen from today.
    pub enum RuleMonth {
        /// January.
        January,
        /// February.
        February,
        /// March.
        March,
        /// April.
        April,
        /// May.
        May,
        /// June.
        June,
        /// July.
        July,
        /// August.
        August,
        /// September.
        September,
        /// October.
        October,
        /// November.
        November,
        /// December.
        December,
        /// The month that it is at the church when the rule runs.
        ThisMonth,
        /// The one after that.
        NextMonth,
    }
}

impl RuleMonth {
    pub(super) fn number(self, today: Day) -> i32 {
        match self {
            Self::ThisMonth => today.month().into(),
            Self::NextMonth => i32::from(today.month()) % 12 + 1,
            named => named as i32 + 1,
        }
    }
}

impl MemberRule {
    /// The people of a saved list.
    pub fn in_list(id: MemberListId) -> Self {
        Self { list_id: Some(id), ..Self::default() }
    }

    /// As a client would write it, with only the conditions that are given.
    pub(super) fn to_json(&self) -> Result<Json> {
        let mut json = serde_json::to_value(self)?;
        drop_nulls(&mut json);
        Ok(json)
    }
}

fn drop_nulls(json: &mut Json) {
    match json {
        Json::Object(fields) => {
            fields.retain(|_, value| !value.is_null());
            fields.values_mut().for_each(drop_nulls);
        }
        Json::Array(items) => items.iter_mut().for_each(drop_nulls),
        _ => {}
    }
}
