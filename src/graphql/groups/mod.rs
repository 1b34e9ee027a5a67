mod boards;
mod mutations;
mod permissions;
mod queries;
mod rosters;
mod types;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct GroupQuery(queries::DirectoryQuery, boards::BoardQuery);

#[derive(Default, MergedObject)]
pub struct GroupMutation(mutations::SetupMutation, rosters::RosterMutation, boards::BoardMutation);
