//! How many people a message will reach, and has reached, on each channel.

use std::collections::HashSet;

use async_graphql::SimpleObject;
use sea_orm::sea_query::Func;

use super::{Channel, Delivery, DeliveryStatus, Outgoing, delivery::Column, outgoing, routing};
use crate::domain::{messaging::notifications::Message, prelude::*};

/// How many people a message would reach on one channel, if it were sent now.
#[derive(Clone, SimpleObject)]
pub struct ChannelReach {
    /// The channel.
    pub channel: Channel,
    /// Whether this server can send on it.
    pub is_set_up: bool,
    /// How many people, counting guardians who get it for a child.
    pub people: usize,
    /// How many copies. People who share an address get one, and each device gets its own.
    pub copies: usize,
}

/// How far a message has got on one channel. Someone with several devices counts once under each status that any has.
#[derive(Clone, SimpleObject)]
pub struct DeliverySummary {
    /// The channel.
    pub channel: Channel,
    /// Whether it was set up when the message went out. If not, nothing was sent on it.
    pub is_set_up: bool,
    /// People whose copy is `QUEUED` or `SENDING`.
    pub waiting: i64,
    /// People whose copy is `SENT` or `DELIVERED`.
    pub sent: i64,
    /// Those of `sent` whose copy is known to be `DELIVERED`.
    pub delivered: i64,
    /// People whose copy is `FAILED`.
    pub failed: i64,
    /// People whose copy is `UNKNOWN`.
    pub unknown: i64,
    /// People whose copy was `SKIPPED`.
    pub skipped: i64,
}

pub async fn reach(scope: &Scope, mut message: Message, recipients: &[MemberId]) -> Result<Vec<ChannelReach>> {
    let children = std::mem::take(&mut message.for_guardians_of);
    let deliveries = routing::plan(scope, &Outgoing::new(scope, message), recipients, &children).await?;
    let on = |&channel: &Channel| {
        let ours = deliveries.iter().filter(|delivery| delivery.channel == channel);
        let (people, copies): (HashSet<_>, HashSet<_>) =
            ours.map(|delivery| (delivery.member_id, delivery.copy_id)).unzip();
        ChannelReach { channel, is_set_up: channel.is_set_up(scope), people: people.len(), copies: copies.len() }
    };
    Ok(Channel::ALL.iter().map(on).collect())
}

/// Each channel's summary, for those of these sources whose message has been routed.
pub async fn summaries(scope: &Scope, sources: Vec<AnyId>) -> Result<HashMap<AnyId, Vec<DeliverySummary>>> {
    let counts: Vec<(AnyId, Channel, DeliveryStatus, i64)> = scope
        .all::<Delivery>()
        .filter(among(Column::SourceId, sources.clone()))
        .select_only()
        .columns([Column::SourceId, Column::Channel, Column::Status])
        .expr(Func::count_distinct(Column::MemberId.into_expr()))
        .group_by(Column::SourceId)
        .group_by(Column::Channel)
        .group_by(Column::Status)
        .into_tuple()
        .all(scope)
        .await?;
    let counts: HashMap<_, _> =
        counts.into_iter().map(|(source, channel, status, n)| ((source, channel, status), n)).collect();
    let summary = |source, channel, is_set_up| {
        let count = |status| counts.get(&(source, channel, status)).copied().unwrap_or(0);
        DeliverySummary {
            channel,
            is_set_up,
            waiting: count(DeliveryStatus::Queued) + count(DeliveryStatus::Sending),
            sent: count(DeliveryStatus::Sent) + count(DeliveryStatus::Delivered),
            delivered: count(DeliveryStatus::Delivered),
            failed: count(DeliveryStatus::Failed),
            unknown: count(DeliveryStatus::Unknown),
            skipped: count(DeliveryStatus::Skipped),
        }
    };
    let messages = scope.all::<Outgoing>().filter(among(outgoing::Column::SourceId, sources)).all(scope).await?;
    let routed = messages.into_iter().filter(|message| !message.channels.is_empty());
    Ok(routed
        .filter_map(|Outgoing { source_id, channels, .. }| {
            let source = source_id?;
            Some((
                source,
                Channel::ALL.iter().map(|&channel| summary(source, channel, channels.contains(channel))).collect(),
            ))
        })
        .collect())
}
