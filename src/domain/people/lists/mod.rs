//! Finding people by a rule, and saving the rule as a list. It is for staff and ministry leaders.
//!
//! A list holds a rule and no people, so each viewer finds in it only what they could have found by hand.

mod compile;
mod entry;
mod facts;
mod involvement;
pub mod list;
mod rule;
mod saving;

pub use compile::matching;
pub(crate) use entry::CheckList;
pub use list::{MemberList, MemberListId};
pub use rule::{AttendanceRule, CustomFieldRule, MemberRule, NumberRange, RuleMonth, RulePeriod};
pub use saving::{CreateListInput, EntryTaskInput, UpdateListInput, create, delete, update};

use crate::domain::{
    people::members::{Member, member},
    prelude::*,
};

/// By last name and then first name.
pub async fn people(scope: &Scope, rule: &MemberRule, page: PageRequest) -> Result<Page<Member>> {
    let people = scope.all::<Member>().filter(matching(scope, rule).await?);
    Order::ascending([member::Column::SortName]).page(people, &page, scope).await
}

pub async fn saved(scope: &Scope, search: Option<&str>, page: PageRequest) -> Result<Page<MemberList>> {
    let lists = scope.visible::<MemberList>().filter(sql::matches(list::Column::SortName, search)?);
    Order::ascending([list::Column::SortName]).page(lists, &page, scope).await
}

/// A rule that names what is hidden from the viewer would give it away. Its owner wrote it, and can always mend it.
pub async fn may_read_rule(scope: &Scope, list: &MemberList) -> Result<bool> {
    if list.owner_id == scope.actor_id() {
        return Ok(true);
    }
    match matching(scope, &list.stored_rule()?).await {
        Err(Error::Validation(_) | Error::Forbidden(_)) => Ok(false),
        outcome => outcome.map(|_| true),
    }
}
