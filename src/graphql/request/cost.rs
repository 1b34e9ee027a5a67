//! How many fields an operation could return. A page counts as its `first`, and any other list as ten.

use async_graphql::{
    Variables,
    parser::types::{ExecutableDocument, Field, Selection, SelectionSet},
};

use super::{
    arguments::Arguments,
    fields::{field_of, type_of},
    limits::MAX_COST,
};
use crate::{
    domain::kernel::limits::Points,
    platform::error::{Result, ensure},
};

const FIELDS_A_POINT: u64 = 1000;
const UNPAGED_LIST: u64 = 10;
/// No page is larger. A larger `first` is left for its field to refuse, with the field's own limit.
const MAX_PAGE_SIZE: u64 = 1000;
const INTROSPECTION_LISTS: [&str; 8] =
    ["types", "directives", "fields", "inputFields", "args", "enumValues", "interfaces", "possibleTypes"];

#[derive(Clone, Copy)]
pub struct Cost {
    pub points: Points,
    /// What an address is charged up front. Each signed-out operation is charged again as it runs, aliased or not.
    pub signed_out: Points,
}

/// Checks the cost, and on the same walk the arguments. The document's shape must have been checked.
///
/// An alias is a point too, because it lets a small answer run a costly query again.
pub fn check(
    document: &ExecutableDocument,
    root: &SelectionSet,
    root_type: &str,
    variables: &Variables,
) -> Result<Cost> {
    let mut walk = Walk { document, arguments: Arguments::new(variables), aliases: 0, root_type, root_aliases: 0 };
    let cost = walk.set(root, root_type, None)?;
    ensure!(
        cost <= MAX_COST,
        invalid(
            "query",
            format!(
                "could return {cost} fields, and must keep to {MAX_COST}: ask for smaller pages or nest fewer lists"
            )
        )
    );
    walk.arguments.done()?;
    let points = 1 + (cost / FIELDS_A_POINT) as u32 + walk.aliases;
    Ok(Cost { points: Points(points), signed_out: Points(points - walk.root_aliases) })
}

struct Walk<'a> {
    document: &'a ExecutableDocument,
    arguments: Arguments<'a>,
    aliases: u32,
    root_type: &'a str,
    root_aliases: u32,
}

impl Walk<'_> {
    fn set(&mut self, set: &SelectionSet, parent: &str, page: Option<u64>) -> Result<u64> {
        let mut total = 0_u64;
        for selection in &set.items {
            total = total.saturating_add(match &selection.node {
                Selection::Field(field) => self.field(&field.node, parent, page)?,
                Selection::InlineFragment(fragment) => {
                    let on = fragment.node.type_condition.as_ref().map_or(parent, |on| &on.node.on.node);
                    self.set(&fragment.node.selection_set.node, on, page)?
                }
                Selection::FragmentSpread(spread) => match self.document.fragments.get(&spread.node.fragment_name.node)
                {
                    Some(fragment) => {
                        self.set(&fragment.node.selection_set.node, &fragment.node.type_condition.node.on.node, page)?
                    }
                    None => 0,
                },
            });
        }
        Ok(total)
    }

    fn field(&mut self, field: &Field, parent: &str, page: Option<u64>) -> Result<u64> {
        let meta = field_of(parent, field);
        self.aliases += u32::from(field.alias.is_some());
        self.root_aliases += u32::from(field.alias.is_some() && parent == self.root_type);
        let first = self.arguments.check(field, meta)?.map(|first| first.min(MAX_PAGE_SIZE));
        let is_list = meta
            .map_or_else(|| INTROSPECTION_LISTS.contains(&field.name.node.as_str()), |meta| meta.ty.starts_with('['));
        let length = if is_list { first.or(page).unwrap_or(UNPAGED_LIST) } else { 1 };
        let each = self.set(&field.selection_set.node, type_of(meta), first.filter(|_| !is_list))?;
        Ok(length.saturating_mul(each).saturating_add(1))
    }
}
