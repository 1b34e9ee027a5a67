use super::{CustomField, CustomFieldId, CustomFieldKind, CustomValue, FieldAudience, MAX_FIELDS, value};
use crate::domain::prelude::*;

const NAME: Line = Line(100);
const MAX_CHOICES: usize = 100;
const NAME_IS_TAKEN: &str = "A custom field of that name exists already.";

/// A new custom field.
#[derive(InputObject)]
pub struct CreateCustomFieldInput {
    /// What it is called. No two are called alike.
    pub name: String,
    /// What it holds. It never changes.
    pub kind: CustomFieldKind,
    /// For `CHOICE`, from 1 to 100 of them.
    #[graphql(default)]
    pub choices: Vec<String>,
    /// Who sees it.
    #[graphql(default_with = "FieldAudience::Staff")]
    pub seen_by: FieldAudience,
    /// Who edits it, all of whom must see it. By default `STAFF`, or `PASTORS` where only they see it.
    pub edited_by: Option<FieldAudience>,
}

impl CreateCustomFieldInput {
    /// A field for staff alone.
    pub fn named(name: impl Into<String>, kind: CustomFieldKind) -> Self {
        Self { name: name.into(), kind, choices: Vec::new(), seen_by: FieldAudience::Staff, edited_by: None }
    }
}

/// Changes to a custom field. A field that is left out stays as it is.
#[derive(Default, InputObject)]
pub struct UpdateCustomFieldInput {
    /// What it is called.
    pub name: Patch<String>,
    /// Replaces the choices. One that someone has cannot be taken away.
    pub choices: Option<Vec<String>>,
    /// Who sees it.
    pub seen_by: Patch<FieldAudience>,
    /// Who edits it.
    pub edited_by: Patch<FieldAudience>,
}

pub async fn create(scope: &Scope, input: CreateCustomFieldInput) -> Result<CustomField> {
    scope.require(Access::Can(Right::EditPeople))?;
    let mut checks = Checks::default();
    let name = checks.required("name", input.name, NAME);
    let field = CustomField {
        id: Id::generate(),
        church_id: scope.church_id(),
        sort_name: fold(&name),
        name,
        kind: input.kind,
        choices: input.kind.checked_choices(&mut checks, "choices", input.choices).into(),
        seen_by: input.seen_by,
        edited_by: input.edited_by.unwrap_or(input.seen_by.min(FieldAudience::Staff)),
        created_at: scope.now(),
    };
    check_audiences(scope, &field, checks)?;

    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let has_room = tx.all::<CustomField>().total(&tx).await? < MAX_FIELDS;
    ensure!(has_room, unprocessable(format!("A church can have at most {MAX_FIELDS} custom fields.")));
    let field = tx.create(field, "created").await.map_err(|error| error.if_duplicate(NAME_IS_TAKEN))?;
    tx.finish(field).await
}

pub async fn update(scope: &Scope, id: CustomFieldId, input: UpdateCustomFieldInput) -> Result<CustomField> {
    let tx = scope.begin().await?;
    let mut field = lock(&tx, id).await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut field.name, input.name, NAME);
    checks.patch("seenBy", &mut field.seen_by, input.seen_by, Any);
    checks.patch("editedBy", &mut field.edited_by, input.edited_by, Any);
    field.sort_name = fold(&field.name);
    if let Some(choices) = input.choices {
        let choices = field.kind.checked_choices(&mut checks, "choices", choices);
        let stranded = tx
            .all::<CustomValue>()
            .filter(value::Column::FieldId.eq(id))
            .filter(value::Column::Value.is_not_in(choices.clone()));
        let strands_a_value = field.kind == CustomFieldKind::Choice && stranded.has_any(&tx).await?;
        checks.that(!strands_a_value, "choices", "must keep every choice that someone has");
        field.choices = choices.into();
    }
    check_audiences(&tx, &field, checks)?;
    let field = tx.change(field, "updated").await.map_err(|error| error.if_duplicate(NAME_IS_TAKEN))?;
    tx.finish(field).await
}

/// Everyone's value goes with it.
pub async fn delete(scope: &Scope, id: CustomFieldId) -> Result<CustomFieldId> {
    let tx = scope.begin().await?;
    tx.remove(lock(&tx, id).await?.unchanged(), "deleted").await?;
    tx.finish(id).await
}

async fn lock(tx: &Tx, id: CustomFieldId) -> Result<Locked<CustomField>> {
    tx.require(Access::Can(Right::EditPeople))?;
    let field = tx.lock(id).await?;
    ensure!(
        field.edited_by.lets_edit(tx.viewer()),
        forbidden("Only those who edit a field's values change the field.")
    );
    Ok(field)
}

fn check_audiences(scope: &Scope, field: &CustomField, mut checks: Checks) -> Result<()> {
    let is_within = field.edited_by <= field.seen_by.min(FieldAudience::Person);
    checks.that(is_within, "editedBy", "must be no wider than seenBy, and not MEMBERS");
    checks.done()?;
    ensure!(
        field.edited_by.lets_edit(scope.viewer()),
        forbidden("Only a holder of PASTORAL keeps a field to pastors.")
    );
    Ok(())
}

impl CustomFieldKind {
    pub(crate) fn checked_choices(self, checks: &mut Checks, field: &str, given: Vec<String>) -> Vec<String> {
        if self != Self::Choice {
            checks.that(given.is_empty(), field, "must be left out unless the kind is CHOICE");
            return Vec::new();
        }
        if !(1..=MAX_CHOICES).contains(&given.len()) {
            checks.fail(field, format!("must be from 1 to {MAX_CHOICES}"));
            return Vec::new();
        }
        let choices: Vec<_> = given.into_iter().map(|choice| checks.required(field, choice, NAME)).collect();
        let distinct: std::collections::HashSet<_> = choices.iter().map(|choice| fold(choice)).collect();
        checks.that(distinct.len() == choices.len(), field, "must all differ");
        choices
    }
}
