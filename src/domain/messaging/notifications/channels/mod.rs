//! Mail, SMS and push.
//!
//! A message is first routed: one [`Delivery`] for each person and channel. Then each channel's lane leases those that
//! are due, sends them and records what came of it.

mod carrier_reports;
pub(crate) mod contact;
pub mod delivery;
mod failed;
mod lane;
pub mod outgoing;
mod push_receipts;
mod routing;
mod sending;
pub mod tally;
mod turns;
pub mod unsubscribe;

pub use carrier_reports::{SMS_CALLBACK_PATH, take_sms_callback};
pub use delivery::{Channel, Delivery, DeliveryId, DeliveryStatus};
pub use failed::{list_failed, retry, retry_all};
pub use lane::{send_next, work_arrives};
pub(super) use outgoing::{Forget, queue, take_replies};
pub use outgoing::{Outgoing, recall};
pub(super) use push_receipts::CheckReceipts;
pub(super) use routing::{Route, guardians_of};
