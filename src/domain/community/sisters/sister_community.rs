use crate::domain::community::prelude::*;

pub type SisterCommunity = Model;
pub type SisterCommunityId = Id<Entity>;

/// Who sees contacts, notes, and the communities that are not active.
pub const LEADERS: Access = Access::AtLeast(Role::GroupLeader);

text_enum! {
    /// How a sister community stands with this church.
    pub enum SisterCommunityStatus {
        /// A tie is being considered.
        Prospective,
        /// Affiliated, and shown to members.
        Active,
        /// No longer affiliated.
        Inactive,
    }
}

/// Its contact is no member and cannot be erased as one, so the audit log keeps nothing about them.
#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "sister_communities")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: SisterCommunityId,
    pub church_id: ChurchId,
    pub name: String,
    pub location: String,
    pub region: Option<String>,
    pub website: Option<String>,
    #[serde(skip)]
    pub contact_name: Option<String>,
    #[serde(skip)]
    pub contact_email: Option<String>,
    #[serde(skip)]
    pub contact_phone: Option<String>,
    #[serde(skip)]
    pub notes: Option<String>,
    pub status: SisterCommunityStatus,
    #[serde(skip)]
    pub sort_name: String,
    #[serde(skip)]
    pub search_text: String,
    pub created_at: Instant,
    pub updated_at: Instant,
}
record!(SisterCommunityId, "sister community");

impl SisterCommunity {
    pub(super) fn reindex(&mut self) {
        self.sort_name = fold(&self.name);
        self.search_text = searchable([Some(&self.name), Some(&self.location), self.region.as_ref()]);
    }
}

impl Visible for SisterCommunity {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.allows(LEADERS) {
            return everything();
        }
        Condition::any()
            .add_option(scope.allows(Access::Adults).then(|| Column::Status.eq(SisterCommunityStatus::Active)))
    }
}
