use sea_orm::ExprTrait;

use crate::domain::prelude::*;

pub type Invitation = Model;
pub type InvitationId = Id<Entity>;

text_enum! {
    /// How an invitation reaches the person.
    pub enum InvitationDelivery {
        /// The identity provider mails it. If it will not, the server does, where it can.
        Provider,
        /// The server mails it.
        Mail,
        /// Whoever made it passes the link on.
        Link,
    }
}

text_enum! {
    /// Whether an invitation still works.
    pub enum InvitationStatus {
        /// It does.
        Open,
        /// It has been used as often as it may be.
        UsedUp,
        /// Its time has run out.
        Expired,
        /// It was taken back, or replaced.
        Revoked,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "invitations")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: InvitationId,
    pub church_id: ChurchId,
    #[serde(skip)]
    pub code_hash: String,
    /// In the form of a login.
    #[serde(skip)]
    pub email: Option<String>,
    /// The record to be claimed.
    pub member_id: Option<MemberId>,
    pub admits: bool,
    pub delivery: InvitationDelivery,
    pub max_uses: i32,
    pub uses: i32,
    pub expires_at: Option<Instant>,
    pub revoked_at: Option<Instant>,
    pub created_by_id: Option<MemberId>,
    pub created_at: Instant,
}
record!(InvitationId, "invitation");

impl Visible for Invitation {
    fn visible_to(scope: &Scope) -> Condition {
        let sees_all = scope.allows(Access::Can(Right::ReadInvitations));
        everything().add_option((!sees_all).then(|| Column::CreatedById.eq(scope.viewer().id)))
    }
}

impl Invitation {
    pub fn is_personal(&self) -> bool {
        self.member_id.is_some()
    }

    pub fn status_at(&self, now: Instant) -> InvitationStatus {
        if self.uses >= self.max_uses {
            InvitationStatus::UsedUp
        } else if self.revoked_at.is_some() {
            InvitationStatus::Revoked
        } else if self.expires_at.is_some_and(|end| end <= now) {
            InvitationStatus::Expired
        } else {
            InvitationStatus::Open
        }
    }

    /// Whoever made it, with the rights that they have now.
    pub async fn inviter(&self, scope: &Scope) -> Result<Viewer> {
        match self.created_by_id {
            Some(id) => Ok(scope.get_any(id).await?.as_viewer()),
            None => Ok(Viewer::system()),
        }
    }
}

pub(crate) fn is_open(now: Instant) -> Condition {
    Condition::all()
        .add(Column::Uses.into_expr().lt(Column::MaxUses.into_expr()))
        .add(Column::RevokedAt.is_null())
        .add(Column::ExpiresAt.is_null().or(Column::ExpiresAt.gt(now)))
}

/// Newest first.
pub async fn list(scope: &Scope, open_only: bool, page: PageRequest) -> Result<Page<Invitation>> {
    let wanted = scope.visible::<Invitation>().filter(if open_only { is_open(scope.now()) } else { everything() });
    Order::descending([Column::CreatedAt]).page(wanted, &page, scope).await
}
