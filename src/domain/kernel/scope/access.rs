#![expect(deprecated, reason = "the released variants are still answered here")]

use super::{ChildAccessBar, ChildArea, Grant, Right, Role, Viewer};
use crate::platform::error::{Error, Result};

/// What an operation asks of a signed-in caller's role, before any record is looked at.
#[derive(Clone, Copy, Debug)]
pub enum Access {
    /// Visitors too.
    SignedIn,
    /// Visitors too, but no children.
    SignedInAdults,
    /// Admitted adults and children.
    Members,
    Adults,
    /// Adults, and children for whom a guardian opened the area.
    Area(ChildArea),
    AtLeast(Role),
    Can(Right),
    #[doc(hidden)]
    #[deprecated = "use `Can`"]
    Staff,
    #[doc(hidden)]
    #[deprecated = "use `Can`"]
    StaffOr(Role),
    #[doc(hidden)]
    #[deprecated = "use `Can`"]
    PeopleEditors,
    #[doc(hidden)]
    #[deprecated = "use `Can`"]
    Inviters,
    #[doc(hidden)]
    #[deprecated = "use `Can`"]
    Holding(Grant),
}

impl Access {
    pub(super) fn check_for(self, viewer: &Viewer) -> Result<()> {
        let allowed = match self {
            Self::SignedIn => viewer.station.is_none(),
            Self::SignedInAdults => !viewer.is_child && viewer.station.is_none(),
            Self::Members => viewer.is_member(),
            Self::Adults => viewer.is_adult_member(),
            Self::Area(area) => viewer.may_use(area),
            Self::AtLeast(role) => viewer.is_at_least(role),
            Self::Can(right) => viewer.can(right),
            Self::Staff => viewer.can(Right::ReadPeople),
            Self::StaffOr(role) => viewer.can(Right::ReadPeople) || viewer.is_at_least(role),
            Self::PeopleEditors => viewer.can(Right::EditPeople),
            Self::Inviters => viewer.can(Right::InvitePeople),
            Self::Holding(grant) => viewer.holds(grant),
        };
        match (allowed, viewer.owes_second_factor) {
            (true, _) => Ok(()),
            (false, true) => {
                Err(Error::MfaRequired("This church requires a second factor of you. Call setUpMfa first.".into()))
            }
            (false, false) => Err(self.refusal(viewer)),
        }
    }

    fn refusal(self, viewer: &Viewer) -> Error {
        let is_the_cause = |_: &ChildAccessBar| self.check_for(&Viewer { kept_from_children: None, ..*viewer }).is_ok();
        match viewer.kept_from_children.filter(is_the_cause) {
            None => Error::forbidden(format!("This is for {}.", self.audience())),
            Some(ChildAccessBar::NoSecondFactor) => {
                Error::MfaRequired("This church requires a second factor for this. Call setUpMfa first.".into())
            }
            Some(ChildAccessBar::FailedCheck | ChildAccessBar::NoCurrentCheck) => {
                Error::forbidden("This needs a current background check. Ask the church's office.")
            }
        }
    }

    fn audience(self) -> String {
        match self {
            Self::SignedIn => "those who are signed in".into(),
            Self::SignedInAdults => "adults who are signed in".into(),
            Self::Members => "approved members".into(),
            Self::Adults => "approved adult members".into(),
            Self::Area(area) => format!("approved members, and children whose guardian has opened {}", area.as_str()),
            Self::AtLeast(Role::Admin) => "admins".into(),
            Self::AtLeast(role) => format!("the role {} and above", role.as_str()),
            Self::Can(right) => right.holders_in_words(),
            Self::Staff | Self::StaffOr(_) | Self::PeopleEditors | Self::Inviters | Self::Holding(_) => "staff".into(),
        }
    }
}
