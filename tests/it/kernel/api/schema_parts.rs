//! What a schema means, whatever its order, comments and line breaks.

use std::collections::{BTreeMap, BTreeSet};

use async_graphql::{
    Name, Positioned,
    parser::{
        parse_schema,
        types::{ConstDirective, FieldDefinition, InputValueDefinition, TypeKind, TypeSystemDefinition},
    },
};

/// A type, a field, an argument or an enum's value.
#[derive(Debug, PartialEq)]
pub struct Part {
    pub signature: String,
    pub description: String,
}

#[derive(Default)]
struct Parts(BTreeMap<String, Part>);

/// Each part by its path, as `Query.members(first)`.
pub fn parts(sdl: &str) -> BTreeMap<String, Part> {
    let mut parts = Parts::default();
    for definition in parse_schema(sdl).unwrap().definitions {
        let TypeSystemDefinition::Type(Positioned { node: ty, .. }) = definition else { continue };
        let name = ty.name.node.as_str();
        let signature = match &ty.kind {
            TypeKind::Scalar => "scalar".to_owned(),
            TypeKind::Object(object) => {
                parts.add_fields(name, &object.fields);
                format!("type {:?}", names(&object.implements))
            }
            TypeKind::Interface(interface) => {
                parts.add_fields(name, &interface.fields);
                "interface".to_owned()
            }
            TypeKind::Union(union) => format!("union {:?}", names(&union.members)),
            TypeKind::Enum(choices) => {
                for Positioned { node: value, .. } in &choices.values {
                    parts.add(format!("{name}.{}", value.value), "value".into(), &value.description, &value.directives);
                }
                "enum".to_owned()
            }
            TypeKind::InputObject(input) => {
                input.fields.iter().for_each(|field| parts.add_input(format!("{name}.{}", field.node.name), field));
                "input".to_owned()
            }
        };
        parts.add(name.to_owned(), signature, &ty.description, &ty.directives);
    }
    parts.0
}

/// One line for each part in which the two differ.
pub fn differences(written: &str, served: &str) -> Vec<String> {
    let written = parts(written);
    let served = parts(served);
    let describe = |path: &String| match (written.get(path), served.get(path)) {
        (Some(_), None) => Some(format!("{path}: written, and not served")),
        (None, Some(part)) => Some(format!("{path}: served as {}, and not written", part.signature)),
        (Some(written), Some(served)) if written != served => {
            Some(format!("{path}: written {written:?}, served {served:?}"))
        }
        _ => None,
    };
    written.keys().chain(served.keys()).collect::<BTreeSet<_>>().into_iter().filter_map(describe).collect()
}

fn names(names: &[Positioned<Name>]) -> BTreeSet<&str> {
    names.iter().map(|name| name.node.as_str()).collect()
}

impl Parts {
    fn add_fields(&mut self, parent: &str, fields: &[Positioned<FieldDefinition>]) {
        for Positioned { node: field, .. } in fields {
            let path = format!("{parent}.{}", field.name);
            field
                .arguments
                .iter()
                .for_each(|argument| self.add_input(format!("{path}({})", argument.node.name), argument));
            self.add(path, field.ty.to_string(), &field.description, &field.directives);
        }
    }

    fn add_input(&mut self, path: String, Positioned { node: input, .. }: &Positioned<InputValueDefinition>) {
        let default = input.default_value.as_ref().map(|value| format!(" = {value}")).unwrap_or_default();
        self.add(path, format!("{}{default}", input.ty), &input.description, &input.directives);
    }

    fn add(
        &mut self,
        path: String,
        mut signature: String,
        description: &Option<Positioned<String>>,
        directives: &[Positioned<ConstDirective>],
    ) {
        for Positioned { node: directive, .. } in directives {
            let arguments = directive.arguments.iter().map(|(name, value)| format!("{name}: {value}"));
            signature += &format!(" @{}({})", directive.name, arguments.collect::<Vec<_>>().join(", "));
        }
        let words: Vec<_> = description.iter().flat_map(|text| text.node.split_whitespace()).collect();
        let earlier = self.0.insert(path.clone(), Part { signature, description: words.join(" ") });
        assert!(earlier.is_none(), "{path} is written twice");
    }
}
