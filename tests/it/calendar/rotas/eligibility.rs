use super::*;

#[tokio::test]
async fn a_blockout_stops_every_path_to_a_place() {
    let crew = Crew::new().await;
    let asked = crew.asked(&crew.ruth, "2028-03-05").await;
    let sams = crew.asked(&crew.sam, "2028-03-12").await;
    let request = crew.sam.ask(COVER, json!({ "id": sams })).await.id();
    let draft = crew.assign(&crew.ruth, "2028-03-19").await.value().id();
    let added = block_out(&crew.ruth, json!({ "from": "2028-03-01", "to": "2028-03-31", "reason": "Hospital" })).await;
    assert_eq!(added.value()["clashes"], json!([{ "id": asked }]));
    assert_eq!(crew.inbox_of(&crew.gil).await, ["A blockout clashes with the rota"]);

    crew.assert_denied("CONFLICT", respond(&crew.ruth, &asked, "ACCEPT")).await;
    crew.assert_denied("CONFLICT", crew.ruth.act("acceptCoverRequest", &request, "id")).await;
    crew.assert_denied("CONFLICT", crew.assign(&crew.ruth, "2028-03-26")).await;
    crew.assert_denied("CONFLICT", crew.ruth.send(TAKE, json!({ "slot": crew.slot("2028-03-26") }))).await;
    assert_eq!(crew.publish().await["heldBack"], json!([{ "id": draft, "obstacles": ["BLOCKED_OUT"] }]));
    assert_eq!(crew.gil.query("{ blockouts { totalCount } }").await["totalCount"], 0);
    assert_eq!(
        crew.slots(&crew.sam, "assignments { obstacles }").await[0]["assignments"],
        json!([{ "obstacles": [] }])
    );
}

#[tokio::test]
async fn a_blockout_by_the_hour_covers_only_those_hours() {
    let crew = Crew::new().await;
    let hours = |from: &str, to: &str| json!({ "startsAt": format!("2028-03-12T{from}:00Z"), "endsAt": format!("2028-03-12T{to}:00Z") });
    block_out(&crew.ruth, hours("16:30", "20:00")).await.value();
    block_out(&crew.sam, hours("16:29", "20:00")).await.value();
    assert_eq!(crew.obstacles(&crew.ruth, "2028-03-12").await, json!([]));
    assert_eq!(crew.obstacles(&crew.sam, "2028-03-12").await, json!(["BLOCKED_OUT"]));
    block_out(&crew.ruth, hours("12:00", "11:00")).await.assert_invalid(&["endsAt"]);
    block_out(&crew.ruth, json!({ "to": "2028-03-12" })).await.assert_invalid(&["from"]);
    block_out(&crew.ruth, json!({ "from": "2028-02-01" })).await.assert_invalid(&["to"]);
}

#[tokio::test]
async fn a_household_is_blocked_out_at_once_and_nobody_else_is() {
    let crew = Crew::new().await;
    let peter = crew.spouse_of(&crew.ruth, "Peter Moss").await;
    crew.child_of(&crew.ruth, "Ivy Moss", &[]).await;
    let added = block_out(&crew.ruth, json!({ "from": "2028-03-12", "wholeHousehold": true })).await.value();
    assert_eq!(added["blockouts"].as_array().unwrap().len(), 3);
    let own = block_out(&peter, json!({ "from": "2028-03-19" })).await.value()["blockouts"][0].id();
    crew.assert_denied("NOT_FOUND", crew.ruth.act("removeBlockout", &own, "id")).await;
    crew.assert_denied("FORBIDDEN", block_out(&crew.gil, json!({ "from": "2028-03-12", "memberId": crew.ruth.id })))
        .await;
}

#[tokio::test]
async fn a_clash_with_another_team_is_refused_unless_a_leader_overrides_it_on_the_record() {
    let crew = Crew::new().await;
    let ushers = serving_team(&crew, "Ushers", &crew.gil, &crew.ruth).await;
    let door = crew.position_in(&ushers, "Door", &[&crew.ruth]).await;
    let at_door = json!({ "positionId": door, "eventId": crew.service, "occurrenceDate": "2028-03-12" });
    let first = crew.asked(&crew.ruth, "2028-03-12").await;
    let mut variables = json!({ "slot": at_door, "member": crew.ruth.id });
    assert_eq!(crew.gil.send(ASSIGN, variables.clone()).await.message(), "They are already serving then.");

    variables["reason"] = json!("The door is beside the desk");
    let second = crew.gil.ask(ASSIGN, variables).await.id();
    assert_eq!(crew.history_of(&second).await, ["assignment.drafted", "assignment.overridden"]);
    respond(&crew.ruth, &first, "ACCEPT").await.value();
}

