mod failures;
mod mutations;
mod queries;
mod settings;
mod types;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct NotificationQuery(queries::InboxQuery, settings::SettingsQuery, failures::FailureQuery);

#[derive(Default, MergedObject)]
pub struct NotificationMutation(mutations::InboxMutation, settings::SettingsMutation, failures::FailureMutation);
