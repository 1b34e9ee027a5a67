//! Works out who gets a message over which channel.

use std::collections::{BTreeMap, HashSet};

use super::{
    Channel, Delivery, DeliveryStatus, Forget, Outgoing,
    contact::{self, Contact, in_chunks},
    delivery::CopyId,
    lane,
    outgoing::{KEPT_FOR, OutgoingId},
};
use crate::domain::{
    messaging::notifications::NotificationSource,
    people::members::{
        self, FamilyRole, Member,
        guardianship::{self, Guardianship},
        member,
    },
    prelude::*,
};

#[derive(Serialize, Deserialize)]
pub struct Route {
    pub(super) message_id: OutgoingId,
    pub(super) is_urgent: bool,
    /// Those who have it in their inbox.
    pub(super) recipients: Vec<MemberId>,
    /// Further children, whose guardians get it.
    pub(super) children: Vec<MemberId>,
}

impl Job for Route {
    const KIND: &'static str = "message.route";

    async fn run(self, scope: &Scope) -> Result<()> {
        let message = match scope.get_any(self.message_id).await {
            // Erasing a person takes the messages about them.
            Err(Error::NotFound(_)) => return Ok(()),
            found => found?,
        };
        let has_receipts = message.source == NotificationSource::Announcement;
        let mut deliveries = plan(scope, &message, &self.recipients, &self.children).await?;
        deliveries.retain(|delivery| has_receipts || delivery.channel != Channel::InApp);
        let forget = Forget { message_id: message.id };
        if deliveries.is_empty() && !has_receipts {
            return forget.run(scope).await;
        }

        let tx = scope.begin().await?;
        let mut message = tx.lock_any(message.id).await?;
        message.channels = Channel::ALL.iter().copied().filter(|channel| channel.is_set_up(scope)).collect();
        tx.save(message).await?;
        tx.insert_all(&deliveries).await?;
        if !has_receipts {
            tx.enqueue_at(tx.now() + KEPT_FOR, forget).await?;
        }
        lane::wake_after(&tx);
        tx.commit().await
    }

    fn is_urgent(&self) -> bool {
        self.is_urgent
    }
}

/// The deliveries that the message makes now, over the channels that are set up.
pub(super) async fn plan(
    scope: &Scope,
    message: &Outgoing,
    recipients: &[MemberId],
    children: &[MemberId],
) -> Result<Vec<Delivery>> {
    let now = scope.now();
    let in_app = |member_id: &MemberId| Delivery {
        id: Id::generate(),
        church_id: scope.church_id(),
        message_id: message.id,
        source: message.source,
        source_id: message.source_id,
        member_id: *member_id,
        child_id: None,
        channel: Channel::InApp,
        device_id: None,
        copy_id: Id::generate(),
        precedence: message.precedence(),
        status: DeliveryStatus::Delivered,
        reason: None,
        attempts: 0,
        due_at: None,
        updated_at: now,
    };
    let mut deliveries: Vec<_> = recipients.iter().map(in_app).collect();
    let channels: Vec<_> = Channel::OUTSIDE.into_iter().filter(|channel| channel.is_set_up(scope)).collect();
    if channels.is_empty() {
        return Ok(deliveries);
    }

    let is_reachable =
        |contact: &Contact| channels.iter().any(|channel| !contact.addresses(*channel, message).is_empty());
    let is_preferred = |contact: &Contact| {
        message.is_urgent && channels.contains(&Channel::Sms) && !contact.addresses(Channel::Sms, message).is_empty()
    };
    let people = [recipients, children].concat();
    let mut copies = HashMap::new();
    for (contact, child_id) in addressees(scope, &people, is_reachable, is_preferred).await?.into_values() {
        for &channel in &channels {
            for address in contact.addresses(channel, message) {
                // Mailboxes ignore case in practice, and a device is told apart by its id.
                let copy = copies.entry((address.text.to_lowercase(), address.device_id));
                deliveries.push(Delivery {
                    child_id,
                    channel,
                    device_id: address.device_id,
                    copy_id: *copy.or_insert_with(CopyId::generate),
                    status: DeliveryStatus::Queued,
                    due_at: Some(now),
                    ..in_app(&contact.person.id)
                });
            }
        }
    }
    Ok(deliveries)
}

/// The adults among `people`, and for each child none of whose guardians is among them, one guardian with that child.
/// Where a child has guardians who are preferred, only those count.
async fn addressees(
    scope: &Scope,
    people: &[MemberId],
    is_reachable: impl Fn(&Contact) -> bool,
    is_preferred: impl Fn(&Contact) -> bool,
) -> Result<BTreeMap<MemberId, (Contact, Option<MemberId>)>> {
    let (children, adults): (Vec<_>, Vec<_>) =
        contact::load(scope, people).await?.into_values().partition(|contact| contact.person.is_child);
    let mut addressees: BTreeMap<_, _> =
        adults.into_iter().filter(&is_reachable).map(|adult| (adult.person.id, (adult, None))).collect();

    let children: Vec<_> = children.into_iter().map(|child| child.person).collect();
    let guardians = guardians_of(scope, &children).await?;
    let ids: Vec<_> = guardians.values().flatten().copied().collect();
    let mut contacts = contact::load(scope, &ids).await?;
    contacts.retain(|_, contact| is_reachable(contact));
    let preferred: HashSet<_> = contacts.values().filter(|it| is_preferred(it)).map(|it| it.person.id).collect();
    for (child, mut guardians) in guardians {
        if guardians.iter().any(|guardian| preferred.contains(guardian)) {
            guardians.retain(|guardian| preferred.contains(guardian));
        }
        if !guardians.iter().any(|guardian| addressees.contains_key(guardian))
            && let Some(guardian) = guardians.iter().find_map(|guardian| contacts.remove(guardian))
        {
            addressees.insert(guardian.person.id, (guardian, Some(child)));
        }
    }
    Ok(addressees)
}

/// Each child's guardians in the order that the church turns to them: the primary member, the spouse, then the rest.
pub async fn guardians_of(scope: &Scope, children: &[Member]) -> Result<BTreeMap<MemberId, Vec<MemberId>>> {
    let families: Vec<_> = children.iter().filter_map(|child| child.family_id).collect();
    let parents =
        members::active(scope).filter(member::Column::FamilyRole.is_in([FamilyRole::Primary, FamilyRole::Spouse]));
    let mut parents: Vec<Member> = in_chunks(scope, parents, member::Column::FamilyId, &families).await?;
    parents.sort_by_key(|parent| parent.family_role);
    let parents = group_by(parents, |parent| parent.family_id);

    let ids: Vec<_> = children.iter().map(|child| child.id).collect();
    let named = scope.all::<Guardianship>().order_by_asc(guardianship::Column::Id);
    let named: Vec<Guardianship> = in_chunks(scope, named, guardianship::Column::ChildId, &ids).await?;
    let named = group_by(named, |named| named.child_id);

    let guardians = |child: &Member| {
        let parents = parents.get(&child.family_id).into_iter().flatten().map(|parent| parent.id);
        (child.id, parents.chain(named.get(&child.id).into_iter().flatten().map(|named| named.guardian_id)).collect())
    };
    Ok(children.iter().map(guardians).collect())
}
