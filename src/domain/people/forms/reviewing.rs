//! Deciding whom a set of answers is from, and which of them go on the record.

use super::{FormAnswer, FormSubmission, FormSubmissionId, ProfileField};
use crate::domain::{
    identity::accounts,
    kernel::scope::by_ids,
    people::{
        custom_fields::{self, CustomValueInput},
        duplicates::{self, LikelyMatch, PersonToMatch},
        guests::{self, GuestHouseholdInput, GuestInput},
        members::{self, Birthday, Member, UpdateMemberInput},
        tasks::{self, TaskSource},
    },
    prelude::*,
};

fn answer_for(answers: &[FormAnswer], part: ProfileField) -> Option<String> {
    answers.iter().find(|answer| answer.question.fills == Some(part)).map(|answer| answer.value.clone())
}

fn birthday_in(answers: &[FormAnswer]) -> Option<Birthday> {
    let day: Day = answer_for(answers, ProfileField::Birthday)?.parse().ok()?;
    Some(Birthday { year: Some(day.year().into()), month: day.month().into(), day: day.day().into() })
}

/// The records that each stranger's answers may be from.
pub async fn likely_matches(
    scope: &Scope,
    ids: Vec<FormSubmissionId>,
) -> Result<HashMap<FormSubmissionId, Vec<LikelyMatch>>> {
    let mut strangers = Vec::new();
    let mut people = Vec::new();
    for (id, submission) in by_ids(scope, ids).await? {
        let answers = submission.given()?;
        let given = |part| answer_for(&answers, part);
        let names = given(ProfileField::FirstName).zip(given(ProfileField::LastName));
        let Some((first_name, last_name)) = names.filter(|_| submission.member_id.is_none()) else { continue };
        let email = given(ProfileField::Email);
        let phone = given(ProfileField::Phone);
        strangers.push(id);
        people.push(PersonToMatch { first_name, last_name, email, phone, birthday: birthday_in(&answers) });
    }
    Ok(strangers.into_iter().zip(duplicates::matches_for_each(scope, people).await?).collect())
}

/// Files the answers under their sender, under `person`, or else under a new guest. Only those in `copy` reach a record
/// that was there already.
pub async fn accept(
    scope: &Scope,
    id: FormSubmissionId,
    person: Option<MemberId>,
    copy: Vec<String>,
) -> Result<FormSubmission> {
    scope.require(Access::Can(Right::ManageForms))?;
    let tx = scope.begin().await?;
    let mut submission = tx.lock(id).await?;
    ensure!(submission.reviewed_at.is_none(), conflict("These answers have been reviewed already."));
    let mut answers = submission.given()?;
    let can_be_copied = |key: &String| {
        let has_place =
            |answer: &FormAnswer| answer.question.fills.is_some() || answer.question.fills_field_id.is_some();
        answers.iter().any(|answer| answer.question.key == *key && has_place(answer))
    };
    ensure!(copy.iter().all(can_be_copied), invalid("copy", "must be keys of answered questions that fill a field"));

    let member_id = match (submission.member_id, person) {
        (Some(sender), _) => {
            ensure!(
                person.is_none_or(|id| id == sender),
                invalid("memberId", "must be left out, as the sender signed in")
            );
            Some(sender)
        }
        (None, Some(id)) => {
            tx.lock(id).await?.ensure_not_erased()?;
            let signs_in = tx.all::<Member>().filter(Member::ID.eq(id)).filter(accounts::has_sign_in(&tx));
            ensure!(
                !signs_in.has_any(&tx).await?,
                unprocessable(
                    "Anyone could have sent this, and that person can sign in. Ask them to, and to send it again."
                )
            );
            Some(id)
        }
        (None, None) => None,
    };
    let member_id = match member_id {
        Some(id) => {
            answers.retain(|answer| copy.contains(&answer.question.key));
            copy_profile(&tx, id, &answers).await?;
            id
        }
        None => new_guest(&tx, &answers).await?,
    };
    copy_custom_values(&tx, member_id, answers).await?;

    submission.member_id = Some(member_id);
    submission.reviewed_by_id = tx.actor_id();
    submission.reviewed_at = Some(tx.now());
    let submission = tx.change(submission, "accepted").await?;
    tx.finish(submission).await
}

async fn new_guest(tx: &Tx, answers: &[FormAnswer]) -> Result<MemberId> {
    let names = answer_for(answers, ProfileField::FirstName).zip(answer_for(answers, ProfileField::LastName));
    let nameless = || Error::invalid("memberId", "must be given, as the answers hold no first and last name");
    let (first_name, last_name) = names.ok_or_else(nameless)?;
    let adult = GuestInput {
        first_name,
        last_name,
        email: answer_for(answers, ProfileField::Email),
        phone: answer_for(answers, ProfileField::Phone),
        birthday: birthday_in(answers),
        ..GuestInput::default()
    };
    let household = guests::create_household(tx, GuestHouseholdInput { adult, ..Default::default() }).await?;
    let guest = household.people.into_iter().next().ok_or(Error::NotFound(Member::NOUN))?;
    tasks::welcome(tx, &guest, TaskSource::Form).await?;
    Ok(guest.id)
}

async fn copy_profile(tx: &Tx, id: MemberId, answers: &[FormAnswer]) -> Result<()> {
    let given = |part| answer_for(answers, part).map_or(Patch::Undefined, Patch::Value);
    let changes = UpdateMemberInput {
        first_name: given(ProfileField::FirstName),
        last_name: given(ProfileField::LastName),
        email: given(ProfileField::Email),
        phone: given(ProfileField::Phone),
        birthday: birthday_in(answers).map_or(Patch::Undefined, Patch::Value),
        ..UpdateMemberInput::default()
    };
    members::update(tx, id, changes).await.map(drop)
}

/// A field that is gone, or that the reviewer does not edit, is passed over. Its answer stays with the others.
async fn copy_custom_values(tx: &Tx, id: MemberId, answers: Vec<FormAnswer>) -> Result<()> {
    let mut values = Vec::new();
    for FormAnswer { question, value } in answers {
        let Some(field_id) = question.fills_field_id else { continue };
        if tx.find(field_id).await?.is_some_and(|field| field.edited_by.lets_edit(tx.viewer())) {
            values.push(CustomValueInput { field_id, value: Some(value) });
        }
    }
    if !values.is_empty() {
        custom_fields::set(tx, id, values).await?;
    }
    Ok(())
}

/// Deletes answers for good, whether or not they were accepted.
pub async fn dismiss(scope: &Scope, id: FormSubmissionId) -> Result<FormSubmissionId> {
    scope.require(Access::Can(Right::ManageForms))?;
    let tx = scope.begin().await?;
    tx.remove(tx.lock(id).await?.unchanged(), "dismissed").await?;
    tx.finish(id).await
}
