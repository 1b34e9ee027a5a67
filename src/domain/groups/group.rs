use super::{children, ids_joined_by};
use crate::domain::prelude::*;

pub type Group = Model;
pub type GroupId = Id<Entity>;

text_enum! {
    /// What a group is for.
    pub enum GroupKind {
        /// A small group that meets for fellowship and study.
        ConnectGroup,
        /// People who serve together, such as musicians or ushers.
        ServingTeam,
        /// An area of the church's work.
        Ministry,
    }
}

text_enum! {
    /// What draws a connect group together.
    pub enum ConnectGroupType {
        /// Living near each other.
        Geographic,
        /// A shared interest.
        Affinity,
        /// An age or a season of life.
        LifeStage,
        /// Something else.
        Other,
    }
}

text_enum! {
    /// Who knows of a group, and how people come to join it.
    pub enum GroupPolicy {
        /// Any adult member sees it and may join.
        Open,
        /// Any adult member sees it, and its leaders decide who joins.
        OnRequest,
        /// Only its own people, the parents of its children, and admins know of it.
        Confidential,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "groups")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: GroupId,
    pub church_id: ChurchId,
    pub kind: GroupKind,
    pub connect_type: Option<ConnectGroupType>,
    pub policy: GroupPolicy,
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
    pub description: Option<String>,
    pub schedule: Option<String>,
    /// Often somebody's home.
    #[serde(skip)]
    pub location: Option<String>,
    pub campus_id: Option<CampusId>,
    pub created_by_id: Option<MemberId>,
    pub archived_at: Option<Instant>,
    pub created_at: Instant,
    pub is_public: bool,
}
record!(GroupId, "group");

impl Group {
    pub fn ensure_running(&self) -> Result<()> {
        ensure!(self.archived_at.is_none(), conflict("The group is archived. Restore it first."));
        Ok(())
    }
}

pub(crate) fn may_be_public() -> Condition {
    Condition::all().add(Column::Policy.ne(GroupPolicy::Confidential)).add(Column::ArchivedAt.is_null())
}

impl Visible for Group {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        if viewer.is_the_public() {
            return may_be_public().add(Column::IsPublic.eq(true));
        }
        if viewer.is_admin() {
            return everything();
        }
        if !viewer.may_use(ChildArea::Groups) {
            return nothing();
        }
        Condition::any()
            .add_option((!viewer.is_child).then(|| Column::Policy.ne(GroupPolicy::Confidential)))
            .add_option(viewer.can(Right::ManageGroups).then(|| Column::CreatedById.eq(viewer.id)))
            .add(Column::Id.in_subquery(ids_joined_by(scope, viewer.id)))
            .add_option(children::ids_with_own(scope).map(|ids| Column::Id.in_subquery(ids)))
    }
}
