//! A published rota for Sunday worship, with an open place and a swap that waits, and an order of service.

use super::Sample;
use crate::domain::{
    calendar::{
        Event, EventId, event,
        recurrence::add_days,
        rotas::{
            self, Assignment, AssignmentResponse, ServingPositionId,
            blockout::{self, AddBlockoutInput},
            cover, drafting,
            grid::{RotaSlotInput, Term},
            need::{self, SetServingNeedInput},
            order::{self, SetOrderOfServiceInput},
            order_item::ServiceItemInput,
            position::{self, CreateServingPositionInput},
            preferences::{self, ServingPreferencesInput},
            proposing,
        },
    },
    groups::{self, CreateGroupInput, GroupKind, GroupRole, rosters},
    prelude::*,
};

/// The Sunday that is so many weeks after the next one.
pub(super) fn sunday(scope: &Scope, weeks: i64) -> Day {
    let today = *scope.today();
    Day(add_days(today, 7 * (weeks + 1) - i64::from(today.weekday().to_sunday_zero_offset())))
}

pub(super) async fn event_called(scope: &Scope, title: &str) -> Result<EventId> {
    let found = scope.all::<Event>().filter(event::Column::Title.eq(title)).one(scope).await?;
    found.map(|event| event.id).ok_or_else(|| Error::internal(format!("the sample church has no {title}")))
}

pub async fn seed(sample: &Sample) -> Result<()> {
    let Sample { admin, group_leader: leader, member, comms_author, neighbours, .. } = sample;
    let event_id = event_called(admin, "Sunday worship").await?;
    let team = CreateGroupInput { kind: GroupKind::ServingTeam, ..CreateGroupInput::named("Sunday crew") };
    let team_id = groups::create(admin, team).await?.id;
    rosters::add(admin, team_id, leader.viewer().id, GroupRole::Leader).await?;
    let crew: Vec<_> = [member, comms_author].into_iter().chain(neighbours).map(|it| it.viewer().id).collect();
    for person in &crew {
        rosters::add(admin, team_id, *person, GroupRole::Member).await?;
    }
    let mut positions = Vec::new();
    for (name, places, holders) in [("Reader", 1, 0..4), ("Coffee", 2, 0..8), ("Sound desk", 1, 7..10)] {
        let input = CreateServingPositionInput {
            team_id,
            name: name.into(),
            needs_background_check: false,
            reopens_on_decline: true,
            holder_ids: crew.get(holders).unwrap_or_default().to_vec(),
        };
        let position_id = position::create(leader, input).await?.id;
        need::set(leader, SetServingNeedInput { position_id, event_id, occurrence_date: None, places: Some(places) })
            .await?;
        positions.push(position_id);
    }
    let &[reader, coffee, _] = positions.as_slice() else {
        return Err(Error::internal("a sample position is missing"));
    };

    let away = AddBlockoutInput {
        from: Some(sunday(admin, 5)),
        reason: Some("Visiting the grandparents".into()),
        whole_household: true,
        ..Default::default()
    };
    blockout::add(member, away).await?;
    let twice_a_month = ServingPreferencesInput { max_per_month: Patch::Value(2), ..Default::default() };
    preferences::set(member, None, twice_a_month).await?;

    let reading = |weeks| RotaSlotInput { position_id: reader, event_id, occurrence_date: sunday(admin, weeks) };
    let first = drafting::assign(leader, reading(0), member.viewer().id, None).await?;
    let wanted = drafting::assign(leader, reading(2), member.viewer().id, None).await?;
    let given = drafting::assign(leader, reading(3), comms_author.viewer().id, None).await?;
    // A swap is between published assignments.
    let term = Term::new(admin.today(), sunday(admin, 7))?;
    drafting::publish(leader, team_id, term).await?;
    rotas::respond(member, first.id, AssignmentResponse::Accept).await?;
    cover::request_swap(comms_author, given.id, wanted.id).await?;
    proposing::propose(leader, team_id, term).await?;
    keep_free(leader, member, &given).await?;
    keep_free(leader, comms_author, &wanted).await?;
    drafting::publish(leader, team_id, term).await?;
    let extra =
        SetServingNeedInput { position_id: coffee, event_id, occurrence_date: Some(sunday(admin, 1)), places: Some(3) };
    need::set(leader, extra).await?;
    order_of_service(sample, event_id, reader).await
}

/// Takes someone off whatever was proposed for them at a service that they may swap into.
async fn keep_free(leader: &Scope, person: &Scope, service: &Assignment) -> Result<()> {
    use rotas::assignment::Column;
    let proposed = leader.all::<Assignment>().filter(Column::MemberId.eq(person.viewer().id));
    for draft in proposed.filter(Column::StartsAt.eq(service.starts_at)).all(leader).await? {
        drafting::unassign(leader, draft.id).await?;
    }
    Ok(())
}

async fn order_of_service(sample: &Sample, event_id: EventId, reader: ServingPositionId) -> Result<()> {
    let minister = &sample.ministry_leader;
    let preacher = minister.actor_id();
    let items = [
        ("Welcome and notices", 10, preacher, None),
        ("Hymns", 20, None, None),
        ("Reading", 5, None, Some(reader)),
        ("Sermon", 30, preacher, None),
        ("Prayers and blessing", 15, preacher, None),
    ];
    let items = items.map(|(title, minutes, leader_id, position_id)| ServiceItemInput {
        title: title.into(),
        minutes,
        notes: None,
        leader_id,
        position_id,
    });
    let template_id = Some(order::save_template(minister, None, "Morning worship".into(), items.into()).await?.id);
    order::set(minister, SetOrderOfServiceInput { event_id, occurrence_date: None, template_id, items: None }).await?;
    Ok(())
}
