use async_graphql::Enum;

use crate::{
    domain::{
        groups::{self, GroupId},
        messaging::audience::{self, addressed},
        prelude::*,
    },
    platform::column::stored_as,
};

pub type Announcement = Model;
pub type AnnouncementId = Id<Entity>;

/// How pressing an announcement is. The feed puts the most pressing first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Priority {
    /// It can wait.
    Low = 0,
    /// Everyday news.
    Normal = 1,
    /// It should not be missed.
    Important = 2,
    /// It cannot wait.
    Urgent = 3,
}

stored_as!(Priority => i32, |priority| priority as i32, |rank| {
    let all = [Priority::Low, Priority::Normal, Priority::Important, Priority::Urgent];
    all.into_iter().find(|priority| *priority as i32 == rank).ok_or("no such priority")
});

text_enum! {
    /// How far an announcement has come through approval. What follows approval depends on the time alone.
    pub enum Review {
        Draft,
        Pending,
        Approved,
        Rejected,
    }
}

/// Where an announcement stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum AnnouncementStatus {
    /// Being written.
    Draft,
    /// Submitted, and waiting for an approver.
    PendingApproval,
    /// Approved, and waiting for its time.
    Scheduled,
    /// In its audience's feeds.
    Published,
    /// Refused. Its author can edit it and submit it again.
    Rejected,
    /// No longer in any feed.
    Expired,
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "announcements")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: AnnouncementId,
    pub church_id: ChurchId,
    pub author_id: Option<MemberId>,
    pub title: String,
    pub body: String,
    pub priority: Priority,
    pub review: Review,
    /// Set for good once its author has worked on it without an approver's role.
    pub needs_other_approver: bool,
    pub audience_roles: Flags<Role>,
    pub audience_group_id: Option<GroupId>,
    pub audience_family_id: Option<FamilyId>,
    pub audience_campus_id: Option<CampusId>,
    pub publish_at: Option<Instant>,
    pub expires_at: Option<Instant>,
    /// The later of `publish_at` and the approval.
    pub live_from: Option<Instant>,
    pub delivered_at: Option<Instant>,
    pub created_at: Instant,
    pub updated_at: Instant,
    /// `None` only until `data::refolding` has reached a row of an earlier release.
    #[serde(skip)]
    pub search_text: Option<String>,
    /// Both are set while a correction waits for approval.
    pub corrected_title: Option<String>,
    pub corrected_body: Option<String>,
    pub edited_at: Option<Instant>,
}
record!(AnnouncementId, "announcement");
addressed!();

impl Announcement {
    pub fn status_at(&self, now: Instant) -> AnnouncementStatus {
        match self.review {
            Review::Draft => AnnouncementStatus::Draft,
            Review::Pending => AnnouncementStatus::PendingApproval,
            Review::Rejected => AnnouncementStatus::Rejected,
            Review::Approved if self.has_expired(now) => AnnouncementStatus::Expired,
            Review::Approved if self.live_from > Some(now) => AnnouncementStatus::Scheduled,
            Review::Approved => AnnouncementStatus::Published,
        }
    }

    /// Neither submitted nor approved.
    pub(crate) fn is_with_its_author(&self) -> bool {
        matches!(self.review, Review::Draft | Review::Rejected)
    }

    pub(crate) fn reindex(&mut self) {
        self.search_text = Some(fold(&format!("{} {}", self.title, super::body::plain_text(&self.body))));
    }

    pub(super) fn has_expired(&self, now: Instant) -> bool {
        self.expires_at.is_some_and(|expiry| expiry <= now)
    }

    /// Whether the viewer, who sees it, also sees its approval and who has read it.
    pub fn is_overseen_by(&self, viewer: &Viewer) -> bool {
        self.author_id == Some(viewer.id) || viewer.is_at_least(Role::MinistryLeader)
    }
}

impl AnnouncementStatus {
    pub(super) fn condition(self, now: Instant) -> Condition {
        let review = |review| Condition::all().add(Column::Review.eq(review));
        let unexpired = Condition::any().add(Column::ExpiresAt.is_null()).add(Column::ExpiresAt.gt(now));
        match self {
            Self::Draft => review(Review::Draft),
            Self::PendingApproval => review(Review::Pending),
            Self::Rejected => review(Review::Rejected),
            Self::Expired => review(Review::Approved).add(Column::ExpiresAt.lte(now)),
            Self::Scheduled => review(Review::Approved).add(unexpired).add(Column::LiveFrom.gt(now)),
            Self::Published => review(Review::Approved).add(unexpired).add(Column::LiveFrom.lte(now)),
        }
    }
}

impl Visible for Announcement {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::any().add(in_feed(scope)).add(overseen(scope))
    }
}

pub(super) fn in_feed(scope: &Scope) -> Condition {
    AnnouncementStatus::Published
        .condition(scope.now())
        .add(audience::reaches_viewer::<Announcement>(scope, ChildArea::Announcements))
}

pub(super) fn overseen(scope: &Scope) -> Condition {
    let viewer = scope.viewer();
    if viewer.is_admin() {
        return everything();
    }
    let submitted = || {
        Condition::all()
            .add(Column::Review.ne(Review::Draft))
            .add(groups::none_or_visible(scope, Column::AudienceGroupId))
    };
    Condition::any()
        .add_option(viewer.is_adult_member().then(|| Column::AuthorId.eq(viewer.id)))
        .add_option(viewer.is_at_least(Role::MinistryLeader).then(submitted))
}
