//! A second campus, and the children's rooms of both.

use super::Sample;
use crate::domain::{
    calendar::{
        rooms::{self, CreateRoomInput},
        staff_campus,
    },
    church::campus::{self, CreateCampusInput},
    prelude::*,
};

/// A name, the youngest and oldest age in months, and the capacity.
const ROOMS: [(&str, i32, i32, i32); 3] = [("Nursery", 0, 35, 8), ("Preschool", 36, 71, 14), ("Juniors", 72, 143, 24)];

pub async fn seed(sample: &Sample) -> Result<()> {
    let admin = &sample.admin;
    let north = campus::create(admin, CreateCampusInput { name: "North campus".into(), ..Default::default() }).await?;
    staff_campus::set(admin, sample.ministry_leader.viewer().id, Vec::new(), true).await?;
    for campus in [sample.campus, north.id] {
        for (name, youngest, oldest, capacity) in ROOMS {
            let room = CreateRoomInput {
                name: name.into(),
                campus_id: Some(campus),
                capacity: Some(capacity),
                min_age_months: Some(youngest),
                max_age_months: Some(oldest),
                ..Default::default()
            };
            rooms::create(admin, room).await?;
        }
    }
    Ok(())
}
