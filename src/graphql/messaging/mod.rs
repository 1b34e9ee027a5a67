mod announcements;
mod audience;
mod notifications;
mod webhooks;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct MessagingQuery(announcements::AnnouncementQuery, notifications::NotificationQuery, webhooks::WebhookQuery);

#[derive(Default, MergedObject)]
pub struct MessagingMutation(
    announcements::AnnouncementMutation,
    notifications::NotificationMutation,
    webhooks::WebhookMutation,
);
