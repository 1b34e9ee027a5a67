mod accounts;
mod api_keys;
mod viewer;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct IdentityQuery(accounts::AccountQuery, api_keys::ApiKeyQuery, viewer::ViewerQuery);

#[derive(Default, MergedObject)]
pub struct IdentityMutation(accounts::AccountMutation, api_keys::ApiKeyMutation);
