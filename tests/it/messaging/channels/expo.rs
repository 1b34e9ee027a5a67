use std::{collections::HashMap, time::Duration};

use heritage::{
    platform::keys::Secret,
    providers::channels::{ChannelOptions, Outcome},
};
use serde_json::json;

use super::{channels, impatient, push};
use crate::messaging::stand_ins::{HttpStandIn, Reply};

async fn send(options: &ChannelOptions, tokens: &[&str]) -> Vec<Outcome> {
    let push = push();
    let pushes: Vec<_> = tokens.iter().map(|token| (*token, &push)).collect();
    channels(options).app_push.unwrap().send(&pushes).await
}

fn ticket(token: &str) -> Outcome {
    Outcome::Sent { reference: Some(format!("ticket-{token}")) }
}

fn gone() -> Outcome {
    Outcome::dead("the app is no longer on that device")
}

#[tokio::test]
async fn pushes_go_in_hundreds_and_each_gets_its_own_ticket() {
    let mut options = ChannelOptions { expo_access_token: Some(Secret::new("sample")), ..ChannelOptions::default() };
    let expo = HttpStandIn::expo(&mut options).await;
    let mut tokens: Vec<_> = (0..250).map(|n| n.to_string()).collect();
    let mut expected: Vec<_> = tokens.iter().map(|token| ticket(token)).collect();
    (tokens[120], expected[120]) = ("gone".into(), gone());

    assert_eq!(send(&options, &tokens.iter().map(String::as_str).collect::<Vec<_>>()).await, expected);
    let requests = expo.requests();
    assert_eq!((requests.len(), requests[0].header("authorization")), (3, "Bearer sample"));
    let first = &requests[0].json()[0];
    assert_eq!((&first["title"], &first["priority"]), (&json!("Harvest \"supper\""), &json!("high")));
}

#[tokio::test]
async fn a_token_of_another_app_costs_nobody_else_their_push() {
    let mut options = ChannelOptions::default();
    let _expo = HttpStandIn::expo(&mut options).await;
    let tokens = ["a", "b", "foreign", "c", "d"];
    assert_eq!(send(&options, &tokens).await, tokens.map(ticket));
}

#[tokio::test]
async fn a_failed_request_is_the_outcome_of_every_push_in_it() {
    let mut options = impatient(ChannelOptions::default());
    let expo = HttpStandIn::expo(&mut options).await;
    let busy = |status, after| Outcome::Retry {
        reason: format!("the app push service is busy or down (HTTP {status})"),
        after,
    };
    for (reply, outcome) in [
        (Reply::Header(429, "retry-after", "5".into()), busy(429, Some(Duration::from_secs(5)))),
        (Reply::Json(502, json!("Bad Gateway")), busy(502, None)),
        (
            Reply::Json(401, json!({ "errors": [{ "code": "UNAUTHORIZED" }] })),
            Outcome::refused("the app push service refused the request (UNAUTHORIZED)"),
        ),
        (Reply::Json(200, json!({ "data": [] })), Outcome::unknown("the app push service gave 0 tickets for 2 pushes")),
        (Reply::Silence, Outcome::unknown("the app push service did not answer")),
    ] {
        expo.answer(reply);
        assert_eq!(send(&options, &["a", "b"]).await, [outcome.clone(), outcome]);
    }
}

#[tokio::test]
async fn receipts_report_dead_devices_and_leave_out_what_is_not_known_yet() {
    let mut options = ChannelOptions::default();
    let _expo = HttpStandIn::expo(&mut options).await;
    let receipts = channels(&options).app_push.unwrap().receipts(&["ticket-a", "ticket-lapsed", "too-soon"]).await;
    let expected = [("ticket-a".into(), Outcome::Sent { reference: None }), ("ticket-lapsed".into(), gone())];
    assert_eq!(receipts, Ok(HashMap::from(expected)));
}
