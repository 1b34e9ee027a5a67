//! Counting wrong guesses in the database.
//!
//! A guess is judged while its [`Turn`] holds the tally's lock, so that guesses sent side by side learn no more than
//! guesses sent one after another.

use std::time::Duration;

use sea_orm::sea_query::{LockBehavior, LockType};

use super::{
    back_off::{Schedule, Tally},
    network_of,
};
use crate::domain::prelude::*;

/// How many forgiven tallies each failure clears away, which keeps the table to those that still count.
const SWEPT_AT_ONCE: u64 = 16;

pub type FailureTally = Model;
pub type FailureTallyId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "failure_tallies")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: FailureTallyId,
    pub church_id: ChurchId,
    /// Keyed, because people type passwords where their name should go.
    pub subject_hash: String,
    pub blocked_until: Instant,
    pub clear_at: Instant,
}
record!(FailureTallyId, "failure tally");

impl FailureTally {
    fn get(&self) -> Tally {
        Tally { blocked_until: self.blocked_until, clear_at: self.clear_at }
    }

    fn put(&mut self, tally: Tally) {
        self.blocked_until = tally.blocked_until;
        self.clear_at = tally.clear_at;
    }

    fn ensure_open(&self, now: Instant) -> Result<()> {
        self.get().wait(now).map_or(Ok(()), |wait| Err(Error::RateLimited { retry_after: Duration::from_secs(wait) }))
    }
}

/// What is guessed at. A name that nobody has is counted like any other, so that a refusal tells nothing.
#[derive(Clone, Copy)]
pub enum Target<'a> {
    Password(&'a str),
    Pin(&'a str),
    SecondFactor(MemberId),
    /// Not a guess, but held back alike: mail that a stranger can cause.
    Mailbox(&'a str),
    Network(std::net::IpAddr),
    /// Phone numbers and codes that are tried at a check-in station or a desk.
    Desk(MemberId),
}

impl Target<'_> {
    fn schedule(self) -> Schedule {
        match self {
            Self::Password(_) | Self::SecondFactor(_) => Schedule::PASSWORD,
            Self::Pin(_) => Schedule::PIN,
            Self::Mailbox(_) => Schedule::MAIL,
            Self::Network(_) => Schedule::ADDRESS,
            Self::Desk(_) => Schedule::DESK,
        }
    }

    fn hash(self, scope: &Scope) -> String {
        let subject = match self {
            Self::Password(login) => format!("password {login}"),
            Self::Pin(login) => format!("pin {login}"),
            Self::SecondFactor(member) => format!("factor {member}"),
            Self::Desk(caller) => format!("desk {caller}"),
            Self::Mailbox(address) => format!("mail {address}"),
            Self::Network(address) => format!("network {}", network_of(address)),
        };
        scope.hub().keys.sign("failure tally", subject.as_bytes())
    }

    /// Refuses at little cost, before any password is hashed, if this or the caller's network has to wait.
    pub async fn ensure_open(self, scope: &Scope) -> Result<()> {
        let network = scope.anonymous().origin().ip_address.map(Target::Network);
        let hashes = [Some(self), network].into_iter().flatten().map(|target| target.hash(scope));
        let tallies = scope.all::<FailureTally>().filter(among(Column::SubjectHash, hashes));
        let longest = tallies.order_by_desc(Column::BlockedUntil).one(scope).await?;
        longest.map_or(Ok(()), |tally| tally.ensure_open(scope.now()))
    }

    /// Fails with `RATE_LIMITED` while the target has to wait.
    pub async fn take_turn(self, tx: &Tx) -> Result<Turn> {
        let turn = self.lock(tx).await?;
        turn.tally.ensure_open(tx.now())?;
        Ok(turn)
    }

    pub async fn forgive_all(self, tx: &Tx) -> Result<()> {
        tx.delete::<FailureTally>().filter(Column::SubjectHash.eq(self.hash(tx))).exec(tx).await?;
        Ok(())
    }

    async fn lock(self, tx: &Tx) -> Result<Turn> {
        let Tally { blocked_until, clear_at } = Tally::clean(tx.now());
        let subject_hash = self.hash(tx);
        let stored = tx.all::<FailureTally>().filter(Column::SubjectHash.eq(&subject_hash));
        let clean =
            FailureTally { id: Id::generate(), church_id: tx.church_id(), subject_hash, blocked_until, clear_at };
        // Another transaction may delete the row between the two statements.
        loop {
            tx.insert_new(&clean).await?;
            if let Some(tally) = tx.lock_where::<FailureTally>(stored.clone()).await?.pop() {
                return Ok(Turn { tally, schedule: self.schedule() });
            }
        }
    }
}

#[must_use = "say whether the guess was right"]
pub struct Turn {
    tally: Locked<FailureTally>,
    schedule: Schedule,
}

impl Turn {
    pub async fn right(mut self, tx: &Tx) -> Result<()> {
        // Were a PIN's tally wiped, a guesser would start afresh each time that the child signs in.
        if self.schedule == Schedule::PIN {
            let forgiven = self.schedule.forgive_one(self.tally.get());
            self.tally.put(forgiven);
            return tx.save(self.tally).await.map(drop);
        }
        tx.delete::<FailureTally>().filter(Column::Id.eq(self.tally.id)).exec(tx).await?;
        Ok(())
    }

    /// Counts against the caller's network too.
    pub async fn wrong(self, tx: &Tx) -> Result<()> {
        if let Some(address) = tx.anonymous().origin().ip_address {
            Target::Network(address).lock(tx).await?.count(tx).await?;
        }
        self.count(tx).await?;
        sweep(tx).await
    }

    pub async fn count(mut self, tx: &Tx) -> Result<()> {
        let counted = self.schedule.after_failure(self.tally.get(), tx.now());
        self.tally.put(counted);
        tx.save(self.tally).await.map(drop)
    }
}

/// It passes over rows that others hold, and so cannot deadlock.
async fn sweep(tx: &Tx) -> Result<()> {
    let forgiven = tx.all::<FailureTally>().filter(Column::ClearAt.lt(tx.now())).limit(SWEPT_AT_ONCE);
    let forgiven = forgiven.lock_with_behavior(LockType::Update, LockBehavior::SkipLocked).only(Column::Id);
    tx.delete::<FailureTally>().filter(Column::Id.in_subquery(forgiven)).exec(tx).await?;
    Ok(())
}
