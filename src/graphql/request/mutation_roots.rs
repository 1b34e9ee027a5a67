//! A mutation that is selected twice under one key runs once, as the specification says. The library runs it twice.

use std::collections::HashMap;

use async_graphql::{
    Name, Positioned, Value, Variables,
    parser::types::{Directive, Field, FragmentDefinition, Selection, SelectionSet},
};

use crate::platform::error::{Result, ensure};

type Fragments = HashMap<Name, Positioned<FragmentDefinition>>;

/// Merges repeated fields of `root`, and returns the keys of the answer.
pub fn merge(root: &mut Positioned<SelectionSet>, fragments: &Fragments, variables: &Variables) -> Result<Vec<Name>> {
    let mut selected = Vec::new();
    collect(&root.node, fragments, variables, &mut selected);
    let key = |field: &Positioned<Field>| field.node.response_key().node.clone();

    let mut merged: Vec<Positioned<Field>> = Vec::new();
    for field in &selected {
        match merged.iter_mut().find(|earlier| key(earlier) == key(field)) {
            Some(earlier) => {
                ensure!(
                    is_same_call(&earlier.node, &field.node),
                    invalid("query", format!("selects different things as `{}`", key(field)))
                );
                earlier.node.selection_set.node.items.extend(field.node.selection_set.node.items.iter().cloned());
            }
            None => merged.push((*field).clone()),
        }
    }
    let keys = merged.iter().map(key).collect();
    root.node.items = merged.into_iter().map(|field| Positioned::new(Selection::Field(field), root.pos)).collect();
    Ok(keys)
}

fn collect<'a>(
    set: &'a SelectionSet,
    fragments: &'a Fragments,
    variables: &Variables,
    fields: &mut Vec<&'a Positioned<Field>>,
) {
    for selection in set.items.iter().filter(|selection| is_included(selection.node.directives(), variables)) {
        match &selection.node {
            Selection::Field(field) => fields.push(field),
            Selection::InlineFragment(fragment) => {
                collect(&fragment.node.selection_set.node, fragments, variables, fields)
            }
            Selection::FragmentSpread(spread) => {
                if let Some(fragment) = fragments.get(&spread.node.fragment_name.node) {
                    collect(&fragment.node.selection_set.node, fragments, variables, fields);
                }
            }
        }
    }
}

fn is_included(directives: &[Positioned<Directive>], variables: &Variables) -> bool {
    directives.iter().all(|directive| {
        let condition = directive.node.get_argument("if").map(|value| value.node.clone());
        let condition =
            condition.and_then(|value| value.into_const_with(|name| variables.get(&name).cloned().ok_or(())).ok());
        match directive.node.name.node.as_str() {
            "skip" => condition != Some(Value::Boolean(true)),
            "include" => condition == Some(Value::Boolean(true)),
            _ => true,
        }
    })
}

fn is_same_call(a: &Field, b: &Field) -> bool {
    a.name == b.name
        && a.arguments.len() == b.arguments.len()
        && a.arguments.iter().all(|(name, value)| b.get_argument(&name.node) == Some(value))
}
