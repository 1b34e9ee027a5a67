//! Descriptions that an app wrote as HTML, although the property is plain text.

/// Tags that begin or end a line.
const BLOCKS: &str = "br p div li ul ol tr table h1 h2 h3 h4 h5 h6 hr blockquote";
const OTHERS: &str = "a b i u s em strong span font img td th html html-blob head body style script wbr";

/// The text that a reader would see, with each link's address after it. Text with no HTML in it comes back as it is.
pub(super) fn as_plain_text(text: String) -> String {
    if !text.split('<').skip(1).any(|part| tag(part).is_some()) {
        return text;
    }
    let mut parts = text.split('<');
    let mut marked = parts.next().unwrap_or_default().to_owned();
    let mut link = None;
    for part in parts {
        let Some((name, inside, after)) = tag(part) else {
            // What is bracketed and no tag, such as an e-mail address, is text.
            marked += if part.starts_with(['/', '!']) || part.starts_with("o:p>") { "<" } else { "&lt;" };
            marked += part;
            continue;
        };
        let is_end = inside.starts_with('/');
        match (name.as_str(), is_end) {
            ("a", false) => {
                link = address(inside).filter(|address| !after.contains(address.trim_start_matches("mailto:")))
            }
            ("a", true) => marked.extend(link.take().map(|address| format!(" ({address})"))),
            ("li", false) => marked += "\n- ",
            ("li", true) => {}
            ("td" | "th", true) => marked += " ",
            ("style" | "script", _) => marked += &format!("<{inside}>"),
            _ if is_listed(&name, BLOCKS) => marked += "\n",
            _ => {}
        }
        marked += after;
    }
    // Cleaning reads every entity, and writes only these four again.
    let escaped = ammonia::Builder::empty().clean_content_tags(["style", "script"].into()).clean(&marked).to_string();
    let plain = escaped.replace("&nbsp;", " ").replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    let mut lines: Vec<&str> = plain.lines().map(str::trim).collect();
    lines.dedup_by(|line, above| line.is_empty() && above.is_empty());
    lines.join("\n").trim().to_owned()
}

/// For text that follows a `<`: the name of the tag that it opens, all that is inside the tag, and what comes after.
fn tag(part: &str) -> Option<(String, &str, &str)> {
    let (inside, after) = part.split_once('>')?;
    let name = inside.trim_start_matches('/').split([' ', '/', '\n']).next()?.to_ascii_lowercase();
    (is_listed(&name, BLOCKS) || is_listed(&name, OTHERS)).then_some((name, inside, after))
}

fn is_listed(name: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

fn address(inside: &str) -> Option<&str> {
    let value = inside.split_once("href=")?.1.trim_start_matches(['"', '\'']);
    let address = value.split(['"', '\'', ' ']).next()?;
    ["http://", "https://", "mailto:"].iter().any(|scheme| address.starts_with(scheme)).then_some(address)
}
