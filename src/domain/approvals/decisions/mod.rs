//! Deciding a request in the approval queue, together with all that follows from it.

use crate::domain::{
    approvals::{self, Approval, ApprovalId, ApprovalStatus},
    messaging::{
        announcements::{self, Announcement, AnnouncementId},
        notifications::{self, Message, NotificationSource},
    },
    people::{
        list_actions::{self, ListAction},
        members::Member,
        membership,
    },
    prelude::*,
};

const REMARK: Text = Text(2000);

enum Subject {
    Person(Box<Locked<Member>>),
    Announcement(Box<Locked<Announcement>>),
    ListMessage(Box<Locked<ListAction>>),
}

pub async fn approve(scope: &Scope, id: ApprovalId, note: Option<String>) -> Result<Approval> {
    let tx = scope.begin().await?;
    let (subject, mut request) = lock(&tx, id).await?;
    request.note = checks::optional("note", note, REMARK)?;
    let request = approvals::close(&tx, request, ApprovalStatus::Approved).await?;
    tell_requester(&tx, &request, &subject, "Your request was approved").await?;
    match subject {
        Subject::Person(applicant) => membership::admit(&tx, *applicant, request.family_id).await?,
        Subject::Announcement(announcement) => announcements::approve(&tx, *announcement, &request).await?,
        Subject::ListMessage(action) => list_actions::approve(&tx, *action).await?,
    }
    tx.finish(request).await
}

pub async fn reject(scope: &Scope, id: ApprovalId, reason: String) -> Result<Approval> {
    let tx = scope.begin().await?;
    let (subject, mut request) = lock(&tx, id).await?;
    request.reason = Some(checks::required("reason", reason, REMARK)?);
    let request = approvals::close(&tx, request, ApprovalStatus::Rejected).await?;
    tell_requester(&tx, &request, &subject, "Your request was not approved").await?;
    match subject {
        Subject::Person(applicant) => membership::refuse(&tx, *applicant).await?,
        Subject::Announcement(announcement) => announcements::reject(&tx, *announcement).await?,
        Subject::ListMessage(action) => list_actions::reject(&tx, *action).await?,
    }
    tx.finish(request).await
}

/// Locks the subject before its request, as those who edit the subject do, so that they cannot deadlock.
async fn lock(tx: &Tx, id: ApprovalId) -> Result<(Subject, Locked<Approval>)> {
    let request = tx.get(id).await?;
    if let Some(family) = request.family_id {
        tx.lock_any(family).await?;
    }
    let subject = match (request.member_id, request.announcement_id) {
        (Some(person), _) => Subject::Person(Box::new(tx.lock_any(person).await?)),
        (None, Some(id)) => Subject::Announcement(Box::new(tx.lock_any(AnnouncementId::from_uuid(id.uuid())).await?)),
        (None, None) => {
            let action = list_actions::lock_awaiting(tx, id).await?;
            Subject::ListMessage(Box::new(action.ok_or(Error::conflict("What this request was about is gone."))?))
        }
    };
    Ok((subject, tx.lock(id).await?))
}

/// Someone who asked for themselves gets a welcome instead, or can no longer sign in to read anything.
async fn tell_requester(tx: &Tx, request: &Approval, subject: &Subject, title: &str) -> Result<()> {
    let about = match subject {
        Subject::Person(person) => person.name(),
        Subject::Announcement(announcement) => announcement.title.clone(),
        Subject::ListMessage(_) => "Your message to a list".to_owned(),
    };
    let body = request.reason.as_ref().map_or(about.clone(), |reason| format!("{about}: {reason}"));
    let requester = request.requested_by_id.filter(|id| ![request.member_id, tx.actor_id()].contains(&Some(*id)));
    let message = Message::new(NotificationSource::Approval, request.id.any(), title, body);
    notifications::send(tx, Message { group_id: request.group_id, ..message }, requester.into_iter().collect()).await
}
