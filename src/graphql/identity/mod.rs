mod accounts;
mod viewer;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct IdentityQuery(accounts::AccountQuery, viewer::ViewerQuery);

#[derive(Default, MergedObject)]
pub struct IdentityMutation(accounts::AccountMutation);
