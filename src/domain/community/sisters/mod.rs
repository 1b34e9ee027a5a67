//! Affiliated churches. Adult members see the active ones. Leaders see all, with contacts and notes; admins keep them.

mod editing;
pub mod sister_community;

pub use editing::{CreateSisterCommunityInput, UpdateSisterCommunityInput, create, delete, update};
pub use sister_community::{LEADERS, SisterCommunity, SisterCommunityId, SisterCommunityStatus};

use self::sister_community::Column;
use super::prelude::*;

pub async fn list(
    scope: &Scope,
    search: Option<&str>,
    status: Option<SisterCommunityStatus>,
    page: PageRequest,
) -> Result<Page<SisterCommunity>> {
    let communities = scope
        .visible::<SisterCommunity>()
        .filter(sql::matches(Column::SearchText, search)?)
        .apply_if(status, |communities, status| communities.filter(Column::Status.eq(status)));
    Order::ascending([Column::SortName]).page(communities, &page, scope).await
}
