//! Background checks. A check is the person's, whichever team asked for it, and stays when they leave that team.
//!
//! Staff and the person see it, as do the managers of their serving teams. What a failed or missing check withholds is
//! in [`Viewer`], so that it holds for every right.

use std::collections::HashSet;

use async_graphql::SimpleObject;

use crate::domain::{
    groups::BackgroundCheckStatus,
    people::members::{self, Member, NoLaterThan, member::Column},
    prelude::*,
};

/// The audit log's verb for a change to a check.
pub(crate) const RECORDED: &str = "background_check_recorded";

/// A person's background check.
#[derive(Clone, Debug, SimpleObject)]
pub(crate) struct BackgroundCheck {
    /// Where it stands today. A cleared one is `EXPIRED` from the day after `expiresOn`.
    pub status: Option<BackgroundCheckStatus>,
    /// The day on which it was made.
    pub checked_on: Option<Day>,
    /// The last day on which it is good. Null is never.
    pub expires_on: Option<Day>,
}

/// Changes to a person's background check. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub(crate) struct RecordBackgroundCheckInput {
    /// Where it stands.
    pub status: Patch<BackgroundCheckStatus>,
    /// The day on which it was made.
    pub checked_on: Patch<Day>,
    /// The last day on which it is good. A check that is made after the stored expiry drops that.
    pub expires_on: Patch<Day>,
}

impl BackgroundCheck {
    pub(crate) fn of(person: &Member, today: Day) -> Option<Self> {
        let status = person.background_check_on(today);
        let checked_on = person.background_checked_on;
        let expires_on = person.background_check_expires_on;
        (status.is_some() || checked_on.or(expires_on).is_some()).then_some(Self { status, checked_on, expires_on })
    }
}

/// Those of `people` who are cleared, and whose check has not expired by `day`.
pub(crate) async fn current_on(scope: &Scope, people: Vec<MemberId>, day: Day) -> Result<HashSet<MemberId>> {
    let unexpired =
        Condition::any().add(Column::BackgroundCheckExpiresOn.is_null()).add(Column::BackgroundCheckExpiresOn.gte(day));
    which_of(scope, people, everything().add(Column::BackgroundCheck.eq(BackgroundCheckStatus::Cleared)).add(unexpired))
        .await
}

/// Those of `people` whose check is `NOT_CLEARED`.
pub(crate) async fn failed(scope: &Scope, people: Vec<MemberId>) -> Result<HashSet<MemberId>> {
    which_of(scope, people, everything().add(Column::BackgroundCheck.eq(BackgroundCheckStatus::NotCleared))).await
}

async fn which_of(scope: &Scope, people: Vec<MemberId>, check: Condition) -> Result<HashSet<MemberId>> {
    let mut found = HashSet::new();
    for people in people.chunks(4096) {
        let matching = scope.all::<Member>().filter(among(Column::Id, people.to_vec())).filter(check.clone());
        found.extend(matching.values::<MemberId>(Column::Id, scope).await?);
    }
    Ok(found)
}

/// The condition on people that their check has not failed.
pub(crate) fn has_not_failed() -> Condition {
    Condition::any()
        .add(Column::BackgroundCheck.is_null())
        .add(Column::BackgroundCheck.ne(BackgroundCheckStatus::NotCleared))
}

/// To be asked before anyone is given a place from which they would see other people's children.
pub(crate) fn ensure_may_see_children(person: &Member) -> Result<()> {
    ensure!(
        !person.has_failed_check(),
        unprocessable("This person cannot be given that place. Ask the church's office.")
    );
    Ok(())
}

/// The active people whose clearance runs out by `day`, or has already, soonest first.
pub(crate) async fn expiring(scope: &Scope, day: Day, page: PageRequest) -> Result<Page<Member>> {
    scope.require(Access::Can(Right::ReadPeople))?;
    let people = members::active(scope)
        .filter(Column::BackgroundCheck.eq(BackgroundCheckStatus::Cleared))
        .filter(Column::BackgroundCheckExpiresOn.lte(day));
    Order::ascending([Column::BackgroundCheckExpiresOn]).page(people, &page, scope).await
}

pub(crate) async fn record(scope: &Scope, id: MemberId, input: RecordBackgroundCheckInput) -> Result<Member> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    tx.get(id).await?;
    // An admin whose own check has run out holds no rights, and must still be able to record the next.
    if id != tx.viewer().id {
        tx.require(Access::Can(Right::EditPeople))?;
    }
    let person = apply(&tx, id, input, ["status", "checkedOn", "expiresOn"]).await?;
    tx.finish(person).await
}

/// For a caller who keeps this person's records, and has locked the church. `fields` are the input's names for it.
pub(crate) async fn apply(
    tx: &Tx,
    id: MemberId,
    input: RecordBackgroundCheckInput,
    fields: [&str; 3],
) -> Result<Member> {
    let [status, checked_on, expires_on] = fields;
    let mut person = tx.lock_any(id).await?;
    person.ensure_not_erased()?;

    let mut checks = Checks::default();
    let keeps_expiry = input.expires_on.is_undefined();
    checks.patch_optional(status, &mut person.background_check, input.status, Any);
    checks.patch_optional(checked_on, &mut person.background_checked_on, input.checked_on, NoLaterThan(tx.today()));
    checks.patch_optional(expires_on, &mut person.background_check_expires_on, input.expires_on, Any);
    if person.background_check_expires_on.is_some_and(|last| Some(last) < person.background_checked_on) {
        checks.that(keeps_expiry, expires_on, "must not be before the day of the check");
        person.background_check_expires_on = None;
    }
    require_recorder(tx, person.before(), &person).await?;
    checks.done()?;
    tx.change(person, RECORDED).await
}

async fn require_recorder(tx: &Tx, before: &Member, after: &Member) -> Result<()> {
    let viewer = tx.viewer();
    if before.id == viewer.id {
        let other_admins = members::active(tx).filter(Column::Role.eq(Role::Admin)).filter(Column::Id.ne(viewer.id));
        let needs_another = before.has_failed_check() && other_admins.filter(has_not_failed()).has_any(tx).await?;
        let is_admin = viewer.is_adult_member() && viewer.role == Role::Admin;
        ensure!(is_admin && !needs_another, forbidden("Someone else must record your background check."));
        return Ok(());
    }
    ensure!(
        !before.has_failed_check() || after.has_failed_check() || viewer.can(Right::EditPeople),
        forbidden("Only the office lifts a failed background check.")
    );
    // A check decides whether an admin's role counts.
    ensure!(
        before.role != Role::Admin || viewer.is_admin() || !loses_rights(tx, after),
        forbidden("Only an admin records a check that takes away an admin's rights.")
    );
    Ok(())
}

fn loses_rights(scope: &Scope, person: &Member) -> bool {
    scope.acting_as(person.as_viewer()).viewer().kept_from_children.is_some()
}
