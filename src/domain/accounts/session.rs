//! One sign-in on one device. Deleting its row ends it at once.

use sea_orm::{ExprTrait, JoinType};

use super::{access_token, refresh_token};
use crate::{
    domain::{
        members::{Member, member},
        prelude::*,
        scope::{Church, church},
    },
    platform::{id::SessionId, sql::Joined},
};

pub(super) const LIFETIME: SignedDuration = SignedDuration::from_hours(30 * 24);

pub type Session = Model;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "sessions")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: SessionId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub ip_address: Option<String>,
    pub user_agent: Option<String>,
    pub created_at: Instant,
    pub refreshed_at: Instant,
    pub expires_at: Instant,
}
record!(SessionId, "session");

/// What a client gets for signing in or refreshing.
pub struct SignedIn {
    pub access_token: String,
    pub refresh_token: String,
    pub expires_at: Instant,
    pub member: Member,
    /// The member's own scope, through which the answer's nested fields are read.
    pub scope: Scope,
}

/// Signs in a person whose identity has been proven.
pub async fn open(scope: &Scope, member: Member) -> Result<SignedIn> {
    ensure_may_sign_in(&member)?;
    let origin = scope.lobby().origin();
    let session = Session {
        id: Id::generate(),
        church_id: scope.church_id(),
        member_id: member.id,
        ip_address: origin.ip_address.map(|address| address.to_string()),
        user_agent: origin.user_agent.clone(),
        created_at: scope.now(),
        refreshed_at: scope.now(),
        expires_at: scope.now() + LIFETIME,
    };
    let tx = scope.acting_as(member.as_viewer()).begin().await?;
    let session = tx.insert(session).await?;
    tx.audit(member.id, "signed_in", serde_json::Value::Null).await?;
    let signed_in = hand_over(scope, &tx, &session, member).await?;
    tx.finish(signed_in).await
}

pub(super) async fn hand_over(scope: &Scope, tx: &Tx, session: &Session, member: Member) -> Result<SignedIn> {
    let (access_token, expires_at) = access_token::issue(tx.hub(), session)?;
    let scope = scope.acting_as(Viewer { session_id: Some(session.id), ..member.as_viewer() });
    Ok(SignedIn { access_token, refresh_token: refresh_token::issue(tx, session).await?, expires_at, member, scope })
}

/// The scope of whoever holds this access token, as the database has them now, in one statement.
pub async fn authenticate(lobby: &Lobby, token: &str) -> Result<Scope> {
    let (id, _) = access_token::read(lobby.hub(), token)?;
    let mut query = lobby.across_churches::<Session>().filter(Column::Id.eq(id)).into_query();
    query
        .join(JoinType::InnerJoin, member::Entity, member::Column::Id.into_expr().eq(Column::MemberId.into_expr()))
        .join(JoinType::InnerJoin, church::Entity, church::Column::Id.into_expr().eq(Column::ChurchId.into_expr()));
    let found = Joined::<Member, Church>::one(query, lobby).await?;
    let Joined(member, church) = found.filter(|found| ensure_may_sign_in(&found.0).is_ok()).ok_or_else(ended)?;
    Ok(lobby.enter(church).acting_as(Viewer { session_id: Some(id), ..member.as_viewer() }))
}

pub(super) fn ended() -> Error {
    Error::unauthenticated("This sign-in has ended. Sign in again.")
}

pub(super) fn ensure_may_sign_in(member: &Member) -> Result<()> {
    match member.as_viewer().status {
        MemberStatus::Active | MemberStatus::PendingApproval => Ok(()),
        MemberStatus::Suspended => Err(Error::forbidden("This account is suspended. Ask the church's office.")),
        MemberStatus::Deactivated => Err(Error::forbidden("This account is closed. Ask the church's office.")),
        MemberStatus::Rejected => {
            Err(Error::forbidden("The request to join was not approved. Ask the church's office."))
        }
    }
}

pub async fn sign_out(scope: &Scope) -> Result<()> {
    let tx = scope.begin().await?;
    tx.delete::<Session>().filter(Column::Id.eq(tx.viewer().session_id)).exec(&tx).await?;
    tx.audit(tx.viewer().id, "signed_out", serde_json::Value::Null).await?;
    tx.commit().await
}

pub async fn end_all(tx: &Tx, member: MemberId) -> Result<()> {
    tx.delete::<Session>().filter(Column::MemberId.eq(member)).exec(tx).await?;
    Ok(())
}
