use super::*;

async fn names(crew: &Crew) -> Vec<Vec<String>> {
    let slots = crew.slots(&crew.gil, "assignments { member { firstName } }").await;
    let names = |slot: &Value| {
        let mut names: Vec<_> =
            slot["assignments"].as_array().unwrap().iter().map(|it| it["member"]["firstName"].text()).collect();
        names.sort();
        names
    };
    slots.as_array().unwrap().iter().map(names).collect()
}

#[tokio::test]
async fn a_proposal_keeps_what_the_leader_chose_fills_what_can_be_filled_and_says_why_not_the_rest() {
    let crew = Crew::new().await;
    for person in [&crew.ruth, &crew.sam, &crew.tess] {
        prefer(person, json!({ "maxPerMonth": 1 })).await.value();
    }
    crew.assign(&crew.tess, "2028-03-19").await.value();
    block_out(&crew.sam, json!({ "from": "2028-03-06", "to": "2028-03-31" })).await.value();
    block_out(&crew.ruth, json!({ "from": "2028-03-26" })).await.value();

    let proposal = crew.gil.ask(PROPOSE, crew.march()).await;
    assert_eq!(names(&crew).await, [vec!["Sam"], vec!["Ruth"], vec!["Tess"], vec![]]);
    let gap = json!({
        "slot": { "open": 1, "occurrence": { "occurrenceDate": "2028-03-26" } },
        "explanation": "Of those who hold the position: 2 blocked out, 1 at their monthly limit.",
    });
    assert_eq!(proposal, json!({ "drafted": 2, "isFullest": true, "ranOutOfTime": false, "gaps": [gap] }));
    assert_eq!(crew.inbox_of(&crew.sam).await, [""; 0]);
}

#[tokio::test]
async fn proposing_again_gives_the_same_plan_with_households_together() {
    let crew = Crew::new().await;
    crew.enlist(&crew.spouse_of(&crew.ruth, "Peter Moss").await).await;
    crew.need(Value::Null, json!(2)).await;
    prefer(&crew.ruth, json!({ "servesWithHousehold": true })).await.value();
    crew.gil.ask(PROPOSE, crew.march()).await;
    let first = names(&crew).await;
    assert!(
        first[0] == first[2] && first[1] == first[3] && first.contains(&vec!["Peter".into(), "Ruth".into()]),
        "{first:?}"
    );
    assert_eq!(crew.gil.ask(PROPOSE, crew.march()).await["drafted"], 8);
    assert_eq!(names(&crew).await, first);
}

#[tokio::test]
async fn a_longer_term_takes_no_more_statements_to_propose_or_read() {
    let crew = Crew::new().await;
    let read = "query($team: ID!, $from: Date!, $to: Date!) { rota(teamId: $team, from: $from, to: $to) { slots {
        position { holders { id } } occurrence { orderOfService { minutes } }
        assignments { obstacles member { id } position { name } occurrence { title } coverRequest { id } } } } }";
    let mut counts = Vec::new();
    for (from, to) in [("2028-03-01", "2028-03-13"), ("2028-04-01", "2028-07-01")] {
        let term = json!({ "team": crew.team, "from": from, "to": to });
        let proposing = crew.statements(crew.gil.ask(PROPOSE, term.clone())).await;
        counts.push([proposing, crew.statements(crew.gil.ask(read, term)).await]);
    }
    assert_eq!(counts[0], counts[1]);
    crew.gil
        .send(PROPOSE, json!({ "team": crew.team, "from": "2028-03-01", "to": "2029-03-01" }))
        .await
        .assert_invalid(&["to"]);
}
