//! Warning a person and the office before a background check runs out.

use jiff::ToSpan;

use crate::domain::{
    groups::BackgroundCheckStatus,
    messaging::notifications::{self, Message, NotificationSource},
    people::members::{self, Member, member},
    prelude::*,
};

const WARNING_DAYS: i32 = 30;

#[derive(Serialize, Deserialize)]
pub(crate) struct WarnOfExpiry {
    member_id: MemberId,
    expires_on: Day,
}

/// The day on which a person's clearance runs out, if it has yet to.
fn coming_expiry(scope: &Scope, person: &Member) -> Option<Day> {
    let is_cleared = person.background_check_on(scope.today()) == Some(BackgroundCheckStatus::Cleared);
    person.background_check_expires_on.filter(|_| is_cleared)
}

/// Follows each change to a check.
pub(crate) async fn plan(tx: &Tx, member_id: MemberId) -> Result<()> {
    let Some(expires_on) = coming_expiry(tx, &tx.get_any(member_id).await?) else { return Ok(()) };
    let morning = expires_on.saturating_sub(WARNING_DAYS.days()).at(9, 0, 0, 0);
    let due = morning.to_zoned_datetime(tx.church().zone()).map_err(Error::internal)?.timestamp();
    tx.enqueue_at(tx.now().max(due.into()), WarnOfExpiry { member_id, expires_on }).await
}

impl Job for WarnOfExpiry {
    const KIND: &'static str = "background_check.warn";

    async fn run(self, scope: &Scope) -> Result<()> {
        let Self { member_id, expires_on } = self;
        let tx = scope.begin().await?;
        let person = members::active(&tx).filter(member::Column::Id.eq(member_id));
        let Some(person) = tx.lock_where::<Member>(person).await?.pop() else { return Ok(()) };
        if coming_expiry(&tx, &person) != Some(expires_on) || was_warned(&tx, member_id, expires_on).await? {
            return Ok(());
        }
        let is_office = Condition::any()
            .add(member::Column::Role.eq(Role::Admin))
            .add(sql::has_flag(member::Column::Grants, Grant::Office));
        let staff = members::active(&tx).filter(is_office).all(&tx).await?;
        let staff = staff.iter().filter(|it| tx.acting_as(it.as_viewer()).viewer().can(Right::ReadPeople));
        let told = staff.map(|it| it.id).chain([member_id]).collect();

        let body = format!("The background check of {} is good through {expires_on}.", person.name());
        let message =
            Message::new(NotificationSource::System, member_id.any(), "A background check runs out soon", body);
        notifications::send(&tx, message, told).await?;
        tx.audit(member_id, "check_expiry_warned", serde_json::json!({ "expires_on": expires_on })).await?;
        tx.commit().await
    }
}

/// Correcting a check queues a second warning of the same day.
async fn was_warned(tx: &Tx, person: MemberId, expires_on: Day) -> Result<bool> {
    let latest = tx.latest_entry(person, "check_expiry_warned").await?;
    Ok(latest.and_then(|entry| entry.new_values).is_some_and(|warned| warned["expires_on"] == expires_on.to_string()))
}
