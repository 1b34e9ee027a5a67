mod fields;
mod lists;
mod records;
mod tasks;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct OfficeQuery(fields::FieldQuery, lists::ListQuery, tasks::TaskQuery);

#[derive(Default, MergedObject)]
pub struct OfficeMutation(records::DetailMutation, fields::FieldMutation, lists::ListMutation, tasks::TaskMutation);
