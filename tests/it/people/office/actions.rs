use super::*;
use crate::identity::scene::Scene;

const PROGRESS: &str = "id status total done refused refusals { nodes { problem } } approval { id }";

async fn run(actor: &Client, rule: &str, action: &str, count: usize) -> Answer {
    let run = format!(
        "mutation {{ runListAction(rule: {rule}, action: {action}, expectedCount: {count}) {{ {PROGRESS} }} }}"
    );
    actor.attempt(&run, &[]).await
}

#[tokio::test]
async fn an_action_is_done_only_to_the_count_that_was_previewed() {
    let church = church().await;
    let ann = entered(&church, "Ann Bell", "").await;
    entered(&church, "Bob Bell", "").await;
    let host = tag(&church, "Host", &[&ann]).await;
    let rule = r#"{ name: "bell" }"#;
    let action = format!("{{ addTagId: {host:?} }}");
    let preview = format!("{{ listActionPreview(rule: {rule}, action: {action}) {{ matched count }} }}");
    assert_eq!(church.admin.query(&preview).await, json!({ "matched": 2, "count": 1 }));

    entered(&church, "Cy Bell", "").await;
    church.assert_denied("CONFLICT", run(&church.admin, rule, &action, 1)).await;
    run(&church.admin, rule, &format!("{{ addTagId: {host:?}, invite: true }}"), 2).await.assert_invalid(&["action"]);
    assert_eq!(run(&church.admin, rule, &action, 2).await.value()["status"], "FINISHED");
    run(&church.admin, rule, "{ edit: { stage: MEMBER } }", 3).await.value();
    let pathway = church.admin.query("{ pathways { nodes { id } } }").await.each("id").remove(0);
    run(&church.admin, rule, &format!("{{ enrollInPathwayId: {pathway:?} }}"), 3).await.value();
    assert_eq!(
        church.admin.picks("{ tagId: %, stage: [MEMBER], pathwayId: % }", &[&host, &pathway]).await,
        ["Ann", "Bob", "Cy"]
    );
}

