use super::*;

#[tokio::test]
async fn needs_come_from_the_series_and_one_date_can_differ() {
    let crew = Crew::new().await;
    crew.need(json!("2028-03-12"), json!(3)).await;
    crew.need(json!("2028-03-19"), json!(0)).await;
    assert_eq!(crew.open().await, [1, 3, 0, 1]);
    crew.need(json!("2028-03-19"), Value::Null).await;
    crew.calendar(UPDATE, json!({ "input": { "extraDates": ["2028-03-31"] } })).await;
    assert_eq!(crew.open().await, [1, 3, 1, 1, 1]);
}

#[tokio::test]
async fn a_moved_service_moves_its_assignments_and_their_feed_entries() {
    let crew = Crew::new().await;
    let id = crew.asked(&crew.ruth, "2028-03-12").await;
    let feed = feed_url(&crew.ruth).await;
    let before = crew.signed_out().get(&feed).await;
    assert!(before.text().contains("SUMMARY:Serving: Sound") && before.text().contains("DTSTART:20280312T150000Z"));

    crew.calendar(UPDATE, json!({ "scope": "THIS", "day": "2028-03-12", "input": { "start": "2028-03-11T18:00:00" } }))
        .await;
    assert_eq!(mine(&crew.ruth, "startsAt").await, ["2028-03-12T00:00:00Z"]);
    assert_eq!(crew.inbox_of(&crew.ruth).await[0], "A service at which you serve has moved");
    let moved = crew.signed_out().get(&feed).await;
    assert!(moved.text().contains("DTSTART:20280312T000000Z"));

    respond(&crew.ruth, &id, "DECLINE").await.value();
    let declined = crew.signed_out().get(&feed).await;
    assert!(!declined.text().contains("Serving") && declined.header("etag") != moved.header("etag"));
}

#[tokio::test]
async fn a_series_split_onto_another_weekday_takes_its_rota_along_but_for_those_who_are_away() {
    let crew = Crew::new().await;
    crew.need(json!("2028-03-26"), json!(3)).await;
    crew.asked(&crew.ruth, "2028-03-19").await;
    crew.asked(&crew.sam, "2028-03-26").await;
    block_out(&crew.sam, json!({ "from": "2028-03-25" })).await.value();
    let saturdays = json!({ "start": "2028-03-18T10:00:00", "rrule": "FREQ=WEEKLY;BYDAY=SA" });
    crew.calendar(UPDATE, json!({ "scope": "FOLLOWING", "day": "2028-03-19", "input": saturdays })).await;
    assert_eq!(crew.open().await, [1, 1, 0, 3]);
    assert_eq!(mine(&crew.ruth, "startsAt").await, ["2028-03-18T15:00:00Z"]);
    assert_eq!(crew.inbox_of(&crew.sam).await[0], "You are no longer needed");
    assert_eq!(crew.inbox_of(&crew.gil).await, ["A place on the rota is open again"]);
}

#[tokio::test]
async fn a_reminder_goes_once_and_never_for_a_cancelled_service() {
    let crew = Crew::new().await;
    crew.asked(&crew.ruth, "2028-03-12").await;
    crew.asked(&crew.sam, "2028-03-19").await;
    crew.need(json!("2028-03-12"), json!(2)).await;
    crew.asked(&crew.tess, "2028-03-12").await;
    crew.calendar(CANCEL, json!({ "day": "2028-03-19" })).await;
    for time in ["2028-03-10T16:00:00Z", "2028-03-17T16:00:00Z"] {
        crew.set_time(time);
        crew.run_jobs().await;
    }
    let inbox = async |person| crew.inbox_of(&crew.again(person).await).await;
    assert_eq!(inbox(&crew.ruth).await, ["Reminder: you are serving", "You are asked to serve"]);
    assert_eq!(inbox(&crew.sam).await, ["You are no longer needed", "You are asked to serve"]);
}

