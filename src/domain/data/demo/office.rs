use super::Sample;
use crate::domain::{
    people::{
        care::leader_assignment,
        custom_fields::{self, CreateCustomFieldInput, CustomFieldKind, CustomValueInput, FieldAudience},
        details::{self, UpdateMemberDetailsInput},
        guests::{self, GuestHouseholdInput, GuestInput},
        lists::{self, AttendanceRule, CreateListInput, MemberRule, NumberRange, RuleMonth},
        tags,
        tasks::{self, CreateTaskInput},
    },
    prelude::*,
};

pub async fn seed(sample: &Sample) -> Result<()> {
    whole_record(sample).await?;
    follow_up(sample).await?;
    elders_lists(&sample.admin).await
}

async fn whole_record(Sample { admin, member, child, .. }: &Sample) -> Result<()> {
    let pupil = UpdateMemberDetailsInput {
        grade: Patch::Value(3),
        allergies: Patch::Value("Peanuts (sample)".into()),
        ..Default::default()
    };
    details::update(member, child.id, pupil).await?;
    let shirt = CreateCustomFieldInput {
        choices: ["Small", "Medium", "Large"].map(String::from).into(),
        seen_by: FieldAudience::Person,
        edited_by: Some(FieldAudience::Person),
        ..CreateCustomFieldInput::named("Shirt size", CustomFieldKind::Choice)
    };
    let field_id = custom_fields::create(admin, shirt).await?.id;
    custom_fields::set(member, child.id, vec![CustomValueInput { field_id, value: Some("Small".into()) }]).await?;
    let tag = tags::create(admin, "Can host".into()).await?;
    tags::set(admin, member.viewer().id, tag.id, true).await.map(drop)
}

async fn follow_up(Sample { admin, group_leader, member, campus, .. }: &Sample) -> Result<()> {
    let guest = |first_name: &str| GuestInput {
        first_name: first_name.into(),
        last_name: "Varga".into(),
        ..Default::default()
    };
    let household = GuestHouseholdInput {
        adult: GuestInput { email: Some("ilona.varga@example.org".into()), ..guest("Ilona") },
        children: vec![GuestInput { grade: Some(1), ..guest("Bence") }],
        campus_id: Some(*campus),
        ..Default::default()
    };
    let tx = admin.begin().await?;
    for guest in guests::create_household(&tx, household).await?.people {
        tx.publish(DomainEvent::FirstVisit { id: guest.id, on: tx.today() }).await?;
        if !guest.is_child {
            leader_assignment::assign(&tx, guest.id, group_leader.viewer().id).await?;
        }
    }
    tx.commit().await?;
    let ask = CreateTaskInput {
        title: "Ask about hosting the autumn supper".into(),
        member_id: Some(member.viewer().id),
        ..Default::default()
    };
    tasks::create(admin, ask).await.map(drop)
}

async fn elders_lists(admin: &Scope) -> Result<()> {
    let anyone = MemberRule::default;
    let came =
        MemberRule { attended: Some(AttendanceRule { within_days: Some(42), ..Default::default() }), ..anyone() };
    let rules = [
        ("Not seen for six weeks", MemberRule { none: Some(vec![came]), ..anyone() }),
        ("Birthdays this month", MemberRule { birthday_in: Some(RuleMonth::ThisMonth), ..anyone() }),
        ("Children aged 3 to 5", MemberRule { age: Some(NumberRange { min: Some(3), max: Some(5) }), ..anyone() }),
        ("Adults with no sign-in", MemberRule { is_child: Some(false), has_sign_in: Some(false), ..anyone() }),
    ];
    for (name, rule) in rules {
        lists::create(admin, CreateListInput { name: name.into(), rule, is_shared: true, entry_task: None }).await?;
    }
    Ok(())
}
