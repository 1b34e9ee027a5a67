use jiff::tz::TimeZone;

use crate::{domain::prelude::*, platform::zones};

pub type Church = Model;

text_enum! {
    /// A part of community life that a church can switch off.
    pub enum CommunityArea {
        /// Things for sale, wanted or to give away.
        Marketplace,
        /// Shared trips.
        Rides,
        /// Members carrying things for each other.
        Deliveries,
        /// Enrolments, records and the teaching library.
        Homeschool,
        /// The verse of the day.
        Scripture,
        /// Affiliated churches.
        SisterCommunities,
    }
}
stored_bits!(CommunityArea { Marketplace = 0, Rides = 1, Deliveries = 2, Homeschool = 3, Scripture = 4, SisterCommunities = 5 });

read_by_place! {
    #[derive(Clone, Debug, DeriveEntityModel, Serialize)]
    #[sea_orm(table_name = "churches")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: ChurchId,
        pub slug: String,
        pub name: String,
        pub time_zone: String,
        /// Settles how phone numbers and dates are read.
        pub country: String,
        pub is_demo: bool,
        pub requires_second_approver: bool,
        pub requires_mfa: bool,
        /// What it demands of everyone who sees other people's children: a current background check, a second factor.
        pub requires_check_for_children: bool,
        pub requires_mfa_for_children: bool,
        pub reviews_listings: bool,
        pub disabled_areas: Flags<CommunityArea>,
        /// The day on which pupils move up a grade. Without one, the country settles it.
        pub promotion_month: Option<i32>,
        pub promotion_day: Option<i32>,
        pub created_at: Instant,
        pub accent_color: Option<String>,
        pub is_public: bool,
        #[serde(skip)]
        pub has_webhooks: bool,
        /// Set while an import is only partly saved. The church's requests wait until it is cleared.
        #[serde(skip)]
        pub importing_until: Option<Instant>,
    }
}
record!(ChurchId, "church", church: id / Id, read: by_place);

impl Church {
    pub fn zone(&self) -> TimeZone {
        zones::find(&self.time_zone).unwrap_or(TimeZone::UTC)
    }
}

impl Visible for Church {
    fn visible_to(_: &Scope) -> Condition {
        everything()
    }
}
