use heritage::providers::ProviderOptions;

use super::*;
use crate::messaging::stand_ins::SmtpStandIn;

#[tokio::test]
async fn a_draft_is_the_leaders_alone_until_it_is_published() {
    let crew = Crew::new().await;
    let id = crew.assign(&crew.ruth, "2028-03-12").await.value().id();
    crew.assign(&crew.ruth, "2028-03-19").await.value();
    assert_eq!(mine(&crew.ruth, "status").await, [""; 0]);
    assert_eq!(crew.slots(&crew.sam, "assignments { id }").await[1], json!({ "assignments": [] }));
    crew.assert_denied("NOT_FOUND", respond(&crew.ruth, &id, "ACCEPT")).await;
    crew.assert_denied("FORBIDDEN", crew.ruth.send(PUBLISH, crew.march())).await;
    assert_eq!(crew.inbox_of(&crew.ruth).await, [""; 0]);

    assert_eq!(crew.publish().await["asked"], 2);
    assert_eq!(crew.publish().await["asked"], 0);
    assert_eq!(mine(&crew.ruth, "status").await, ["ASKED", "ASKED"]);
    assert_eq!(crew.inbox_of(&crew.ruth).await, ["You are asked to serve"]);
    assert_eq!(crew.slots(&crew.sam, "assignments { id }").await[1], json!({ "assignments": [{ "id": id }] }));
    for other in [&crew.sam, &crew.gil] {
        crew.assert_denied("FORBIDDEN", respond(other, &id, "ACCEPT")).await;
    }
    let outsider = crew.member("Olive Outside").await;
    crew.assert_denied("NOT_FOUND", respond(&outsider, &id, "ACCEPT")).await;
    assert_eq!(crew.slots(&outsider, "open").await, Value::Null);
    assert_eq!(respond(&crew.ruth, &id, "ACCEPT").await.value()["status"], "ACCEPTED");
}

#[tokio::test]
async fn a_decline_reopens_the_place_and_one_of_two_who_race_for_it_gets_it() {
    let crew = Crew::new().await;
    let early = crew.sam.send(TAKE, json!({ "slot": crew.slot("2028-03-12") }));
    crew.assert_denied("CONFLICT", early).await;
    let id = crew.asked(&crew.ruth, "2028-03-12").await;
    let open = async || crew.sam.query("{ openPlaces { totalCount } }").await["totalCount"].clone();
    assert_eq!(open().await, 3);
    respond(&crew.ruth, &id, "DECLINE").await.value();
    assert_eq!(open().await, 4);
    assert_eq!(crew.inbox_of(&crew.gil).await, ["Someone has declined to serve"]);

    let slot = json!({ "slot": crew.slot("2028-03-12") });
    let (one, other) = tokio::join!(crew.sam.send(TAKE, slot.clone()), crew.tess.send(TAKE, slot));
    assert_eq!([one.code(), other.code()].iter().flatten().collect::<Vec<_>>(), [&"CONFLICT"]);
    crew.assert_denied("CONFLICT", respond(&crew.ruth, &id, "ACCEPT")).await;
}

#[tokio::test]
async fn nobody_stands_in_for_a_chorister_who_declines() {
    let crew = Crew::new().await;
    crew.change_position(json!({ "reopensOnDecline": false })).await;
    let id = crew.asked(&crew.ruth, "2028-03-12").await;
    respond(&crew.ruth, &id, "DECLINE").await.value();
    assert_eq!(crew.open().await, [1, 0, 1, 1]);
    respond(&crew.ruth, &id, "ACCEPT").await.value();
}

#[tokio::test]
async fn the_mailed_link_answers_by_post_alone_and_only_for_its_person_and_time() {
    let smtp = SmtpStandIn::start().await;
    let providers = ProviderOptions { channels: smtp.options(), ..Default::default() };
    let crew = Crew::on(TestServer::with(providers, Default::default()).await).await;
    crew.change_position(json!({ "name": "<b>Sound" })).await;
    let sams = crew.assign(&crew.sam, "2028-03-19").await.value().id();
    let id = crew.asked(&crew.ruth, "2028-03-12").await;
    crew.run_jobs().await;
    let mail = smtp.received_by("ruth@example.org")[0].text();
    let link = mail.split_whitespace().find(|word| word.contains("/api/v1/serving/")).unwrap();
    assert!(!crew.ruth.query("{ notifications { nodes { body } } }").await.to_string().contains("/api/"));

    let browser = crew.signed_out();
    let before = crew.rows().await;
    let page = browser.get(&format!("{link}?assignment={id}&response=accept")).await.text();
    assert!(page.contains(&id) && !page.contains(&sams) && !page.contains("<b>Sound"), "{page}");
    let post = async |link: &str, id: &str| {
        let form = format!("assignment={id}&response=accept");
        browser.post(link, "application/x-www-form-urlencoded", form).await.status.as_u16()
    };
    assert_eq!(
        [post(link, &sams).await, post(&format!("{link}x"), &id).await, post(link, "no").await],
        [409, 404, 400]
    );
    assert_eq!(crew.rows().await, before);
    assert_eq!(post(link, &id).await, 200);
    assert_eq!(mine(&crew.ruth, "status").await, ["ACCEPTED"]);

    crew.set_time("2028-03-13T12:00:00Z");
    assert_eq!(browser.get(link).await.status, 404);
}

