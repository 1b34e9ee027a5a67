//! Where in the app a message leads.

use super::NotificationSource;
use crate::domain::prelude::*;

/// The page of what a message is about, or the inbox where that has no page of its own.
pub fn to_subject(scope: &Scope, source: NotificationSource, id: Option<AnyId>) -> String {
    let pages = match source {
        NotificationSource::Announcement => "news",
        NotificationSource::Approval => "approvals",
        NotificationSource::Calendar => "calendar",
        NotificationSource::Group => "groups",
        NotificationSource::Marketplace => "community/marketplace",
        NotificationSource::Ride => "community/rides",
        NotificationSource::Delivery => "community/deliveries",
        NotificationSource::Homeschool => "community/homeschool",
        _ => return to_inbox(scope),
    };
    id.map_or_else(|| to_inbox(scope), |id| scope.hub().app_link(&format!("{pages}/{id}")))
}

pub fn to_inbox(scope: &Scope) -> String {
    scope.hub().app_link("inbox")
}
