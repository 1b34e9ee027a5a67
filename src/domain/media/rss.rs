//! A podcast as RSS 2.0, with the iTunes tags that podcast apps rely on.

use std::io;

use jiff::fmt::rfc2822::DateTimePrinter;
use quick_xml::{
    Writer,
    escape::escape,
    events::{BytesDecl, BytesText, Event},
};
use uuid::Uuid;

use crate::platform::time::Instant;

const NAMESPACES: [(&str, &str); 3] = [
    ("xmlns:atom", "http://www.w3.org/2005/Atom"),
    ("xmlns:itunes", "http://www.itunes.com/dtds/podcast-1.0.dtd"),
    ("xmlns:psc", "http://podlove.org/simple-chapters"),
];

#[derive(Debug)]
pub struct Podcast {
    pub title: String,
    pub description: String,
    pub home_url: String,
    pub feed_url: String,
    pub artwork_url: Option<String>,
    pub is_public: bool,
    pub episodes: Vec<Episode>,
}

#[derive(Debug)]
pub struct Episode {
    /// The GUID. It is the same in every member's feed, and after a feed's address is replaced.
    pub id: Uuid,
    pub title: String,
    pub speaker: Option<String>,
    pub series: Option<String>,
    pub description: Option<String>,
    pub released_at: Instant,
    pub seconds: Option<i32>,
    pub url: String,
    pub bytes: i64,
    pub content_type: String,
    pub artwork_url: Option<String>,
    /// Each start, in seconds, and title.
    pub chapters: Vec<(i32, String)>,
}

type Xml = Writer<Vec<u8>>;

impl Podcast {
    pub fn to_xml(&self) -> io::Result<Vec<u8>> {
        let mut xml = Writer::new_with_indent(Vec::new(), b' ', 1);
        xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
        let rss = xml.create_element("rss").with_attribute(("version", "2.0")).with_attributes(NAMESPACES);
        rss.write_inner_content(|xml| within(xml, "channel", |xml| self.write(xml)))?;
        Ok(xml.into_inner())
    }

    fn write(&self, xml: &mut Xml) -> io::Result<()> {
        text(xml, "title", &self.title)?;
        text(xml, "description", &self.description)?;
        text(xml, "link", &self.home_url)?;
        // Apple requires it, and the hub's own words are English.
        text(xml, "language", "en")?;
        empty(xml, "atom:link", &[("href", &self.feed_url), ("rel", "self"), ("type", "application/rss+xml")])?;
        text(xml, "itunes:author", &self.title)?;
        text(xml, "itunes:explicit", "false")?;
        if !self.is_public {
            // Keeps a private feed out of the apps' public directories.
            text(xml, "itunes:block", "Yes")?;
        }
        empty(xml, "itunes:category", &[("text", "Religion & Spirituality")])?;
        artwork(xml, self.artwork_url.as_deref())?;
        self.episodes.iter().try_for_each(|episode| within(xml, "item", |xml| episode.write(xml)))
    }
}

impl Episode {
    fn write(&self, xml: &mut Xml) -> io::Result<()> {
        text(xml, "title", &self.title)?;
        let guid = xml.create_element("guid").with_attribute(("isPermaLink", "false"));
        guid.write_text_content(BytesText::new(&self.id.urn().to_string()))?;
        let released = DateTimePrinter::new().timestamp_to_rfc9110_string(&self.released_at);
        text(xml, "pubDate", &released.map_err(io::Error::other)?)?;
        let length = self.bytes.to_string();
        empty(xml, "enclosure", &[("url", &self.url), ("length", &length), ("type", &self.content_type)])?;
        let optional = [
            ("itunes:author", self.speaker.clone()),
            ("category", self.series.clone()),
            ("itunes:duration", self.seconds.map(|seconds| seconds.to_string())),
            // Apps read a description as HTML, so a leader's words are escaped for that too.
            ("description", self.description.as_deref().map(as_html)),
        ];
        for (name, value) in optional {
            value.map_or(Ok(()), |value| text(xml, name, &value))?;
        }
        artwork(xml, self.artwork_url.as_deref())?;
        if !self.chapters.is_empty() {
            xml.create_element("psc:chapters").with_attribute(("version", "1.2")).write_inner_content(|xml| {
                self.chapters.iter().try_for_each(|(start, title)| {
                    let start = format!("{:02}:{:02}:{:02}", start / 3600, start / 60 % 60, start % 60);
                    empty(xml, "psc:chapter", &[("start", &start), ("title", title)])
                })
            })?;
        }
        Ok(())
    }
}

fn as_html(words: &str) -> String {
    words.lines().filter(|line| !line.trim().is_empty()).map(|line| format!("<p>{}</p>", escape(line))).collect()
}

fn artwork(xml: &mut Xml, url: Option<&str>) -> io::Result<()> {
    url.map_or(Ok(()), |url| empty(xml, "itunes:image", &[("href", url)]))
}

fn within(xml: &mut Xml, name: &str, content: impl FnOnce(&mut Xml) -> io::Result<()>) -> io::Result<()> {
    xml.create_element(name).write_inner_content(content).map(drop)
}

fn text(xml: &mut Xml, name: &str, value: &str) -> io::Result<()> {
    xml.create_element(name).write_text_content(BytesText::new(&legal(value))).map(drop)
}

fn empty(xml: &mut Xml, name: &str, attributes: &[(&str, &str)]) -> io::Result<()> {
    let mut element = xml.create_element(name);
    for (name, value) in attributes {
        element = element.with_attribute((*name, legal(value).as_str()));
    }
    element.write_empty().map(drop)
}

/// Drops the characters that XML forbids even when escaped. One of them would make apps refuse the whole feed.
fn legal(value: &str) -> String {
    value.chars().filter(|c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_leaders_words_stay_words() {
        let episode = Episode {
            id: Uuid::nil(),
            title: "Loaves & </title>\u{1} fishes".into(),
            speaker: None,
            series: None,
            description: Some("<b>Bold</b>".into()),
            released_at: "2027-03-07T12:00:00Z".parse().unwrap(),
            seconds: Some(3725),
            url: "https://church.example/1.mp3?a&b".into(),
            bytes: 9,
            content_type: "audio/mpeg".into(),
            artwork_url: None,
            chapters: vec![(3661, "\"Amen\"".into())],
        };
        let [title, description, home_url, feed_url] = ["Grace", "Sermons", "https://a", "https://b"].map(String::from);
        let podcast = Podcast {
            title,
            description,
            home_url,
            feed_url,
            artwork_url: None,
            is_public: false,
            episodes: vec![episode],
        };
        let xml = String::from_utf8(podcast.to_xml().unwrap()).unwrap();
        for expected in [
            "<title>Loaves &amp; &lt;/title&gt; fishes</title>",
            "<description>&lt;p&gt;&amp;lt;b&amp;gt;Bold&amp;lt;/b&amp;gt;&lt;/p&gt;</description>",
            "<pubDate>Sun, 07 Mar 2027 12:00:00 GMT</pubDate>",
            r#"<enclosure url="https://church.example/1.mp3?a&amp;b" length="9" type="audio/mpeg"/>"#,
            r#"<psc:chapter start="01:01:01" title="&quot;Amen&quot;"/>"#,
        ] {
            assert!(xml.contains(expected), "{expected} is not in {xml}");
        }
    }
}
