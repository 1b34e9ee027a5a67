//! A mail server that keeps what it is given.

use std::{net::SocketAddr, sync::Arc};

use base64::{Engine, engine::general_purpose::STANDARD};
use heritage::{platform::keys::Secret, providers::channels::ChannelOptions};
use parking_lot::Mutex;
use tokio::{
    io::{self, AsyncBufReadExt, AsyncWriteExt, BufReader},
    net::{TcpListener, TcpStream},
};
use tokio_util::task::AbortOnDropHandle;

pub struct SmtpStandIn {
    pub address: SocketAddr,
    state: Arc<Mutex<State>>,
    _server: AbortOnDropHandle<()>,
}

#[derive(Default)]
struct State {
    script: Vec<(&'static str, &'static str)>,
    commands: Vec<String>,
    received: Vec<ReceivedMail>,
}

impl SmtpStandIn {
    /// The step at which the whole message has arrived.
    pub const END_OF_MESSAGE: &str = ".";
    /// In place of a reply: says nothing more.
    pub const SILENCE: &str = "silence";
    /// In place of a reply: closes the connection.
    pub const HANG_UP: &str = "hang up";

    pub async fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap();
        let state = Arc::<Mutex<State>>::default();
        let shared = state.clone();
        let server = tokio::spawn(async move {
            while let Ok((stream, _)) = listener.accept().await {
                tokio::spawn(converse(stream, shared.clone()));
            }
        });
        Self { address, state, _server: AbortOnDropHandle::new(server) }
    }

    /// Settings that send mail here, and nothing anywhere else.
    pub fn options(&self) -> ChannelOptions {
        ChannelOptions {
            smtp_url: Some(Secret::new(format!("smtp://{}", self.address))),
            mail_from: Some("office@example.org".into()),
            ..ChannelOptions::default()
        }
    }

    /// Answers the next command that starts with `command` with `reply`, once.
    pub fn answer(&self, command: &'static str, reply: &'static str) {
        self.state.lock().script.push((command, reply));
    }

    pub fn commands(&self, verb: &str) -> Vec<String> {
        self.state.lock().commands.iter().filter(|command| command.starts_with(verb)).cloned().collect()
    }

    /// What has been accepted so far, oldest first.
    pub fn received(&self) -> Vec<ReceivedMail> {
        self.state.lock().received.clone()
    }

    pub fn received_by(&self, address: &str) -> Vec<ReceivedMail> {
        self.received().into_iter().filter(|mail| mail.to == address).collect()
    }
}

async fn converse(stream: TcpStream, state: Arc<Mutex<State>>) -> io::Result<()> {
    let (reader, mut writer) = stream.into_split();
    let mut lines = BufReader::new(reader).lines();
    let mut mail = ReceivedMail::default();
    let mut in_message = false;
    writer.write_all(b"220 stand-in\r\n").await?;
    while let Some(line) = lines.next_line().await? {
        if in_message && line != SmtpStandIn::END_OF_MESSAGE {
            mail.source += line.strip_prefix('.').unwrap_or(&line);
            mail.source.push('\n');
            continue;
        }
        let reply = state.lock().reply_to(&line);
        if let Some(address) = line.strip_prefix("RCPT TO:") {
            mail.to = address.trim_matches(['<', '>']).to_owned();
        }
        if in_message && reply.starts_with('2') {
            state.lock().received.push(std::mem::take(&mut mail));
        }
        in_message = reply.starts_with("354");
        match reply {
            SmtpStandIn::HANG_UP => break,
            SmtpStandIn::SILENCE => {}
            reply => writer.write_all(format!("{reply}\r\n").as_bytes()).await?,
        }
    }
    Ok(())
}

impl State {
    fn reply_to(&mut self, command: &str) -> &'static str {
        self.commands.push(command.to_owned());
        if let Some(position) = self.script.iter().position(|(start, _)| command.starts_with(start)) {
            return self.script.remove(position).1;
        }
        match command.split(' ').next() {
            Some("EHLO") => "250-stand-in\r\n250 AUTH PLAIN",
            Some("AUTH") => "235 welcome",
            Some("DATA") => "354 go on",
            _ => "250 fine",
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct ReceivedMail {
    /// The envelope's recipient.
    pub to: String,
    /// The message as sent, with `\n` ending its lines.
    pub source: String,
}

impl ReceivedMail {
    /// Unfolded, but not decoded.
    pub fn header(&self, name: &str) -> Option<String> {
        let headers = self.source.split_once("\n\n")?.0.replace("\n ", " ");
        headers.lines().find_map(|line| Some(line.strip_prefix(name)?.strip_prefix(':')?.trim().to_owned()))
    }

    pub fn text(&self) -> String {
        self.part("text/plain")
    }

    pub fn html(&self) -> String {
        self.part("text/html")
    }

    fn part(&self, media_type: &str) -> String {
        let content_type = self.header("Content-Type").unwrap();
        let boundary = format!("\n--{}", content_type.split('"').nth(1).unwrap());
        let mut parts = self.source.split(&boundary).skip(1).filter_map(|part| part.split_once("\n\n"));
        let (headers, body) = parts.find(|(headers, _)| headers.contains(media_type)).unwrap();
        let bytes = match headers {
            _ if headers.contains("base64") => STANDARD.decode(body.replace('\n', "")).unwrap(),
            _ if headers.contains("quoted-printable") => {
                let escaped = body.replace("=\n", "").replace('%', "%25").replace('=', "%");
                percent_encoding::percent_decode_str(&escaped).collect()
            }
            _ => body.into(),
        };
        String::from_utf8(bytes).unwrap().replace("\r\n", "\n")
    }
}
