//! The church's rooms. Adult members see them, and the office keeps them.
//!
//! A room that has ages or grades takes children at check-in.

mod editing;
pub mod room;

pub use editing::{CreateRoomInput, UpdateRoomInput, create, update};
pub use room::Room;

use self::room::Column;
use crate::domain::prelude::*;
pub use crate::platform::id::RoomId;

/// Narrows a list of rooms to those that meet every condition given.
#[derive(Default, InputObject)]
pub struct RoomFilter {
    /// At this campus.
    pub campus_id: Option<CampusId>,
    /// True for archived rooms. By default, those in use.
    #[graphql(default)]
    pub is_archived: bool,
}

pub async fn list(scope: &Scope, filter: RoomFilter, page: PageRequest) -> Result<Page<Room>> {
    let rooms = scope
        .visible::<Room>()
        .filter(if filter.is_archived { Column::ArchivedAt.is_not_null() } else { Column::ArchivedAt.is_null() })
        .apply_if(filter.campus_id, |rooms, id| rooms.filter(Column::CampusId.eq(id)));
    Order::ascending([Column::SortName]).page(rooms, &page, scope).await
}
