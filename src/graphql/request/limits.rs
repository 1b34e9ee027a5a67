//! Bounds on a document's shape. They are checked before the library's validation, whose work they bound.

use async_graphql::parser::types::{ExecutableDocument, Selection, SelectionSet};

use crate::platform::error::{Result, ensure};
#[doc(hidden)]
pub use crate::released::request_limits::*;

pub const MAX_BODY_BYTES: usize = 256 * 1024;
pub const MAX_QUERY_BYTES: usize = 32 * 1024;
/// Brackets of any kind in the text, and fields and fragments once expanded.
pub const MAX_NESTING: usize = 32;
pub const MAX_ALIASES: usize = 100;
pub const MAX_DIRECTIVES: usize = 500;
pub const MAX_SELECTIONS: usize = 5_000;
pub const MAX_COST: u64 = 100_000;
/// Variables count each time that they are used.
pub const MAX_ARGUMENT_BYTES: usize = 512 * 1024;
/// What an answer may hold. A full page of the widest screen is a few hundredths of each.
pub(crate) const MAX_ANSWER_BYTES: usize = 32 << 20;
pub(crate) const MAX_ANSWER_OBJECTS: usize = 50_000;
pub(crate) const MAX_ANSWER_FIELDS: usize = 250_000;
/// How many errors an answer reports.
pub const MAX_FAULTS: usize = 20;

/// The parser recurses, so it must not see text that nests too deeply.
pub(super) fn check_text(query: &str) -> Result<()> {
    ensure!(query.len() <= MAX_QUERY_BYTES, invalid("query", format!("must be at most {MAX_QUERY_BYTES} bytes")));
    let mut rest = query.as_bytes();
    let mut depth = 0_usize;
    while let Some((byte, tail)) = rest.split_first() {
        rest = match (byte, tail) {
            (b'"', [b'"', b'"', block @ ..]) => after_string(block, b"\"\"\"", b"\\\"\"\""),
            (b'"', _) => after_string(tail, b"\"", b"\\"),
            (b'#', _) => &tail[tail.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(tail.len())..],
            _ => tail,
        };
        match byte {
            b'{' | b'[' | b'(' => depth += 1,
            b'}' | b']' | b')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        check_depth(depth)?;
    }
    Ok(())
}

fn after_string<'a>(mut text: &'a [u8], end: &[u8], escape: &[u8]) -> &'a [u8] {
    while !text.is_empty() {
        if let Some(rest) = text.strip_prefix(end) {
            return rest;
        }
        let step = if text.starts_with(escape) { escape.len().max(2) } else { 1 };
        text = text.get(step..).unwrap_or_default();
    }
    text
}

fn check_depth(depth: usize) -> Result<()> {
    ensure!(
        depth <= MAX_NESTING,
        invalid("query", format!("must nest at most {MAX_NESTING} deep, and no fragment may spread itself"))
    );
    Ok(())
}

/// Counts with fragments expanded, and stops at the first limit, so that fragments which multiply cost nothing.
pub(super) fn check_shape(document: &ExecutableDocument) -> Result<()> {
    let mut tally = Tally { document, selections: 0, aliases: 0, directives: 0 };
    let operations = document.operations.iter().map(|(_, operation)| &operation.node.selection_set);
    for root in operations.chain(document.fragments.values().map(|fragment| &fragment.node.selection_set)) {
        tally.aliases = 0;
        tally.add(&root.node, 1)?;
    }
    Ok(())
}

struct Tally<'a> {
    document: &'a ExecutableDocument,
    selections: usize,
    aliases: usize,
    directives: usize,
}

impl Tally<'_> {
    fn add(&mut self, set: &SelectionSet, depth: usize) -> Result<()> {
        for selection in &set.items {
            check_depth(depth)?;
            self.selections += 1;
            self.directives += selection.node.directives().len();
            let inner = match &selection.node {
                Selection::Field(field) => {
                    self.aliases += usize::from(field.node.alias.is_some());
                    Some(&field.node.selection_set)
                }
                Selection::InlineFragment(fragment) => Some(&fragment.node.selection_set),
                Selection::FragmentSpread(spread) => self
                    .document
                    .fragments
                    .get(&spread.node.fragment_name.node)
                    .map(|fragment| &fragment.node.selection_set),
            };
            ensure!(self.aliases <= MAX_ALIASES, invalid("query", format!("must have at most {MAX_ALIASES} aliases")));
            ensure!(
                self.directives <= MAX_DIRECTIVES,
                invalid("query", format!("must have at most {MAX_DIRECTIVES} directives"))
            );
            ensure!(
                self.selections <= MAX_SELECTIONS,
                invalid(
                    "query",
                    format!("must have at most {MAX_SELECTIONS} selections once its fragments are expanded")
                )
            );
            if let Some(inner) = inner {
                self.add(&inner.node, depth + 1)?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_in_strings_and_comments_are_not_nesting() {
        let many = "{".repeat(100);
        for text in [
            format!(r#"{{a(b: "\"{many}")}}"#),
            format!(r#"{{a(b: """ " \""" {many}""")}}"#),
            format!("# {many}\n{{a}}"),
        ] {
            assert!(check_text(&text).is_ok(), "{text}");
        }
        for text in [format!(r#"{{a(b: "\\") {many}"#), format!("# \"\r{many}"), format!(r#"{{a(b: "") {many}"#)] {
            assert!(check_text(&text).is_err(), "{text}");
        }
    }
}
