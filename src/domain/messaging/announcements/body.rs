//! An announcement's HTML: what of it is kept, and its words as plain text.

use std::{collections::HashSet, sync::LazyLock};

use ammonia::{Builder, UrlRelative};

use crate::domain::prelude::*;

const LONGEST: usize = 50_000;
/// The time that HTML takes to parse grows with the square of its nesting.
const MAX_TAGS: usize = 2_000;

static SANITIZER: LazyLock<Builder<'static>> = LazyLock::new(|| {
    let mut builder = Builder::default();
    builder.url_schemes(HashSet::from(["http", "https", "mailto", "tel"])).url_relative(UrlRelative::Deny);
    builder
});

pub struct Html;

impl Rule<String> for Html {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        let Some(html) = Text(LONGEST).apply(value)? else { return Ok(None) };
        if html.matches('<').count() > MAX_TAGS {
            return Err(format!("must have at most {MAX_TAGS} tags"));
        }
        let safe = SANITIZER.clean(&html).to_string();
        if plain_text(&safe).is_empty() && !safe.contains("<img") {
            return Err("must have some text once scripts and styles are removed".into());
        }
        Ok(Some(safe.trim().to_owned()))
    }
}

/// The words of sanitized HTML, on one line.
pub fn plain_text(html: &str) -> String {
    let breaks = ["<p", "</p", "<br", "<li", "<div", "</div", "<h", "</h", "<td", "<th", "<blockquote", "</ul", "</ol"];
    let spaced = breaks.iter().fold(html.to_owned(), |html, tag| html.replace(tag, &format!(" {tag}")));
    let escaped = Builder::empty().clean(&spaced).to_string();
    // These are all the entities that the sanitizer writes in text.
    let text = escaped.replace("&nbsp;", " ").replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The words of sanitized HTML in paragraphs, each followed by the addresses that it links to.
pub fn paragraphs(html: &str) -> String {
    let ends = ["</p>", "<br>", "</li>", "</div>", "</tr>", "</blockquote>", "</h1>", "</h2>", "</h3>", "</h4>"];
    // Input holds no control characters, so this one is free to mark the breaks.
    let marked = ends.iter().fold(html.to_owned(), |html, end| html.replace(end, &format!("{end}\0")));
    let paragraph = |html: &str| {
        let links = html.split(" href=\"").skip(1).filter_map(|rest| rest.split('"').next());
        links.fold(plain_text(html), |text, link| format!("{text}\n{}", link.replace("&amp;", "&")))
    };
    marked.split('\0').map(paragraph).filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paragraphs_keep_their_links() {
        let html =
            r#"<p>Sign up <a href="https://example.org/?a&amp;b">here</a>.</p><ul><li>Tea</li><li>Cake</li></ul>"#;
        assert_eq!(paragraphs(html), "Sign up here.\nhttps://example.org/?a&b\n\nTea\n\nCake");
    }

    #[test]
    fn plain_text_keeps_words_apart_and_unescapes_once() {
        assert_eq!(plain_text("<p>Fish &amp; <b>ch</b>ips</p><p>&amp;lt; 5<br>each</p>"), "Fish & chips &lt; 5 each");
    }
}