#[tokio::test]
async fn each_person_is_refused_as_they_would_be_by_hand() {
    let church = church().await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let ruth = church.member("Ruth Moss").await;
    let child = church.child_of(&ruth, "Eli Moss", &[]).await;
    church.group("Juniors", "OPEN", &[&minister], &[&child]).await;
    let picnic = church.group("Picnic", "OPEN", &[&minister], &[]).await;
    let done = run(&minister, r#"{ name: "moss" }"#, &format!("{{ addToGroupId: {picnic:?} }}"), 2).await.value();
    assert_eq!((&done["done"], &done["refused"]), (&json!(1), &json!(1)));
    assert!(done["refusals"].each("problem")[0].contains("parents and the office"), "{done}");
    church.assert_denied("FORBIDDEN", run(&minister, r#"{ name: "ruth" }"#, "{ edit: { stage: MEMBER } }", 1)).await;
    assert_eq!(church.admin.look_up("listAction", &done.id(), "id").await, Value::Null);
}

#[tokio::test]
async fn a_long_list_is_a_job_which_stops_when_its_starter_loses_the_right() {
    let church = church().await;
    let rows: String =
        (0..60).map(|n| format!("Person{},Many{}\n", char::from(b'a' + n % 26), char::from(b'a' + n / 26))).collect();
    church.admin.post("/api/v1/imports/people", "text/csv", format!("First Name,Last Name\n{rows}")).await;
    let office = church.with_grant(Grant::Office).await;
    let rule = r#"{ name: "many" }"#;
    let started = run(&office, rule, "{ edit: { stage: MEMBER } }", 60).await.value();
    assert_eq!((&started["status"], &started["done"]), (&json!("RUNNING"), &json!(0)));
    church.run_jobs().await;
    assert_eq!(
        office.look_up("listAction", &started.id(), "status done").await,
        json!({ "status": "FINISHED", "done": 60 })
    );

    run(&office, rule, "{ edit: { stage: INACTIVE } }", 60).await.value();
    church.admin.perform("mutation { setMemberGrants(id: %, grants: []) { id } }", &[&office.id]).await;
    church.run_jobs().await;
    assert_eq!(church.admin.picks("{ stage: [INACTIVE] }", &[]).await, [""; 0]);
    assert!(!church.rows().await.contains_key("list_action_items"));
}

#[tokio::test]
async fn a_message_to_a_list_waits_for_approval_and_reaches_adult_members_alone() {
    let church = church().await;
    let office = church.with_grant(Grant::Office).await;
    let ruth = church.member("Ruth Moss").await;
    church.child_of(&ruth, "Eli Moss", &[]).await;
    church
        .admin
        .query(r#"mutation { createGuestHousehold(input: { adult: { firstName: "Gus", lastName: "Moss" } }) { id } }"#)
        .await;
    let send = async |sender: &Client, title: &str| {
        let action = format!(r#"{{ message: {{ title: {title:?}, body: "Bring a dish." }} }}"#);
        run(sender, r#"{ name: "moss" }"#, &action, 1).await.value()["approval"].id()
    };
    let supper = send(&office, "Supper").await;
    let refused = send(&office, "Refused").await;
    assert_eq!(church.inbox_of(&ruth).await, [""; 0]);
    assert!(church.admin.look_up("approval", &supper, "message").await["message"].text().contains("Bring a dish."));
    church.admin.perform(r#"mutation { reject(id: %, reason: "No") { id } }"#, &[&refused]).await;
    church.admin.act("approve", &supper, "id").await.value();
    assert_eq!(church.inbox_of(&ruth).await, ["Supper"]);

    church.admin.query("mutation { updateChurch(input: { requiresSecondApprover: true }) { id } }").await;
    let own = send(&church.admin, "Own").await;
    church.assert_denied("FORBIDDEN", church.admin.act("approve", &own, "id")).await;
}

#[tokio::test]
async fn a_couple_who_share_an_address_each_get_an_invitation_in_their_own_name() {
    let church = Scene::with_mail().await;
    let shared = r#"email: "bells@example.org""#;
    entered(&church, "Ann Bell", shared).await;
    entered(&church, "Bob Bell", shared).await;
    entered(&church, "Cy Bell", "").await;
    let invite = r#"mutation { inviteMembers(rule: { name: "bell" }, expectedCount: 2) { done } }"#;
    assert_eq!(church.admin.query(invite).await["done"], 2);
    let mut names = Vec::new();
    for code in church.mailed("bells@example.org", "invitation").await {
        names.push(
            church.signed_out().perform("{ invitationPreview(code: %) { memberName } }", &[&code]).await["memberName"]
                .text(),
        );
    }
    names.sort();
    assert_eq!(names, ["Ann Bell", "Bob Bell"]);
    let mails = church.smtp.received_by("bells@example.org");
    assert_eq!(mails.iter().filter(|mail| mail.text().contains("Ann Bell")).count(), 1);
    church.admin.attempt(invite, &[]).await.assert_code("CONFLICT");
}

#[tokio::test]
async fn an_invitation_goes_to_the_records_address_and_still_gives_its_link() {
    let church = Scene::with_mail().await;
    let ann = entered(&church, "Ann Bell", r#"email: "ann@example.org""#).await;
    church.admin.perform("mutation { createInvitation(input: { memberId: %, send: false }) { code } }", &[&ann]).await;
    assert_eq!(church.mailed("ann@example.org", "invitation").await, [""; 0]);
    let issued = church.admin.perform("mutation { createInvitation(input: { memberId: % }) { code } }", &[&ann]).await;
    let mailed = church.mailed("ann@example.org", "invitation").await;
    assert!(mailed.len() == 1 && mailed[0] != issued["code"].text());
    church.accept(&mailed[0], None).await.value();
    church.accept(&issued["code"].text(), None).await.assert_invalid(&["code"]);
}
