//! The one table of who may do what. A rule asks for a right, so a new grant opens only what its rows name.

use super::{Grant, Role, StationKind, Viewer};
use crate::platform::column::text_enum;

text_enum! {
    /// Something that a role or a grant allows. Each record is still checked by its own rule.
    pub enum Right {
        /// Changes the church's settings, campuses, logo and public face.
        ManageChurch,
        /// Gives roles and grants, and suspends and deactivates people.
        ManageRoles,
        /// Reads the audit log.
        ReadAuditLog,
        /// Drafts announcements.
        DraftAnnouncements,
        /// Makes API keys, which act as their owner.
        UseApiKeys,
        /// Sets up webhooks, and reads what was sent to them.
        ManageWebhooks,
        /// Reads every person's record and every family, children included.
        ReadPeople,
        /// Creates and edits anyone's record.
        EditPeople,
        /// Archives and restores people.
        ArchivePeople,
        /// Imports people from a file.
        ImportPeople,
        /// Exports what the church holds about someone else.
        ExportPersonalData,
        /// Exports people and attendance as files.
        ExportLists,
        /// Lists the families that they may see.
        ListFamilies,
        /// Creates families, and moves people between them.
        ManageFamilies,
        /// Invites people to join.
        InvitePeople,
        /// Sees everyone's invitations.
        ReadInvitations,
        /// Reads the stage, milestones, skills and pathways of the people that they may see.
        ReadCareRecords,
        /// Records milestones, covenants and pathways.
        KeepCareRecords,
        /// Sees which leader looks after whom.
        ReadLeaderAssignments,
        /// Says which leader looks after whom.
        AssignLeaders,
        /// Reads and writes pastoral notes.
        KeepPastoralNotes,
        /// Reads everyone's allergies and medical notes.
        ReadMedicalNotes,
        /// Sees adult guests, and makes them members.
        AdmitGuests,
        /// Finds people by a rule, and runs saved lists.
        UseLists,
        /// Makes tasks, and hands them on.
        AssignTasks,
        /// Finds duplicates, and merges them.
        MergePeople,
        /// Makes forms, and reviews their answers.
        ManageForms,
        /// Approves and rejects requests.
        DecideApprovals,
        /// Creates and runs groups.
        ManageGroups,
        /// Creates and runs events.
        ManageEvents,
        /// Answers for anyone at any event that they see, releases places and writes to those who are coming.
        RegisterPeople,
        /// Sees the events of the further campuses that an admin gave them.
        WorkAcrossCampuses,
        /// Adds and changes rooms.
        ManageRooms,
        /// Adds, pairs and revokes check-in stations.
        ManageStations,
        /// Lists the services and rooms that check-in is for.
        OpenCheckInDesk,
        /// Finds a household at the door, and checks it in.
        CheckInFamilies,
        /// Adds a guest family at the door, and reprints labels.
        WelcomeGuests,
        /// Reads rooms' rolls, hands children over, moves them, calls their guardians and runs an evacuation.
        SuperviseChildren,
        /// Passes a room's soft limits or a missing pick-up code, with an audited reason.
        OverrideCheckIn,
        /// Checks people in with no network, and reports it later. No person holds it.
        CheckInOffline,
        /// Bars a person from a child.
        BarPeople,
        /// Sees who answered and who came.
        ReadAttendance,
        /// Uploads and publishes recordings, and runs live streams.
        ManageMedia,
    }
}

