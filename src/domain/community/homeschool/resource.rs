use crate::domain::{community::prelude::*, kernel::files::FileId};

pub type EducationResource = Model;
pub type EducationResourceId = Id<Entity>;

/// It has a file or a link, never both.
#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "education_resources")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: EducationResourceId,
    pub church_id: ChurchId,
    pub contributor_id: Option<MemberId>,
    pub title: String,
    pub description: Option<String>,
    pub subject: Option<String>,
    pub grade_level: Option<String>,
    pub file_id: Option<FileId>,
    pub url: Option<String>,
    pub download_count: i32,
    #[serde(skip)]
    pub sort_title: String,
    #[serde(skip)]
    pub search_subject: Option<String>,
    #[serde(skip)]
    pub search_grade_level: Option<String>,
    #[serde(skip)]
    pub search_text: String,
    pub created_at: Instant,
    pub updated_at: Instant,
}
record!(EducationResourceId, "education resource");

impl EducationResource {
    pub(super) fn reindex(&mut self) {
        self.sort_title = fold(&self.title);
        self.search_subject = self.subject.as_deref().map(fold);
        self.search_grade_level = self.grade_level.as_deref().map(fold);
        self.search_text = searchable([Some(&self.title), self.description.as_ref(), self.subject.as_ref()]);
    }
}

impl Visible for EducationResource {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.allows(Access::Area(ChildArea::Homeschool)) { everything() } else { nothing() }
    }
}

/// Narrows the library to resources that meet every condition given. Case and accents are ignored.
#[derive(Default, InputObject)]
pub struct EducationResourceFilter {
    /// For this subject.
    pub subject: Option<String>,
    /// For this grade level.
    pub grade_level: Option<String>,
}

pub async fn list(
    scope: &Scope,
    search: Option<&str>,
    filter: EducationResourceFilter,
    page: PageRequest,
) -> Result<Page<EducationResource>> {
    let resources = scope
        .visible::<EducationResource>()
        .filter(sql::matches(Column::SearchText, search)?)
        .filter(named(Column::SearchSubject, "subject", filter.subject)?)
        .filter(named(Column::SearchGradeLevel, "gradeLevel", filter.grade_level)?);
    Order::ascending([Column::SortTitle]).page(resources, &page, scope).await
}
