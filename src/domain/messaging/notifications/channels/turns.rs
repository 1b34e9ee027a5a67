//! Whose copies a lane sends next, and when. Churches take turns, at the pace that the provider can take.

use std::time::Duration;

use parking_lot::Mutex;

use super::{Channel, Delivery, delivery::Column};
use crate::{
    domain::{
        kernel::{jobs, scope::Hub},
        prelude::*,
    },
    providers::channels::{Outcome, Pace},
};

/// How long a provider's trouble may hold up the copies that it did not refuse.
const MAX_PAUSE: Duration = Duration::from_secs(5 * 60);
const FIRST_PAUSE: Duration = Duration::from_secs(5);
/// Trouble that comes this soon after a pause is the same trouble.
const RELAPSE: SignedDuration = SignedDuration::from_secs(30);
/// A lane that waits looks again each second, and may make up that much.
const SLACK: SignedDuration = SignedDuration::from_secs(1);

#[derive(Default)]
struct Turns(Mutex<HashMap<Channel, Lane>>);

#[derive(Default)]
struct Lane {
    not_before: Option<Instant>,
    /// The pause that the mail server's last deferral caused, and when it ended.
    last_pause: Option<(Duration, Instant)>,
    /// For each precedence.
    last_church: HashMap<i32, ChurchId>,
}

fn with_lane<T>(hub: &Hub, channel: Channel, change: impl FnOnce(&mut Lane) -> T) -> T {
    let turns = hub.shared::<Turns>();
    let mut lanes = turns.0.lock();
    change(lanes.entry(channel).or_default())
}

fn pace(hub: &Hub, channel: Channel) -> Pace {
    let channels = &hub.providers.channels;
    match channel {
        Channel::Email => channels.mail.as_ref().map(|mailer| mailer.pace()).unwrap_or_default(),
        Channel::Sms => channels.sms.as_ref().map(|texter| texter.pace()).unwrap_or_default(),
        Channel::InApp | Channel::Push | Channel::WebPush => Pace::default(),
    }
}

/// How many copies are under way at once. An urgent message waits for no more than these, and a crash leaves no more
/// in doubt.
fn batch_size(hub: &Hub, channel: Channel) -> u32 {
    pace(hub, channel).batch_size(match channel {
        Channel::Sms => 4,
        Channel::Email => 8,
        Channel::InApp | Channel::Push | Channel::WebPush => 100,
    })
}

/// A batch's worth of what is most pressing, beginning with the church after the one that went last. There is none
/// while the lane is paused.
pub(super) async fn next_due(anonymous: &Anonymous, channel: Channel) -> Result<Vec<Delivery>> {
    let hub = anonymous.hub();
    if with_lane(hub, channel, |lane| lane.not_before).is_some_and(|until| until > anonymous.now()) {
        return Ok(Vec::new());
    }
    let due = anonymous
        .across_churches::<Delivery>()
        .filter(Column::Channel.eq(channel))
        .filter(Column::DueAt.lte(anonymous.now()))
        .order_by_asc(Column::Precedence)
        .order_by_asc(Column::ChurchId)
        .order_by_asc(Column::DueAt)
        .limit(u64::from(batch_size(hub, channel)));
    let mut batch = due.clone().all(anonymous).await?;
    let Some(precedence) = batch.first().map(|first| first.precedence) else { return Ok(batch) };
    if let Some(last) = with_lane(hub, channel, |lane| lane.last_church.get(&precedence).copied()) {
        let later = due.filter(Column::Precedence.eq(precedence)).filter(Column::ChurchId.gt(last));
        batch = Some(later.all(anonymous).await?).filter(|later| !later.is_empty()).unwrap_or(batch);
    }
    with_lane(hub, channel, |lane| lane.last_church.extend(batch.first().map(|first| (precedence, first.church_id))));
    Ok(batch)
}

/// Holds the lane until the provider has had time for a batch of `units` mails or segments, or has recovered.
pub(super) fn rest_after(hub: &Hub, channel: Channel, began: Instant, units: u32, outcomes: &[Outcome]) {
    let now = hub.clock.now();
    let signed = |span: Duration| SignedDuration::try_from(span).unwrap_or_default();
    let asked = |outcome: &Outcome| if let Outcome::Retry { after, .. } = outcome { *after } else { None };
    // Browsers have several push services between them, and one must not pause the others.
    let asked = outcomes.iter().filter_map(asked).max().filter(|_| channel != Channel::WebPush);
    // A mail server names no wait. One full mailbox among many is no trouble of the server's.
    let deferred = outcomes.iter().filter(|outcome| matches!(outcome, Outcome::Retry { .. })).count();
    let is_put_off = channel == Channel::Email && deferred * 2 >= outcomes.len();
    let needed = pace(hub, channel).time_for(units);
    with_lane(hub, channel, |lane| {
        let from = lane.not_before.map_or(began, |due| due.max(began - SLACK));
        let paced = (!needed.is_zero()).then(|| from + signed(needed));
        let relapse = lane.last_pause.filter(|(_, ended)| began < *ended + RELAPSE);
        let backing_off = is_put_off.then(|| relapse.map_or(FIRST_PAUSE, |(pause, _)| pause * 2).min(MAX_PAUSE));
        lane.last_pause = backing_off.map(|pause| (pause, now + signed(jobs::jittered(pause))));
        let obeyed = asked.map(|pause| now + signed(pause.min(MAX_PAUSE)));
        lane.not_before = paced.max(obeyed).max(lane.last_pause.map(|(_, ends)| ends));
    });
}
