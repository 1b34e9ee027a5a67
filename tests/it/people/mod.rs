mod archiving;
mod batching;
mod directory;
mod engagement;
mod families;
mod guardians;
mod joining;
mod notes;
mod office;
mod pathways;
mod records;
mod safeguards;
mod standing;
mod uploads;

use crate::{groups::*, support::*};

/// A mutation that takes one id, with a selection that may be empty.
pub fn on_id(mutation: &str, selection: &str) -> String {
    format!("mutation($id: ID!) {{ {mutation}(id: $id) {selection} }}")
}

/// Some fields of a person, as `viewer` sees them.
pub async fn profile(viewer: &Client, person: &Client, fields: &str) -> Value {
    viewer.ask(&format!("query($id: ID!) {{ member(id: $id) {{ {fields} }} }}"), json!({ "id": person.id })).await
}
