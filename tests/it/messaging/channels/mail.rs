use base64::{Engine, engine::general_purpose::STANDARD};
use heritage::{
    platform::keys::Secret,
    providers::{
        Setup,
        channels::{ChannelOptions, Channels, Mail, Outcome},
    },
};

use super::{channels, closed_port, impatient, setup};
use crate::messaging::stand_ins::{ReceivedMail, SmtpStandIn};

const SENT: Outcome = Outcome::Sent { reference: None };

fn mail() -> Mail {
    Mail {
        id: uuid::Uuid::from_u128(7),
        to: "ruth@example.org".into(),
        sender_name: "Grace Church".into(),
        subject: "Harvest supper\r\nBcc: eve@example.org".into(),
        text: "Zoë says:\n.\n100% = all of us".into(),
        html: "<p>Zoë says</p>".into(),
        unsubscribe: Some(format!("https://hub.example.org/leave/{}", "t".repeat(120)).parse().unwrap()),
    }
}

fn at(url: String, server: &SmtpStandIn) -> ChannelOptions {
    ChannelOptions { smtp_url: Some(Secret::new(url)), ..server.options() }
}

async fn send(options: &ChannelOptions) -> Outcome {
    channels(options).mail.unwrap().send(&mail()).await
}

#[tokio::test]
async fn mail_arrives_as_text_and_html_with_one_click_unsubscribe() {
    let server = SmtpStandIn::start().await;
    assert_eq!(send(&at(format!("smtp://office:p%40ss@{}", server.address), &server)).await, SENT);

    assert_eq!(server.commands("AUTH"), [format!("AUTH PLAIN {}", STANDARD.encode("\0office\0p@ss"))]);
    let received = &server.received_by("ruth@example.org")[0];
    assert_eq!((received.text(), received.html()), (mail().text, mail().html));
    assert_eq!(received.header("From").unwrap(), "\"Grace Church\" <office@example.org>");
    assert_eq!(received.header("Subject").unwrap(), "Harvest supper Bcc: eve@example.org");
    assert_eq!(received.header("Bcc"), None);
    assert_eq!(received.header("Message-ID").unwrap(), format!("<{}@example.org>", mail().id));
    assert_eq!(received.header("List-Unsubscribe").unwrap(), format!("<{}>", mail().unsubscribe.unwrap()));
    assert_eq!(received.header("List-Unsubscribe-Post").unwrap(), "List-Unsubscribe=One-Click");
}

#[tokio::test]
async fn each_refusal_is_told_apart_and_none_quotes_the_address() {
    let server = SmtpStandIn::start().await;
    let options = impatient(at(format!("smtp://office:secret@{}", server.address), &server));
    let unconfirmed = Outcome::unknown("the mail server did not confirm the message");
    for (command, reply, outcome) in [
        ("AUTH", "535 no", Outcome::refused("the mail server refused this server or its credentials (SMTP 535)")),
        ("RCPT", "550 no ruth@example.org", Outcome::refused("the mail server refused the address (SMTP 550)")),
        ("RCPT", "451 greylisted", Outcome::retry("the mail server put it off (SMTP 451)")),
        ("RCPT", SmtpStandIn::SILENCE, Outcome::retry("the mail server could not be reached")),
        (SmtpStandIn::END_OF_MESSAGE, "554 spam", Outcome::refused("the mail server refused the message (SMTP 554)")),
        (SmtpStandIn::END_OF_MESSAGE, SmtpStandIn::HANG_UP, unconfirmed.clone()),
        (SmtpStandIn::END_OF_MESSAGE, SmtpStandIn::SILENCE, unconfirmed),
    ] {
        server.answer(command, reply);
        assert_eq!(send(&options).await, outcome, "{command}: {reply}");
    }
    assert!(server.received().is_empty());

    let (_socket, closed) = closed_port();
    let outcome = send(&at(format!("smtp://{closed}"), &server)).await;
    assert_eq!(outcome, Outcome::retry("the mail server could not be reached"));
}

#[tokio::test]
async fn a_session_is_reused_and_replaced_when_the_server_drops_it() {
    let server = SmtpStandIn::start().await;
    let mailer = channels(&server.options()).mail.unwrap();
    assert_eq!([mailer.send(&mail()).await, mailer.send(&mail()).await], [SENT; 2]);
    assert_eq!(server.commands("EHLO").len(), 1);

    server.answer("MAIL", SmtpStandIn::HANG_UP);
    assert_eq!(mailer.send(&mail()).await, SENT);
    assert_eq!((server.commands("EHLO").len(), server.received().len()), (2, 3));
}

#[tokio::test]
async fn the_password_is_kept_from_a_server_that_offers_no_tls() {
    let server = SmtpStandIn::start().await;
    let outcome = send(&at(format!("smtp://office:secret@{}?tls=required", server.address), &server)).await;
    assert!(matches!(outcome, Outcome::Final { .. }), "{outcome:?}");
    assert!(server.commands("AUTH").is_empty() && server.received().is_empty());
}

#[tokio::test]
async fn the_demo_writes_each_mail_to_one_file_however_often_it_is_sent() {
    let folder = tempfile::tempdir().unwrap();
    let setup = Setup { demo: true, data_dir: folder.path().into(), ..setup() };
    let mailer = Channels::new(&ChannelOptions::default(), &setup).unwrap().mail.unwrap();
    assert_eq!([mailer.send(&mail()).await, mailer.send(&mail()).await], [SENT; 2]);

    let outbox = folder.path().join("mail");
    assert_eq!(outbox.read_dir().unwrap().count(), 1);
    let source = std::fs::read_to_string(outbox.join(format!("{}.eml", mail().id))).unwrap().replace('\r', "");
    assert_eq!(ReceivedMail { source, to: mail().to }.text(), mail().text);
}