impl Right {
    /// The lowest role that holds it, and the grants that give it whatever the role.
    fn holders(self) -> (Option<Role>, &'static [Grant]) {
        use Grant::*;
        use Role::*;

        match self {
            Self::ManageChurch | Self::ManageRoles | Self::ReadAuditLog | Self::ManageWebhooks => (Some(Admin), &[]),
            Self::DraftAnnouncements => (Some(CommsAuthor), &[]),
            Self::UseApiKeys => (Some(MinistryLeader), &[Office, Pastoral, ReadOnly]),
            Self::ReadPeople => (Some(Admin), &[Office, Pastoral, ReadOnly]),
            Self::EditPeople => (Some(Admin), &[Office, Pastoral]),
            Self::ArchivePeople => (Some(Admin), &[Office]),
            Self::ImportPeople => (Some(Admin), &[Office]),
            Self::ExportPersonalData => (Some(Admin), &[Office]),
            Self::ExportLists => (Some(MinistryLeader), &[Office, Pastoral, ReadOnly]),
            Self::ListFamilies => (Some(MinistryLeader), &[Office, Pastoral, ReadOnly]),
            Self::ManageFamilies => (Some(Admin), &[Office]),
            Self::InvitePeople => (Some(MinistryLeader), &[Office, Pastoral]),
            Self::ReadInvitations => (Some(MinistryLeader), &[Office, Pastoral, ReadOnly]),
            Self::ReadCareRecords => (Some(MinistryLeader), &[Office, Pastoral, ReadOnly]),
            Self::KeepCareRecords => (Some(MinistryLeader), &[Office, Pastoral]),
            Self::ReadLeaderAssignments => (Some(GroupLeader), &[Office, Pastoral, ReadOnly]),
            Self::AssignLeaders => (Some(GroupLeader), &[Office, Pastoral]),
            Self::KeepPastoralNotes => (None, &[Pastoral]),
            Self::ReadMedicalNotes => (Some(Admin), &[Office, Pastoral]),
            Self::AdmitGuests => (Some(MinistryLeader), &[Office, Pastoral]),
            Self::UseLists => (Some(MinistryLeader), &[Office, Pastoral, ReadOnly]),
            Self::AssignTasks => (Some(GroupLeader), &[Office, Pastoral]),
            Self::MergePeople => (Some(Admin), &[Office]),
            Self::ManageForms => (Some(Admin), &[Office, Pastoral]),
            Self::DecideApprovals => (Some(MinistryLeader), &[]),
            Self::ManageGroups => (Some(MinistryLeader), &[Office]),
            Self::ManageEvents => (Some(MinistryLeader), &[Office]),
            Self::RegisterPeople => (Some(Admin), &[Office]),
            Self::WorkAcrossCampuses => (Some(MinistryLeader), &[Office, Pastoral, ReadOnly, CheckIn]),
            Self::ManageStations | Self::SuperviseChildren | Self::OverrideCheckIn => (Some(Admin), &[Office]),
            Self::OpenCheckInDesk | Self::CheckInFamilies | Self::WelcomeGuests => (Some(Admin), &[Office, CheckIn]),
            Self::CheckInOffline => (None, &[]),
            Self::BarPeople => (Some(Admin), &[Office, Pastoral]),
            Self::ManageRooms => (Some(Admin), &[Office]),
            Self::ReadAttendance => (Some(MinistryLeader), &[Office, Pastoral, ReadOnly]),
            Self::ManageMedia => (Some(MinistryLeader), &[]),
        }
    }

    /// The kinds of station that hold it.
    fn stations(self) -> &'static [StationKind] {
        use StationKind::*;

        match self {
            Self::OpenCheckInDesk => &[SelfService, Staffed, Room],
            Self::CheckInFamilies => &[SelfService, Staffed],
            Self::SuperviseChildren => &[Staffed, Room],
            Self::WelcomeGuests | Self::OverrideCheckIn | Self::CheckInOffline => &[Staffed],
            _ => &[],
        }
    }

    /// Who holds it, for a refusal.
    pub(super) fn holders_in_words(self) -> String {
        let (role, grants) = self.holders();
        let names: Vec<_> = grants.iter().map(|grant| grant.as_str()).collect();
        let by_grant = (!names.is_empty()).then(|| format!("holders of the {} grant", names.join(" or ")));
        let by_role = role.map(|role| match role {
            Role::Admin => "admins".to_owned(),
            _ => format!("the role {} and above", role.as_str()),
        });
        let kinds: Vec<_> = self.stations().iter().map(|kind| kind.as_str()).collect();
        let by_station = (!kinds.is_empty()).then(|| format!("{} stations", kinds.join(" or ")));
        by_grant.into_iter().chain(by_role).chain(by_station).collect::<Vec<_>>().join(", and ")
    }
}

impl Viewer {
    pub fn can(&self, right: Right) -> bool {
        if let Some(post) = self.station {
            return right.stations().contains(&post.kind);
        }
        let (role, grants) = right.holders();
        role.is_some_and(|role| self.is_at_least(role)) || grants.iter().any(|grant| self.holds(*grant))
    }
}
