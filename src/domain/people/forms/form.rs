use serde_json::Value as Json;

use super::FormQuestion;
use crate::domain::prelude::*;

pub type Form = Model;
pub type FormId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "forms")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: FormId,
    pub church_id: ChurchId,
    pub slug: String,
    pub title: String,
    pub description: Option<String>,
    pub questions: Json,
    pub is_public: bool,
    pub is_open: bool,
    pub created_at: Instant,
}

record!(FormId, "form");

impl Form {
    pub fn asked(&self) -> Result<Vec<FormQuestion>> {
        Ok(serde_json::from_value(self.questions.clone())?)
    }
}

impl Visible for Form {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        if viewer.can(Right::ManageForms) {
            return everything();
        }
        Condition::any().add_option(viewer.is_adult_member().then(|| Column::IsOpen.eq(true)))
    }
}

pub async fn list(scope: &Scope, page: PageRequest) -> Result<Page<Form>> {
    Order::ascending([Column::Slug]).page(scope.visible::<Form>(), &page, scope).await
}

/// A form that the caller may fill in, and their scope if they are one of its church's adult members.
pub async fn open_to(
    anonymous: &Anonymous,
    caller: Option<&Scope>,
    church: Option<&str>,
    slug: &str,
) -> Result<Option<(Form, Option<Scope>)>> {
    let scope = match (caller, church) {
        (Some(caller), None) => caller.clone(),
        _ => anonymous.enter_by_slug(church).await?,
    };
    let member = caller.filter(|caller| caller.church_id() == scope.church_id() && caller.viewer().is_adult_member());
    let slug = checks::required("slug", slug.to_lowercase(), Line(63))?;
    let form = scope.all::<Form>().filter(Column::Slug.eq(slug)).filter(Column::IsOpen.eq(true)).one(&scope).await?;
    Ok(form.filter(|form| form.is_public || member.is_some()).map(|form| (form, member.cloned())))
}
