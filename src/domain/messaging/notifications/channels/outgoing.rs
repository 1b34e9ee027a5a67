//! A message as it leaves the hub.

use super::{Channel, Route};
use crate::domain::{
    groups::{Group, GroupPolicy, group},
    messaging::notifications::{Message, NotificationSource, link},
    people::members::{self, member},
    prelude::*,
};

/// How long the deliveries of anything but an announcement stay, for admins to look into.
pub(super) const KEPT_FOR: SignedDuration = SignedDuration::from_hours(30 * 24);

/// Stands for the title of what concerns a confidential group.
const DISCREET_TITLE: &str = "You have a new message";

pub type Outgoing = Model;
pub type OutgoingId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "outgoing_messages")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: OutgoingId,
    pub church_id: ChurchId,
    pub source: NotificationSource,
    pub source_id: Option<AnyId>,
    pub subject_id: Option<MemberId>,
    pub title: String,
    pub body: String,
    pub full_text: Option<String>,
    pub full_html: Option<String>,
    pub is_urgent: bool,
    pub is_important: bool,
    pub is_broadcast: bool,
    /// Those that were set up when it was routed, and none before that.
    pub channels: Flags<Channel>,
    pub expires_at: Option<Instant>,
    pub created_at: Instant,
    /// Who takes replies to its mail.
    pub reply_to_id: Option<MemberId>,
}
record!(OutgoingId, "message");

impl Outgoing {
    pub(super) fn new(scope: &Scope, message: Message) -> Self {
        let (full_text, full_html) = message.in_full.unzip();
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            source: message.source,
            source_id: message.source_id,
            subject_id: message.subject_id,
            title: message.title,
            body: message.body,
            full_text,
            full_html,
            is_urgent: message.is_urgent,
            is_important: message.is_important,
            is_broadcast: message.is_broadcast,
            channels: Flags::default(),
            expires_at: message.expires_at,
            created_at: scope.now(),
            reply_to_id: None,
        }
    }

    /// The present address of whoever takes its replies.
    pub(super) async fn reply_address(&self, scope: &Scope) -> Result<Option<String>> {
        let Some(id) = self.reply_to_id else { return Ok(None) };
        let person = members::active(scope).filter(member::Column::Id.eq(id)).one(scope).await?;
        Ok(person.and_then(|person| person.email))
    }

    /// The link of a discreet message gives away no more than its words do.
    pub(super) fn link(&self, scope: &Scope) -> String {
        if self.title == DISCREET_TITLE {
            link::to_inbox(scope)
        } else {
            link::to_subject(scope, self.source, self.source_id)
        }
    }

    /// Lower goes first: what is urgent, then what is personal, then broadcasts.
    pub(super) fn precedence(&self) -> i32 {
        match (self.is_urgent, self.is_broadcast) {
            (true, _) => 0,
            (false, false) => 1,
            (false, true) => 2,
        }
    }
}

pub async fn queue(tx: &Tx, mut message: Message, recipients: Vec<MemberId>) -> Result<()> {
    if let Some(id) = message.group_id
        && tx
            .all::<Group>()
            .filter(group::Column::Id.eq(id))
            .filter(group::Column::Policy.eq(GroupPolicy::Confidential))
            .has_any(tx)
            .await?
    {
        // Others read a shared mailbox and a lock screen.
        message.title = DISCREET_TITLE.into();
        message.body = "Sign in to read it.".into();
        message.in_full = None;
    }
    let children = std::mem::take(&mut message.for_guardians_of);
    let outgoing = tx.insert(Outgoing::new(tx, message)).await?;
    tx.enqueue(Route { message_id: outgoing.id, is_urgent: outgoing.is_urgent, recipients, children }).await
}

/// Has replies to the mail about `source_id` go to the viewer.
pub async fn take_replies(tx: &Tx, source_id: AnyId) -> Result<()> {
    let messages = tx.update::<Outgoing>().filter(Column::SourceId.eq(source_id));
    messages.col_expr(Column::ReplyToId, tx.viewer().id.into()).exec(tx).await?;
    Ok(())
}

/// Stops the copies of an announcement that have not left yet.
pub async fn recall(tx: &Tx, source_id: AnyId) -> Result<()> {
    let messages = tx.update::<Outgoing>().filter(Column::SourceId.eq(source_id));
    messages.col_expr(Column::ExpiresAt, tx.now().into()).exec(tx).await?;
    Ok(())
}

/// Deletes a message with its deliveries.
#[derive(Serialize, Deserialize)]
pub struct Forget {
    pub(super) message_id: OutgoingId,
}

impl Job for Forget {
    const KIND: &'static str = "message.forget";

    async fn run(self, scope: &Scope) -> Result<()> {
        let tx = scope.begin().await?;
        tx.delete::<Outgoing>().filter(Column::Id.eq(self.message_id)).exec(&tx).await?;
        tx.commit().await
    }
}
