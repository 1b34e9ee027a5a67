use heritage::{
    platform::keys::Secret,
    providers::channels::{ChannelOptions, Channels},
};

use super::{channels, setup};

#[test]
fn nothing_is_set_up_by_default() {
    let Channels { mail, sms, app_push, browser_push } = channels(&ChannelOptions::default());
    assert!(mail.is_none() && sms.is_none() && app_push.is_none() && browser_push.is_none());
}

#[test]
fn every_setting_at_fault_is_named_and_no_secret_is_repeated() {
    let options = ChannelOptions {
        smtp_url: Some(Secret::new("imap://office:hunter2@mail.example.org")),
        twilio_account_sid: Some("AC12".into()),
        twilio_url: Some("http://sms.example.org".into()),
        expo_push: true,
        expo_url: Some("nowhere".into()),
        web_push_contact: Some("office@example.org".into()),
        web_push_private_key: Some(Secret::new("hunter2")),
        web_push_trusted_origins: vec!["https://push.example.org/path".into()],
        ..ChannelOptions::default()
    };
    let faults = Channels::new(&options, &setup()).unwrap_err();
    let flags: Vec<_> = faults.iter().filter_map(|fault| fault.split(' ').next()).collect();
    assert_eq!(
        flags.join(" "),
        "--smtp-url --mail-from --twilio-account-sid --twilio-auth-token --twilio-from --twilio-url --expo-url \
         --web-push-trusted-origins --web-push-contact --web-push-private-key"
    );
    assert!(faults[0].contains("HERITAGE_SMTP_URL"));
    assert!(!format!("{faults:?} {options:?}").contains("hunter2"));
}
