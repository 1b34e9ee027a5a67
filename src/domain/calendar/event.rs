use jiff::tz::TimeZone;

use super::{
    ownership,
    recurrence::{self, Schedule, Slot},
    staff_campus,
};
use crate::{
    domain::{
        groups::{self, Group, GroupId, GroupMembership, GroupPolicy, group, group_membership},
        messaging::audience::{self, addressed},
        people::members::{self, Member, guardianship, member},
        prelude::*,
    },
    platform::{time::WallTime, zones},
};

pub type Event = Model;
pub type EventId = Id<Entity>;

read_by_place! {
    /// Change it through a `Draft`, which keeps the columns that follow from others.
    #[derive(Clone, Debug, PartialEq, DeriveEntityModel, Serialize)]
    #[sea_orm(table_name = "events")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: EventId,
        pub church_id: ChurchId,
        /// What calendar files know it by.
        pub uid: String,
        pub organizer_id: Option<MemberId>,
        pub title: String,
        #[serde(skip)]
        pub sort_title: String,
        pub description: Option<String>,
        pub location: Option<String>,
        pub time_zone: String,
        pub local_start: WallTime,
        pub local_end: WallTime,
        pub all_day: bool,
        pub rule: Option<String>,
        #[serde(skip)]
        pub last_rule_day: Day,
        #[serde(skip)]
        pub is_recurring: bool,
        /// The local days that its occurrences touch, so that a query passes over what is finished.
        #[serde(skip)]
        pub reach_from: Day,
        #[serde(skip)]
        pub reach_to: Day,
        pub audience_roles: Flags<Role>,
        pub audience_group_id: Option<GroupId>,
        pub audience_family_id: Option<FamilyId>,
        pub audience_campus_id: Option<CampusId>,
        pub is_private: bool,
        pub capacity: Option<i32>,
        pub max_guests: Option<i32>,
        pub is_cancelled: bool,
        /// Rises with every change, its exceptions' included.
        pub sequence: i32,
        /// Of the event as its file last had it, so that importing that file again undoes no edit made here.
        #[serde(skip)]
        pub import_fingerprint: Option<String>,
        pub created_at: Instant,
        pub updated_at: Instant,
        pub is_public: bool,
        pub campus_id: Option<CampusId>,
        pub owner_group_id: Option<GroupId>,
        /// The event that this one was split from at first, or itself.
        pub series_id: EventId,
    }
}
record!(EventId, "event", read: by_place);
addressed!();

impl Event {
    /// By their rights alone. The leaders of the group that owns it may change it too.
    pub fn is_editable_by(&self, viewer: &Viewer) -> bool {
        viewer.is_admin() || (viewer.can(Right::ManageEvents) && self.organizer_id == Some(viewer.id))
    }

    /// Its schedule with the given exceptions, which need only be those of the days that will be asked about.
    pub fn schedule_with(
        &self,
        exceptions: impl IntoIterator<Item = super::exception::EventException>,
    ) -> Result<Schedule> {
        let zone = zone_named(&self.time_zone)?;
        let first = Slot { start: *self.local_start, end: *self.local_end, all_day: self.all_day };
        let rule = self.rule.as_deref().map(|rule| recurrence::Rule::parse(rule, first, &zone));
        let rule = rule.transpose().map_err(Error::internal)?.map(|(rule, _)| rule);
        let exceptions = exceptions.into_iter().map(|row| (*row.occurrence_date, row.into())).collect();
        Ok(Schedule { zone, first, rule, last_day: *self.last_rule_day, exceptions })
    }
}

pub(super) fn zone_named(name: &str) -> Result<TimeZone> {
    zones::find(name).ok_or_else(|| Error::internal(format!("the zone {name} is not in this server's zone data")))
}

impl Visible for Event {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().is_the_public() {
            return may_be_public().add(Column::IsPublic.eq(true));
        }
        visible_at(scope, staff_campus::covers(scope, Column::AudienceCampusId))
    }
}

