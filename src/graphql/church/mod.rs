mod mutations;
mod public;
mod queries;
mod types;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct ChurchQuery(queries::ChurchSettingsQuery, public::PublicQuery);

#[derive(Default, MergedObject)]
pub struct ChurchMutation(mutations::ChurchSettingsMutation, public::PublicMutation);
