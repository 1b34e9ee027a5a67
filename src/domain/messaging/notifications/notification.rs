use crate::domain::prelude::*;

pub type Notification = Model;
pub type NotificationId = Id<Entity>;

text_enum! {
    /// What caused a notification, and so what kind of record its `sourceId` names.
    pub enum NotificationSource {
        /// An announcement.
        Announcement,
        /// A request to decide, or its outcome.
        Approval,
        /// An event.
        Calendar,
        /// A leader's one-way message.
        LeadershipMessage,
        /// A group.
        Group,
        /// A listing in the marketplace.
        Marketplace,
        /// A shared trip.
        Ride,
        /// A delivery request.
        Delivery,
        /// A homeschool enrolment.
        Homeschool,
        /// The hub itself, about the member's own record.
        System,
    }
}

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "notifications")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: NotificationId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    /// The same for everyone who was told the same thing.
    pub message_id: AnyId,
    pub source: NotificationSource,
    pub source_id: Option<AnyId>,
    pub subject_id: Option<MemberId>,
    pub title: String,
    pub body: String,
    /// Repeats what `read_at` says, in a form that an index can sort by.
    pub is_unread: bool,
    pub read_at: Option<Instant>,
    pub created_at: Instant,
}
record!(NotificationId, "notification");

impl Visible for Notification {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::all().add(Column::MemberId.eq(scope.viewer().id))
    }
}
