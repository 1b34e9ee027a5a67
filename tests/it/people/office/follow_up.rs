use super::*;

const TASKS: &str = "{ tasks { nodes { id title source member { firstName } assignee { id } } } }";
const MESSAGE: &str =
    r#"mutation { sendMessage(input: { memberId: %, title: "Hello", body: "Welcome" }) { recipientCount } }"#;

/// The ids of a guest and her son.
async fn guests(church: &TestChurch) -> Vec<String> {
    let create = r#"mutation { createGuestHousehold(input: { adult: { firstName: "Ida", lastName: "Varga", phone: "312 555 0101" },
        children: [{ firstName: "Ben", lastName: "Varga", allergies: "Eggs" }] }) { members { id } } }"#;
    church.admin.query(create).await["members"].each("id")
}

#[tokio::test]
async fn a_guest_is_in_no_directory_or_audience_until_admitted() {
    let church = church().await;
    let ruth = church.member("Ruth Moss").await;
    let people = guests(&church).await;
    let seen = church.admin.sees(&people[0], "isGuest role firstVisitOn").await;
    assert_eq!(seen, json!({ "isGuest": true, "role": "VISITOR", "firstVisitOn": "2028-03-01" }));
    let audience = heritage::domain::messaging::audience::Audience::default();
    let reached = async || audience.everyone(&church.scope).all(&church.scope).await.unwrap().len();
    assert_eq!((ruth.sees(&people[0], "id").await, reached().await), (Value::Null, 2));
    let invite = "mutation { createInvitation(input: { memberId: % }) { code } }";
    church.assert_denied("UNPROCESSABLE", church.admin.attempt(invite, &[&people[0]])).await;

    church.with_role(Role::MinistryLeader).await.act("admitGuest", &people[0], "id").await.value();
    assert_eq!((ruth.sees(&people[0], "role").await, reached().await), (json!({ "role": "MEMBER" }), 5));
    church.admin.act("admitGuest", &people[1], "id").await.assert_code("CONFLICT");
}

#[tokio::test]
async fn a_households_first_visit_makes_one_task_which_its_leader_can_do() {
    let church = church().await;
    let leader = church.with_role(Role::GroupLeader).await;
    let people = guests(&church).await;
    let waiting = church.admin.query(TASKS).await;
    assert_eq!(
        (waiting.each("source"), &waiting["nodes"][0]["member"]["firstName"]),
        (vec!["FIRST_VISIT".to_owned()], &json!("Ida"))
    );
    church.assert_denied("NOT_FOUND", leader.attempt(MESSAGE, &[&people[0]])).await;

    church.admin.perform("mutation { assignLeader(memberId: %, leaderId: %) { id } }", &[&people[0], &leader.id]).await;
    assert_eq!(leader.sees(&people[0], "phone").await["phone"], "+13125550101");
    assert_eq!(leader.sees(&people[1], "id").await, Value::Null);
    assert_eq!(leader.perform(MESSAGE, &[&people[0]]).await["recipientCount"], 1);
    let task = leader.query(TASKS).await.each("id").remove(0);
    let complete =
        r#"mutation { completeTask(id: %, outcome: REACHED, note: "Back on Sunday") { outcome outcomeNote } }"#;
    assert_eq!(
        leader.perform(complete, &[&task]).await,
        json!({ "outcome": "REACHED", "outcomeNote": "Back on Sunday" })
    );
    church.assert_denied("CONFLICT", leader.attempt(complete, &[&task])).await;
    leader.perform("mutation { recordContact(memberId: %, outcome: NO_ANSWER) { id } }", &[&people[0]]).await;
}

#[tokio::test]
async fn a_leader_cannot_give_themselves_someone_to_write_to() {
    let church = church().await;
    let leader = church.with_role(Role::GroupLeader).await;
    let ruth = church.member("Ruth Moss").await;
    leader.perform("mutation { assignLeader(memberId: %, leaderId: %) { id } }", &[&ruth.id, &leader.id]).await;
    leader.perform(r#"mutation { createTask(input: { title: "Call", memberId: % }) { id } }"#, &[&ruth.id]).await;
    church.assert_denied("FORBIDDEN", leader.attempt(MESSAGE, &[&ruth.id])).await;
    assert_eq!(ruth.query(TASKS).await["nodes"], json!([]));
}

#[tokio::test]
async fn an_assignee_is_reminded_on_the_day_that_a_task_is_now_due_until_it_ends() {
    let church = church().await;
    let sam = church.member("Sam Helper").await;
    let create =
        r#"mutation { createTask(input: { title: "Order bread", assigneeId: %, dueOn: "2028-03-03" }) { id } }"#;
    let task = church.admin.perform(create, &[&sam.id]).await.id();
    sam.perform(r#"mutation { updateTask(id: %, input: { dueOn: "2028-03-04" }) { id } }"#, &[&task]).await;
    let inbox_at = async |now: &str| {
        church.set_time(now);
        church.inbox_of(&church.again(&sam).await).await
    };
    assert_eq!(inbox_at("2028-03-04T14:59:00Z").await, ["A task was assigned to you"]);
    assert_eq!(inbox_at("2028-03-04T15:00:00Z").await[0], "A task is due today");
    assert_eq!(inbox_at("2028-03-07T15:00:00Z").await[0], "A task is overdue");
    church.again(&sam).await.act("completeTask", &task, "id").await.value();
    assert_eq!(inbox_at("2028-04-01T15:00:00Z").await.len(), 3);
}

#[tokio::test]
async fn a_task_goes_only_to_someone_who_sees_its_person_and_outlasts_its_assignee() {
    let church = church().await;
    let sam = church.member("Sam Helper").await;
    let ruth = church.member("Ruth Moss").await;
    let child = church.child_of(&ruth, "Eli Moss", &[]).await;
    let create = r#"mutation { createTask(input: { title: "Visit", memberId: %, assigneeId: % }) { id } }"#;
    church.admin.attempt(create, &[&child.id, &sam.id]).await.assert_invalid(&["assigneeId"]);
    church.admin.perform(create, &[&ruth.id, &sam.id]).await;
    church.deactivate(&sam).await;
    assert_eq!(church.admin.query(TASKS).await["nodes"][0]["assignee"], Value::Null);
    church.deactivate(&ruth).await;
    assert_eq!(
        church.admin.query("{ tasks(filter: { isDone: true }) { nodes { outcome } } }").await.each("outcome"),
        ["CANCELLED"]
    );
}

#[tokio::test]
async fn someone_who_comes_into_a_list_gets_one_task() {
    let church = church().await;
    let early = entered(&church, "Ann Early", "").await;
    let new = entered(&church, "Ned New", "").await;
    let flagged = tag(&church, "Visit", &[&early]).await;
    let create = r#"mutation { createList(input: { name: "Visits", rule: { tagId: % }, entryTask: { title: "Visit", assigneeId: % } }) { id } }"#;
    church.admin.perform(create, &[&flagged, &church.admin.id]).await;
    tag(&church, "Visit", &[&new]).await;
    for _ in 0..2 {
        church.advance(SignedDuration::from_mins(16));
        church.run_jobs().await;
    }
    let tasks = church.again(&church.admin).await.query(TASKS).await;
    assert_eq!(
        (tasks.each("source"), &tasks["nodes"][0]["member"]["firstName"]),
        (vec!["LIST".to_owned()], &json!("Ned"))
    );
}