#[tokio::test]
async fn a_guardian_hears_and_answers_for_a_child_whom_teammates_cannot_name() {
    let crew = Crew::new().await;
    let ivy = crew.child_of(&crew.ruth, "Ivy Moss", &[]).await;
    crew.enlist(&ivy).await;
    let id = crew.asked(&ivy, "2028-03-12").await;
    assert!(crew.inbox_of(&crew.ruth).await.contains(&"You are asked to serve".to_owned()));
    assert_eq!(respond(&crew.ruth, &id, "ACCEPT").await.value()["status"], "ACCEPTED");
    let seen = crew.slots(&crew.sam, "assignments { member { id } } position { holders { id } }").await;
    assert_eq!(seen[1]["assignments"], json!([{ "member": null }]));
    assert!(!seen.to_string().contains(&ivy.id));

    crew.admin.act("eraseMember", &ivy.id, "id").await.value();
    assert!(!format!("{:?}", crew.rows().await).contains("Ivy Moss"));
}

#[tokio::test]
async fn cover_changes_nothing_until_the_substitute_accepts() {
    let crew = Crew::new().await;
    let id = crew.asked(&crew.ruth, "2028-03-12").await;
    let request = crew.ruth.ask(COVER, json!({ "id": id, "member": crew.sam.id })).await.id();
    assert_eq!(crew.inbox_of(&crew.sam).await, ["Can you cover?"]);
    assert_eq!((mine(&crew.ruth, "id").await, mine(&crew.sam, "id").await), (vec![id.clone()], vec![]));
    for (caller, code) in [(&crew.ruth, "FORBIDDEN"), (&crew.gil, "FORBIDDEN"), (&crew.tess, "NOT_FOUND")] {
        crew.assert_denied(code, caller.act("acceptCoverRequest", &request, "id")).await;
    }
    crew.sam.act("declineCoverRequest", &request, "id").await.value();

    let request = crew.ruth.ask(COVER, json!({ "id": id })).await.id();
    crew.assert_denied("FORBIDDEN", crew.tess.act("withdrawCoverRequest", &request, "id")).await;
    crew.tess.act("acceptCoverRequest", &request, "id").await.value();
    crew.assert_denied("NOT_FOUND", crew.sam.act("acceptCoverRequest", &request, "id")).await;
    assert_eq!((mine(&crew.ruth, "status").await, mine(&crew.tess, "status").await), (vec![], vec!["ACCEPTED".into()]));
    assert_eq!(crew.open().await, [1, 0, 1, 1]);
}

#[tokio::test]
async fn a_swap_judges_both_people_when_it_is_accepted() {
    let crew = Crew::new().await;
    let ruths = crew.asked(&crew.ruth, "2028-03-12").await;
    let sams = crew.asked(&crew.sam, "2028-03-19").await;
    let swap = "mutation($id: ID!, $other: ID!) { requestSwap(assignmentId: $id, forAssignmentId: $other) { id } }";
    let request = crew.ruth.ask(swap, json!({ "id": ruths, "other": sams })).await.id();

    let away = block_out(&crew.ruth, json!({ "from": "2028-03-19" })).await.value()["blockouts"][0].id();
    let refusal = crew.sam.act("acceptCoverRequest", &request, "id").await;
    assert_eq!(refusal.message(), "The other person cannot serve then.");
    crew.ruth.act("removeBlockout", &away, "id").await.value();
    crew.sam.act("acceptCoverRequest", &request, "id").await.value();
    assert_eq!(mine(&crew.ruth, "startsAt").await, ["2028-03-19T15:00:00Z"]);
    assert_eq!(mine(&crew.sam, "startsAt").await, ["2028-03-12T15:00:00Z"]);
}

#[tokio::test]
async fn the_demo_has_an_open_place_a_swap_that_can_be_accepted_and_booked_rooms() {
    let church = TestServer::new().await.demo_church().await;
    let waiting = church.admin.query("{ coverRequests { nodes { id swapFor { id } asked { id } } } }").await;
    let ruth = church.sign_in_as(waiting["nodes"][0]["asked"].id().parse().unwrap()).await;
    ruth.act("acceptCoverRequest", &waiting["nodes"][0].id(), "id").await.value();
    let team = church.admin.query(r#"{ groups(search: "Sunday crew") { nodes { id } } }"#).await.each("id").remove(0);
    let today = church.scope.today();
    let to = today.checked_add(jiff::Span::new().days(21)).unwrap();
    let rota =
        format!(r#"{{ rota(teamId: "{team}", from: "{today}", to: "{to}") {{ slots {{ open isPublished }} }} }}"#);
    let slots = church.admin.query(&rota).await;
    assert!(slots["slots"].as_array().unwrap().contains(&json!({ "open": 1, "isPublished": true })), "{slots}");
    assert!(ruth.query("{ events { nodes { bookings { room { name } } } } }").await.to_string().contains("Sanctuary"));
}
