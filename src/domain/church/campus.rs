use crate::{
    domain::{kernel::dependents, prelude::*},
    platform::checks::Zone,
};

pub type Campus = Model;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "campuses")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: CampusId,
    pub church_id: ChurchId,
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
    pub time_zone: Option<String>,
    pub address: Option<String>,
}
record!(CampusId, "campus");

impl Visible for Campus {
    fn visible_to(_: &Scope) -> Condition {
        everything()
    }
}

/// A new place at which the church meets.
#[derive(Default, InputObject)]
pub struct CreateCampusInput {
    /// Unique in the church.
    pub name: String,
    /// An IANA zone, where it differs from the church's.
    pub time_zone: Option<String>,
    /// Where to find it.
    pub address: Option<String>,
}

/// Changes to a campus. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateCampusInput {
    /// Unique in the church.
    pub name: Patch<String>,
    /// An IANA zone, where it differs from the church's. Existing events keep their own.
    pub time_zone: Patch<String>,
    /// Where to find it.
    pub address: Patch<String>,
}

const NAME: Line = Line(120);
const ADDRESS: Text = Text(500);

pub async fn list(scope: &Scope, page: PageRequest) -> Result<Page<Campus>> {
    Order::ascending([Column::SortName]).page(scope.visible::<Campus>(), &page, scope).await
}

pub async fn create(scope: &Scope, input: CreateCampusInput) -> Result<Campus> {
    let mut checks = Checks::default();
    let name = checks.required("name", input.name, NAME);
    let campus = Campus {
        id: Id::generate(),
        church_id: scope.church_id(),
        sort_name: fold(&name),
        name,
        time_zone: checks.optional("timeZone", input.time_zone, Zone),
        address: checks.optional("address", input.address, ADDRESS),
    };
    checks.done()?;
    let tx = scope.begin().await?;
    let campus = tx.create(campus, "created").await.map_err(name_taken)?;
    tx.finish(campus).await
}

pub async fn update(scope: &Scope, id: CampusId, input: UpdateCampusInput) -> Result<Campus> {
    let tx = scope.begin().await?;
    let mut campus = tx.lock(id).await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut campus.name, input.name, NAME);
    checks.patch_optional("timeZone", &mut campus.time_zone, input.time_zone, Zone);
    checks.patch_optional("address", &mut campus.address, input.address, ADDRESS);
    checks.done()?;
    campus.sort_name = fold(&campus.name);
    let campus = tx.change(campus, "updated").await.map_err(name_taken)?;
    tx.finish(campus).await
}

pub(crate) async fn delete(scope: &Scope, id: CampusId) -> Result<Campus> {
    let tx = scope.begin().await?;
    let campus = dependents::lock(&tx, id).await?;
    dependents::ensure_none(&tx, Campus::NOUN, id.any(), &[]).await?;
    let campus = tx.remove(campus, "deleted").await?;
    tx.finish(campus).await
}

fn name_taken(error: Error) -> Error {
    error.if_duplicate("Another campus has that name.")
}
