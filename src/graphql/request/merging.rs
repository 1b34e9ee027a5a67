//! Fields that are selected under one key run once, as the specification says. The library runs each and zips their
//! answers, so a mutation is applied twice and two lists mix their rows. It also skips a fragment on a union inside one
//! of the union's members.

use std::collections::HashMap;

use async_graphql::{
    Name, Pos, Positioned, Value, Variables,
    parser::types::{Directive, Field, FragmentDefinition, InlineFragment, Selection, SelectionSet, TypeCondition},
    registry::MetaType,
};

use super::fields::{field_of, type_of};
use crate::{
    graphql::schema::TYPES,
    platform::error::{Result, ensure},
};

type Fragments = HashMap<Name, Positioned<FragmentDefinition>>;
/// The selections of one key. It is never empty.
type Group<'a> = Vec<&'a Positioned<Field>>;

/// Expands the fragments of `root` and merges its repeated fields, at every depth. Also gives the answer's keys.
pub fn merge(
    root: &SelectionSet,
    root_type: &str,
    fragments: &Fragments,
    variables: &Variables,
) -> Result<(SelectionSet, Vec<Name>)> {
    let fields = Merger { fragments, variables }.fields(&[root], root_type)?;
    let keys = fields.iter().map(|field| field.node.response_key().node.clone()).collect();
    Ok((selecting(fields), keys))
}

struct Merger<'a> {
    fragments: &'a Fragments,
    variables: &'a Variables,
}

impl<'a> Merger<'a> {
    fn fields(&self, sets: &[&'a SelectionSet], object: &str) -> Result<Vec<Positioned<Field>>> {
        let mut groups = Vec::new();
        sets.iter().for_each(|&set| self.collect(set, object, &mut groups));
        groups.iter().map(|group| self.field(group, object)).collect()
    }

    fn field(&self, group: &[&'a Positioned<Field>], object: &str) -> Result<Positioned<Field>> {
        let Positioned { node: first, pos } = group[0];
        ensure!(
            group[1..].iter().all(|other| is_same_call(first, &other.node)),
            invalid("query", format!("selects different things as `{}`", first.response_key().node))
        );
        let mut inner = SelectionSet::default();
        if !first.selection_set.node.items.is_empty() {
            let sets: Vec<_> = group.iter().map(|&field| &field.node.selection_set.node).collect();
            inner = self.set(&sets, type_of(field_of(object, first)), *pos)?;
        }
        let merged = Field {
            alias: first.alias.clone(),
            name: first.name.clone(),
            arguments: first.arguments.clone(),
            directives: first.directives.clone(),
            selection_set: Positioned::new(inner, first.selection_set.pos),
        };
        Ok(Positioned::new(merged, *pos))
    }

    /// A union gets one fragment for each of its members. An interface has too many for that, so it gets one for each
    /// type that a fragment singles out, and after them the fields that all others share.
    fn set(&self, sets: &[&'a SelectionSet], ty: &str, pos: Pos) -> Result<SelectionSet> {
        let Some(objects) = TYPES.types.get(ty).and_then(MetaType::possible_types) else {
            return self.fields(sets, ty).map(selecting);
        };
        let is_interface = matches!(TYPES.types.get(ty), Some(MetaType::Interface { .. }));
        let mut conditions = Vec::new();
        sets.iter().for_each(|&set| self.conditions(set, &mut conditions));
        conditions.retain(|on| on.name() != ty);
        let (singled_out, others): (Vec<_>, Vec<_>) =
            objects.iter().partition(|object| !is_interface || conditions.iter().any(|on| on.is_possible_type(object)));
        let mut items = Vec::new();
        for object in singled_out {
            let on = Positioned::new(Name::new(object), pos);
            let fragment = InlineFragment {
                type_condition: Some(Positioned::new(TypeCondition { on }, pos)),
                directives: Vec::new(),
                selection_set: Positioned::new(selecting(self.fields(sets, object)?), pos),
            };
            items.push(Positioned::new(Selection::InlineFragment(Positioned::new(fragment, pos)), pos));
        }
        if let Some(other) = others.first() {
            items.extend(selecting(self.fields(sets, other)?).items);
        }
        Ok(SelectionSet { items })
    }

    /// The types that the fragments of `set` are on.
    fn conditions(&self, set: &'a SelectionSet, found: &mut Vec<&'static MetaType>) {
        for (condition, inner) in set.items.iter().filter_map(|selection| self.fragment(&selection.node)) {
            found.extend(condition);
            self.conditions(inner, found);
        }
    }

    /// The type that a fragment is on, if that is one of ours, and what it selects.
    fn fragment(&self, selection: &'a Selection) -> Option<(Option<&'static MetaType>, &'a SelectionSet)> {
        let (condition, inner) = match selection {
            Selection::Field(_) => return None,
            Selection::InlineFragment(fragment) => {
                (fragment.node.type_condition.as_ref(), &fragment.node.selection_set)
            }
            Selection::FragmentSpread(spread) => {
                let fragment = &self.fragments.get(&spread.node.fragment_name.node)?.node;
                (Some(&fragment.type_condition), &fragment.selection_set)
            }
        };
        Some((condition.and_then(|condition| TYPES.types.get(condition.node.on.node.as_str())), &inner.node))
    }

    fn collect(&self, set: &'a SelectionSet, object: &str, groups: &mut Vec<Group<'a>>) {
        for selection in set.items.iter().filter(|selection| is_included(selection.node.directives(), self.variables)) {
            if let Selection::Field(field) = &selection.node {
                match groups.iter_mut().find(|group| group[0].node.response_key() == field.node.response_key()) {
                    Some(group) => group.push(field),
                    None => groups.push(vec![field]),
                }
            } else if let Some((on, inner)) = self.fragment(&selection.node)
                // Introspection's types are not among ours. They are all objects, so a valid fragment on one applies.
                && on.is_none_or(|on| on.is_possible_type(object))
            {
                self.collect(inner, object, groups);
            }
        }
    }
}

fn selecting(fields: Vec<Positioned<Field>>) -> SelectionSet {
    let selection = |field: Positioned<Field>| Positioned { pos: field.pos, node: Selection::Field(field) };
    SelectionSet { items: fields.into_iter().map(selection).collect() }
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
