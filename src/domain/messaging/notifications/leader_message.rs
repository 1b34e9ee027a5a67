//! A leader's one-way message to a person or a group. The hub carries no replies.

use async_graphql::SimpleObject;
use serde_json::json;

use super::{Message, NotificationSource, channels, guardians_outside};
use crate::domain::{
    groups::{self, GroupId, GroupMembership, GroupPolicy, group_membership},
    kernel::audit::AuditEntry,
    people::members::{self, ContactPrivacy, Member, guardianship, member},
    prelude::*,
};

/// A one-way message. Give `memberId` or `groupId`.
#[derive(InputObject)]
pub struct SendMessageInput {
    /// The one person whom it is for.
    pub member_id: Option<MemberId>,
    /// The group whose people it is for.
    pub group_id: Option<GroupId>,
    /// Plain text.
    pub title: String,
    /// Plain text. The sender's name is added below it.
    pub body: String,
    /// Whether it goes by SMS whatever its recipients chose. For ministry leaders and admins.
    #[graphql(default)]
    pub is_urgent: bool,
    /// Whether replies to its mail go to the sender's address, which its readers then see. By default they do if the
    /// sender shares contact details with `MEMBERS`. They never do for a confidential group.
    pub reply_to_sender: Option<bool>,
}

/// A one-way message that has been sent.
#[derive(SimpleObject)]
pub struct SentMessage {
    /// The `sourceId` of the notifications that it made.
    pub id: AnyId,
    /// How many people have it in their inbox.
    pub recipient_count: usize,
}

pub async fn send_from_leader(scope: &Scope, input: SendMessageInput) -> Result<SentMessage> {
    let is_minister = scope.viewer().is_at_least(Role::MinistryLeader);
    ensure!(is_minister || !input.is_urgent, forbidden("Only ministry leaders and admins send urgent messages."));
    let mut checks = Checks::default();
    let title = checks.required("title", input.title, Line(200));
    let body = checks.required("body", input.body, Text(2000));
    checks.done()?;

    let tx = scope.begin().await?;
    let sender = tx.get(tx.viewer().id).await?;
    let id = AnyId::generate();
    let (people, entry) = match (input.member_id, input.group_id) {
        (Some(person), None) => {
            (vec![reachable_person(&tx, person, is_minister).await?], tx.audit_entry(person, "messaged"))
        }
        (None, Some(group)) => (people_of(&tx, group).await?, tx.audit_entry(group, "messaged")),
        _ => return Err(Error::invalid("memberId", "or groupId must be given, and not both")),
    };
    let (readers, children): (Vec<&Member>, Vec<&Member>) = people
        .iter()
        .partition(|person| person.as_viewer().may_use(ChildArea::Groups) || (person.is_guest && !person.is_child));
    let [recipients, for_guardians_of] =
        [readers, children].map(|people| people.iter().map(|person| person.id).collect::<Vec<_>>());
    let mut in_inbox_of = match input.group_id {
        Some(group) => guardians_outside(&tx, group, &for_guardians_of, &recipients).await?,
        None => Vec::new(),
    };
    let reading: Vec<_> = people.iter().filter(|it| it.is_child && recipients.contains(&it.id)).cloned().collect();
    for parent in guardianship::home_guardians(&tx, &reading).await? {
        if parent != sender.id && !recipients.contains(&parent) && !in_inbox_of.contains(&parent) {
            in_inbox_of.push(parent);
        }
    }
    let sent = SentMessage { id, recipient_count: recipients.len() + in_inbox_of.len() };
    let details = json!({ "message_id": id, "recipients": sent.recipient_count, "is_urgent": input.is_urgent });
    tx.insert(AuditEntry { new_values: Some(details), ..entry }).await?;
    let message = Message {
        is_urgent: input.is_urgent,
        is_broadcast: input.group_id.is_some(),
        group_id: input.group_id,
        for_guardians_of,
        in_inbox_of,
        subject_id: Some(sender.id),
        ..Message::new(
            NotificationSource::LeadershipMessage,
            sent.id,
            title,
            format!("{body}\n\nFrom {}", sender.name()),
        )
    };
    super::send(&tx, message, recipients).await?;
    if input.reply_to_sender.unwrap_or(sender.contact_privacy == ContactPrivacy::Members)
        && !is_confidential(&tx, input.group_id).await?
    {
        channels::take_replies(&tx, id).await?;
    }
    tx.finish(sent).await
}

async fn is_confidential(tx: &Tx, group: Option<GroupId>) -> Result<bool> {
    let Some(group) = group else { return Ok(false) };
    Ok(tx.get_any(group).await?.policy == GroupPolicy::Confidential)
}

async fn reachable_person(tx: &Tx, id: MemberId, is_minister: bool) -> Result<Member> {
    let person = tx.get(id).await?;
    let led = tx
        .all::<GroupMembership>()
        .filter(group_membership::Column::MemberId.eq(id))
        .filter(group_membership::Column::GroupId.in_subquery(groups::running_ids_led_by(tx, tx.viewer().id)));
    let followed = tx.all::<Member>().filter(member::Column::Id.eq(id)).filter(members::followed_up(tx));
    ensure!(
        is_minister || led.has_any(tx).await? || followed.has_any(tx).await?,
        forbidden("You can write only to the people of groups that you lead, and to those whom you follow up.")
    );
    let is_reachable = person.as_viewer().is_member() || (person.is_guest && person.is_active());
    ensure!(is_reachable, unprocessable("Only an active member or guest can be written to."));
    ensure!(!person.is_child, unprocessable("Nobody writes to a child alone. Write to a guardian, or to the group."));
    Ok(person)
}

async fn people_of(tx: &Tx, id: GroupId) -> Result<Vec<Member>> {
    groups::lock_managed(tx, id).await?.ensure_running()?;
    let roster = tx.all::<GroupMembership>().filter(group_membership::Column::GroupId.eq(id));
    let others = members::active(tx)
        .filter(member::Column::Id.in_subquery(roster.only(group_membership::Column::MemberId)))
        .filter(member::Column::Id.ne(tx.viewer().id));
    Ok(others.all(tx).await?)
}
