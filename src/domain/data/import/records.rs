//! What the church already holds, read once for the whole file.

use std::collections::HashSet;

use sea_orm::sea_query::LockType;

use super::{
    UNNAMED_SOURCE,
    family_source_id::{self, FamilySourceId},
    member_source_id::{self, MemberSourceId},
};
use crate::domain::{
    church::Campus,
    identity::accounts::{
        Credential, LinkedIdentity, credential, identity,
        sign_ins::{self, SignIn},
    },
    people::{
        families::Family,
        members::{Member, member},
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
    pub members_by_source_id: HashMap<String, MemberId>,
    pub families_by_source_id: HashMap<String, FamilyId>,
}

impl Records {
    pub async fn read(scope: &Scope, source: &str) -> Result<Self> {
        Self::load(scope, source, None).await
    }

    /// Nobody can edit a person or a family between this and the commit, so whole rows can be written back.
    pub async fn lock(tx: &Tx, source: &str) -> Result<Self> {
        tx.lock_church().await?;
        Self::load(tx, source, Some(LockType::NoKeyUpdate)).await
    }

    async fn load(scope: &Scope, source: &str, lock: Option<LockType>) -> Result<Self> {
        let families = scope.all::<Family>().apply_if(lock, QuerySelect::lock).all(scope).await?;
        let members = scope.all::<Member>().order_by_asc(member::Column::Id).apply_if(lock, QuerySelect::lock);
        let member_ids = scope.all::<MemberSourceId>().filter(member_source_id::Column::Source.eq(source));
        let family_ids = scope.all::<FamilySourceId>().filter(family_source_id::Column::Source.eq(source));
        let campuses = scope.all::<Campus>().all(scope).await?;
        let mut with_sign_in: Vec<MemberId> =
            scope.all::<Credential>().values(credential::Column::MemberId, scope).await?;
        with_sign_in.extend(scope.all::<LinkedIdentity>().values::<MemberId>(identity::Column::MemberId, scope).await?);
        with_sign_in.extend(scope.all::<SignIn>().values::<MemberId>(sign_ins::Column::MemberId, scope).await?);
        Ok(Self {
            source: source.to_owned(),
            members: members.all(scope).await?,
            families: families.into_iter().map(|family| (family.id, family)).collect(),
            campuses: campuses.into_iter().map(|campus| (campus.sort_name, campus.id)).collect(),
            with_sign_in: with_sign_in.into_iter().collect(),
            members_by_source_id: member_ids
                .all(scope)
                .await?
                .into_iter()
                .map(|id| (id.source_id, id.member_id))
                .collect(),
            families_by_source_id: family_ids
                .all(scope)
                .await?
                .into_iter()
                .map(|id| (id.source_id, id.family_id))
                .collect(),
        })
    }

    /// Whether the file's ids come from a system that never gives one to somebody else.
    pub fn has_lasting_ids(&self) -> bool {
        self.source != UNNAMED_SOURCE
    }
}
