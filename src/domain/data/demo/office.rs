use super::Sample;
use crate::domain::{
    data::merging,
    people::{
        care::{
            intake::{self, CreateMemberInput},
            leader_assignment,
        },
        custom_fields::{self, CreateCustomFieldInput, CustomFieldKind, CustomValueInput, FieldAudience},
        details::{self, UpdateMemberDetailsInput},
        forms::{self, CreateFormInput, FormAnswerInput, FormQuestion, ProfileField, QuestionKind, submission},
        guests::{self, GuestHouseholdInput, GuestInput},
        list_actions::{self, ListActionInput},
        lists::{self, AttendanceRule, CreateListInput, MemberRule, NumberRange, RuleMonth},
        tags,
        tasks::{self, CreateTaskInput},
    },
    prelude::*,
};

pub async fn seed(sample: &Sample) -> Result<()> {
    whole_record(sample).await?;
    follow_up(sample).await?;
    connection_card(&sample.admin).await?;
    duplicates(&sample.admin).await?;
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
    let hosts = MemberRule { member_ids: Some(vec![member.viewer().id]), ..Default::default() };
    list_actions::start(admin, &hosts, ListActionInput { add_tag_id: Some(tag.id), ..Default::default() }, 1)
        .await
        .map(drop)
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

async fn connection_card(admin: &Scope) -> Result<()> {
    let card = [
        ("first", "First name", QuestionKind::Text, Some(ProfileField::FirstName), "Tomas"),
        ("last", "Last name", QuestionKind::Text, Some(ProfileField::LastName), "Lindqvist"),
        ("email", "E-mail", QuestionKind::Email, Some(ProfileField::Email), "tomas.lindqvist@example.org"),
        ("prayer", "How can we pray for you?", QuestionKind::LongText, None, "Sample answer: we have just moved here."),
    ];
    let questions = card.map(|(key, label, kind, fills, _)| FormQuestion {
        key: key.into(),
        label: label.into(),
        kind,
        is_required: kind == QuestionKind::Text,
        choices: Vec::new(),
        fills,
        fills_field_id: None,
    });
    let input = CreateFormInput {
        title: "Connection card".into(),
        slug: None,
        description: Some("We are glad that you came. Tell us a little about yourself.".into()),
        questions: questions.into(),
        is_public: true,
    };
    let form = forms::create(admin, input).await?;
    let answers = card.map(|(key, .., value)| FormAnswerInput { key: key.into(), value: value.into() });
    submission::submit(admin.anonymous(), form, None, answers.into()).await.map(drop)
}

/// Three records of one person, of which two have been merged and one waits.
async fn duplicates(admin: &Scope) -> Result<()> {
    let mut ids = Vec::new();
    for (first_name, email) in [("Margaret", None), ("Maggie", None), ("Peggy", Some("peggy.quill@example.org"))] {
        let input = CreateMemberInput {
            first_name: first_name.into(),
            last_name: "Quill".into(),
            email: email.map(String::from),
            phone: Some("+13125550188".into()),
            ..Default::default()
        };
        ids.push(intake::create(admin, input).await?.id);
    }
    merging::merge(admin, ids[0], ids[1], &[]).await.map(drop)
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
