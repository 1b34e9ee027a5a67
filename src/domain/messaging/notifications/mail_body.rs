//! How a message reads in a mail.

/// The two forms of a mail's body, built side by side. All text that goes in is escaped.
pub(super) struct MailBody {
    text: String,
    html: String,
}

impl MailBody {
    /// `html` must be sanitized already.
    pub fn of_html(heading: &str, text: &str, html: &str) -> Self {
        Self { text: text.to_owned(), html: format!("<h1 style=\"font-size:1.3em\">{}</h1>\n{html}", escape(heading)) }
    }

    pub fn of_text(heading: &str, text: &str) -> Self {
        let paragraph = |text| format!("<p>{}</p>\n", escape(text).replace('\n', "<br>\n"));
        Self::of_html(heading, text, &text.split("\n\n").map(paragraph).collect::<String>())
    }

    pub fn add_link(&mut self, words: &str, address: &str) {
        self.text += &format!("\n\n{words}:\n{address}");
        self.html += &format!("\n<p><a href=\"{}\">{}</a></p>", escape(address), escape(words));
    }

    /// The finished text and HTML.
    pub fn signed(self, church: &str) -> (String, String) {
        let html = format!(
            "<!doctype html>\n<html><head><meta charset=\"utf-8\"></head>\n\
             <body style=\"font-family:sans-serif;line-height:1.5;max-width:40em\">\n{}\n<hr>\n<p>{}</p>\n</body></html>\n",
            self.html,
            escape(church)
        );
        (format!("{}\n\n{church}\n", self.text), html)
    }
}

impl super::Message {
    /// Ends its mail with a link, which the inbox and the other channels leave out.
    pub(crate) fn with_mailed_link(self, words: &str, address: &str) -> Self {
        let html = format!("<p>{}</p>", escape(&self.body).replace('\n', "<br>\n"));
        let mut body = MailBody { text: self.body.clone(), html };
        body.add_link(words, address);
        Self { in_full: Some((body.text, body.html)), ..self }
    }
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_in_html() {
        let mut body = MailBody::of_text("<i>", "<script>\n&amp;");
        body.add_link("<b>", "https://example.org/?a=\"&b");
        let (_, html) = body.signed("<u>");
        for escaped in ["&lt;i&gt;", "&lt;script&gt;<br>\n&amp;amp;", "?a=&quot;&amp;b\">&lt;b&gt;", "&lt;u&gt;"] {
            assert!(html.contains(escaped), "{escaped} is not in {html}");
        }
    }
}
