//! Addresses of videos that another site plays. Nothing here makes a connection.

use url::Url;

#[derive(Debug, PartialEq, Eq)]
pub struct HostedVideo {
    pub site: &'static str,
    /// Its page, with nothing that tracks who shared it.
    pub url: String,
    /// Its player, for an `<iframe>`.
    pub embed_url: String,
}

/// In words, for a refusal.
pub const KNOWN_SITES: &str = "YouTube or Vimeo";

impl HostedVideo {
    /// Both addresses are rebuilt from the video's id, so nothing else that was typed reaches a page.
    pub fn at(address: &str) -> Option<Self> {
        let url = Url::parse(address.trim()).ok().filter(|url| matches!(url.scheme(), "http" | "https"))?;
        let host = url.domain()?.trim_start_matches("www.").trim_start_matches("m.");
        let path: Vec<_> = url.path_segments()?.filter(|segment| !segment.is_empty()).collect();
        let parameter = |name: &str| url.query_pairs().find(|(key, _)| key == name).map(|(_, value)| value);
        match (host, &path[..]) {
            ("youtube.com", ["watch"]) => Self::youtube(&parameter("v")?),
            ("youtu.be", [id]) | ("youtube.com" | "youtube-nocookie.com", ["embed" | "live" | "shorts", id]) => {
                Self::youtube(id)
            }
            ("vimeo.com", [id]) | ("player.vimeo.com", ["video", id]) => Self::vimeo(id, parameter("h").as_deref()),
            ("vimeo.com", [id, key]) => Self::vimeo(id, Some(key)),
            _ => None,
        }
    }

    fn youtube(id: &str) -> Option<Self> {
        (id.len() == 11 && id.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))).then(|| Self {
            site: "YouTube",
            url: format!("https://www.youtube.com/watch?v={id}"),
            embed_url: format!("https://www.youtube-nocookie.com/embed/{id}"),
        })
    }

    /// An unlisted video has a `key`.
    fn vimeo(id: &str, key: Option<&str>) -> Option<Self> {
        let id: u64 = id.parse().ok()?;
        let is_plain = |key: &str| (1..=32).contains(&key.len()) && key.chars().all(|c| c.is_ascii_alphanumeric());
        let with_key = |lead: &str| key.map(|key| format!("{lead}{key}")).unwrap_or_default();
        key.is_none_or(is_plain).then(|| Self {
            site: "Vimeo",
            url: format!("https://vimeo.com/{id}{}", with_key("/")),
            embed_url: format!("https://player.vimeo.com/video/{id}{}", with_key("?h=")),
        })
    }
}