#[tokio::test]
async fn leaving_the_team_or_being_erased_frees_ones_places_and_requests() {
    let crew = Crew::new().await;
    let ruths = crew.asked(&crew.ruth, "2028-03-12").await;
    let sams = crew.asked(&crew.sam, "2028-03-19").await;
    crew.ruth.ask(COVER, json!({ "id": ruths })).await;
    crew.sam.ask(COVER, json!({ "id": sams, "member": crew.ruth.id })).await;
    block_out(&crew.ruth, json!({ "from": "2028-03-12", "reason": "At the clinic" })).await.value();
    prefer(&crew.ruth, json!({ "maxPerMonth": 1 })).await.value();
    let export = crew.ruth.act("exportMemberData", &crew.ruth.id, "records").await.value().to_string();
    assert!(export.contains("At the clinic") && export.contains("Sound"), "{export}");

    crew.admin.act("eraseMember", &crew.ruth.id, "id").await.value();
    let rows = crew.rows().await;
    assert!(!format!("{rows:?}").contains("At the clinic") && !format!("{rows:?}").contains("Ruth Moss"));
    assert!(["cover_requests", "serving_preferences"].iter().all(|table| !rows.contains_key(*table)));
    assert_eq!(crew.open().await, [1, 1, 0, 1]);

    let leave = "mutation($group: ID!, $member: ID!) { removeGroupMember(groupId: $group, memberId: $member) { id } }";
    crew.sam.ask(leave, json!({ "group": crew.team, "member": crew.sam.id })).await;
    assert_eq!(crew.open().await, [1, 1, 1, 1]);
    assert_eq!(crew.rows().await["position_holders"].len(), 1);
}

#[tokio::test]
async fn an_order_of_service_comes_from_a_template_and_names_whoever_serves() {
    let crew = Crew::new().await;
    let save =
        "mutation($items: [ServiceItemInput!]!) { saveServiceTemplate(name: \"Morning\", items: $items) { id } }";
    let set = "mutation($input: SetOrderOfServiceInput!) { setOrderOfService(input: $input) { id } }";
    let bad = json!({ "items": [{ "title": " ", "minutes": -1 }] });
    crew.minister.send(save, bad).await.assert_invalid(&["items.0.title", "items.0.minutes"]);
    let items = json!([
        { "title": "Welcome", "minutes": 10, "leaderId": crew.gil.id },
        { "title": "Music", "minutes": 20, "positionId": crew.position },
    ]);
    let template = crew.minister.ask(save, json!({ "items": items })).await.id();
    let usual = json!({ "input": { "eventId": crew.service, "templateId": template } });
    crew.assert_denied("FORBIDDEN", crew.gil.send(set, usual.clone())).await;
    crew.minister.ask(set, usual).await;
    let carols = json!([{ "title": "Carols", "minutes": 60 }]);
    crew.minister
        .ask(set, json!({ "input": { "eventId": crew.service, "occurrenceDate": "2028-03-19", "items": carols } }))
        .await;
    crew.minister.act("deleteServiceTemplate", &template, "id").await.value();
    crew.asked(&crew.ruth, "2028-03-12").await;
    crew.calendar(UPDATE, json!({ "scope": "FOLLOWING", "day": "2028-03-12", "input": { "title": "Worship" } })).await;

    let orders = march(&crew.sam, "orderOfService { minutes items { title startsAt leaders { id } } }").await;
    let items = json!([
        { "title": "Welcome", "startsAt": "2028-03-12T15:00:00Z", "leaders": [{ "id": crew.gil.id }] },
        { "title": "Music", "startsAt": "2028-03-12T15:10:00Z", "leaders": [{ "id": crew.ruth.id }] },
    ]);
    assert_eq!(orders[1]["orderOfService"], json!({ "minutes": 30, "items": items }));
    assert_eq!(orders[2]["orderOfService"]["items"].each("title"), ["Carols"]);
}

#[tokio::test]
async fn a_merge_hands_over_turns_and_blockouts_unless_it_brings_a_failed_check() {
    let crew = Crew::new().await;
    let id = crew.asked(&crew.sam, "2028-03-12").await;
    block_out(&crew.sam, json!({ "from": "2028-03-19" })).await.value();
    let merge = "mutation($kept: ID!, $other: ID!) { mergeMembers(survivorId: $kept, duplicateId: $other) { id } }";
    crew.admin.ask(merge, json!({ "kept": crew.ruth.id, "other": crew.sam.id })).await;
    assert_eq!(mine(&crew.again(&crew.ruth).await, "id").await, [id]);
    assert_eq!(crew.obstacles(&crew.ruth, "2028-03-19").await, json!(["BLOCKED_OUT"]));

    crew.record_check(&crew.tess, json!({ "status": "NOT_CLEARED" })).await;
    crew.admin.ask(merge, json!({ "kept": crew.ruth.id, "other": crew.tess.id })).await;
    assert_eq!(crew.open().await, [1, 1, 1, 1]);
}
