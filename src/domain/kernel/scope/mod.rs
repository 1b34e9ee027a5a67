//! The handles through which the domain reaches data.
//!
//! A [`Hub`] is the running server. A [`Lobby`] is one caller, before any church is known. A [`Scope`] adds the church
//! and the viewer, and reads that church's rows alone. A [`Tx`] is a scope that may write.

mod access;
pub mod audit_entry;
pub mod church;
mod hub;
mod job;
mod reading;
mod viewer;
mod writing;

use std::sync::Arc;

pub use access::Access;
pub use church::{Church, CommunityArea};
pub use hub::{Hub, Lobby, Origin};
pub use job::{Job, JobRunner};
pub use reading::{Visible, by_ids};
pub use viewer::{ChildArea, Grant, MemberStatus, Role, Viewer};
pub use writing::{Locked, Tx};

use crate::platform::{
    db::{Connection, runs_statements_on},
    error::Result,
    id::{ChurchId, MemberId},
    time::{Day, Instant},
};

#[derive(Clone)]
pub struct Scope {
    lobby: Lobby,
    church: Arc<Church>,
    viewer: Viewer,
}

runs_statements_on!(Lobby, Scope, Tx);

impl Scope {
    pub fn hub(&self) -> &Hub {
        self.lobby.hub()
    }

    pub fn lobby(&self) -> &Lobby {
        &self.lobby
    }

    pub fn connection(&self) -> &Connection {
        self.lobby.connection()
    }

    pub fn church(&self) -> &Church {
        &self.church
    }

    pub fn church_id(&self) -> ChurchId {
        self.church.id
    }

    pub fn viewer(&self) -> &Viewer {
        &self.viewer
    }

    /// Who to name as having done something: nobody, for a job or a command.
    pub fn actor_id(&self) -> Option<MemberId> {
        Some(self.viewer.id).filter(|id| *id != MemberId::NONE)
    }

    pub fn now(&self) -> Instant {
        self.lobby.now()
    }

    /// The day it is at the church.
    pub fn today(&self) -> Day {
        self.now().day_in(&self.church.zone())
    }

    /// Whether the viewer's role allows something. The record is still to be checked.
    pub fn allows(&self, access: Access) -> bool {
        self.require(access).is_ok()
    }

    pub fn require(&self, access: Access) -> Result<()> {
        access.check_for(&self.viewer)
    }

    /// The same church and transaction, through other eyes.
    pub fn acting_as(&self, viewer: Viewer) -> Self {
        Self { viewer, ..self.clone() }
    }

    /// Starts a transaction, or a savepoint inside one.
    pub async fn begin(&self) -> Result<Tx> {
        Ok(Tx::new(self.in_lobby(self.lobby.on(self.connection().begin().await?))))
    }

    /// See [`Lobby::deferred`].
    pub fn deferred(&self) -> Self {
        self.in_lobby(self.lobby.deferred())
    }

    fn in_lobby(&self, lobby: Lobby) -> Self {
        Self { lobby, church: self.church.clone(), viewer: self.viewer }
    }
}
