use super::Sample;
use crate::domain::{
    groups::{
        self, BackgroundCheckStatus, CreateGroupInput, GroupKind, GroupRole,
        boards::{
            GroupResource, post,
            resource::{self, AddGroupLinkInput},
            thread::{self, CreateGroupThreadInput},
        },
        rosters::{
            self, join_request,
            serving::{self, UpdateServingDetailsInput},
        },
    },
    kernel::files::{self, Upload},
    people::{
        care::{
            self,
            covenant::{self, CovenantStatus, SetCovenantPartnershipInput},
            guardians,
            intake::{self, CreateMemberInput},
            leader_assignment,
            milestone::{self, MilestoneKind, MilestoneStatus, SetMilestoneInput},
            pastoral_note,
            pathways::{self, enrollment},
            photo,
            skill::{self, Proficiency, SetSkillInput},
        },
        members::Stage,
    },
    prelude::*,
};

pub async fn seed(sample: &Sample) -> Result<()> {
    let newcomer = newcomer(sample).await?;
    note_on(sample, newcomer).await?;
    care_record(sample).await?;
    serving_team(sample).await?;
    board(sample).await
}

/// A new believer, one step along the default pathway.
async fn newcomer(Sample { admin, group_leader, campus, .. }: &Sample) -> Result<MemberId> {
    let input = CreateMemberInput {
        first_name: "Lena".into(),
        last_name: "Kovač".into(),
        email: Some("lena.kovac@example.org".into()),
        campus_id: Some(*campus),
        stage: Some(Stage::Newcomer),
        first_visit_on: Some(admin.today()),
        storage_consent: Some(true),
        communication_consent: Some(true),
        ..Default::default()
    };
    let newcomer = intake::create(admin, input).await?.id;
    let tx = admin.begin().await?;
    care::welcome_new_believer(&tx, newcomer).await?;
    tx.commit().await?;
    leader_assignment::assign(admin, newcomer, group_leader.viewer().id).await?;
    let enrollments = enrollment::of_people(admin, vec![newcomer]).await?.into_values().flatten();
    for (id, progress) in pathways::progress_of(admin, enrollments.map(|enrollment| enrollment.id).collect()).await? {
        if let Some(step) = progress.first_undone() {
            pathways::set_step_completed(group_leader, id, step.id, true).await?;
        }
    }
    Ok(newcomer)
}

/// Its author is a retired pastor with no sign-in, so that none of the demo's callers holds `PASTORAL` unasked.
async fn note_on(Sample { admin, .. }: &Sample, person: MemberId) -> Result<()> {
    let input = CreateMemberInput { first_name: "Amos".into(), last_name: "Thorne".into(), ..Default::default() };
    let pastor = intake::create(admin, input).await?.id;
    let tx = admin.begin().await?;
    let mut pastor = tx.lock(pastor).await?;
    pastor.grants = [Grant::Pastoral].into_iter().collect();
    let pastor = tx.change(pastor, "grants_set").await?;
    tx.commit().await?;
    let body = "Sample note: met after the service, and would welcome a visit next week.";
    pastoral_note::create(&admin.acting_as(pastor.as_viewer()), person, body.into()).await.map(drop)
}

async fn care_record(Sample { admin, member, child, neighbours, .. }: &Sample) -> Result<()> {
    let id = member.viewer().id;
    for kind in [MilestoneKind::FirstVisit, MilestoneKind::SmallGroup, MilestoneKind::CovenantPartner] {
        milestone::set(admin, id, SetMilestoneInput { kind, status: MilestoneStatus::Completed, achieved_on: None })
            .await?;
    }
    covenant::set(admin, id, SetCovenantPartnershipInput { status: CovenantStatus::Active, signed_on: None }).await?;
    let piano =
        SetSkillInput { name: "Piano".into(), proficiency: Some(Proficiency::Advanced), is_available_to_serve: true };
    skill::set(member, id, piano).await?;
    let portrait =
        Upload::from_bytes(member, photo::KIND, "sample.png", files::images::sample([70, 110, 160])?).await?;
    photo::set(member, id, portrait).await?;
    if let Some(grandparent) = neighbours.get(4) {
        guardians::add(member, child.id, grandparent.viewer().id).await?;
    }
    Ok(())
}

async fn serving_team(Sample { admin, group_leader, member, neighbours, .. }: &Sample) -> Result<()> {
    let input = CreateGroupInput {
        kind: GroupKind::ServingTeam,
        schedule: Some("Sundays, half an hour before the service".into()),
        ..CreateGroupInput::named("Welcome team")
    };
    let team = groups::create(admin, input).await?.id;
    let greeter = member.viewer().id;
    rosters::add(admin, team, group_leader.viewer().id, GroupRole::Leader).await?;
    rosters::add(group_leader, team, greeter, GroupRole::Member).await?;
    let details = UpdateServingDetailsInput {
        position: Patch::Value("Greeter".into()),
        is_onboarded: Patch::Value(true),
        background_check: Patch::Value(BackgroundCheckStatus::Cleared),
        background_checked_on: Patch::Value(admin.today()),
        background_check_expires_on: Patch::Value(Day(admin.today().saturating_add(jiff::Span::new().years(3)))),
    };
    serving::update(group_leader, team, greeter, details).await?;
    if let Some(volunteer) = neighbours.last() {
        join_request::ask(volunteer, team, None, Some("I am free on most Sundays.".into())).await?;
    }
    Ok(())
}

async fn board(Sample { group_leader, member, home_group, .. }: &Sample) -> Result<()> {
    let supper = CreateGroupThreadInput {
        title: "Who brings supper this month?".into(),
        body: "Reply with the week that suits you.".into(),
    };
    let thread = thread::create(group_leader, *home_group, supper).await?.id;
    thread::moderate(group_leader, thread, Some(true), None).await?;
    post::create(member, thread, "We can do the second week.".into()).await?;

    let link =
        AddGroupLinkInput { title: "Reading plan".into(), url: "https://example.org/plan".into(), description: None };
    resource::add_link(group_leader, *home_group, link).await?;
    let mut checks = Checks::default();
    let rota = GroupResource::titled(group_leader, *home_group, "Hosting rota".into(), None, &mut checks);
    checks.done()?;
    let file = Upload::from_bytes(group_leader, resource::KIND, "rota.txt", "Sample rota: Shaw, Moss, Chen\n").await?;
    resource::add_file(group_leader, rota, file).await.map(drop)
}
