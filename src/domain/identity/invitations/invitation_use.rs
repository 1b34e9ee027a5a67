//! Who has used an invitation.

use super::InvitationId;
use crate::domain::{people::members, prelude::*};

pub type InvitationUse = Model;
pub type InvitationUseId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "invitation_uses")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: InvitationUseId,
    pub church_id: ChurchId,
    pub invitation_id: InvitationId,
    pub member_id: MemberId,
    pub used_at: Instant,
}
record!(InvitationUseId, "invitation use");

/// Each invitation's uses by people whom the viewer may see, oldest first.
pub async fn pages(
    scope: &Scope,
    requests: Vec<(InvitationId, PageRequest)>,
) -> Result<HashMap<(InvitationId, PageRequest), Page<InvitationUse>>> {
    let uses = scope.all::<InvitationUse>().filter(members::is_visible(scope, Column::MemberId));
    Order::ascending([Column::UsedAt]).page_each(uses, Column::InvitationId, requests, scope).await
}
