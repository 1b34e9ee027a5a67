//! How often, when and with whom someone would like to serve. They are for that person's household.

use super::{begin, household};
use crate::domain::{calendar::recurrence::days_between, prelude::*};

pub type ServingPreferences = Model;
pub type ServingPreferencesId = Id<Entity>;

text_enum! {
    /// Which of a month's Sundays, or Mondays and so on, a day is. It goes by the calendar, not by counting services.
    pub enum WeekOfMonth {
        /// Days 1 to 7.
        First,
        /// Days 8 to 14.
        Second,
        /// Days 15 to 21.
        Third,
        /// Days 22 to 28.
        Fourth,
        /// Day 29 and later.
        Fifth,
        /// The last seven days.
        Last,
    }
}
stored_bits!(WeekOfMonth { First = 0, Second = 1, Third = 2, Fourth = 3, Fifth = 4, Last = 5 });

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "serving_preferences")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ServingPreferencesId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub max_per_month: Option<i32>,
    /// Empty for any.
    pub weeks_of_month: Flags<WeekOfMonth>,
    pub every_weeks: i32,
    pub counted_from: Option<Day>,
    pub preferred_hour: Option<i32>,
    pub serves_with_household: bool,
}
record!(ServingPreferencesId, "serving preferences");

impl ServingPreferences {
    fn usual(scope: &Scope, member_id: MemberId) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            member_id,
            max_per_month: None,
            weeks_of_month: Flags::default(),
            every_weeks: 1,
            counted_from: None,
            preferred_hour: None,
            serves_with_household: false,
        }
    }

    /// Whether `day` is in one of their weeks.
    pub(super) fn offers(&self, day: Day) -> bool {
        let holds_day = |week: WeekOfMonth| match week {
            WeekOfMonth::Last => day.days_in_month() - day.day() < 7,
            numbered => (day.day() - 1) / 7 == numbered as i8,
        };
        let weeks_since = |anchor: Day| days_between(*anchor, *day).div_euclid(7);
        (self.weeks_of_month.is_empty() || self.weeks_of_month.to_vec().into_iter().any(holds_day))
            && self.counted_from.is_none_or(|anchor| weeks_since(anchor) % i64::from(self.every_weeks.max(1)) == 0)
    }
}

/// Changes to how someone would like to serve. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct ServingPreferencesInput {
    /// The most turns in a calendar month, in all teams together, from 0 to 31.
    pub max_per_month: Patch<i32>,
    /// The only weeks in which they serve. Empty for any.
    pub weeks_of_month: Option<Vec<WeekOfMonth>>,
    /// 2 for alternate weeks, and so on up to 12. More than 1 needs `countedFrom`.
    pub every_weeks: Patch<i32>,
    /// The first day of one week in which they serve.
    pub counted_from: Patch<Day>,
    /// The hour, from 0 to 23, in which the service that they prefer starts.
    pub preferred_hour: Patch<i32>,
    /// Whether their household should serve at the same services. It is enough that one of them says so.
    pub serves_with_household: Patch<bool>,
}

pub(super) async fn by_members(scope: &Scope, people: Vec<MemberId>) -> Result<HashMap<MemberId, ServingPreferences>> {
    let stored = scope.all::<ServingPreferences>().filter(among(Column::MemberId, people)).all(scope).await?;
    Ok(stored.into_iter().map(|preferences| (preferences.member_id, preferences)).collect())
}

pub async fn get(scope: &Scope, person: Option<MemberId>) -> Result<ServingPreferences> {
    let person = household::person(scope, person).await?;
    let stored = by_members(scope, vec![person]).await?.remove(&person);
    Ok(stored.unwrap_or_else(|| ServingPreferences::usual(scope, person)))
}

pub async fn set(
    scope: &Scope,
    person: Option<MemberId>,
    input: ServingPreferencesInput,
) -> Result<ServingPreferences> {
    let tx = begin(scope).await?;
    let current = get(&tx, person).await?;
    tx.insert_new(&current).await?;
    let mut chosen = tx.lock_any(current.id).await?;
    let mut checks = Checks::default();
    checks.patch_optional("maxPerMonth", &mut chosen.max_per_month, input.max_per_month, 0..=31);
    checks.patch("everyWeeks", &mut chosen.every_weeks, input.every_weeks, 1..=12);
    checks.patch_optional("countedFrom", &mut chosen.counted_from, input.counted_from, Any);
    checks.patch_optional("preferredHour", &mut chosen.preferred_hour, input.preferred_hour, 0..=23);
    checks.patch("servesWithHousehold", &mut chosen.serves_with_household, input.serves_with_household, Any);
    let is_anchored = chosen.every_weeks == 1 || chosen.counted_from.is_some();
    checks.that(is_anchored, "countedFrom", "must be given when `everyWeeks` is more than 1");
    checks.done()?;
    if let Some(weeks) = input.weeks_of_month {
        chosen.weeks_of_month = weeks.into_iter().collect();
    }
    let chosen = tx.change(chosen, "set").await?;
    tx.finish(chosen).await
}
