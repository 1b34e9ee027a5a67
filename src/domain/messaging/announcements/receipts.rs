//! Whom an announcement will reach, and whom it has. Its author and approvers see that, and the names of the people
//! whom they may see.

use super::{AnnouncementId, publishing};
use crate::domain::{
    kernel::scope::by_ids,
    messaging::notifications::channels::{
        Channel, Delivery, DeliveryStatus,
        delivery::Column,
        tally::{self, ChannelReach},
    },
    people::members,
    prelude::*,
};

/// Narrows a list of deliveries to those that meet every condition given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DeliveryFilter {
    pub channel: Option<Channel>,
    pub status: Option<DeliveryStatus>,
}

pub type DeliveriesOf = (AnyId, DeliveryFilter, PageRequest);

/// For those that the viewer oversees. One at a time, since each may hold the whole church in memory.
pub async fn reach(scope: &Scope, ids: Vec<AnnouncementId>) -> Result<HashMap<AnnouncementId, Vec<ChannelReach>>> {
    let mut reach = HashMap::new();
    for (id, announcement) in by_ids(scope, ids).await? {
        if announcement.is_overseen_by(scope.viewer()) {
            let (message, audience) = publishing::broadcast(scope, announcement).await?;
            reach.insert(id, tally::reach(scope, message, &audience).await?);
        }
    }
    Ok(reach)
}

/// Ask only for announcements that the viewer oversees.
pub async fn deliveries(scope: &Scope, requests: Vec<DeliveriesOf>) -> Result<HashMap<DeliveriesOf, Page<Delivery>>> {
    let mut pages = HashMap::new();
    for (filter, requests) in group_by(requests, |(_, filter, _)| *filter) {
        let deliveries = scope
            .all::<Delivery>()
            .filter(members::is_visible(scope, Column::MemberId))
            .apply_if(filter.channel, |all, channel| all.filter(Column::Channel.eq(channel)))
            .apply_if(filter.status, |all, status| all.filter(Column::Status.eq(status)));
        let requests = requests.into_iter().map(|(id, _, page)| (id, page)).collect();
        let found = Order::ascending([]).page_each(deliveries, Column::SourceId, requests, scope).await?;
        pages.extend(found.into_iter().map(|((id, request), page)| ((id, filter, request), page)));
    }
    Ok(pages)
}
