//! Every role and staff grant that a person has been given: by whom, and until when.

use crate::domain::{people::members::Member, prelude::*};

pub type RoleAssignment = Model;
pub type RoleAssignmentId = Id<Entity>;

/// Has either a role or a grant.
#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "role_assignments")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: RoleAssignmentId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub role: Option<Role>,
    pub staff_grant: Option<Grant>,
    pub granted_by_id: Option<MemberId>,
    pub granted_at: Instant,
    pub revoked_by_id: Option<MemberId>,
    pub revoked_at: Option<Instant>,
}
record!(RoleAssignmentId, "role assignment");

impl Visible for RoleAssignment {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        everything().add_option((!viewer.is_admin()).then(|| Column::MemberId.eq(viewer.id)))
    }
}

/// Newest first.
pub async fn list(scope: &Scope, member: Option<MemberId>, page: PageRequest) -> Result<Page<RoleAssignment>> {
    let entries = scope.visible::<RoleAssignment>().apply_if(member, |all, id| all.filter(Column::MemberId.eq(id)));
    Order::descending([Column::GrantedAt]).page(entries, &page, scope).await
}

/// Saves a person whose role or grants may have changed, and logs it as `verb`.
pub async fn change(tx: &Tx, person: Locked<Member>, verb: &str) -> Result<Member> {
    record(tx, Some(person.before()), &person).await?;
    if person.before().as_viewer().can(Right::ReadPeople) && !person.as_viewer().can(Right::ReadPeople) {
        crate::domain::identity::invitations::revoke_claims_by(tx, person.id).await?;
    }
    tx.change(person, verb).await
}

pub async fn record(tx: &Tx, before: Option<&Member>, after: &Member) -> Result<()> {
    let had = before.map(holdings).unwrap_or_default();
    let has = holdings(after);
    let lost = had.iter().filter(|held| !has.contains(held)).fold(Condition::any(), |any, (role, grant)| {
        any.add_option(role.map(|role| Column::Role.eq(role)))
            .add_option(grant.map(|grant| Column::StaffGrant.eq(grant)))
    });
    tx.update::<RoleAssignment>()
        .filter(Column::MemberId.eq(after.id))
        .filter(Column::RevokedAt.is_null())
        .filter(lost)
        .col_expr(Column::RevokedAt, Expr::value(tx.now()))
        .col_expr(Column::RevokedById, Expr::value(tx.actor_id()))
        .exec(tx)
        .await?;
    let gained = has.iter().filter(|held| !had.contains(held)).map(|&(role, staff_grant)| RoleAssignment {
        id: Id::generate(),
        church_id: tx.church_id(),
        member_id: after.id,
        role,
        staff_grant,
        granted_by_id: tx.actor_id(),
        granted_at: tx.now(),
        revoked_by_id: None,
        revoked_at: None,
    });
    tx.insert_all(&gained.collect::<Vec<_>>()).await
}

fn holdings(person: &Member) -> Vec<(Option<Role>, Option<Grant>)> {
    let grants = person.grants.to_vec().into_iter().map(|grant| (None, Some(grant)));
    grants.chain([(Some(person.role), None)]).collect()
}
