use heritage::providers::channels::ChannelOptions;

use crate::{
    messaging::stand_ins::{HttpStandIn, SmtpStandIn},
    support::*,
};

/// Whether all is well, and the report.
async fn examine(server: &TestServer, flags: &[&str]) -> (bool, String) {
    let mut doctor = Install(server.database.clone()).command(&["doctor"]);
    doctor.args(flags);
    // The stand-ins answer on this thread.
    let output = tokio::task::spawn_blocking(move || doctor.output()).await.unwrap().unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

#[tokio::test]
async fn the_doctor_says_what_to_mend() {
    let server = TestServer::new().await;
    let (is_well, report) = examine(&server, &[]).await;
    assert!(!is_well && report.contains("MEND  database: There is no church"), "{report}");
    server.church("grace").await;
    let (is_well, report) = examine(&server, &[]).await;
    assert!(is_well && report.contains("ok    file store") && report.contains("off   mail"), "{report}");
}

#[tokio::test]
async fn the_doctor_calls_each_channel_and_sends_nothing() {
    let church = TestChurch::new().await;
    let smtp = SmtpStandIn::start().await;
    let mut options = ChannelOptions::default();
    let twilio = HttpStandIn::twilio(&mut options).await;
    let expo = HttpStandIn::expo(&mut options).await;
    let smtp_url = format!("smtp://{}", smtp.address);
    let account = options.twilio_account_sid.unwrap();
    let with_token = async |token: &str| {
        let mail = ["--smtp-url", &smtp_url, "--mail-from", "office@example.org"];
        let sms = ["--twilio-url", &twilio.url, "--twilio-account-sid", &account, "--twilio-from", "+12025550100"];
        let rest = ["--twilio-auth-token", token, "--expo-url", &expo.url, "--expo-access-token", "sample"];
        examine(&church, &[&mail[..], &sms, &rest].concat()).await
    };

    let (is_well, report) = with_token(options.twilio_auth_token.unwrap().expose()).await;
    assert!(
        is_well && ["mail", "SMS", "app push"].iter().all(|it| report.contains(&format!("ok    {it}"))),
        "{report}"
    );
    assert!(smtp.commands("RCPT").is_empty() && twilio.requests().iter().all(|request| request.body.is_empty()));

    smtp.answer("MAIL", "550 not from you");
    let (is_well, report) = with_token("mistyped").await;
    assert!(
        !is_well && report.contains("refused the sender") && report.contains("refused the credentials"),
        "{report}"
    );
}
