use crate::{
    domain::{
        church::Campus,
        kernel::{
            files::SignedLink,
            scope::{Church, CommunityArea},
        },
        people::details,
    },
    graphql::prelude::*,
    platform::id::ChurchId,
};

/// One church. Nothing of it is ever seen from another.
#[Object(crate = "executor")]
impl Church {
    /// Its id.
    fn id(&self) -> ChurchId {
        self.id
    }

    /// The short name by which people sign in to it.
    fn slug(&self) -> &str {
        &self.slug
    }

    /// Its full name.
    fn name(&self) -> &str {
        &self.name
    }

    /// Its IANA zone.
    fn time_zone(&self) -> &str {
        &self.time_zone
    }

    /// The ISO 3166-1 alpha-2 code by which its phone numbers and dates are read.
    fn country(&self) -> &str {
        &self.country
    }

    /// A link to its logo. Upload one with `POST /api/v1/church/logo`.
    async fn logo(
        &self,
        ctx: &Context<'_>,
        #[graphql(default_with = "PictureSize::Original", desc = "How large.")] size: PictureSize,
    ) -> Result<Option<SignedLink>> {
        picture_of(ctx, self.id.any(), size).await
    }

    /// The colour with which its apps mark what is its own, as `#1f6f5c`.
    fn accent_color(&self) -> Option<&str> {
        self.accent_color.as_deref()
    }

    /// Whether anyone may read its `publicChurch`.
    fn is_public(&self) -> bool {
        self.is_public
    }

    /// The month in which its pupils move up a grade.
    fn promotion_month(&self) -> i32 {
        details::promotion_of(self).0
    }

    /// The day of that month.
    fn promotion_day(&self) -> i32 {
        details::promotion_of(self).1
    }

    /// Whether it is sample data.
    fn is_demo(&self) -> bool {
        self.is_demo
    }

    /// Whether even ministry leaders and admins need someone else to approve their announcements.
    fn requires_second_approver(&self) -> bool {
        self.requires_second_approver
    }

    /// Whether its leaders and staff must have a second factor.
    fn requires_mfa(&self) -> bool {
        self.requires_mfa
    }

    /// Whether everyone who sees other people's children needs a current background check.
    fn requires_check_for_children(&self) -> bool {
        self.requires_check_for_children
    }

    /// Whether everyone who sees other people's children needs a second factor.
    fn requires_mfa_for_children(&self) -> bool {
        self.requires_mfa_for_children
    }

    /// Whether a leader reviews each marketplace listing before it is shown.
    fn reviews_listings(&self) -> bool {
        self.reviews_listings
    }

    /// The parts of community life that it has switched off.
    fn disabled_areas(&self) -> Vec<CommunityArea> {
        self.disabled_areas.to_vec()
    }
}

/// A place at which the church meets.
#[Object(crate = "executor")]
impl Campus {
    /// Its id.
    fn id(&self) -> CampusId {
        self.id
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.name
    }

    /// Its IANA zone. Null where it is the church's.
    fn time_zone(&self) -> Option<&str> {
        self.time_zone.as_deref()
    }

    /// Where to find it.
    fn address(&self) -> Option<&str> {
        self.address.as_deref()
    }
}
