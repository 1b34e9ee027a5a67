use super::RoomId;
use crate::domain::prelude::*;

pub type Room = Model;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "rooms")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: RoomId,
    pub church_id: ChurchId,
    pub campus_id: Option<CampusId>,
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
    pub capacity: Option<i32>,
    pub soft_capacity: Option<i32>,
    /// Both ends of each range are included.
    pub min_age_months: Option<i32>,
    pub max_age_months: Option<i32>,
    pub min_grade: Option<i32>,
    pub max_grade: Option<i32>,
    pub children_per_adult: Option<i32>,
    pub min_adults: i32,
    pub overflow_room_id: Option<RoomId>,
    pub is_closed: bool,
    pub archived_at: Option<Instant>,
    pub created_at: Instant,
}
record!(RoomId, "room");

impl Visible for Room {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().is_adult_member() { everything() } else { nothing() }
    }
}
