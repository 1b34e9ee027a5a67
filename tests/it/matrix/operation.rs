//! Writes a call of any root field from the schema alone.

use async_graphql::registry::{MetaField, MetaInputValue, MetaType, MetaTypeName};
use heritage::graphql::schema::TYPES;

pub const UNKNOWN_ID: &str = "01900000-0000-7000-8000-000000000000";

pub struct Operation {
    pub root: &'static str,
    pub field: &'static MetaField,
}

impl Operation {
    /// Every query and mutation.
    pub fn all() -> Vec<Self> {
        let fields = |root| TYPES.types[root].fields().unwrap().values().map(move |field| Self { root, field });
        ["Query", "Mutation"].into_iter().flat_map(fields).collect()
    }

    /// With every required argument: the first id is `id`, and any others name nothing.
    pub fn text(&self, id: &str) -> String {
        let arguments = required(self.field.args.values(), &mut Some(id));
        let arguments = if arguments.is_empty() { arguments } else { format!("({arguments})") };
        format!("{} {{ {}{arguments} {} }}", self.root.to_lowercase(), self.field.name, selection(&self.field.ty))
    }
}

fn required<'a>(inputs: impl Iterator<Item = &'a MetaInputValue>, id: &mut Option<&str>) -> String {
    let required = inputs.filter(|input| input.ty.ends_with('!') && input.default_value.is_none());
    required.map(|input| format!("{}: {}", input.name, value(&input.ty, id))).collect::<Vec<_>>().join(", ")
}

pub fn value(ty: &str, id: &mut Option<&str>) -> String {
    let name = MetaTypeName::concrete_typename(ty);
    let value = match (&TYPES.types[name], name) {
        (MetaType::InputObject { input_fields, .. }, _) => format!("{{{}}}", required(input_fields.values(), id)),
        (MetaType::Enum { enum_values, .. }, _) => enum_values.keys().next().unwrap().clone(),
        (_, "ID") => format!("{:?}", id.take().unwrap_or(UNKNOWN_ID)),
        (_, "Int" | "Float") => "1".into(),
        (_, "Boolean") => "false".into(),
        (_, "Date") => r#""2040-01-01""#.into(),
        (_, "DateTime") => r#""2040-01-01T10:00:00Z""#.into(),
        (_, "LocalDateTime") => r#""2040-01-01T10:00:00""#.into(),
        _ => r#""sample""#.into(),
    };
    if ty.starts_with('[') { format!("[{value}]") } else { value }
}

/// Enough of the answer to tell whose records are in it.
fn selection(ty: &str) -> String {
    let ty = &TYPES.types[MetaTypeName::concrete_typename(ty)];
    match (ty.field_by_name("nodes"), ty.field_by_name("id")) {
        _ if !ty.is_composite() => String::new(),
        (Some(nodes), _) => format!("{{ nodes {} }}", selection(&nodes.ty)),
        (None, Some(_)) => "{ id }".into(),
        (None, None) => "{ __typename }".into(),
    }
}
