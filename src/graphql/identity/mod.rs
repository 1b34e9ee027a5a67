mod accounts;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct IdentityQuery(accounts::AccountQuery);

#[derive(Default, MergedObject)]
pub struct IdentityMutation(accounts::AccountMutation);
