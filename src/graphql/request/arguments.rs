//! Checks every argument against its type before anything runs, and names each field at fault.

use std::collections::HashMap;

use async_graphql::{
    Name, Positioned, Value, Variables,
    parser::types::{Field, VariableDefinition},
    registry::{MetaField, MetaType, MetaTypeName},
};

use super::limits::{MAX_ARGUMENT_BYTES, MAX_FAULTS};
use crate::{
    graphql::schema::TYPES,
    platform::{
        checks::Checks,
        error::{Result, ensure},
        id::AnyId,
        time::{Day, Instant, WallTime},
    },
};

/// Holds each variable to the type that the operation declares for it, which the library never does.
pub fn check_declared(definitions: &[Positioned<VariableDefinition>], variables: &Variables) -> Result<()> {
    // Each argument that takes an id has checked its form.
    let mut arguments =
        Arguments { variables, sizes: HashMap::new(), bytes: 0, checks: Checks::default(), takes_any_id: true };
    for Positioned { node: VariableDefinition { name, var_type, .. }, .. } in definitions {
        let value = variables.get(&name.node).unwrap_or(&Value::Null);
        arguments.value(&name.node, &var_type.node.to_string(), value);
    }
    arguments.done()
}

pub struct Arguments<'a> {
    variables: &'a Variables,
    sizes: HashMap<&'a Name, usize>,
    bytes: usize,
    checks: Checks,
    /// The id of a `Node` need not be a UUID, as an occurrence's is not.
    takes_any_id: bool,
}

impl<'a> Arguments<'a> {
    pub fn new(variables: &'a Variables) -> Self {
        let sizes = variables.iter().map(|(name, value)| (name, size(value))).collect();
        Self { variables, sizes, bytes: 0, checks: Checks::default(), takes_any_id: false }
    }

    /// Returns the field's page size, if it has one.
    pub fn check(&mut self, field: &Field, meta: Option<&MetaField>) -> Result<Option<u64>> {
        let mut first = meta.and_then(|meta| meta.args.get("first")?.default_value.as_ref()?.parse().ok());
        let mut last = None;
        self.takes_any_id = meta.is_some_and(|meta| MetaTypeName::concrete_typename(&meta.ty) == "Node");
        let conditions = field.directives.iter().flat_map(|directive| &directive.node.arguments);
        for (name, value) in field.arguments.iter().chain(conditions) {
            let value = value.node.clone().into_const_with(|name| self.variable(&name))?;
            let Some(argument) = meta.and_then(|meta| meta.args.get(name.node.as_str())) else { continue };
            match (name.node.as_str(), &value) {
                ("first", Value::Number(number)) => first = number.as_u64().or(first),
                ("last", Value::Number(number)) => last = number.as_u64(),
                _ => {}
            }
            if value != Value::Null || argument.default_value.is_none() {
                self.value(&name.node, &argument.ty, &value);
            }
        }
        Ok(last.or(first))
    }

    pub fn done(self) -> Result<()> {
        self.checks.done()
    }

    /// Pays before it copies, since one argument can use a large variable many times.
    fn variable(&mut self, name: &Name) -> Result<Value> {
        self.bytes += self.sizes.get(name).copied().unwrap_or(0);
        ensure!(
            self.bytes <= MAX_ARGUMENT_BYTES,
            invalid("variables", format!("must come to at most {MAX_ARGUMENT_BYTES} bytes, counting each use"))
        );
        Ok(self.variables.get(name).cloned().unwrap_or_default())
    }

    fn value(&mut self, path: &str, ty: &str, value: &Value) {
        if self.checks.count() >= MAX_FAULTS {
            return;
        }
        match (MetaTypeName::create(ty), value) {
            (MetaTypeName::NonNull(_), Value::Null) => self.checks.fail(path, "must be given"),
            (_, Value::Null) => {}
            (MetaTypeName::List(item), Value::List(items)) => {
                items.iter().for_each(|value| self.value(path, item, value))
            }
            (MetaTypeName::NonNull(inner) | MetaTypeName::List(inner), _) => self.value(path, inner, value),
            (MetaTypeName::Named(name), _) => self.named(path, name, value),
        }
    }

    fn named(&mut self, path: &str, ty: &str, value: &Value) {
        match (TYPES.types.get(ty), value) {
            (Some(MetaType::InputObject { input_fields, .. }), Value::Object(given)) => {
                // The domain names the fields of `input` without that prefix, and so does this.
                let below = |name: &str| if path == "input" { name.to_owned() } else { format!("{path}.{name}") };
                for name in given.keys().filter(|name| !input_fields.contains_key(name.as_str())).take(MAX_FAULTS) {
                    self.checks.fail(&below(name), format!("is no field of {ty}"));
                }
                for (name, field) in input_fields {
                    let value = given.get(name.as_str()).unwrap_or(&Value::Null);
                    if *value != Value::Null || (field.default_value.is_none() && field.ty.ends_with('!')) {
                        self.value(&below(name), &field.ty, value);
                    }
                }
            }
            (Some(MetaType::InputObject { .. }), _) => {
                self.checks.fail(path, format!("must be an object of type {ty}"))
            }
            (Some(MetaType::Enum { enum_values, .. }), _) => {
                let is_known = match value {
                    Value::Enum(name) => enum_values.contains_key(name.as_str()),
                    Value::String(name) => enum_values.contains_key(name),
                    _ => false,
                };
                if !is_known {
                    let names: Vec<_> = enum_values.keys().map(String::as_str).collect();
                    self.checks.fail(path, format!("must be one of {}", names.join(", ")));
                }
            }
            _ => {
                if let Err(wanted) = scalar(if ty == "ID" && self.takes_any_id { "String" } else { ty }, value) {
                    self.checks.fail(path, wanted);
                }
            }
        }
    }
}

fn scalar(ty: &str, value: &Value) -> Result<(), &'static str> {
    let text = if let Value::String(text) = value { text.as_str() } else { "" };
    match (ty, value) {
        ("ID", _) => text.parse::<AnyId>().map(drop),
        ("DateTime", _) => text.parse::<Instant>().map(drop),
        ("Date", _) => text.parse::<Day>().map(drop),
        ("LocalDateTime", _) => text.parse::<WallTime>().map(drop),
        // PostgreSQL can neither store nor compare one.
        _ if text.contains('\0') => Err("must not hold a NUL character"),
        ("String", Value::String(_)) | ("Boolean", Value::Boolean(_)) | ("Float", Value::Number(_)) => Ok(()),
        ("Int", Value::Number(number)) if number.as_i64().is_some_and(|whole| i32::try_from(whole).is_ok()) => Ok(()),
        ("String", _) => Err("must be text"),
        ("Boolean", _) => Err("must be true or false"),
        ("Float", _) => Err("must be a number"),
        ("Int", _) => Err("must be a whole number of at most 32 bits"),
        ("MinorUnits", Value::Number(number)) if number.is_i64() => Ok(()),
        ("MinorUnits", _) => Err("must be a whole number, as 1250 for $12.50"),
        _ => Ok(()),
    }
}

fn size(value: &Value) -> usize {
    const OVERHEAD: usize = 16;
    OVERHEAD
        + match value {
            Value::String(text) => text.len(),
            Value::List(items) => items.iter().map(size).sum(),
            Value::Object(fields) => fields.iter().map(|(name, value)| name.len() + size(value)).sum(),
            _ => 0,
        }
}
