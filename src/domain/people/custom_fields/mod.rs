//! Fields that a church adds to its people's records. Each says who sees it and who edits it, and a field that the
//! viewer may not see does not exist for them.

mod editing;
pub mod field;
pub mod value;

pub use editing::{CreateCustomFieldInput, UpdateCustomFieldInput, create, delete, update};
pub use field::{CustomField, CustomFieldId, CustomFieldKind, FieldAudience, MAX_FIELDS, list};
pub use value::{CustomValue, CustomValueInput, FilledField, of_people, set, write_all};
