use serde_json::Value as Json;

use crate::domain::prelude::*;

pub type CustomField = Model;
pub type CustomFieldId = Id<Entity>;

pub const MAX_FIELDS: i64 = 200;
const MAX_DIGITS: usize = 15;
const MAX_DECIMALS: usize = 6;

text_enum! {
    /// What a custom field holds, and how its value is written.
    pub enum CustomFieldKind {
        /// Up to 2,000 characters.
        Text,
        /// As `-12.5`, with at most 15 digits before the point and 6 after it.
        Number,
        /// As `2027-03-14`.
        Date,
        /// `true` or `false`. `yes` and `no` are read too.
        YesNo,
        /// One of the field's choices.
        Choice,
    }
}

text_enum! {
    /// Who sees or edits a custom field. Each takes in those before it, and only for people whom they see.
    pub enum FieldAudience {
        /// Holders of `PASTORAL`.
        Pastors,
        /// Admins and holders of a staff grant. `READ_ONLY` edits nothing.
        Staff,
        /// Ministry leaders too.
        Leaders,
        /// The person and their guardians too.
        Person,
        /// Every adult member. It is for seeing alone.
        Members,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "custom_fields")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: CustomFieldId,
    pub church_id: ChurchId,
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
    pub kind: CustomFieldKind,
    /// A list of texts.
    pub choices: Json,
    pub seen_by: FieldAudience,
    pub edited_by: FieldAudience,
    pub created_at: Instant,
}

record!(CustomFieldId, "custom field");

impl FieldAudience {
    /// The narrowest audience in which the viewer sees other people's values.
    pub(super) fn of_reader(viewer: &Viewer) -> Option<Self> {
        let audiences = [
            (viewer.can(Right::KeepPastoralNotes), Self::Pastors),
            (viewer.can(Right::ReadPeople), Self::Staff),
            (viewer.can(Right::ReadCareRecords), Self::Leaders),
            (viewer.is_adult_member(), Self::Members),
        ];
        audiences.into_iter().find_map(|(is_in, audience)| is_in.then_some(audience))
    }

    /// Whether the viewer edits anyone's value.
    pub fn lets_edit(self, viewer: &Viewer) -> bool {
        viewer.can(match self {
            Self::Pastors => Right::KeepPastoralNotes,
            Self::Staff => Right::EditPeople,
            Self::Leaders | Self::Person | Self::Members => Right::KeepCareRecords,
        })
    }
}

/// The condition on fields that `audience` sees them.
pub(super) fn is_seen_by(audience: FieldAudience) -> Expr {
    Column::SeenBy.is_in(FieldAudience::ALL.iter().copied().filter(|wider| *wider >= audience))
}

impl Visible for CustomField {
    fn visible_to(scope: &Scope) -> Condition {
        let audience = FieldAudience::of_reader(scope.viewer());
        Condition::any().add_option(audience.map(|audience| is_seen_by(audience.min(FieldAudience::Person))))
    }
}

/// The fields that the viewer may see, by name.
pub async fn list(scope: &Scope) -> Result<Vec<CustomField>> {
    Ok(scope.visible::<CustomField>().order_by_asc(Column::SortName).all(scope).await?)
}

impl CustomField {
    pub fn choice_list(&self) -> Vec<String> {
        serde_json::from_value(self.choices.clone()).unwrap_or_default()
    }

    /// A value as it is stored, `None` if it is blank, or what is wanted instead.
    pub fn read_value(&self, text: &str) -> Result<Option<String>, String> {
        self.kind.read(text, &self.choice_list())
    }
}

impl CustomFieldKind {
    pub(crate) fn read(self, text: &str, choices: &[String]) -> Result<Option<String>, String> {
        let Some(text) = Text(2000).apply(&text.to_owned())? else { return Ok(None) };
        let value = match self {
            Self::Text => text,
            Self::Number => plain_number(&text).ok_or("must be a number, as -12.5")?,
            Self::Date => text.parse::<Day>()?.to_string(),
            Self::YesNo => match text.to_lowercase().as_str() {
                "true" | "yes" => "true".to_owned(),
                "false" | "no" => "false".to_owned(),
                _ => return Err("must be true or false".into()),
            },
            Self::Choice => {
                let chosen = choices.iter().find(|choice| fold(choice) == fold(&text));
                chosen.cloned().ok_or_else(|| format!("must be one of: {}", choices.join(", ")))?
            }
        };
        Ok(Some(value))
    }

    /// A stored value as text that compares as the values do, so that one column serves every kind.
    pub(crate) fn sort_form(self, value: &str) -> String {
        if self != Self::Number {
            return fold(value);
        }
        let (whole, decimals) = value.split_once('.').unwrap_or((value, ""));
        let millionths: i128 = format!("{whole}{decimals:0<MAX_DECIMALS$}").parse().unwrap_or_default();
        format!("{:022}", millionths + 10_i128.pow(21))
    }
}

/// The number with no needless sign or zero.
fn plain_number(text: &str) -> Option<String> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let is_digits = whole.chars().chain(decimals.chars()).all(|c| c.is_ascii_digit());
    let is_blank = whole.is_empty() && decimals.is_empty();
    let whole = whole.trim_start_matches('0');
    let decimals = decimals.trim_end_matches('0');
    if !is_digits || is_blank || whole.len() > MAX_DIGITS || decimals.len() > MAX_DECIMALS {
        return None;
    }
    let sign = if text.starts_with('-') && !(whole.is_empty() && decimals.is_empty()) { "-" } else { "" };
    let point = if decimals.is_empty() { "" } else { "." };
    Some(format!("{sign}{whole:0>1}{point}{decimals}"))
}
