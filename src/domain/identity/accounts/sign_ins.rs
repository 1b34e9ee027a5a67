//! One sign-in on one device. Deleting its row ends it at once.

use serde_json::json;

use super::{access_token, identity, provider_session, refresh_token};
use crate::{
    domain::{
        identity::second_factor,
        kernel::scope::ChildAccessBar,
        people::members::{Member, guardianship, member},
        prelude::*,
    },
    platform::id::SessionId,
};

const LIFETIME: SignedDuration = SignedDuration::from_hours(30 * 24);

pub type SignIn = Model;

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

impl Visible for SignIn {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        let own_or_childrens = || {
            let children = guardianship::own_children(scope).map(|children| children.only(member::Column::Id));
            Condition::any()
                .add(Column::MemberId.eq(viewer.id))
                .add_option(children.map(|ids| Column::MemberId.in_subquery(ids)))
        };
        Condition::all().add(Column::ExpiresAt.gt(scope.now())).add_option((!viewer.is_admin()).then(own_or_childrens))
    }
}

impl SignIn {
    pub(super) fn renew(&mut self, scope: &Scope) {
        let origin = scope.anonymous().origin();
        self.ip_address = origin.ip_address.map(|address| address.to_string());
        self.user_agent = origin.user_agent.clone();
        self.refreshed_at = scope.now();
        self.expires_at = scope.now() + LIFETIME;
    }
}

/// What a client gets for signing in or refreshing.
pub struct Session {
    pub access_token: String,
    pub refresh_token: String,
    pub expires_at: Instant,
    pub member: Member,
    /// The member's own scope, through which the answer's nested fields are read.
    pub scope: Scope,
}

/// Signs in a person with no proof asked, for callers that have their own.
pub async fn open(scope: &Scope, member: Member) -> Result<Session> {
    ensure_may_sign_in(&member)?;
    let tx = scope.begin().await?;
    let sign_in = start(&tx, &member, "operator").await?;
    let signed_in = hand_over(scope, &tx, &sign_in, member).await?;
    tx.finish(signed_in).await
}

/// What follows any first proof of who someone is: their standing, then their second factor.
///
/// Hands `tx` back if both pass. A refusal is logged and committed.
pub async fn let_in(tx: Tx, member: &Member, mfa_code: Option<&str>) -> Result<Tx> {
    if let Err(refusal) = ensure_may_sign_in(member) {
        tx.audit(member.id, "sign_in_failed", json!({ "reason": "shut_out" })).await?;
        return tx.commit().await.and(Err(refusal));
    }
    second_factor::check(tx, member.id, mfa_code).await
}

/// `method` is for the audit log.
pub(super) async fn start(tx: &Tx, member: &Member, method: &str) -> Result<SignIn> {
    let expired = tx.delete::<SignIn>().filter(Column::MemberId.eq(member.id));
    expired.filter(Column::ExpiresAt.lte(tx.now())).exec(tx).await?;
    let now = tx.now();
    let mut sign_in = SignIn {
        id: Id::generate(),
        church_id: tx.church_id(),
        member_id: member.id,
        ip_address: None,
        user_agent: None,
        created_at: now,
        refreshed_at: now,
        expires_at: now,
    };
    sign_in.renew(tx);
    let details = json!({ "session_id": sign_in.id, "method": method });
    tx.acting_as(member.as_viewer()).audit(member.id, "signed_in", details).await?;
    tx.insert(sign_in).await
}

pub(super) async fn hand_over(scope: &Scope, tx: &Tx, sign_in: &SignIn, member: Member) -> Result<Session> {
    let (access_token, expires_at) = access_token::issue(tx.hub(), sign_in)?;
    let scope = scope.acting_as(viewer(tx, &member, sign_in.id).await?);
    Ok(Session { access_token, refresh_token: refresh_token::issue(tx, sign_in).await?, expires_at, member, scope })
}

/// Every way in ends here, so the church's demand for a second factor holds on all of them, and from the moment of a
/// promotion. Someone who has a factor has given it: switching it on ended their other sessions.
pub(super) async fn viewer(scope: &Scope, member: &Member, sign_in: SessionId) -> Result<Viewer> {
    let mut viewer = member.as_viewer();
    let is_required = second_factor::is_required(scope, &viewer);
    let is_wanted = is_required || (scope.church().requires_mfa_for_children && !member.is_child);
    let is_lacking = is_wanted && !second_factor::is_on(scope, member.id).await?;
    let owes_second_factor = is_required && is_lacking;
    if is_lacking && scope.church().requires_mfa_for_children {
        viewer.kept_from_children.get_or_insert(ChildAccessBar::NoSecondFactor);
    }
    Ok(Viewer { session_id: Some(sign_in), owes_second_factor, ..viewer })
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

/// A person's sessions, newest first. By default, the viewer's.
pub async fn list(scope: &Scope, member: Option<MemberId>, page: PageRequest) -> Result<Page<SignIn>> {
    let theirs = scope.visible::<SignIn>().filter(Column::MemberId.eq(member.unwrap_or(scope.viewer().id)));
    Order::descending([Column::CreatedAt]).page(theirs, &page, scope).await
}

pub async fn sign_out(scope: &Scope) -> Result<()> {
    let tx = scope.begin().await?;
    let current = tx.all::<SignIn>().filter(Column::Id.eq(tx.viewer().session_id));
    for sign_in in tx.lock_where::<SignIn>(current).await? {
        close(&tx, &sign_in, "signed_out").await?;
    }
    tx.commit().await
}

/// Ends a session of the viewer's own or of their child's, or as an admin anyone's.
pub async fn end(scope: &Scope, id: SessionId) -> Result<SignIn> {
    let tx = scope.begin().await?;
    let sign_in = tx.lock(id).await?.unchanged();
    revoke(&tx, &sign_in, "sign_in_ended").await?;
    tx.finish(sign_in).await
}

/// Ends a person's sessions, except the one that asks, and says how many there were.
pub async fn end_others(scope: &Scope, member: MemberId) -> Result<usize> {
    let tx = scope.begin().await?;
    tx.lock(member).await?;
    let count = end_all_but(&tx, member, tx.viewer().session_id).await?;
    tx.finish(count).await
}

pub async fn end_all(tx: &Tx, member: MemberId) -> Result<()> {
    end_all_but(tx, member, None).await.map(drop)
}

pub(super) async fn end_all_but(tx: &Tx, member: MemberId, kept: Option<SessionId>) -> Result<usize> {
    identity::refuse_earlier_tokens(tx, member).await?;
    let others = tx.all::<SignIn>().filter(Column::MemberId.eq(member)).filter(Column::Id.ne(kept.unwrap_or(Id::NONE)));
    let others = tx.lock_where::<SignIn>(others).await?;
    for sign_in in &others {
        revoke(tx, sign_in, "sign_in_ended").await?;
    }
    Ok(others.len())
}

/// Ends a session against its holder's will.
pub(super) async fn revoke(tx: &Tx, sign_in: &SignIn, verb: &str) -> Result<()> {
    provider_session::revoke(tx, sign_in).await?;
    close(tx, sign_in, verb).await
}

async fn close(tx: &Tx, sign_in: &SignIn, verb: &str) -> Result<()> {
    tx.delete::<SignIn>().filter(Column::Id.eq(sign_in.id)).exec(tx).await?;
    let seconds = tx.now().min(sign_in.expires_at).duration_since(*sign_in.created_at).as_secs();
    tx.audit(sign_in.member_id, verb, json!({ "session_id": sign_in.id, "duration_seconds": seconds })).await
}
