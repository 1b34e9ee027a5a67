use super::{Announcement, AnnouncementId, AnnouncementStatus, Priority, announcement::Review, body, correcting};
use crate::{
    domain::{
        approvals::Approval,
        messaging::{
            audience::Addressed,
            notifications::{
                self, Message, NotificationSource, channels,
                live::{self, Event},
            },
        },
        people::members::member,
        prelude::*,
    },
    platform::text::shorten,
};

const EXCERPT: usize = 500;

/// Publishes or schedules an announcement whose request the viewer has just granted.
pub async fn approve(tx: &Tx, mut announcement: Locked<Announcement>, request: &Approval) -> Result<()> {
    require_approvable(tx, &announcement, request)?;
    if announcement.review == Review::Approved {
        return correcting::apply(tx, announcement).await;
    }
    let live_from = announcement.publish_at.unwrap_or(tx.now()).max(tx.now());
    announcement.review = Review::Approved;
    announcement.live_from = Some(live_from);
    let announcement = tx.change(announcement, "approved").await?;
    tx.enqueue_at(live_from, Deliver { id: announcement.id, is_urgent: announcement.priority == Priority::Urgent })
        .await
}

pub(crate) fn require_approvable(scope: &Scope, announcement: &Announcement, request: &Approval) -> Result<()> {
    let me = scope.actor_id();
    let is_barred = match scope.church().requires_second_approver {
        true => me == announcement.author_id || me == request.requested_by_id,
        false => me == announcement.author_id && announcement.needs_other_approver,
    };
    ensure!(!is_barred, forbidden("Someone else must approve this announcement."));
    ensure!(
        !announcement.has_expired(scope.now()),
        unprocessable("Its expiry has passed. Reject it, so that its author can set another.")
    );
    Ok(())
}

pub async fn reject(tx: &Tx, mut announcement: Locked<Announcement>) -> Result<()> {
    if announcement.review == Review::Approved {
        correcting::withdraw(tx, &mut announcement).await?;
        return tx.change(announcement, "correction_rejected").await.map(drop);
    }
    announcement.review = Review::Rejected;
    tx.change(announcement, "rejected").await.map(drop)
}

/// Takes a published announcement out of every feed now.
pub async fn expire(scope: &Scope, id: AnnouncementId) -> Result<Announcement> {
    let tx = scope.begin().await?;
    let mut announcement = tx.lock(id).await?;
    require_expirable(&tx, &announcement)?;
    correcting::withdraw(&tx, &mut announcement).await?;
    announcement.expires_at = Some(tx.now());
    announcement.updated_at = tx.now();
    let announcement = tx.change(announcement, "expired").await?;
    channels::recall(&tx, id.any()).await?;
    tx.finish(announcement).await
}

pub(crate) fn require_expirable(scope: &Scope, announcement: &Announcement) -> Result<()> {
    scope.require(Access::Can(Right::DraftAnnouncements))?;
    ensure!(
        announcement.is_overseen_by(scope.viewer()),
        forbidden("Only its author and approvers expire an announcement.")
    );
    ensure!(
        announcement.status_at(scope.now()) == AnnouncementStatus::Published,
        conflict("Only a published announcement can expire.")
    );
    Ok(())
}

/// Tells the audience, as it is when the announcement appears.
#[derive(Serialize, Deserialize)]
pub struct Deliver {
    id: AnnouncementId,
    is_urgent: bool,
}

impl Job for Deliver {
    const KIND: &'static str = "announcement.deliver";

    async fn run(self, scope: &Scope) -> Result<()> {
        let tx = scope.begin().await?;
        // Since this job was queued, the announcement may have been withdrawn, deleted or approved anew.
        let mut announcement = match tx.lock(self.id).await {
            Ok(found) if found.delivered_at.is_none() && found.status_at(tx.now()) == AnnouncementStatus::Published => {
                found
            }
            Ok(_) | Err(Error::NotFound(_)) => return Ok(()),
            Err(error) => return Err(error),
        };
        announcement.delivered_at = Some(tx.now());
        let announcement = tx.change(announcement, "published").await?;
        let (mut message, audience) = broadcast(&tx, announcement).await?;
        if let Some(group) = message.group_id {
            message.in_inbox_of =
                notifications::guardians_outside(&tx, group, &message.for_guardians_of, &audience).await?;
        }
        notifications::send(&tx, message, audience).await?;
        live::publish(&tx, Event::AnnouncementPublished(self.id.any())).await?;
        tx.commit().await
    }

    fn is_urgent(&self) -> bool {
        self.is_urgent
    }
}

/// The announcement as a message, and the people whose inboxes it is for.
pub(super) async fn broadcast(scope: &Scope, announcement: Announcement) -> Result<(Message, Vec<MemberId>)> {
    let audience = announcement.addressed_to();
    let readers = audience.people(scope, ChildArea::Announcements).values(member::Column::Id, scope).await?;
    // Only a group singles children out. Other audiences take in their parents too.
    let children = match audience.group_id {
        Some(_) => {
            audience.everyone(scope).filter(member::Column::IsChild.eq(true)).values(member::Column::Id, scope).await?
        }
        None => Vec::new(),
    };
    let excerpt = shorten(&body::plain_text(&announcement.body), EXCERPT);
    let message = Message {
        in_full: Some((body::paragraphs(&announcement.body), announcement.body)),
        is_urgent: announcement.priority == Priority::Urgent,
        is_important: announcement.priority == Priority::Important,
        is_broadcast: true,
        group_id: audience.group_id,
        expires_at: announcement.expires_at,
        for_guardians_of: children,
        ..Message::new(NotificationSource::Announcement, announcement.id.any(), announcement.title, excerpt)
    };
    Ok((message, readers))
}
