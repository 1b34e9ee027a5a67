use std::time::Duration;

use heritage::providers::channels::{ChannelOptions, Outcome, SmsEvent};
use serde_json::json;

use super::{channels, closed_port, impatient};
use crate::messaging::stand_ins::{HttpStandIn, Reply};

const RUTH: &str = "+12025550143";
const CALLBACK: &str = "https://hub.example.org/sms?delivery=7";

#[tokio::test]
async fn a_text_is_posted_from_a_number_or_a_messaging_service() {
    let mut options = ChannelOptions::default();
    let twilio = HttpStandIn::twilio(&mut options).await;
    let outcome = channels(&options).sms.unwrap().send(RUTH, "Tea & To=cake", Some(&CALLBACK.parse().unwrap())).await;
    assert_eq!(outcome, Outcome::Sent { reference: Some("SM1".into()) });
    let fields = ["To", "From", "Body", "StatusCallback"].map(|name| twilio.requests()[0].field(name).unwrap());
    assert_eq!(fields, [RUTH, "+12025550100", "Tea & To=cake", CALLBACK]);

    options.twilio_from = Some(format!("MG{}", "0".repeat(32)));
    channels(&options).sms.unwrap().send(RUTH, "Hello", None).await;
    let request = &twilio.requests()[1];
    assert_eq!((request.field("MessagingServiceSid"), request.field("From")), (options.twilio_from, None));
}

#[tokio::test]
async fn only_a_text_that_was_surely_not_taken_may_be_tried_again() {
    let mut options = impatient(ChannelOptions::default());
    let twilio = HttpStandIn::twilio(&mut options).await;
    let sms = channels(&options).sms.unwrap();
    let error = |code: u32| Reply::Json(400, json!({ "code": code, "message": format!("{RUTH} is no good") }));
    let busy = "the SMS service is busy or down (HTTP 429)".into();
    for (reply, outcome) in [
        (
            Reply::Header(429, "retry-after", "30".into()),
            Outcome::Retry { reason: busy, after: Some(Duration::from_secs(30)) },
        ),
        (error(21610), Outcome::dead("the number has opted out of texts (error 21610)")),
        (error(21211), Outcome::refused("the number is not valid (error 21211)")),
        (error(29999), Outcome::refused("the SMS service refused the text (error 29999)")),
        (Reply::Json(503, json!({})), Outcome::unknown("the SMS service failed while taking the text (HTTP 503)")),
        (Reply::Silence, Outcome::unknown("the SMS service did not answer")),
    ] {
        twilio.answer(reply);
        assert_eq!(sms.send(RUTH, "Hello", None).await, outcome);
    }
    assert_eq!(twilio.requests().len(), 6);

    let (_socket, closed) = closed_port();
    options.twilio_url = Some(format!("http://{closed}"));
    let outcome = channels(&options).sms.unwrap().send(RUTH, "Hello", None).await;
    assert_eq!(outcome, Outcome::retry("the SMS service could not be reached"));
}

#[tokio::test]
async fn a_callback_counts_only_if_its_address_and_every_field_are_signed() {
    let mut options = ChannelOptions::default();
    let _twilio = HttpStandIn::twilio(&mut options).await;
    let sms = channels(&options).sms.unwrap();
    // Computed with Python's hmac module.
    let signature = "yL0PYToKlvNwpom6NNNgAf2KSYI=";
    let form =
        [("To", RUTH), ("MessageStatus", "undelivered"), ("ErrorCode", "30007")].map(|(k, v)| (k.into(), v.into()));

    let filtered = Outcome::refused("the carrier filtered the text as spam (error 30007)");
    assert_eq!(sms.read_callback(CALLBACK, &form, signature), Some(SmsEvent::Undelivered(filtered)));
    assert_eq!(sms.read_callback(&CALLBACK.replace('7', "8"), &form, signature), None);
    assert_eq!(sms.read_callback(CALLBACK, &form[1..], signature), None);
    assert_eq!(sms.read_callback(CALLBACK, &form, ""), None);
}
