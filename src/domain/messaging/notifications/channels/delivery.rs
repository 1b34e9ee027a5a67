//! One message to one person over one channel.

use sea_orm::UpdateMany;

use super::outgoing::OutgoingId;
use crate::domain::{
    messaging::notifications::{NotificationSource, device::DeviceId},
    prelude::*,
};

pub type Delivery = Model;
pub type DeliveryId = Id<Entity>;

pub enum OneCopy {}
/// Names what is sent to one address. People who share the address each have a delivery, with the same copy.
pub type CopyId = Id<OneCopy>;

text_enum! {
    /// A way to reach a person.
    #[graphql(name = "NotificationChannel")]
    pub enum Channel {
        /// The inbox, which is always on.
        InApp,
        /// E-mail.
        Email,
        /// A text message.
        Sms,
        /// A push notification in the mobile app.
        Push,
        /// A push notification in a browser.
        WebPush,
    }
}
stored_bits!(Channel { InApp = 0, Email = 1, Sms = 2, Push = 3, WebPush = 4 });

impl Channel {
    pub const OUTSIDE: [Self; 4] = [Self::Email, Self::Sms, Self::Push, Self::WebPush];

    pub fn is_set_up(self, scope: &Scope) -> bool {
        let channels = &scope.hub().providers.channels;
        match self {
            Self::InApp => true,
            Self::Email => channels.mail.is_some(),
            Self::Sms => channels.sms.is_some(),
            Self::Push => channels.app_push.is_some(),
            Self::WebPush => channels.browser_push.is_some(),
        }
    }
}

text_enum! {
    /// What has become of a delivery.
    pub enum DeliveryStatus {
        /// It waits for its turn, or for another try.
        Queued,
        /// It is being handed to the provider.
        Sending,
        /// The provider took it. Mail and push are never known to get further than this.
        Sent,
        /// It is in the inbox, or the carrier says that it reached the phone.
        Delivered,
        /// It was refused, or every try failed.
        Failed,
        /// It may or may not have gone. A text is not sent again unless an admin asks.
        Unknown,
        /// By its turn, the message had expired or the person was no longer to be sent it.
        Skipped,
    }
}

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "deliveries")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: DeliveryId,
    pub church_id: ChurchId,
    pub message_id: OutgoingId,
    pub source: NotificationSource,
    pub source_id: Option<AnyId>,
    pub member_id: MemberId,
    /// The child on whose behalf the member gets it.
    pub child_id: Option<MemberId>,
    pub channel: Channel,
    pub device_id: Option<DeviceId>,
    pub copy_id: CopyId,
    pub precedence: i32,
    pub status: DeliveryStatus,
    pub reason: Option<String>,
    pub attempts: i32,
    /// The time of the next try, or the end of the lease on this one.
    pub due_at: Option<Instant>,
    pub updated_at: Instant,
}
record!(DeliveryId, "delivery");

/// An announcement's overseers also see its deliveries, through the announcement.
impl Visible for Delivery {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().is_admin() { everything() } else { nothing() }
    }
}

/// An update that moves deliveries to `status`, to be narrowed and run.
pub(super) fn move_to(
    tx: &Tx,
    status: DeliveryStatus,
    reason: Option<&str>,
    due_at: Option<Instant>,
) -> UpdateMany<Entity> {
    tx.update::<Delivery>()
        .col_expr(Column::Status, status.into())
        .col_expr(Column::Reason, reason.map(str::to_owned).into())
        .col_expr(Column::DueAt, due_at.into())
        .col_expr(Column::UpdatedAt, tx.now().into())
}
