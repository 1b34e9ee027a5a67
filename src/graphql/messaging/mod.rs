mod announcements;
mod audience;
mod notifications;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct MessagingQuery(announcements::AnnouncementQuery, notifications::NotificationQuery);

#[derive(Default, MergedObject)]
pub struct MessagingMutation(announcements::AnnouncementMutation, notifications::NotificationMutation);
