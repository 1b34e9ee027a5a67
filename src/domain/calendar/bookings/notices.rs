//! Telling people of a booking. A notice names the room and not the event, which its reader may not be allowed to see.

use super::Booking;
use crate::domain::{
    messaging::notifications::{self, Message, NotificationSource},
    prelude::*,
};

/// `outcome` ends the title: "is approved".
pub(super) async fn tell_booker(tx: &Tx, booking: &Booking, outcome: &str, detail: &str) -> Result<()> {
    let (name, _) = booking.resource().stock(tx).await?;
    let organizer = tx.get_any(booking.event_id).await?.organizer_id;
    let title = format!("Your booking of {name} {outcome}");
    let message = Message::new(NotificationSource::Calendar, booking.event_id.any(), title, detail);
    notifications::send(tx, message, booking.booked_by_id.into_iter().chain(organizer).collect()).await
}

pub(super) async fn ask_approvers(tx: &Tx, booking: &Booking, approvers: Vec<MemberId>) -> Result<()> {
    let (name, _) = booking.resource().stock(tx).await?;
    let title = format!("A booking of {name} needs approval");
    let message =
        Message::new(NotificationSource::System, booking.id.any(), title, "It holds the room until you decide.");
    notifications::send(tx, message, approvers).await
}
