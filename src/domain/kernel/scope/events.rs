//! What one area tells the others. They react in the same transaction, so all of it commits or none.

use futures_util::future::BoxFuture;
use heritage_calendar_formats::recurrence::Schedule;

use crate::domain::{self, prelude::*};

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum DomainEvent<'a> {
    /// The church and its first admin have just been made.
    ChurchFounded,
    /// A person takes no further part. Their own record has been saved already.
    PersonLeft { id: MemberId, how: Departure },
    /// An active adult's messages now go elsewhere. `former_email` is set if their address was replaced.
    ContactChanged { id: MemberId, former_email: Option<&'a str> },
    /// A child has lost a guardian or their sign-in, so whatever lets someone in as them must end.
    ChildKeysEnded { id: MemberId },
    /// A person has come for the first time.
    FirstVisit { id: MemberId, on: Day },
    /// Follows each `Tx::create`, `change` and `remove`. `noun` and `verb` are as in the audit log.
    RecordChanged { noun: &'static str, id: AnyId, verb: &'a str },
    /// A person's membership of a group has been deleted.
    LeftGroup { group: AnyId, member: MemberId },
    /// An event has been edited, moved, cancelled, restored or imported again, and is stored as it now is.
    SeriesChanged(SeriesChange<'a>),
    /// The occurrences of the event `id` from `day` on have become the event `later`. Both are stored.
    SeriesSplit { id: AnyId, day: Day, later: AnyId },
}

#[derive(Clone, Copy, Debug)]
pub struct SeriesChange<'a> {
    pub id: AnyId,
    pub before: &'a Schedule,
    pub after: &'a Schedule,
    pub was_cancelled: bool,
    pub is_cancelled: bool,
    /// Whether a date that cannot have what the event booked goes without it. Otherwise the change is refused.
    pub skips_clashes: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Departure {
    Deactivated,
    Archived,
    Died,
}

impl Departure {
    /// Whether they lose what they led and subscribed to. Restoring an archived person gives all of that back.
    pub fn is_final(self) -> bool {
        self != Self::Archived
    }
}

impl Tx {
    /// Boxed, because a reaction may publish an event of its own.
    pub fn publish<'a>(&'a self, event: DomainEvent<'a>) -> BoxFuture<'a, Result<()>> {
        Box::pin(domain::react(self, event))
    }
}
