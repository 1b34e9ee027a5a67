//! What the church already holds, read once for the whole file, and under no lock.

use std::collections::HashSet;

use super::{
    UNNAMED_SOURCE,
    family_source_id::{self, FamilySourceId},
    member_source_id::{self, MemberSourceId},
    memory::{Edits, Memories, Trust},
};
use crate::domain::{
    church::Campus,
    groups::{GroupMembership, group_membership},
    identity::accounts::{
        Credential, LinkedIdentity, credential, identity,
        sign_ins::{self, SignIn},
    },
    people::{
        contact_points::ContactPoint,
        custom_fields::{CustomField, CustomFieldId, CustomValue},
        details::MemberDetails,
        families::Family,
        members::{Member, member},
        tags::{MemberTag, Tag, TagId},
    },
    prelude::*,
};

pub struct Records {
    pub source: String,
    /// Oldest first, which for an earlier import is the order of its rows.
    pub members: Vec<Member>,
    pub families: HashMap<FamilyId, Family>,
    pub campuses: HashMap<String, CampusId>,
    pub with_sign_in: HashSet<MemberId>,
    pub in_groups: HashSet<MemberId>,
    pub members_by_source_id: HashMap<String, MemberSourceId>,
    pub families_by_source_id: HashMap<String, FamilySourceId>,
    pub details: HashMap<MemberId, MemberDetails>,
    pub contact_points: HashMap<MemberId, Vec<ContactPoint>>,
    pub custom_fields: Vec<CustomField>,
    pub custom_values: HashMap<(MemberId, CustomFieldId), CustomValue>,
    pub tags: Vec<Tag>,
    pub tagged: HashSet<(MemberId, TagId)>,
    pub memories: Memories,
    pub edits: Edits,
}

impl Records {
    pub async fn read(scope: &Scope, source: &str, trust: Trust) -> Result<Self> {
        // People are read before their families, so that nobody's family is missing.
        let members = scope.all::<Member>().order_by_asc(member::Column::Id).all(scope).await?;
        let families = scope.all::<Family>().all(scope).await?;
        let member_ids = scope.all::<MemberSourceId>().filter(member_source_id::Column::Source.eq(source));
        let member_ids = member_ids.all(scope).await?;
        let family_ids = scope.all::<FamilySourceId>().filter(family_source_id::Column::Source.eq(source));
        let family_ids = family_ids.all(scope).await?;
        let campuses = scope.all::<Campus>().all(scope).await?;
        let mut with_sign_in: Vec<MemberId> =
            scope.all::<Credential>().values(credential::Column::MemberId, scope).await?;
        with_sign_in.extend(scope.all::<LinkedIdentity>().values::<MemberId>(identity::Column::MemberId, scope).await?);
        with_sign_in.extend(scope.all::<SignIn>().values::<MemberId>(sign_ins::Column::MemberId, scope).await?);
        let in_groups =
            scope.all::<GroupMembership>().values::<MemberId>(group_membership::Column::MemberId, scope).await?;
        let details = scope.all::<MemberDetails>().all(scope).await?;
        let contact_points = scope.all::<ContactPoint>().all(scope).await?;
        let custom_fields = scope.all::<CustomField>().all(scope).await?;
        let custom_values = scope.all::<CustomValue>().all(scope).await?;
        let tags = scope.all::<Tag>().all(scope).await?;
        let tagged = scope.all::<MemberTag>().all(scope).await?;
        let memories = Memories::read(scope, source, trust).await?;
        let edits = Edits::read(scope).await?;
        Ok(Self {
            source: source.to_owned(),
            members,
            families: families.into_iter().map(|family| (family.id, family)).collect(),
            campuses: campuses.into_iter().map(|campus| (campus.sort_name, campus.id)).collect(),
            with_sign_in: with_sign_in.into_iter().collect(),
            in_groups: in_groups.into_iter().collect(),
            members_by_source_id: member_ids.into_iter().map(|id| (id.source_id.clone(), id)).collect(),
            families_by_source_id: family_ids.into_iter().map(|id| (id.source_id.clone(), id)).collect(),
            details: details.into_iter().map(|details| (details.member_id, details)).collect(),
            contact_points: group_by(contact_points, |point| point.member_id),
            custom_fields,
            custom_values: custom_values.into_iter().map(|value| ((value.member_id, value.field_id), value)).collect(),
            tags,
            tagged: tagged.into_iter().map(|link| (link.member_id, link.tag_id)).collect(),
            memories,
            edits,
        })
    }

    /// Whether the file's ids come from a system that never gives one to somebody else.
    pub fn has_lasting_ids(&self) -> bool {
        self.source != UNNAMED_SOURCE
    }

    /// Whether someone here has moved them, as after a separation. No file moves them again.
    pub fn was_moved(&self, person: MemberId) -> bool {
        self.edits.include(person.any(), &["family_id"])
    }
}