#[tokio::test]
async fn a_check_counts_on_the_day_of_service_and_children_need_none() {
    let crew = Crew::new().await;
    crew.change_position(json!({ "needsBackgroundCheck": true })).await;
    let ivy = crew.child_of(&crew.ruth, "Ivy Moss", &[]).await;
    crew.enlist(&ivy).await;
    crew.record_check(&crew.ruth, json!({ "status": "CLEARED", "expiresOn": "2028-03-12" })).await;
    assert_eq!(crew.obstacles(&crew.ruth, "2028-03-12").await, json!([]));
    assert_eq!(crew.obstacles(&crew.ruth, "2028-03-19").await, json!(["NO_BACKGROUND_CHECK"]));
    assert_eq!(crew.obstacles(&crew.sam, "2028-03-12").await, json!(["NO_BACKGROUND_CHECK"]));
    assert_eq!(crew.obstacles(&ivy, "2028-03-19").await, json!([]));
    let waive =
        |person: &Client| json!({ "slot": crew.slot("2028-03-19"), "member": person.id, "reason": "In the post" });
    crew.assert_denied("FORBIDDEN", crew.gil.send(ASSIGN, waive(&crew.gil))).await;
    crew.gil.ask(ASSIGN, waive(&crew.ruth)).await;
}

#[tokio::test]
async fn a_failed_check_takes_someone_off_the_rota_and_no_override_puts_them_back() {
    let crew = Crew::new().await;
    crew.asked(&crew.ruth, "2028-03-12").await;
    crew.record_check(&crew.ruth, json!({ "status": "NOT_CLEARED" })).await;
    assert_eq!(crew.open().await, [1, 1, 1, 1]);
    let insisting = json!({ "slot": crew.slot("2028-03-12"), "member": crew.ruth.id, "reason": "We are short" });
    crew.assert_denied("CONFLICT", crew.gil.send(ASSIGN, insisting)).await;
}

#[tokio::test]
async fn weeks_go_by_the_calendar_and_alternate_weeks_by_their_anchor() {
    let crew = Crew::new().await;
    crew.calendar(CANCEL, json!({ "day": "2028-03-05" })).await;
    prefer(&crew.ruth, json!({ "weeksOfMonth": ["FIRST", "LAST"] })).await.value();
    prefer(&crew.sam, json!({ "everyWeeks": 2 })).await.assert_invalid(&["countedFrom"]);
    prefer(&crew.sam, json!({ "everyWeeks": 2, "countedFrom": "2028-04-02" })).await.value();
    let days = ["2028-03-12", "2028-03-19", "2028-03-26", "2028-04-02", "2028-04-23", "2028-04-30"];
    for (person, wanted) in [(&crew.ruth, [0, 0, 1, 1, 0, 1]), (&crew.sam, [0, 1, 0, 1, 0, 1])] {
        for (day, is_offered) in days.into_iter().zip(wanted) {
            let obstacles = if is_offered == 1 { json!([]) } else { json!(["OUTSIDE_THEIR_WEEKS"]) };
            assert_eq!(crew.obstacles(person, day).await, obstacles, "{day}");
        }
    }
}

#[tokio::test]
async fn only_the_teams_managers_shape_its_rota() {
    let crew = Crew::new().await;
    let id = crew.asked(&crew.ruth, "2028-03-12").await;
    let need = json!({ "input": { "positionId": crew.position, "eventId": crew.service, "places": 5 } });
    for caller in [&crew.ruth, &crew.minister] {
        let slot = json!({ "slot": crew.slot("2028-03-19"), "member": crew.sam.id });
        crew.assert_denied("FORBIDDEN", caller.send(ASSIGN, slot)).await;
        crew.assert_denied("FORBIDDEN", caller.send(CANDIDATES, json!({ "slot": crew.slot("2028-03-19") }))).await;
        crew.assert_denied("FORBIDDEN", caller.send(NEED, need.clone())).await;
        crew.assert_denied("FORBIDDEN", caller.send(PROPOSE, crew.march())).await;
        crew.assert_denied("FORBIDDEN", caller.act("archiveServingPosition", &crew.position, "id")).await;
    }
    crew.assert_denied("FORBIDDEN", crew.ruth.act("unassignVolunteer", &id, "id")).await;
    crew.gil.act("archiveServingPosition", &crew.position, "id").await.value();
    assert_eq!(crew.inbox_of(&crew.ruth).await, ["You are no longer needed", "You are asked to serve"]);
}
