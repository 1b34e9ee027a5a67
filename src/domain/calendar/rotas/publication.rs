//! The days for which a team's rota has been published, and so on which volunteers can take open places.

use crate::domain::{groups::GroupId, prelude::*};

pub type Publication = Model;
pub type PublicationId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "rota_publications")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: PublicationId,
    pub church_id: ChurchId,
    pub team_id: GroupId,
    pub first_day: Day,
    pub last_day: Day,
}
record!(PublicationId, "rota publication");

impl Publication {
    pub fn covers(&self, team: GroupId, day: Day) -> bool {
        self.team_id == team && (self.first_day..=self.last_day).contains(&day)
    }
}
