//! Counts each member's open sockets on this server.

use std::{collections::HashMap, sync::Arc};

use parking_lot::Mutex;

use crate::{domain::kernel::scope::Hub, platform::id::MemberId};

const MAX_SOCKETS: usize = 20;

#[derive(Default)]
struct Taken(Mutex<HashMap<MemberId, usize>>);

/// Given up when it is dropped.
pub struct Seat {
    taken: Arc<Taken>,
    member: MemberId,
}

impl Seat {
    pub fn take(hub: &Hub, member: MemberId) -> Option<Self> {
        let seat = Self { taken: hub.shared(), member };
        let count = *seat.taken.0.lock().entry(member).and_modify(|count| *count += 1).or_insert(1);
        (count <= MAX_SOCKETS).then_some(seat)
    }

    /// How many sockets are open on this server, near enough: each holds the count.
    pub fn sockets_open(&self) -> usize {
        Arc::strong_count(&self.taken)
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        let mut taken = self.taken.0.lock();
        if let Some(count @ 2..) = taken.remove(&self.member) {
            taken.insert(self.member, count - 1);
        }
    }
}
