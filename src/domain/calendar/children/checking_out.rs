//! Handing children over. Their age, their room's limits and whether check-in is open play no part in it.

use async_graphql::{Enum, SimpleObject};
use serde_json::json;

use super::{
    collector::{self, Circle},
    desk,
    party::MAX_PEOPLE,
    pickup, roll,
    visit::{self, Column, RoomVisit, RoomVisitId},
};
use crate::domain::{people::members::Member, prelude::*};

/// Children who are being collected. Give `code`, or `visitIds` with `overrideReason`; and say who collects them.
#[derive(InputObject)]
pub(crate) struct CheckOutChildrenInput {
    /// The code on the adult's slip.
    pub code: Option<String>,
    /// Which children, at most 40. By default, all whom the code collects from the caller's rooms.
    pub visit_ids: Option<Vec<RoomVisitId>>,
    /// Who collects them, if that is a guardian or the adult who brought them.
    pub collected_by_id: Option<MemberId>,
    /// The full name of anyone else.
    pub collected_by_name: Option<String>,
    /// Stands in for the code, or allows someone who was not named. It is audited, and never lifts a bar. For the
    /// office and staffed stations.
    pub override_reason: Option<String>,
}

/// Whether a child may go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub(crate) enum CheckOutStatus {
    /// They are now checked out.
    Released,
    /// They had been collected already.
    AlreadyOut,
    /// Keep the child: nobody has named this person as a collector.
    NotAllowed,
    /// Keep the child: this person is barred from them.
    Barred,
}

/// What came of checking one child out.
#[derive(SimpleObject)]
pub(crate) struct CheckOut {
    /// Their visit.
    pub visit_id: RoomVisitId,
    /// Their name.
    pub name: String,
    /// Whether they may go.
    pub status: CheckOutStatus,
}

/// Who stands at the door.
enum Claimant {
    Known(MemberId),
    Named(String),
}

pub(crate) async fn check_out(scope: &Scope, input: CheckOutChildrenInput) -> Result<Vec<CheckOut>> {
    let reason = desk::override_reason(scope, input.override_reason)?;
    let name = checks::optional("collectedByName", input.collected_by_name, collector::NAME)?;
    let claimant = match (input.collected_by_id, name) {
        (Some(id), None) => Claimant::Known(id),
        (None, Some(name)) => Claimant::Named(name),
        _ => return Err(Error::invalid("collectedById", "or collectedByName must be given, and not both")),
    };
    let is_short = input.visit_ids.as_ref().is_none_or(|ids| (1..=MAX_PEOPLE).contains(&ids.len()));
    ensure!(is_short, invalid("visitIds", format!("must list from 1 to {MAX_PEOPLE}")));
    let visits = match (&input.code, &input.visit_ids, &reason) {
        (Some(code), ..) => pickup::visits_by_code(scope, code).await?,
        (None, Some(_), Some(_)) => visit::in_reach(scope).filter(Column::IsHelper.eq(false)),
        _ => return Err(Error::invalid("code", "must be given, or else `visitIds` and `overrideReason`")),
    };

    let tx = scope.begin().await?;
    let has_code = input.code.is_some();
    let visits = lock_chosen(&tx, visits, input.visit_ids, has_code).await?;
    let seen: Vec<_> = visits.iter().map(|visit| visit.before().clone()).collect();
    let children = roll::people_on(&tx, &seen).await?;
    let circle = Circle::around(&tx, &children.values().cloned().collect::<Vec<_>>(), &seen).await?;
    let mut results = Vec::new();
    let mut rooms = Vec::new();
    for mut visit in visits {
        let child = children.get(&visit.member_id).ok_or(Error::NotFound(Member::NOUN))?;
        let (mut status, collector) = judge(&circle, child, &visit, &claimant)?;
        let needs_override = status == CheckOutStatus::NotAllowed || (status == CheckOutStatus::Released && !has_code);
        if let Some(reason) = reason.as_ref().filter(|_| needs_override) {
            tx.audit(visit.id, "check_out_overridden", json!({ "reason": reason, "had_code": has_code })).await?;
            status = CheckOutStatus::Released;
        }
        results.push(CheckOut { visit_id: visit.id, name: child.name(), status });
        match status {
            CheckOutStatus::AlreadyOut => {}
            CheckOutStatus::Released => {
                visit.checked_out_at = Some(tx.now());
                match collector {
                    Claimant::Known(id) => visit.collected_by_id = Some(id),
                    Claimant::Named(name) => visit.collected_by_name = Some(name),
                }
                rooms.push(tx.change(visit, "checked_out").await?.room_id);
            }
            refusal => {
                tx.audit(visit.id, "check_out_refused", json!({ "is_barred": refusal == CheckOutStatus::Barred }))
                    .await?;
            }
        }
    }
    visit::announce(&tx, rooms).await?;
    tx.finish(results).await
}

async fn lock_chosen(
    tx: &Tx,
    visits: SelectOf<RoomVisit>,
    ids: Option<Vec<RoomVisitId>>,
    has_code: bool,
) -> Result<Vec<Locked<RoomVisit>>> {
    let visits = visits.apply_if(ids.clone(), |visits, ids| visits.filter(among(Column::Id, ids)));
    let mut visits = tx.lock_where::<RoomVisit>(visits).await?;
    if visits.is_empty() || ids.iter().flatten().any(|id| visits.iter().all(|visit| visit.id != *id)) {
        return Err(if has_code { pickup::wrong_code() } else { Error::NotFound(RoomVisit::NOUN) });
    }
    // What ended after an earlier service is no news.
    if ids.is_none() && visits.iter().any(|visit| visit.checked_out_at.is_none()) {
        visits.retain(|visit| visit.checked_out_at.is_none());
    }
    Ok(visits)
}

/// Whether the child may go without an override, and with whom.
fn judge(
    circle: &Circle,
    child: &Member,
    visit: &RoomVisit,
    claimant: &Claimant,
) -> Result<(CheckOutStatus, Claimant)> {
    let bars = circle.bars_on(child.id);
    let allowed = circle.may_collect(child, visit);
    let (is_barred, listed, given) = match claimant {
        Claimant::Known(id) => {
            let adult = circle.adult(*id);
            let is_barred =
                bars.iter().any(|bar| bar.person_id == Some(*id) || adult.is_some_and(|it| bar.holds_for(it)));
            ensure!(
                is_barred || adult.is_some(),
                invalid("collectedById", "must be a guardian or the adult who brought them; give anyone else by name")
            );
            (is_barred, allowed.iter().find(|it| it.member_id == Some(*id)), Claimant::Known(*id))
        }
        Claimant::Named(name) => {
            // A barred guardian may go by another name than the bar has.
            let goes_by = |id| circle.adult(id).is_some_and(|adult| fold(&adult.name()) == fold(name));
            let is_barred = bars.iter().any(|bar| bar.names(name) || bar.person_id.is_some_and(goes_by));
            (is_barred, allowed.iter().find(|it| fold(&it.name) == fold(name)), Claimant::Named(name.clone()))
        }
    };
    let status = match listed {
        _ if visit.checked_out_at.is_some() => CheckOutStatus::AlreadyOut,
        _ if is_barred => CheckOutStatus::Barred,
        Some(_) => CheckOutStatus::Released,
        None => CheckOutStatus::NotAllowed,
    };
    Ok((status, listed.and_then(|listed| listed.member_id).map_or(given, Claimant::Known)))
}
