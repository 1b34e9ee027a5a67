use super::{ChildArea, Grant, Role, Viewer};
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
    /// Holders of any grant, which admins are.
    Staff,
    /// Staff, and those of this role or above.
    StaffOr(Role),
    /// Holders of `OFFICE` or `PASTORAL`.
    PeopleEditors,
    /// Those who edit people, and ministry leaders.
    Inviters,
    Holding(Grant),
}

impl Access {
    pub(super) fn check_for(self, viewer: &Viewer) -> Result<()> {
        let allowed = match self {
            Self::SignedIn => true,
            Self::SignedInAdults => !viewer.is_child,
            Self::Inviters => viewer.edits_people() || viewer.is_at_least(Role::MinistryLeader),
            Self::Members => viewer.is_member(),
            Self::Adults => viewer.is_adult_member(),
            Self::Area(area) => viewer.may_use(area),
            Self::AtLeast(role) => viewer.is_at_least(role),
            Self::Staff => viewer.is_staff(),
            Self::StaffOr(role) => viewer.is_staff() || viewer.is_at_least(role),
            Self::PeopleEditors => viewer.edits_people(),
            Self::Holding(grant) => viewer.holds(grant),
        };
        match (allowed, viewer.owes_second_factor) {
            (true, _) => Ok(()),
            (false, true) => {
                Err(Error::MfaRequired("This church requires a second factor of you. Call setUpMfa first.".into()))
            }
            (false, false) => Err(Error::forbidden(format!("This is for {}.", self.audience()))),
        }
    }

    fn audience(self) -> String {
        match self {
            Self::SignedIn => "those who are signed in".into(),
            Self::SignedInAdults => "adults who are signed in".into(),
            Self::Inviters => "ministry leaders, and holders of the OFFICE or PASTORAL grant".into(),
            Self::Members => "approved members".into(),
            Self::Adults => "approved adult members".into(),
            Self::Area(area) => format!("approved members, and children whose guardian has opened {}", area.as_str()),
            Self::AtLeast(Role::Admin) => "admins".into(),
            Self::AtLeast(role) => format!("the role {} and above", role.as_str()),
            Self::Staff => "staff".into(),
            Self::StaffOr(role) => format!("staff, and the role {} and above", role.as_str()),
            Self::PeopleEditors => "holders of the OFFICE or PASTORAL grant".into(),
            Self::Holding(grant) => format!("holders of the {} grant", grant.as_str()),
        }
    }
}
