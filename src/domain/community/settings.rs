//! Which areas a church has switched on. Switching one off keeps its records.

use crate::domain::{
    kernel::scope::{Church, CommunityArea},
    prelude::*,
};

/// Changes to community life. A field that is left out stays as it is.
#[derive(Default, InputObject)]
pub struct UpdateCommunitySettingsInput {
    /// Areas to switch on.
    pub enable: Option<Vec<CommunityArea>>,
    /// Areas to switch off. Their records are kept.
    pub disable: Option<Vec<CommunityArea>>,
    /// Whether a ministry leader must approve each new or edited listing before it shows.
    pub reviews_listings: Option<bool>,
}

impl CommunityArea {
    pub fn is_on_in(self, church: &Church) -> bool {
        !church.disabled_areas.contains(self)
    }

    /// Fails unless the viewer's role admits them to the area, and the church has it on.
    pub fn require(self, scope: &Scope) -> Result<()> {
        scope.require(match self {
            Self::Marketplace | Self::Rides | Self::Deliveries | Self::SisterCommunities => Access::Adults,
            Self::Homeschool => Access::Area(ChildArea::Homeschool),
            Self::Scripture => Access::Area(ChildArea::Scripture),
        })?;
        ensure!(self.is_on_in(scope.church()), forbidden(format!("This church has switched {} off.", self.as_str())));
        Ok(())
    }
}

pub async fn update(scope: &Scope, input: UpdateCommunitySettingsInput) -> Result<Church> {
    let enable = input.enable.unwrap_or_default();
    let disable = input.disable.unwrap_or_default();
    let enable = Flags::from_iter(enable);
    let disable = Flags::from_iter(disable).to_vec();
    ensure!(!disable.iter().any(|area| enable.contains(*area)), invalid("disable", "must name no area of `enable`"));

    let tx = scope.begin().await?;
    let mut church = tx.lock_church().await?;
    let still_off = church.disabled_areas.to_vec().into_iter().filter(|area| !enable.contains(*area));
    church.disabled_areas = still_off.chain(disable).collect();
    church.reviews_listings = input.reviews_listings.unwrap_or(church.reviews_listings);
    let church = tx.change(church, "updated").await?;
    tx.finish(church).await
}
