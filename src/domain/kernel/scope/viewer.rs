use super::StationPost;
use crate::platform::{
    column::{Flags, stored_bits, text_enum},
    id::{CampusId, FamilyId, MemberId, SessionId},
    time::Day,
};

text_enum! {
    /// What a person may do in the church. Each role can do what those before it can.
    pub enum Role {
        /// Not admitted. Sees only their own record and request.
        Visitor,
        /// An admitted person.
        Member,
        /// A member who may also draft announcements for the audiences that an admin assigned.
        CommsAuthor,
        /// Drafts announcements for any audience, and sees contact details that are shared with leaders.
        GroupLeader,
        /// Decides approvals, and runs events, groups and media.
        MinistryLeader,
        /// Runs the church: roles, settings, families and the audit log.
        Admin,
    }
}
stored_bits!(Role { Visitor = 0, Member = 1, CommsAuthor = 2, GroupLeader = 3, MinistryLeader = 4, Admin = 5 });

text_enum! {
    /// Whether a person has access.
    pub enum MemberStatus {
        /// Has asked to join, or was asked for, and awaits a decision.
        PendingApproval,
        /// Has the access that their role gives.
        Active,
        /// Shut out for a time.
        Suspended,
        /// Has left.
        Deactivated,
        /// Their request to join was refused.
        Rejected,
    }
}

text_enum! {
    /// Staff rights that an admin adds to an active adult, whatever their role.
    pub enum Grant {
        /// Creates, edits, archives and imports people. Admins hold it by role.
        Office,
        /// Creates and edits people, and reads and writes pastoral notes. Nobody holds it by role.
        Pastoral,
        /// Reads what staff see, and changes nothing. Admins hold it by role.
        ReadOnly,
        /// Finds a household at the door, checks it in and adds a guest family, and nothing else. Admins hold it by role.
        CheckIn,
    }
}
stored_bits!(Grant { Office = 0, Pastoral = 1, ReadOnly = 2, CheckIn = 3 });

text_enum! {
    /// A part of the hub that a guardian can open to a child who signs in.
    pub enum ChildArea {
        /// Announcements addressed to the child.
        Announcements,
        /// Events, answers and check-in.
        Calendar,
        /// Recordings and live streams.
        Media,
        /// The child's own groups.
        Groups,
        /// The child's own school records, and the library.
        Homeschool,
        /// The verse of the day.
        Scripture,
    }
}
stored_bits!(ChildArea { Announcements = 0, Calendar = 1, Media = 2, Groups = 3, Homeschool = 4, Scripture = 5 });

text_enum! {
    /// Why someone is kept from other people's children. While they are, their grants and the roles `MINISTRY_LEADER`
    /// and `ADMIN` give them nothing, and they manage no group that has a child in it.
    pub enum ChildAccessBar {
        /// Their background check is `NOT_CLEARED`.
        FailedCheck,
        /// The church demands a current background check, and they have none.
        NoCurrentCheck,
        /// The church demands a second factor, and they have none.
        NoSecondFactor,
    }
}

/// No record has this id.
const THE_PUBLIC: MemberId = MemberId::from_uuid(uuid::Uuid::max());

/// The facts about a caller that rights depend on. They are read from the database for every request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Viewer {
    pub id: MemberId,
    /// Absent for a feed, a job or a command.
    pub session_id: Option<SessionId>,
    pub role: Role,
    pub status: MemberStatus,
    pub grants: Flags<Grant>,
    pub is_child: bool,
    pub child_areas: Flags<ChildArea>,
    pub is_baptized: bool,
    pub family_id: Option<FamilyId>,
    pub campus_id: Option<CampusId>,
    /// The church requires a second factor that this person has yet to set up. Until then they have a visitor's rights.
    pub owes_second_factor: bool,
    /// False only if they were just seen to lead no group and to be nobody's named guardian. It grants nothing, and
    /// spares most queries two subqueries.
    pub may_have_charges: bool,
    /// The primary member or the spouse of their family, and so a home guardian of its children.
    pub is_parent: bool,
    /// The last day on which their background check is good. `None` unless they were cleared.
    pub cleared_through: Option<Day>,
    pub kept_from_children: Option<ChildAccessBar>,
    /// Set where the caller is a check-in station, and so no person.
    pub station: Option<StationPost>,
}

impl Viewer {
    pub fn system() -> Self {
        Self {
            id: MemberId::NONE,
            session_id: None,
            role: Role::Admin,
            status: MemberStatus::Active,
            grants: Flags::default(),
            is_child: false,
            child_areas: Flags::default(),
            is_baptized: true,
            family_id: None,
            campus_id: None,
            owes_second_factor: false,
            may_have_charges: true,
            is_parent: false,
            cleared_through: Some(Day(jiff::civil::Date::MAX)),
            kept_from_children: None,
            station: None,
        }
    }

    /// Anyone at all, looking at a church's public face. They have no rights, and see only what is marked public.
    pub(crate) fn the_public() -> Self {
        Self { id: THE_PUBLIC, role: Role::Visitor, is_baptized: false, may_have_charges: false, ..Self::system() }
    }

    pub(crate) fn is_the_public(&self) -> bool {
        self.id == THE_PUBLIC
    }

    /// Admitted and in good standing, whether adult or child.
    pub fn is_member(&self) -> bool {
        self.status == MemberStatus::Active && self.role > Role::Visitor && !self.owes_second_factor
    }

    pub fn is_adult_member(&self) -> bool {
        self.is_member() && !self.is_child
    }

    pub fn is_at_least(&self, role: Role) -> bool {
        let is_withheld = role >= Role::MinistryLeader && self.kept_from_children.is_some();
        self.is_adult_member() && self.role >= role && !is_withheld
    }

    pub fn is_admin(&self) -> bool {
        self.is_at_least(Role::Admin)
    }

    pub fn holds(&self, grant: Grant) -> bool {
        let is_given = self.grants.contains(grant) || (self.is_admin() && grant != Grant::Pastoral);
        self.is_adult_member() && is_given && self.kept_from_children.is_none()
    }

    pub(crate) fn is_cleared_on(&self, day: Day) -> bool {
        self.cleared_through.is_some_and(|last| day <= last)
    }

    /// The family whose children they are a home guardian of.
    pub(crate) fn parent_in(&self) -> Option<FamilyId> {
        self.family_id.filter(|_| self.is_parent && self.is_adult_member())
    }

    pub fn may_use(&self, area: ChildArea) -> bool {
        self.is_member() && (!self.is_child || self.child_areas.contains(area))
    }
}
