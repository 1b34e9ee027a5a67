//! What each scope of an API key opens. Whatever is not named here is closed to keys, so a new operation or a new kind of
//! record is closed until someone opens it.

use async_graphql::{
    parser::types::{Selection, SelectionSet},
    registry::MetaType,
};

use super::fields::{field_of, type_of};
use crate::{
    domain::identity::accounts::api_key::{
        self,
        ApiKeyScope::{self, *},
    },
    graphql::schema::TYPES,
    platform::{column::Flags, error::Result},
};

/// Root fields and, with capitals, the types that have an id.
const OPEN_TO_ANY_KEY: &str = "Campus Church campuses church node nodes publicChurch search viewer \
    PublicCampus PublicEvent PublicGroup PublicSermon";
/// Fields that stay closed even where their record is open.
const CLOSED_FIELDS: &str = "allergies backgroundCheck medicalNotes servingDetails signInName";
const OPENED_BY: &[(ApiKeyScope, &str)] = &[
    (ReadPeople, "Family Member families family me member members"),
    (
        WritePeople,
        "archiveMember createFamily createMember deleteFamily removeMemberPhoto restoreMember updateFamily \
         updateMember updateMembers",
    ),
    (ReadGroups, "Group GroupJoinRequest GroupMembership group groups"),
    (
        WriteGroups,
        "addGroupMember addGroupMembers archiveGroup createGroup removeGroupMember removeGroupMembers restoreGroup \
         updateGroup",
    ),
    (
        ReadCalendar,
        "Attendance Event Occurrence Rsvp attendance attendanceTrend event events occurrence occurrences rsvps \
         upcomingEvents",
    ),
    (
        WriteCalendar,
        "cancelEvent checkIn createEvent deleteEvent removeEventImage restoreEvent rsvp undoCheckIn updateEvent",
    ),
    (ReadAnnouncements, "Announcement announcement announcements managedAnnouncements"),
    (
        WriteAnnouncements,
        "correctAnnouncement createAnnouncement deleteAnnouncement expireAnnouncement removeAnnouncementImage \
         submitAnnouncement updateAnnouncement withdrawAnnouncement",
    ),
    (
        ReadMedia,
        "MediaItem MediaSeries mediaDownloadLink mediaItem mediaItems mediaSeries mediaSeriesList \
         mediaStreamLink",
    ),
    (
        WriteMedia,
        "archiveMediaItem createMediaLink createMediaSeries publishMediaItem unpublishMediaItem updateMediaItem \
         updateMediaSeries",
    ),
];

/// Checks a merged selection of `parent`, and all beneath it.
pub fn check(set: &SelectionSet, parent: &str, held: Flags<ApiKeyScope>) -> Result<()> {
    for selection in &set.items {
        match &selection.node {
            Selection::Field(field) => {
                // Introspection's fields are not among our types.
                let Some(meta) = field_of(parent, &field.node) else { continue };
                if names(CLOSED_FIELDS, &meta.name) {
                    api_key::require(held, None, &format!("`{}`", meta.name))?;
                }
                if matches!(parent, "Query" | "Mutation") {
                    require(&meta.name, held)?;
                } else if let Some(record) = record_in(parent) {
                    // An id alone lets a program join what it may read to what it knows from elsewhere.
                    if meta.name != "id" || scope_for(record).is_none() {
                        require(record, held)?;
                    }
                }
                check(&field.node.selection_set.node, type_of(Some(meta)), held)?;
            }
            Selection::InlineFragment(fragment) => {
                let on = fragment.node.type_condition.as_ref().map_or(parent, |on| &on.node.on.node);
                check(&fragment.node.selection_set.node, on, held)?;
            }
            Selection::FragmentSpread(_) => {}
        }
    }
    Ok(())
}

/// The kind of record that this type is, or is a list of. Any other object is a part of the record that leads to it.
fn record_in(ty: &str) -> Option<&str> {
    let item = ty.strip_suffix("Connection").unwrap_or(ty);
    let is_record = |ty: &MetaType| matches!(ty, MetaType::Object { .. }) && ty.field_by_name("id").is_some();
    TYPES.types.get(item).is_some_and(is_record).then_some(item)
}

fn require(name: &str, held: Flags<ApiKeyScope>) -> Result<()> {
    if names(OPEN_TO_ANY_KEY, name) { Ok(()) } else { api_key::require(held, scope_for(name), &format!("`{name}`")) }
}

fn scope_for(name: &str) -> Option<ApiKeyScope> {
    OPENED_BY.iter().find(|(_, list)| names(list, name)).map(|(scope, _)| *scope)
}

fn names(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_is_in_the_schema() {
        let is_root = |name| ["Query", "Mutation"].iter().any(|root| TYPES.types[*root].field_by_name(name).is_some());
        for name in OPENED_BY.iter().map(|(_, list)| *list).chain([OPEN_TO_ANY_KEY]).flat_map(|list| list.split(' ')) {
            assert!(is_root(name) || record_in(name).is_some(), "{name}");
        }
    }
}
