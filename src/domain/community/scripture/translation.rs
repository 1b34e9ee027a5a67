use super::{Verse, verse};
use crate::domain::community::prelude::*;

pub type BibleTranslation = Model;
pub type BibleTranslationId = Id<Entity>;

const NAME: Line = Line(120);
const ABBREVIATION: Line = Line(20);

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "bible_translations")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: BibleTranslationId,
    pub church_id: ChurchId,
    pub name: String,
    pub abbreviation: String,
    #[serde(skip)]
    pub sort_abbreviation: String,
    pub is_default: bool,
    pub is_active: bool,
    pub created_at: Instant,
}
record!(BibleTranslationId, "bible translation");

impl BibleTranslation {
    pub(super) fn new(scope: &Scope, name: String, abbreviation: String) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            name,
            sort_abbreviation: fold(&abbreviation),
            abbreviation,
            is_default: false,
            is_active: true,
            created_at: scope.now(),
        }
    }
}

impl Visible for BibleTranslation {
    fn visible_to(scope: &Scope) -> Condition {
        everything().add_option((!scope.allows(people::MODERATORS)).then(|| Column::IsActive.eq(true)))
    }
}

/// A translation that verses can be entered in.
#[derive(InputObject)]
pub struct CreateBibleTranslationInput {
    /// In full, as `World English Bible`.
    pub name: String,
    /// Unique in the church, as `WEB`.
    pub abbreviation: String,
}

/// Changes to a translation. A field that is left out stays as it is.
#[derive(Default, InputObject)]
pub struct UpdateBibleTranslationInput {
    /// In full.
    pub name: Patch<String>,
    /// Unique in the church.
    pub abbreviation: Patch<String>,
    /// Whether its verses are shown. The default is always active.
    pub is_active: Patch<bool>,
}

pub async fn list(scope: &Scope, page: PageRequest) -> Result<Page<BibleTranslation>> {
    Order::ascending([Column::SortAbbreviation]).page(scope.visible::<BibleTranslation>(), &page, scope).await
}

pub(super) fn default(scope: &Scope) -> SelectOf<BibleTranslation> {
    scope.all::<BibleTranslation>().filter(Column::IsDefault.eq(true))
}

pub async fn create(scope: &Scope, input: CreateBibleTranslationInput) -> Result<BibleTranslation> {
    let mut checks = Checks::default();
    let name = checks.required("name", input.name, NAME);
    let abbreviation = checks.required("abbreviation", input.abbreviation, ABBREVIATION);
    checks.done()?;
    let tx = scope.begin().await?;
    let translation =
        tx.create(BibleTranslation::new(&tx, name, abbreviation), "created").await.map_err(abbreviation_taken)?;
    tx.finish(translation).await
}

pub async fn update(
    scope: &Scope,
    id: BibleTranslationId,
    input: UpdateBibleTranslationInput,
) -> Result<BibleTranslation> {
    let tx = super::begin(scope).await?;
    let mut translation = tx.lock(id).await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut translation.name, input.name, NAME);
    checks.patch("abbreviation", &mut translation.abbreviation, input.abbreviation, ABBREVIATION);
    checks.patch("isActive", &mut translation.is_active, input.is_active, Any);
    checks.done()?;
    ensure!(translation.is_active || !translation.is_default, conflict(IS_DEFAULT));
    translation.sort_abbreviation = fold(&translation.abbreviation);
    let translation = tx.change(translation, "updated").await.map_err(abbreviation_taken)?;
    tx.finish(translation).await
}

pub async fn make_default(scope: &Scope, id: BibleTranslationId) -> Result<BibleTranslation> {
    let tx = super::begin(scope).await?;
    let mut translation = tx.lock(id).await?;
    ensure!(translation.is_active, conflict("Only an active translation can be the default."));
    tx.update::<BibleTranslation>()
        .filter(Column::Id.ne(id))
        .col_expr(Column::IsDefault, false.into())
        .exec(&tx)
        .await?;
    translation.is_default = true;
    let translation = tx.change(translation, "made_default").await?;
    tx.finish(translation).await
}

pub async fn delete(scope: &Scope, id: BibleTranslationId) -> Result<BibleTranslationId> {
    let tx = super::begin(scope).await?;
    let translation = tx.lock(id).await?.unchanged();
    ensure!(!translation.is_default, conflict(IS_DEFAULT));
    let has_verses = tx.all::<Verse>().filter(verse::Column::TranslationId.eq(id)).has_any(&tx).await?;
    ensure!(!has_verses, conflict("It has verses. Delete them, or make it inactive instead."));
    tx.remove(translation, "deleted").await?;
    tx.finish(id).await
}

const IS_DEFAULT: &str = "This is the default translation. Make another the default first.";

fn abbreviation_taken(error: Error) -> Error {
    error.if_duplicate("Another translation has that abbreviation.")
}
