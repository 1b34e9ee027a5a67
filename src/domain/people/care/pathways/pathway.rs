use super::step::{self, PathwayStepInput};
use crate::domain::{people::care::access, prelude::*};

pub type Pathway = Model;
pub type PathwayId = Id<Entity>;

const NAME: Line = Line(120);
const DESCRIPTION: Text = Text(5000);

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "pathways")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: PathwayId,
    pub church_id: ChurchId,
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
    pub description: Option<String>,
    /// A church has exactly one, in which new believers are enrolled.
    pub is_default: bool,
    pub archived_at: Option<Instant>,
    pub created_at: Instant,
}
record!(PathwayId, "pathway");

impl Visible for Pathway {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().is_member() { everything() } else { nothing() }
    }
}

/// A new pathway.
#[derive(Default, InputObject)]
pub struct CreatePathwayInput {
    /// Unique in the church.
    pub name: String,
    /// Plain text.
    pub description: Option<String>,
    /// Its steps, in order. At most 50.
    #[graphql(default)]
    pub steps: Vec<PathwayStepInput>,
}

/// Changes to a pathway. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdatePathwayInput {
    /// Unique in the church.
    pub name: Patch<String>,
    /// Plain text.
    pub description: Patch<String>,
}

pub async fn list(scope: &Scope, is_archived: bool, page: PageRequest) -> Result<Page<Pathway>> {
    let state = if is_archived { Column::ArchivedAt.is_not_null() } else { Column::ArchivedAt.is_null() };
    Order::ascending([Column::SortName]).page(scope.visible::<Pathway>().filter(state), &page, scope).await
}

/// Gives a new church its default pathway, for it to reword.
pub async fn church_founded(tx: &Tx) -> Result<()> {
    let steps = ["Meet with a leader", "Learn the foundations of the faith", "Be baptized", "Join a connect group"];
    let first = CreatePathwayInput {
        name: "New believers".into(),
        description: Some("First steps for someone who has just come to faith.".into()),
        steps: steps.map(|title| PathwayStepInput { title: title.into(), ..Default::default() }).into(),
    };
    make_default(tx, create(tx, first).await?.id).await.map(drop)
}

pub async fn create(scope: &Scope, input: CreatePathwayInput) -> Result<Pathway> {
    access::require_keeper(scope)?;
    let mut checks = Checks::default();
    let name = checks.required("name", input.name, NAME);
    let pathway = Pathway {
        id: Id::generate(),
        church_id: scope.church_id(),
        sort_name: fold(&name),
        name,
        description: checks.optional("description", input.description, DESCRIPTION),
        is_default: false,
        archived_at: None,
        created_at: scope.now(),
    };
    let steps = step::checked_all(&pathway, input.steps, &mut checks);
    checks.done()?;
    let tx = scope.begin().await?;
    let pathway = tx.create(pathway, "created").await.map_err(name_taken)?;
    tx.insert_all(&steps).await?;
    tx.finish(pathway).await
}

pub async fn update(scope: &Scope, id: PathwayId, input: UpdatePathwayInput) -> Result<Pathway> {
    access::require_keeper(scope)?;
    let tx = scope.begin().await?;
    let mut pathway = tx.lock(id).await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut pathway.name, input.name, NAME);
    checks.patch_optional("description", &mut pathway.description, input.description, DESCRIPTION);
    checks.done()?;
    pathway.sort_name = fold(&pathway.name);
    let pathway = tx.change(pathway, "updated").await.map_err(name_taken)?;
    tx.finish(pathway).await
}

pub async fn make_default(scope: &Scope, id: PathwayId) -> Result<Pathway> {
    access::require_keeper(scope)?;
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let mut pathway = tx.lock(id).await?;
    ensure!(pathway.archived_at.is_none(), conflict("The pathway is archived. Restore it first."));
    for mut former in tx.lock_where::<Pathway>(the_default(&tx).filter(Column::Id.ne(id))).await? {
        former.is_default = false;
        tx.save(former).await?;
    }
    pathway.is_default = true;
    let pathway = tx.change(pathway, "made_default").await?;
    tx.finish(pathway).await
}

/// An archived pathway takes nobody new. Those who are on it can still finish.
pub async fn set_archived(scope: &Scope, id: PathwayId, is_archived: bool) -> Result<Pathway> {
    access::require_keeper(scope)?;
    let tx = scope.begin().await?;
    let mut pathway = tx.lock(id).await?;
    ensure!(!(is_archived && pathway.is_default), conflict("Make another pathway the default first."));
    pathway.archived_at = is_archived.then(|| pathway.archived_at.unwrap_or(tx.now()));
    let pathway = tx.change(pathway, if is_archived { "archived" } else { "restored" }).await?;
    tx.finish(pathway).await
}

pub(super) fn the_default(scope: &Scope) -> SelectOf<Pathway> {
    scope.all::<Pathway>().filter(Column::IsDefault.eq(true))
}

fn name_taken(error: Error) -> Error {
    error.if_duplicate("Another pathway has that name.")
}
