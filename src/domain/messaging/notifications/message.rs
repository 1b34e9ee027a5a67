use std::collections::BTreeSet;

use sea_orm::{ConnectionTrait, sea_query::Query};

use super::{
    Notification, NotificationSource,
    channels::{self, contact::in_chunks},
    live::{self, Event},
};
use crate::domain::{
    groups::{Group, GroupId},
    people::members::{self, Member, guardianship, member},
    prelude::*,
};

/// Each brings the whole of a visibility rule into the statement.
const VIEWERS_PER_QUERY: usize = 64;

#[derive(Clone, Debug)]
pub struct Message {
    pub source: NotificationSource,
    pub source_id: Option<AnyId>,
    pub title: String,
    /// Plain text.
    pub body: String,
    /// Where `body` is an excerpt: the whole as plain text and as sanitized HTML, for mail.
    pub in_full: Option<(String, String)>,
    /// Goes ahead of other messages, and by SMS whatever a member chose.
    pub is_urgent: bool,
    /// Goes by SMS even to those who want no everyday texts.
    pub is_important: bool,
    /// For many alike, and so sent outside only to those who have not refused consent.
    pub is_broadcast: bool,
    /// The group that it concerns. If that is confidential, only the inbox shows what the message says.
    pub group_id: Option<GroupId>,
    /// When copies that have not left yet are dropped.
    pub expires_at: Option<Instant>,
    /// Children who get nothing in an inbox, but whose guardians should be told.
    pub for_guardians_of: Vec<MemberId>,
    /// Further people who get it in their inbox, and by no other channel on that account.
    pub in_inbox_of: Vec<MemberId>,
    /// The person whom its words name, where `source_id` is no record of theirs. Erasing them removes it.
    pub subject_id: Option<MemberId>,
}

impl Message {
    pub fn new(source: NotificationSource, about: AnyId, title: impl Into<String>, body: impl Into<String>) -> Self {
        Self {
            source,
            source_id: Some(about),
            title: title.into(),
            body: body.into(),
            in_full: None,
            is_urgent: false,
            is_important: false,
            is_broadcast: false,
            group_id: (source == NotificationSource::Group).then(|| Id::from_uuid(about.uuid())),
            expires_at: None,
            for_guardians_of: Vec::new(),
            in_inbox_of: Vec::new(),
            subject_id: None,
        }
    }
}

/// Puts the message in each recipient's inbox and queues it for the other channels, in the transaction of its cause.
/// Those who are shut out get nothing. A child's home guardians get a copy of whatever the child does.
#[boxed]
pub async fn send(tx: &Tx, mut message: Message, recipients: Vec<MemberId>) -> Result<()> {
    let (recipients, children) = with_access(tx, recipients).await?;
    let parents = guardianship::home_guardians(tx, &children).await?;
    message.in_inbox_of.extend(parents.into_iter().filter(|parent| *parent != tx.viewer().id));
    let is_for_nobody =
        [&recipients, &message.for_guardians_of, &message.in_inbox_of].iter().all(|them| them.is_empty());
    if is_for_nobody && !message.is_broadcast {
        return Ok(());
    }
    let message_id = AnyId::generate();
    let created_at = tx.now();
    let addressed_to = |member_id: &MemberId| Notification {
        id: Id::generate(),
        church_id: tx.church_id(),
        member_id: *member_id,
        message_id,
        source: message.source,
        source_id: message.source_id,
        subject_id: message.subject_id,
        title: message.title.clone(),
        body: message.body.clone(),
        is_unread: true,
        read_at: None,
        created_at,
    };
    let readers: BTreeSet<_> = recipients.iter().chain(&message.in_inbox_of).copied().collect();
    let readers = Vec::from_iter(readers);
    tx.insert_all(&readers.iter().map(addressed_to).collect::<Vec<_>>()).await?;
    live::publish(tx, Event::notified(message_id, &readers)).await?;
    channels::queue(tx, message, recipients).await
}

/// Who reads a group's message for those of `children` who cannot: their guardians who may know of the group, and are
/// neither `readers` already nor its sender.
pub async fn guardians_outside(
    scope: &Scope,
    group: GroupId,
    children: &[MemberId],
    readers: &[MemberId],
) -> Result<Vec<MemberId>> {
    let mut seen: BTreeSet<_> = readers.iter().copied().chain([scope.viewer().id]).collect();
    let unable: Vec<_> = children.iter().copied().filter(|child| !seen.contains(child)).collect();
    let unable: Vec<Member> = in_chunks(scope, scope.all::<Member>(), member::Column::Id, &unable).await?;
    let of_each = channels::guardians_of(scope, &unable).await?;
    let outside: Vec<_> = of_each.into_values().flatten().filter(|guardian| seen.insert(*guardian)).collect();
    let outside: Vec<Member> = in_chunks(scope, members::active(scope), member::Column::Id, &outside).await?;
    let mut guardians = Vec::new();
    for people in outside.chunks(VIEWERS_PER_QUERY) {
        let sees_group = |person: &Member| {
            let seen = scope.acting_as(person.as_viewer()).visible::<Group>().filter(Group::ID.eq(group));
            Expr::exists(seen.only(Group::ID))
        };
        let query = Query::select().exprs(people.iter().map(sees_group)).take();
        let Some(row) = scope.query_one(&query).await? else { continue };
        for (place, person) in people.iter().enumerate() {
            if row.try_get_by_index(place)? {
                guardians.push(person.id);
            }
        }
    }
    Ok(guardians)
}

/// Each person once, and only if they can sign in to read it. Also the children among those.
async fn with_access(scope: &Scope, people: Vec<MemberId>) -> Result<(Vec<MemberId>, Vec<Member>)> {
    const LET_IN: [MemberStatus; 2] = [MemberStatus::Active, MemberStatus::PendingApproval];
    let notable = Condition::any()
        .add(member::Column::Status.is_not_in(LET_IN))
        .add(member::Column::ArchivedAt.is_not_null())
        .add(member::Column::IsChild.eq(true));
    let notable: Vec<Member> =
        in_chunks(scope, scope.all::<Member>().filter(notable), member::Column::Id, &people).await?;
    let (children, shut_out): (Vec<_>, Vec<_>) =
        notable.into_iter().partition(|it| LET_IN.contains(&it.as_viewer().status));
    let mut people = BTreeSet::from_iter(people);
    for person in shut_out {
        people.remove(&person.id);
    }
    Ok((people.into_iter().collect(), children))
}
