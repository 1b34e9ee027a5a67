//! Households. A family is seen by whoever sees one of its people, and shows only those whom they see.

pub(crate) mod custody;
pub(crate) mod deleting;
mod editing;
pub mod family;
mod placing;

use std::sync::Arc;

pub(crate) use editing::among_editable;
pub use editing::{CreateFamilyInput, UpdateFamilyInput, create, lock_as_parent, update};
pub use family::{Address, Family};
pub(crate) use placing::{Guardians, holding, move_to, promote_spouse, take_out};
pub use placing::{found_for, has_spouse, move_member, remove_member, set_primary};

use crate::domain::{
    people::members::{FamilyRole, Member, member},
    prelude::*,
};

pub async fn list(scope: &Scope, search: Option<&str>, page: PageRequest) -> Result<Page<Family>> {
    let families = scope.visible::<Family>().filter(sql::matches(family::Column::SortName, search)?);
    Order::ascending([family::Column::SortName]).page(families, &page, scope).await
}

/// Each family's people: the primary member, the spouse, then the rest by name.
pub async fn people(scope: &Scope, ids: Vec<FamilyId>) -> Result<HashMap<FamilyId, Arc<[Member]>>> {
    let mut people = scope.visible::<Member>().filter(among(member::Column::FamilyId, ids)).records(scope).await?;
    people.retain(|person| person.archived_at.is_none());
    people.sort_by(|a, b| (a.family_role, &a.sort_name, a.id).cmp(&(b.family_role, &b.sort_name, b.id)));
    let families = group_by(people, |person| person.family_id.unwrap_or(Id::NONE));
    // Shared, because a page of people asks for each family several times.
    Ok(families.into_iter().map(|(id, people)| (id, people.into())).collect())
}

/// The people whose privacy choices all have to allow it before an outsider sees the address.
pub async fn householders(scope: &Scope, ids: Vec<FamilyId>) -> Result<HashMap<FamilyId, Vec<Member>>> {
    let adults = scope.all::<Member>().filter(among(member::Column::FamilyId, ids));
    let adults = adults.filter(member::Column::FamilyRole.ne(FamilyRole::Child)).records(scope).await?;
    Ok(group_by(adults, |person| person.family_id.unwrap_or(Id::NONE)))
}
