use serde_json::json;

use super::{authenticator::Authenticator, recovery_codes};
use crate::domain::{kernel::limits::guesses::Target, prelude::*};

pub type SecondFactor = Model;
pub type SecondFactorId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "second_factors")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: SecondFactorId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub sealed_secret: String,
    /// Until a first code shows that the app works, the factor is not asked for.
    pub confirmed_at: Option<Instant>,
    /// The time step of the last code accepted.
    pub last_step: i64,
}
record!(SecondFactorId, "second factor");

impl SecondFactor {
    pub fn unconfirmed(scope: &Scope, member_id: MemberId, authenticator: &Authenticator) -> Self {
        let sealed_secret = authenticator.seal(&scope.hub().keys);
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            member_id,
            sealed_secret,
            confirmed_at: None,
            last_step: 0,
        }
    }

    /// Uses up `code`, if the app shows it now and it is newer than the last.
    pub fn spend(&mut self, scope: &Scope, code: &str) -> Result<bool> {
        let authenticator = Authenticator::open(&scope.hub().keys, &self.sealed_secret)
            .ok_or_else(|| Error::internal("a second factor was sealed with another secret"))?;
        let step = authenticator.step_of(code, scope.now()).filter(|step| *step > self.last_step);
        self.last_step = step.unwrap_or(self.last_step);
        Ok(step.is_some())
    }
}

pub fn of(scope: &Scope, member: MemberId) -> SelectOf<SecondFactor> {
    scope.all::<SecondFactor>().filter(Column::MemberId.eq(member))
}

pub fn is_required(scope: &Scope, person: &Viewer) -> bool {
    scope.church().requires_mfa
        && (person.can(Right::ReadPeople)
            || person.can(Right::CheckInFamilies)
            || person.is_at_least(Role::GroupLeader))
}

pub async fn is_on(scope: &Scope, member: MemberId) -> Result<bool> {
    of(scope, member).filter(Column::ConfirmedAt.is_not_null()).has_any(scope).await
}

/// Hands `tx` back if the member has no factor, or `code` is good. A wrong code is counted and committed.
pub async fn check(tx: Tx, member: MemberId, code: Option<&str>) -> Result<Tx> {
    let confirmed = of(&tx, member).filter(Column::ConfirmedAt.is_not_null());
    let Some(mut factor) = tx.lock_where::<SecondFactor>(confirmed).await?.pop() else { return Ok(tx) };
    let Some(code) = code.filter(|code| !code.trim().is_empty()) else {
        return Err(Error::MfaRequired("Give the code from your authenticator app, or a recovery code.".into()));
    };
    let turn = Target::SecondFactor(member).take_turn(&tx).await?;
    if recovery_codes::spend(&tx, member, code).await? {
        tx.audit(member, "recovery_code_used", json!(null)).await?;
    } else if factor.spend(&tx, code)? {
        tx.save(factor).await?;
    } else {
        turn.wrong(&tx).await?;
        tx.audit(member, "sign_in_failed", json!({ "reason": "wrong_code" })).await?;
        tx.commit().await?;
        return Err(Error::MfaRequired("That code is wrong, or has been used. Give the next one.".into()));
    }
    turn.right(&tx).await?;
    Ok(tx)
}

pub async fn remove(tx: &Tx, member: MemberId) -> Result<()> {
    tx.delete::<SecondFactor>().filter(Column::MemberId.eq(member)).exec(tx).await?;
    recovery_codes::void_all(tx, member).await?;
    Target::SecondFactor(member).forgive_all(tx).await
}
