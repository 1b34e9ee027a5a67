//! A check-in station as a viewer. It is nobody, and holds only the rights of its kind.

use super::{CallerKind, Role, Scope, Viewer};
use crate::platform::{
    column::text_enum,
    id::{AnyId, CampusId, MemberId, RoomId},
};

text_enum! {
    /// What a check-in station is for.
    pub enum StationKind {
        /// Families use it alone. It finds a household only by a whole phone number or a check-in code.
        SelfService,
        /// A volunteer stands at it. It searches by name, adds guests, checks children out and works offline.
        Staffed,
        /// It shows one room's roll, and checks that room's children out.
        Room,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StationPost {
    pub kind: StationKind,
    pub room_id: Option<RoomId>,
}

impl Viewer {
    pub(crate) fn at_station(post: StationPost, campus_id: Option<CampusId>) -> Self {
        Self { role: Role::Visitor, is_baptized: false, campus_id, station: Some(post), ..Self::system() }
    }
}

impl Scope {
    /// The station that is calling, if one is.
    pub(crate) fn station_id(&self) -> Option<AnyId> {
        self.machine().filter(|machine| machine.kind == CallerKind::Station).map(|machine| machine.id)
    }

    /// Whose allowance of requests, sockets and guesses is being used. Each station has its own.
    pub(crate) fn allowance_id(&self) -> MemberId {
        self.station_id().map_or(self.viewer().id, |id| MemberId::from_uuid(id.uuid()))
    }
}
