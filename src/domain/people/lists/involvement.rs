//! The conditions that name another record. One that the viewer may not see is refused as if there were none, and only
//! rows that they may see are counted.

use sea_orm::sea_query::SelectStatement;

use super::{AttendanceRule, CustomFieldRule, MemberRule, RulePeriod, compile::whether};
use crate::domain::{
    calendar::{
        Attendance, attendance,
        rotas::{Assignment, AssignmentStatus, assignment},
    },
    groups::{Group, GroupMembership, GroupRole, group, group_membership},
    kernel::record::RecordId,
    people::{
        care::pathways::{PathwayEnrollment, PathwayEnrollmentStatus, enrollment},
        custom_fields::{CustomFieldKind, CustomValue, value},
        duplicates::merge,
        members::member::Column,
        tags::{MemberTag, member_tag},
    },
    prelude::*,
};

const MAX_CHECK_INS: i32 = 1000;

pub(super) async fn conditions(scope: &Scope, rule: &MemberRule) -> Result<Vec<Condition>> {
    let mut parts = Vec::new();
    if let Some(ids) = &rule.member_ids {
        let named = Condition::any().add(among(Column::Id, ids.clone()));
        parts.push(named.add(Column::Id.in_subquery(merge::survivors_of(scope, ids.clone()))));
    }
    if let Some(id) = rule.campus_id {
        parts.push(Condition::all().add(Column::CampusId.eq(named(scope, "campusId", id).await?.id)));
    }
    if let Some(id) = rule.family_id {
        parts.push(Condition::all().add(Column::FamilyId.eq(named(scope, "familyId", id).await?.id)));
    }
    if let Some(id) = rule.tag_id {
        let tagged = member_tag::Column::TagId.eq(named(scope, "tagId", id).await?.id);
        parts.push(is_among(scope.all::<MemberTag>().filter(tagged).only(member_tag::Column::MemberId)));
    }
    if let Some(field) = &rule.field {
        parts.push(has_value(scope, field).await?);
    }
    if let Some(id) = rule.group_id {
        let placed = group_membership::Column::GroupId.eq(named(scope, "groupId", id).await?.id);
        parts.push(is_among(scope.all::<GroupMembership>().filter(placed).only(group_membership::Column::MemberId)));
    }
    if let Some(kind) = rule.group_kind {
        let places = places_in(scope, Condition::all().add(group::Column::Kind.eq(kind)));
        parts.push(is_among(places.only(group_membership::Column::MemberId)));
    }
    if let Some(wanted) = rule.leads_group {
        let leading = places_in(scope, everything()).filter(group_membership::Column::Role.eq(GroupRole::Leader));
        parts.push(whether(wanted, is_among(leading.only(group_membership::Column::MemberId))));
    }
    if let Some(id) = rule.pathway_id {
        let id = named(scope, "pathwayId", id).await?.id;
        let enrolled = scope
            .all::<PathwayEnrollment>()
            .filter(enrollment::Column::PathwayId.eq(id))
            .filter(enrollment::Column::Status.ne(PathwayEnrollmentStatus::Withdrawn));
        parts.push(is_among(enrolled.only(enrollment::Column::MemberId)));
    }
    if let Some(attended) = rule.attended {
        parts.push(came(scope, attended).await?);
    }
    if let Some(period) = rule.served {
        let turns = scope
            .visible::<Assignment>()
            .filter(assignment::Column::Status.is_in([AssignmentStatus::Asked, AssignmentStatus::Accepted]))
            .filter(period.holds(scope, "rule.served", assignment::Column::OccurrenceDate)?);
        parts.push(is_among(turns.only(assignment::Column::MemberId)));
    }
    Ok(parts)
}

pub(super) async fn named<I: RecordId<Record: Visible>>(scope: &Scope, field: &str, id: I) -> Result<I::Record> {
    let wanted =
        || Error::invalid(format!("rule.{field}"), format!("must be the id of an existing {}", I::Record::NOUN));
    scope.find(id).await?.ok_or_else(wanted)
}

fn is_among(people: SelectStatement) -> Condition {
    Condition::all().add(Column::Id.in_subquery(people))
}

/// The places in those running groups that the viewer sees.
fn places_in(scope: &Scope, groups: Condition) -> SelectOf<GroupMembership> {
    let groups = scope.visible::<Group>().filter(group::Column::ArchivedAt.is_null()).filter(groups);
    scope.all::<GroupMembership>().filter(group_membership::Column::GroupId.in_subquery(groups.only(group::Column::Id)))
}

async fn has_value(scope: &Scope, rule: &CustomFieldRule) -> Result<Condition> {
    let field = named(scope, "field.id", rule.id).await?;
    let is_ordered = matches!(field.kind, CustomFieldKind::Number | CustomFieldKind::Date);
    let is_worded = matches!(field.kind, CustomFieldKind::Text | CustomFieldKind::Choice);
    let is_range = rule.min.is_some() || rule.max.is_some();
    ensure!(is_ordered || !is_range, invalid("rule.field", "takes min and max only for a number or a date"));
    ensure!(is_worded || rule.contains.is_none(), invalid("rule.field.contains", "is only for text or a choice"));
    let sortable = |name: &str, given: &Option<String>| -> Result<Option<String>> {
        let Some(given) = given else { return Ok(None) };
        let value = field.read_value(given).and_then(|value| value.ok_or_else(|| "must not be empty".to_owned()));
        let value = value.map_err(|wanted| Error::invalid(format!("rule.field.{name}"), wanted))?;
        Ok(Some(field.kind.sort_form(&value)))
    };
    let stored = value::Column::SortValue;
    let wanted = sql::matches(stored, rule.contains.as_deref())?
        .add(value::Column::FieldId.eq(field.id))
        .add_option(sortable("equals", &rule.equals)?.map(|value| stored.eq(value)))
        .add_option(sortable("min", &rule.min)?.map(|min| stored.gte(min)))
        .add_option(sortable("max", &rule.max)?.map(|max| stored.lte(max)));
    Ok(is_among(scope.visible::<CustomValue>().filter(wanted).only(value::Column::MemberId)))
}

/// It looks each person up in the index and stops at the last check-in that it needs, so the years do not slow it.
async fn came(scope: &Scope, rule: AttendanceRule) -> Result<Condition> {
    let AttendanceRule { within_days, from, to, event_id, at_least } = rule;
    let at_least = checks::required("rule.attended.atLeast", at_least.unwrap_or(1), 1..=MAX_CHECK_INS)?;
    let mut wanted = RulePeriod { within_days, from, to }
        .holds(scope, "rule.attended", attendance::Column::OccurrenceDate)?
        .add(sea_orm::ExprTrait::eq(attendance::Column::MemberId.into_expr(), Column::Id.into_expr()));
    if let Some(id) = event_id {
        wanted = wanted.add(attendance::Column::EventId.eq(named(scope, "attended.eventId", id).await?.id));
    }
    let mut theirs = scope.visible::<Attendance>().filter(wanted).only(attendance::Column::MemberId);
    if at_least > 1 {
        theirs.limit(1).offset(at_least as u64 - 1);
    }
    Ok(Condition::all().add(Expr::exists(theirs)))
}