/// The events that the viewer sees, given the condition on an audience's campus.
fn visible_at(scope: &Scope, campuses: Condition) -> Condition {
    let viewer = scope.viewer();
    if viewer.is_admin() {
        return everything();
    }
    if viewer.station.is_some() {
        return open_to_all(viewer.campus_id);
    }
    let is_addressed = Condition::any()
        .add(audience::reaches_viewer_at_any_campus::<Event>(scope, ChildArea::Calendar))
        .add_option(viewer.is_adult_member().then(|| for_a_wards_group(scope)));
    let concerns_viewer = Condition::any()
        .add(Condition::all().add(campuses).add(is_addressed))
        .add_option(audience::reaches_a_child(scope, ChildArea::Calendar, <Event as audience::Addressed>::AUDIENCE))
        .add_option(viewer.can(Right::ManageEvents).then(|| Column::OrganizerId.eq(viewer.id)))
        .add_option(ownership::led_groups(scope).map(|led| Column::OwnerGroupId.in_subquery(led)));
    Condition::all().add(Column::IsPrivate.eq(false)).add(concerns_viewer)
}

/// What a station sees: the events that any member of its campus would.
fn open_to_all(campus: Option<CampusId>) -> Condition {
    let for_campus = |id| Condition::any().add(Column::AudienceCampusId.is_null()).add(Column::AudienceCampusId.eq(id));
    Condition::all()
        .add(Column::IsPrivate.eq(false))
        .add(
            Condition::any()
                .add(Column::AudienceRoles.eq(0_i64))
                .add(sql::has_flag(Column::AudienceRoles, Role::Member)),
        )
        .add(Column::AudienceGroupId.is_null())
        .add(Column::AudienceFamilyId.is_null())
        .add_option(campus.map(for_campus))
        .add_option(campus.map(at_campus))
}

/// The condition on events that they are no confidential group's meetings.
pub(super) fn is_not_confidential(scope: &Scope) -> Condition {
    let secret =
        scope.all::<Group>().filter(group::Column::Policy.eq(GroupPolicy::Confidential)).only(group::Column::Id);
    Condition::all().add(
        Condition::any().add(Column::AudienceGroupId.is_null()).add(Column::AudienceGroupId.not_in_subquery(secret)),
    )
}

pub(super) fn parts_of_series(scope: &Scope, id: EventId) -> sea_orm::sea_query::SelectStatement {
    scope.all::<Event>().filter(in_series_of(scope, id)).only(Column::Id)
}

/// The events of check-ins that the viewer has been shown. Moving to another campus does not hide where one has been.
pub async fn attended(scope: &Scope, ids: Vec<EventId>) -> Result<HashMap<EventId, Event>> {
    let events = scope.all::<Event>().filter(among(Column::Id, ids)).filter(visible_at(scope, everything()));
    Ok(events.records(scope).await?.into_iter().map(|event| (event.id, event)).collect())
}

/// The condition on events that they are held at this campus, or at none in particular.
pub(super) fn at_campus(id: CampusId) -> Condition {
    Condition::any().add(Column::CampusId.eq(id)).add(Column::CampusId.is_null())
}

/// The condition on events that this group owns them, if the viewer may know of the group.
fn owned_by(scope: &Scope, id: GroupId) -> Condition {
    Condition::all().add(Column::OwnerGroupId.eq(id)).add(groups::none_or_visible(scope, Column::OwnerGroupId))
}

/// The condition on events that they are owned by this group or addressed to it.
pub(super) fn of_group(scope: &Scope, id: GroupId) -> Condition {
    Condition::any().add(Column::AudienceGroupId.eq(id)).add(owned_by(scope, id))
}

/// The condition on events that they are parts of the same series as this one.
pub(super) fn in_series_of(scope: &Scope, id: EventId) -> Expr {
    Column::SeriesId.in_subquery(scope.all::<Event>().filter(Column::Id.eq(id)).only(Column::SeriesId))
}

