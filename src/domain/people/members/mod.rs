//! People: their records, the directory, and who may see whom.
//!
//! Staff see everyone. Others see themselves, their family, their wards and guardians and the people of the groups
//! they lead; adult members also see the adults in the directory. Contact details have a rule of their own.

pub mod contact;
mod directory;
mod facts;
mod follow_up;
pub mod guardianship;
pub mod member;
mod profile;
pub(crate) mod search;
mod visibility;

pub use directory::{MemberFilter, filtered, list};
pub use facts::{Consent, NoLaterThan, reads_stage};
pub(crate) use follow_up::followed_up;
pub use member::{Birthday, ContactPrivacy, FamilyRole, Gender, Member, Stage};
pub(crate) use profile::among_editable;
pub(crate) use profile::announce_redirection;
pub use profile::{NAME, UpdateMemberInput, lock_profile, require_profile_editor, update};
pub use visibility::LEADS_OR_GUARDS;

use crate::domain::prelude::*;

/// The scope of a person who may use the hub, for a feed or a link that names them. `None` once they may not.
pub async fn act_as(scope: &Scope, id: MemberId) -> Result<Option<Scope>> {
    let viewer = scope.get_any(id).await?.as_viewer();
    Ok(viewer.is_member().then(|| scope.acting_as(viewer)))
}

/// Admitted people in good standing, whoever the viewer is.
pub fn active(scope: &Scope) -> SelectOf<Member> {
    scope
        .all::<Member>()
        .filter(member::Column::Status.eq(MemberStatus::Active))
        .filter(member::Column::ArchivedAt.is_null())
}

/// Whether `column` names a person whom the viewer may see.
pub fn is_visible(scope: &Scope, column: impl ColumnTrait) -> Expr {
    let person =
        scope.visible::<Member>().filter(sea_orm::ExprTrait::eq(member::Column::Id.into_expr(), column.into_expr()));
    Expr::exists(person.only(member::Column::Id))
}

/// For a filter by person: whether `column` is `id`, and the viewer may see them. Else a hidden person's id would pick
/// their rows out from among the nameless ones.
pub(crate) fn is_known_as(scope: &Scope, column: impl ColumnTrait, id: MemberId) -> Condition {
    let person = scope.visible::<Member>().filter(member::Column::Id.eq(id));
    Condition::all().add(column.eq(id)).add(Expr::exists(person.only(member::Column::Id)))
}

/// Whether `column` names an admitted person in good standing.
pub fn is_active(scope: &Scope, column: impl ColumnTrait) -> Expr {
    let person = active(scope).filter(sea_orm::ExprTrait::eq(member::Column::Id.into_expr(), column.into_expr()));
    Expr::exists(person.only(member::Column::Id))
}
