use crate::{
    domain::{kernel::scope::StationKind, prelude::*},
    platform::id::RoomId,
};

pub type Station = Model;
pub type StationId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "stations")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: StationId,
    pub church_id: ChurchId,
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
    pub kind: StationKind,
    pub campus_id: Option<CampusId>,
    pub room_id: Option<RoomId>,
    #[serde(skip)]
    pub pairing_hash: Option<String>,
    pub pairing_expires_at: Option<Instant>,
    #[serde(skip)]
    pub token_hash: Option<String>,
    pub paired_at: Option<Instant>,
    pub revoked_at: Option<Instant>,
    pub created_at: Instant,
}
record!(StationId, "station");

impl Visible for Station {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().can(Right::ManageStations) { everything() } else { nothing() }
    }
}
