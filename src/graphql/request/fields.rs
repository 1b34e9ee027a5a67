//! A document's fields, with what the schema says of each.

use async_graphql::{
    Positioned,
    parser::types::{DocumentOperations, ExecutableDocument, Field, OperationType, Selection, SelectionSet},
    registry::{MetaField, MetaTypeName},
};

use crate::graphql::schema::TYPES;

type Visit<'a> = &'a mut dyn FnMut(&mut Field, Option<&MetaField>);

pub fn field_of(parent: &str, field: &Field) -> Option<&'static MetaField> {
    TYPES.types.get(parent)?.field_by_name(&field.name.node)
}

pub fn type_of(meta: Option<&MetaField>) -> &str {
    meta.map_or("", |meta| MetaTypeName::concrete_typename(&meta.ty))
}

pub fn root_type(kind: OperationType) -> &'static str {
    match kind {
        OperationType::Query => "Query",
        OperationType::Mutation => "Mutation",
        OperationType::Subscription => "Subscription",
    }
}

pub fn for_each(document: &mut ExecutableDocument, visit: Visit) {
    let operations: Vec<_> = match &mut document.operations {
        DocumentOperations::Single(operation) => vec![operation],
        DocumentOperations::Multiple(operations) => operations.values_mut().collect(),
    };
    for operation in operations {
        each_in(&mut operation.node.selection_set.node, root_type(operation.node.ty), visit);
    }
    for fragment in document.fragments.values_mut() {
        each_in(&mut fragment.node.selection_set.node, &fragment.node.type_condition.node.on.node, visit);
    }
}

fn each_in(set: &mut SelectionSet, parent: &str, visit: Visit) {
    for selection in &mut set.items {
        match &mut selection.node {
            Selection::Field(Positioned { node: field, .. }) => {
                let meta = field_of(parent, field);
                visit(field, meta);
                each_in(&mut field.selection_set.node, type_of(meta), visit);
            }
            Selection::InlineFragment(Positioned { node: fragment, .. }) => {
                let on = fragment.type_condition.as_ref().map_or(parent, |on| &on.node.on.node);
                each_in(&mut fragment.selection_set.node, on, visit);
            }
            Selection::FragmentSpread(_) => {}
        }
    }
}
