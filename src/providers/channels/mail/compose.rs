//! Turns a [`Mail`] into MIME, in which members' text cannot become a header.

use std::time::UNIX_EPOCH;

use base64::{Engine, engine::general_purpose::STANDARD};
use lettre::{
    Address, Message,
    address::Envelope,
    message::{
        Mailbox, MultiPart,
        header::{HeaderName, HeaderValue},
    },
};

use super::Mail;
use crate::{Setup, channels::Outcome};
use heritage_platform::clock::Clock;

/// Ten characters are at most 40 bytes, which keeps an encoded word within its 75.
const CHARACTERS_PER_ENCODED_WORD: usize = 10;

pub(super) struct Composer {
    from: Mailbox,
    reply_to: Option<Address>,
    clock: Clock,
}

impl Composer {
    pub fn new(from: &str, setup: &Setup) -> Result<Self, &'static str> {
        let from = from.parse().map_err(|_| "must be the address that mail comes from, as office@example.org")?;
        Ok(Self { from, reply_to: None, clock: setup.clock.clone() })
    }

    /// Replies go to `address` where a mail names no other.
    pub fn with_reply_to(self, address: Option<Address>) -> Self {
        Self { reply_to: address, ..self }
    }

    pub fn sender(&self) -> &Address {
        &self.from.email
    }

    /// The recipient and the message's bytes.
    pub fn compose(&self, mail: &Mail, reply_to: Option<&str>) -> Result<(Address, Vec<u8>), Outcome> {
        let to: Address = mail.to.parse().map_err(|_| Outcome::refused("the address is not valid"))?;
        let reply_to = reply_to.and_then(|address| address.parse().ok()).or_else(|| self.reply_to.clone());
        let message = self
            .build(mail, &to, reply_to)
            .map_err(|error| Outcome::refused(format!("the mail is malformed: {error}")))?;
        Ok((to, message.formatted()))
    }

    fn build(&self, mail: &Mail, to: &Address, reply_to: Option<Address>) -> Result<Message, lettre::error::Error> {
        let name = self.from.name.clone().unwrap_or_else(|| display_name(&mail.sender_name));
        let mut message = Message::builder()
            .envelope(Envelope::new(Some(self.sender().clone()), vec![to.clone()])?)
            .from(Mailbox::new(Some(name).filter(|name| !name.is_empty()), self.sender().clone()))
            .to(to.clone().into())
            .date(UNIX_EPOCH + self.clock.now().as_duration().unsigned_abs())
            .message_id(Some(format!("<{}@{}>", mail.id, self.sender().domain())))
            .raw_header(subject(&mail.subject))
            .raw_header(header("Auto-Submitted", "auto-generated".into()));
        if let Some(address) = reply_to {
            message = message.reply_to(address.into());
        }
        if let Some(url) = &mail.unsubscribe {
            message = message
                .raw_header(header("List-Unsubscribe", format!("<{url}>")))
                .raw_header(header("List-Unsubscribe-Post", "List-Unsubscribe=One-Click".into()));
        }
        message.multipart(MultiPart::alternative_plain_html(mail.text.clone(), mail.html.clone()))
    }
}

fn header(name: &'static str, value: String) -> HeaderValue {
    HeaderValue::new(HeaderName::new_from_ascii_str(name), value)
}

fn one_line(text: &str) -> String {
    let words: Vec<_> =
        text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty()).collect();
    words.join(" ")
}

fn display_name(name: &str) -> String {
    one_line(&name.replace(['"', '\\'], "").replace("=?", "= ?"))
}

fn subject(text: &str) -> HeaderValue {
    let text = one_line(text);
    if !text.contains("=?") {
        return header("Subject", text);
    }
    // lettre passes on text that looks like an encoded word, and the reader's program would decode it.
    let characters: Vec<char> = text.chars().collect();
    let words: Vec<_> = characters
        .chunks(CHARACTERS_PER_ENCODED_WORD)
        .map(|word| format!("=?utf-8?b?{}?=", STANDARD.encode(String::from_iter(word))))
        .collect();
    HeaderValue::dangerous_new_pre_encoded(HeaderName::new_from_ascii_str("Subject"), text, words.join("\r\n "))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn headers(sender_name: &str, subject: &str) -> String {
        let composer =
            Composer { from: "office@example.org".parse().unwrap(), reply_to: None, clock: Clock::default() };
        let mail = Mail {
            id: uuid::Uuid::nil(),
            to: "ruth@example.org".into(),
            sender_name: sender_name.into(),
            subject: subject.into(),
            text: "Hello".into(),
            html: "<p>Hello</p>".into(),
            unsubscribe: None,
        };
        let message = String::from_utf8(composer.compose(&mail, None).unwrap().1).unwrap();
        message.split_once("\r\n\r\n").unwrap().0.to_owned()
    }

    #[test]
    fn a_subject_that_looks_encoded_is_encoded_itself() {
        assert!(headers("Grace", "=?a?b?c?=").contains("Subject: =?utf-8?b?PT9hP2I/Yz89?="));
    }

    proptest! {
        #[test]
        fn no_name_or_subject_adds_a_header(name in "(\\PC|[\r\n\0\"<>,:@]|Bcc: ){0,30}", subject in "(\\PC|[\r\n\0]|Bcc: |=\\?){0,60}") {
            let headers = headers(&name, &subject);
            let names: Vec<_> = headers.lines().filter(|line| !line.starts_with(' ')).filter_map(|line| line.split(':').next()).collect();
            prop_assert_eq!(names, ["From", "To", "Date", "Message-ID", "Subject", "Auto-Submitted", "MIME-Version", "Content-Type"]);
            prop_assert!(headers.is_ascii());
        }
    }
}