/// Only what every member of a campus may see can be shown to everyone else.
pub(crate) fn may_be_public() -> Condition {
    Condition::all()
        .add(Column::IsPrivate.eq(false))
        .add(Column::AudienceRoles.eq(0_i64))
        .add(Column::AudienceGroupId.is_null())
        .add(Column::AudienceFamilyId.is_null())
}

/// A guardian has to see the youth group's outing in order to answer for their child.
fn for_a_wards_group(scope: &Scope) -> Condition {
    let wards = members::active(scope).filter(guardianship::wards_of(scope, scope.viewer().id));
    let places = scope
        .all::<GroupMembership>()
        .filter(group_membership::Column::MemberId.in_subquery(wards.only(member::Column::Id)))
        .filter(groups::none_or_visible(scope, group_membership::Column::GroupId));
    Condition::all()
        .add(Column::AudienceGroupId.in_subquery(places.only(group_membership::Column::GroupId)))
        .add(
            Condition::any()
                .add(Column::AudienceRoles.eq(0_i64))
                .add(sql::has_flag(Column::AudienceRoles, Role::Member)),
        )
        .add(Column::AudienceFamilyId.is_null())
}

/// Whether the viewer sees everyone's answers and check-ins for the events that they see.
pub fn sees_everyones(viewer: &Viewer) -> bool {
    viewer.can(Right::ReadAttendance)
}

/// The rule for a row that ties a person to an event: an answer or a check-in.
pub(super) fn participation_visible_to<C: ColumnTrait>(scope: &Scope, event: C, person: C) -> Condition {
    let by_right = own_or_everyones(scope, event, person);
    match ownership::of_a_led_group(scope).filter(|_| !sees_everyones(scope.viewer())) {
        Some(led) => {
            Condition::any().add(by_right).add(event.in_subquery(scope.visible::<Event>().filter(led).only(Column::Id)))
        }
        None => by_right,
    }
}

fn own_or_everyones<C: ColumnTrait>(scope: &Scope, event: C, person: C) -> Condition {
    let viewer = scope.viewer();
    if viewer.is_admin() {
        return everything();
    }
    let own = Condition::any().add(person.eq(viewer.id));
    if !viewer.is_adult_member() {
        return own;
    }
    // The people stand in one list of their own, so that their rows are found by index.
    let household =
        Condition::any().add(member::Column::Id.eq(viewer.id)).add(guardianship::wards_of(scope, viewer.id));
    let household = || scope.all::<Member>().filter(household).only(member::Column::Id);
    Condition::all()
        .add_option((!sees_everyones(viewer)).then(|| person.in_subquery(household())))
        .add(own.add(event.in_subquery(scope.visible::<Event>().only(Column::Id))))
}

/// Narrows a list of events.
#[derive(Default, InputObject)]
pub struct EventFilter {
    /// Also those whose last occurrence was before today.
    #[graphql(default)]
    pub include_finished: bool,
    /// Also those that are cancelled.
    #[graphql(default)]
    pub include_cancelled: bool,
    /// Only those for this group.
    pub group_id: Option<GroupId>,
    /// Only those that this group or ministry owns.
    pub owner_id: Option<GroupId>,
    /// Only those at this campus, or at none in particular.
    pub campus_id: Option<CampusId>,
    /// Only the parts of the series that this event belongs to.
    pub series_id: Option<EventId>,
}

pub async fn list(scope: &Scope, search: Option<&str>, filter: EventFilter, page: PageRequest) -> Result<Page<Event>> {
    let wanted = sql::matches(Column::SortTitle, search)?
        .add_option((!filter.include_finished).then(|| Column::ReachTo.gte(scope.today())))
        .add_option((!filter.include_cancelled).then(|| Column::IsCancelled.eq(false)))
        .add_option(filter.group_id.map(|id| Column::AudienceGroupId.eq(id)))
        .add_option(filter.owner_id.map(|id| owned_by(scope, id)))
        .add_option(filter.campus_id.map(at_campus))
        .add_option(filter.series_id.map(|id| in_series_of(scope, id)));
    Order::ascending([Column::LocalStart]).page(scope.visible::<Event>().filter(wanted), &page, scope).await
}
