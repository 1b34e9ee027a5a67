//! A register from a year ago, as if it had come from the church's old system.

use super::Sample;
use crate::domain::{
    calendar::recurrence::add_days,
    data::import::{self, Options},
    prelude::*,
};

pub async fn seed(sample: &Sample) -> Result<()> {
    let today = *sample.admin.today();
    let last_sunday = add_days(today, -i64::from(today.weekday().to_sunday_zero_offset()));
    let mut file = "Heritage ID,Event,Date\n".to_owned();
    for weeks in 48..52 {
        for person in sample.neighbours.iter().take(3) {
            file += &format!("{},Sunday worship,{}\n", person.viewer().id, add_days(last_sunday, -7 * weeks));
        }
    }
    let options = Options { file_name: Some("sample-register.csv".into()), ..Options::default() };
    import::attendance(&sample.admin, file, options, &|_| {}).await.map(drop)
}
