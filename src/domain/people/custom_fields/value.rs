use serde_json::json;

use super::{CustomField, CustomFieldId, FieldAudience, MAX_FIELDS, field};
use crate::domain::{
    kernel::scope::by_ids,
    people::members::{self, Member, guardianship},
    prelude::*,
};

pub type CustomValue = Model;
pub type CustomValueId = Id<Entity>;

/// It is not `Serialize`, because admins read the audit log and may not see every field.
#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "custom_values")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: CustomValueId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub field_id: CustomFieldId,
    pub value: String,
    pub sort_value: String,
}

record!(CustomValueId, "custom value");

impl CustomValue {
    /// `value` is what [`CustomField::read_value`] gave.
    pub fn new(field: &CustomField, member_id: MemberId, value: String) -> Self {
        let sort_value = field.kind.sort_form(&value);
        Self { id: Id::generate(), church_id: field.church_id, member_id, field_id: field.id, value, sort_value }
    }
}

impl Visible for CustomValue {
    fn visible_to(scope: &Scope) -> Condition {
        let Some(audience) = FieldAudience::of_reader(scope.viewer()) else { return nothing() };
        let seen_by = |audience| {
            let fields = scope.all::<CustomField>().filter(field::is_seen_by(audience));
            Condition::all().add(Column::FieldId.in_subquery(fields.only(field::Column::Id)))
        };
        if audience == FieldAudience::Pastors {
            // As with pastoral notes, nobody reads what pastors alone keep about them.
            let about_others = seen_by(audience).add(Column::MemberId.ne(scope.viewer().id));
            return Condition::any().add(about_others).add(seen_by(FieldAudience::Staff));
        }
        if audience == FieldAudience::Staff {
            return seen_by(audience);
        }
        Condition::any()
            .add(seen_by(audience).add(members::is_visible(scope, Column::MemberId)))
            .add(seen_by(FieldAudience::Person).add(guardianship::is_spoken_for(scope, Column::MemberId)))
    }
}

#[derive(Clone)]
pub struct FilledField {
    pub field: CustomField,
    pub value: String,
}

/// Each person's values that the viewer may see, by the name of the field.
pub async fn of_people(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Vec<FilledField>>> {
    let values = scope.visible::<CustomValue>().filter(among(Column::MemberId, ids)).all(scope).await?;
    let fields: HashMap<_, _> = field::list(scope).await?.into_iter().map(|field| (field.id, field)).collect();
    let mut filled: HashMap<MemberId, Vec<FilledField>> = HashMap::new();
    for CustomValue { member_id, field_id, value, .. } in values {
        let field = fields.get(&field_id).cloned();
        filled.entry(member_id).or_default().extend(field.map(|field| FilledField { field, value }));
    }
    filled.values_mut().for_each(|theirs| theirs.sort_by(|a, b| a.field.sort_name.cmp(&b.field.sort_name)));
    Ok(filled)
}

/// Stores values in place of any that their people had in those fields. It checks no right.
pub async fn write_all(tx: &Tx, values: &[CustomValue]) -> Result<()> {
    for (field, values) in group_by(values.iter().cloned(), |value| value.field_id) {
        for values in values.chunks(1024) {
            let theirs = among(Column::MemberId, values.iter().map(|value| value.member_id).collect::<Vec<_>>());
            tx.delete::<CustomValue>().filter(Column::FieldId.eq(field)).filter(theirs).exec(tx).await?;
            tx.insert_all(values).await?;
        }
    }
    Ok(())
}

/// A value for one custom field.
#[derive(Clone, InputObject, Serialize, Deserialize)]
pub struct CustomValueInput {
    /// The field.
    pub field_id: CustomFieldId,
    /// Written as the field's kind says. Null or blank clears it.
    pub value: Option<String>,
}

/// Sets the given fields of one person, and leaves the others.
pub async fn set(scope: &Scope, id: MemberId, given: Vec<CustomValueInput>) -> Result<Member> {
    ensure!(given.len() <= MAX_FIELDS as usize, invalid("values", format!("must be at most {MAX_FIELDS}")));
    let tx = scope.begin().await?;
    let person = tx.lock(id).await?.unchanged();
    person.ensure_not_erased()?;
    let ids: Vec<_> = given.iter().map(|given| given.field_id).collect();
    let mut fields = by_ids(&tx, ids.clone()).await?;
    let mut checks = Checks::default();
    let mut values = Vec::new();
    for (place, CustomValueInput { field_id, value }) in given.into_iter().enumerate() {
        let Some(field) = fields.remove(&field_id) else {
            checks.fail(&format!("values.{place}.fieldId"), "must be the id of an existing custom field, given once");
            continue;
        };
        if !field.edited_by.lets_edit(tx.viewer()) {
            ensure!(field.edited_by == FieldAudience::Person, forbidden(format!("You may not edit {}.", field.name)));
            members::require_profile_editor(&tx, &person).await?;
        }
        match field.read_value(value.as_deref().unwrap_or_default()) {
            Ok(value) => values.extend(value.map(|value| CustomValue::new(&field, id, value))),
            Err(wanted) => checks.fail(&format!("values.{place}.value"), wanted),
        }
    }
    checks.done()?;

    tx.audit(id, "custom_values_set", json!({ "count": ids.len() })).await?;
    tx.delete::<CustomValue>().filter(Column::MemberId.eq(id)).filter(among(Column::FieldId, ids)).exec(&tx).await?;
    tx.insert_all(&values).await?;
    tx.finish(person).await
}
