//! The handles through which the domain reaches data.
//!
//! A [`Hub`] is the running server. An [`Anonymous`] is one caller, before any church is known. A [`Scope`] adds the church
//! and the viewer, and reads that church's rows alone. A [`Tx`] is a scope that may write.

mod access;
pub mod audit_entry;
mod caller;
pub mod church;
mod events;
mod hub;
mod job;
mod reading;
mod rights;
mod station;
mod viewer;
mod writing;

use std::sync::Arc;

pub use access::Access;
pub use caller::{CallerKind, Machine};
pub use church::{Church, CommunityArea};
pub use events::{Departure, DomainEvent, SeriesChange};
pub use hub::{Anonymous, AppAddress, Hub, Origin};
pub use job::{Job, JobRunner};
pub use reading::{Visible, by_ids};
pub use rights::Right;
pub use station::{StationKind, StationPost};
pub use viewer::{ChildAccessBar, ChildArea, Grant, MemberStatus, Role, Viewer};
pub use writing::{Locked, Tx};

use crate::domain::prelude::boxed;
use crate::platform::{
    db::{Connection, runs_statements_on},
    error::Result,
    id::{ChurchId, MemberId},
    time::{Day, Instant},
};

#[derive(Clone)]
pub struct Scope {
    anonymous: Anonymous,
    church: Arc<Church>,
    viewer: Viewer,
    machine: Option<Machine>,
}

runs_statements_on!(Anonymous, Scope, Tx);

impl Scope {
    pub fn hub(&self) -> &Hub {
        self.anonymous.hub()
    }

    pub fn anonymous(&self) -> &Anonymous {
        &self.anonymous
    }

    pub fn connection(&self) -> &Connection {
        self.anonymous.connection()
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
        self.anonymous.now()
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

    /// This church and transaction, acting as another viewer.
    ///
    /// Every caller comes through here, so the church's demand for a background check holds for keys and feeds too.
    pub fn acting_as(&self, mut viewer: Viewer) -> Self {
        if self.church.requires_check_for_children && !viewer.is_child && !viewer.is_cleared_on(self.today()) {
            viewer.kept_from_children.get_or_insert(ChildAccessBar::NoCurrentCheck);
        }
        Self { viewer, ..self.clone() }
    }

    /// Starts a transaction, or a savepoint inside one.
    #[boxed]
    pub async fn begin(&self) -> Result<Tx> {
        Ok(Tx::new(self.on(self.connection().begin_for(Some(self.church.id)).await?)))
    }

    /// See [`Anonymous::deferred`].
    pub fn deferred(&self) -> Self {
        self.on_connection_of(self.anonymous.deferred())
    }

    /// This scope, running its statements on another connection.
    pub(crate) fn on(&self, connection: Connection) -> Self {
        self.on_connection_of(self.anonymous.on(connection))
    }

    fn on_connection_of(&self, anonymous: Anonymous) -> Self {
        Self { anonymous, church: self.church.clone(), viewer: self.viewer, machine: self.machine }
    }
}
