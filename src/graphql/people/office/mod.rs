mod duplicates;
mod fields;
mod forms;
mod life_events;
mod list_actions;
mod lists;
mod merging;
mod records;
mod tasks;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct OfficeQuery(
    fields::FieldQuery,
    lists::ListQuery,
    list_actions::ListActionQuery,
    tasks::TaskQuery,
    forms::FormQuery,
    duplicates::DuplicateQuery,
    merging::MergeQuery,
);

#[derive(Default, MergedObject)]
pub struct OfficeMutation(
    records::DetailMutation,
    fields::FieldMutation,
    lists::ListMutation,
    list_actions::ListActionMutation,
    tasks::TaskMutation,
    forms::FormMutation,
    duplicates::DuplicateMutation,
    merging::MergeMutation,
    life_events::LifeEventMutation,
);
