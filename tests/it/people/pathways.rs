use heritage::domain::{
    kernel::scope::{Grant, Role},
    people::care,
};

use super::*;

const CREATE: &str = "mutation($input: CreatePathwayInput!) { createPathway(input: $input) { id steps { id } } }";
const ENROLL: &str = "mutation($pathway: ID!, $member: ID!) {
    enrollInPathway(pathwayId: $pathway, memberId: $member) { id status completedStepCount } }";
const WITHDRAW: &str = "mutation($id: ID!) { withdrawFromPathway(enrollmentId: $id) { status } }";
const ASSIGN: &str =
    "mutation($member: ID!, $leader: ID!) { assignLeader(memberId: $member, leaderId: $leader) { id } }";
const MOVE: &str = "mutation($id: ID!, $to: Int!) { movePathwayStep(id: $id, position: $to) { steps { title } } }";

/// A pathway whose first step is self-guided, with one person on it.
struct Course {
    pathway: String,
    steps: Vec<String>,
    enrollment: String,
}

impl Course {
    async fn new(church: &TestChurch, person: &Client) -> Self {
        let steps = json!([{ "title": "Read", "isSelfGuided": true }, { "title": "Meet" }]);
        let pathway = church.admin.ask(CREATE, json!({ "input": { "name": "Foundations", "steps": steps } })).await;
        let enrollment = person.ask(ENROLL, json!({ "pathway": pathway.id(), "member": person.id })).await.id();
        Self { pathway: pathway.id(), steps: pathway["steps"].each("id"), enrollment }
    }

    async fn mark(&self, caller: &Client, verb: &str, step: usize) -> Answer {
        let mutation = format!(
            "mutation($id: ID!, $step: ID!) {{ {verb}PathwayStep(enrollmentId: $id, stepId: $step) {{
                status completedStepCount stepCount nextStep {{ title }} }} }}"
        );
        caller.send(&mutation, json!({ "id": self.enrollment, "step": self.steps[step] })).await
    }

    async fn status(&self, viewer: &Client) -> Value {
        let query = "query($id: ID!) { pathwayEnrollment(id: $id) { status } }";
        viewer.ask(query, json!({ "id": self.enrollment })).await["status"].clone()
    }
}

async fn welcome(church: &TestChurch, person: &Client) {
    let tx = church.scope.begin().await.unwrap();
    care::welcome_new_believer(&tx, person.id.parse().unwrap()).await.unwrap();
    tx.commit().await.unwrap();
}

#[tokio::test]
async fn a_new_believer_is_enrolled_once_in_whichever_pathway_is_the_default() {
    let church = TestChurch::new().await;
    let admin = &church.admin;
    let ruth = church.member("Ruth Moss").await;
    let gil = church.member("Gil Shaw").await;
    let on = async |person: &Client| {
        profile(person, person, "pathwayEnrollments { pathway { name } }").await["pathwayEnrollments"].clone()
    };
    tokio::join!(welcome(&church, &ruth), welcome(&church, &ruth));
    assert_eq!(on(&ruth).await, json!([{ "pathway": { "name": "New believers" } }]));

    let roots = json!({ "id": admin.ask(CREATE, json!({ "input": { "name": "Roots" } })).await.id() });
    admin.ask(&on_id("setDefaultPathway", "{ id }"), roots.clone()).await;
    welcome(&church, &gil).await;
    assert_eq!(on(&gil).await, json!([{ "pathway": { "name": "Roots" } }]));
    church.assert_denied("CONFLICT", admin.send(&on_id("archivePathway", "{ id }"), roots)).await;
}

#[tokio::test]
async fn the_last_step_completes_a_pathway_and_reopening_one_undoes_that() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let course = Course::new(&church, &ruth).await;

    let halfway =
        json!({ "status": "IN_PROGRESS", "completedStepCount": 1, "stepCount": 2, "nextStep": { "title": "Meet" } });
    assert_eq!(course.mark(&ruth, "complete", 0).await.value(), halfway);
    assert_eq!(course.mark(&ruth, "complete", 0).await.value(), halfway);
    church.assert_denied("FORBIDDEN", course.mark(&ruth, "complete", 1)).await;
    assert_eq!(course.mark(&church.admin, "complete", 1).await.value()["status"], "COMPLETED");
    assert_eq!(course.mark(&church.admin, "reopen", 1).await.value(), halfway);
}

#[tokio::test]
async fn two_leaders_marking_the_last_two_steps_at_once_complete_the_pathway() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let office = church.with_grant(Grant::Office).await;
    let course = Course::new(&church, &ruth).await;
    tokio::join!(course.mark(&office, "complete", 0), course.mark(&church.admin, "complete", 1));
    assert_eq!(course.status(&ruth).await, "COMPLETED");
}

#[tokio::test]
async fn withdrawing_keeps_progress_for_a_return() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let course = Course::new(&church, &ruth).await;
    let (pathway, again) = (json!({ "id": course.pathway }), json!({ "pathway": course.pathway, "member": ruth.id }));
    course.mark(&ruth, "complete", 0).await.value();

    assert_eq!(ruth.ask(WITHDRAW, json!({ "id": course.enrollment })).await["status"], "WITHDRAWN");
    church.assert_denied("CONFLICT", course.mark(&church.admin, "complete", 1)).await;
    church.admin.ask(&on_id("archivePathway", "{ id }"), pathway.clone()).await;
    assert_eq!(ruth.query("{ pathways { nodes { name } } }").await.each("name"), ["New believers"]);
    church.assert_denied("CONFLICT", ruth.send(ENROLL, again.clone())).await;
    church.admin.ask(&on_id("restorePathway", "{ id }"), pathway).await;
    let resumed = json!({ "id": course.enrollment, "status": "IN_PROGRESS", "completedStepCount": 1 });
    assert_eq!(ruth.ask(ENROLL, again).await, resumed);
}

#[tokio::test]
async fn editing_steps_loses_nobodys_progress() {
    let church = TestChurch::new().await;
    let admin = &church.admin;
    let ruth = church.member("Ruth Moss").await;
    let course = Course::new(&church, &ruth).await;
    let remove = on_id("removePathwayStep", "{ steps { position } }");
    course.mark(&ruth, "complete", 0).await.value();

    let reword = "mutation($id: ID!) { updatePathwayStep(id: $id, input: { title: \"Study\" }) { id } }";
    admin.ask(reword, json!({ "id": course.steps[0] })).await;
    assert_eq!(
        admin.ask(MOVE, json!({ "id": course.steps[1], "to": 1 })).await["steps"].each("title"),
        ["Meet", "Study"]
    );
    admin.send(MOVE, json!({ "id": course.steps[1], "to": 3 })).await.assert_invalid(&["position"]);
    church.assert_denied("CONFLICT", admin.send(&remove, json!({ "id": course.steps[0] }))).await;
    assert_eq!(admin.ask(&remove, json!({ "id": course.steps[1] })).await["steps"], json!([{ "position": 1 }]));
    assert_eq!(course.status(&ruth).await, "COMPLETED");

    let add = "mutation($id: ID!) { addPathwayStep(pathwayId: $id, input: { title: \"Serve\" }) { position } }";
    assert_eq!(admin.ask(add, json!({ "id": course.pathway })).await["position"], 2);
    assert_eq!(course.status(&ruth).await, "COMPLETED");
}

#[tokio::test]
async fn a_faulty_pathway_names_its_steps_and_a_name_is_used_once() {
    let church = TestChurch::new().await;
    let input = json!({ "name": "", "steps": [{ "title": "Read" }, { "title": " " }] });
    church.admin.send(CREATE, json!({ "input": input })).await.assert_invalid(&["name", "steps.1.title"]);

    let roots = church.admin.ask(CREATE, json!({ "input": { "name": "Roots" } })).await.id();
    let rename = "mutation($id: ID!, $name: String!) { updatePathway(id: $id, input: { name: $name }) { name } }";
    church.assert_denied("CONFLICT", church.admin.send(rename, json!({ "id": roots, "name": "NEW believers" }))).await;
    assert_eq!(church.admin.ask(rename, json!({ "id": roots, "name": "Shoots" })).await["name"], "Shoots");
}

#[tokio::test]
async fn an_assigned_leader_follows_pathways_and_sees_nothing_more() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let leader = church.with_role(Role::GroupLeader).await;
    let course = Course::new(&church, &ruth).await;
    assert_eq!(course.status(&leader).await, Value::Null);
    church.assert_denied("NOT_FOUND", course.mark(&leader, "complete", 1)).await;
    church
        .assert_denied("FORBIDDEN", leader.send(ENROLL, json!({ "pathway": course.pathway, "member": ruth.id })))
        .await;
    church.assert_denied("FORBIDDEN", course.mark(&church.with_grant(Grant::ReadOnly).await, "complete", 0)).await;

    let assignment = church.admin.ask(ASSIGN, json!({ "member": ruth.id, "leader": leader.id })).await.id();
    assert_eq!(church.inbox_of(&leader).await, ["Someone was assigned to you"]);
    assert_eq!(leader.query("{ leaderAssignments { nodes { id } } }").await.each("id"), [assignment.as_str()]);
    assert_eq!(leader.query("{ pathwayEnrollments { nodes { id } } }").await.each("id"), [course.enrollment.as_str()]);
    assert_eq!(course.mark(&leader, "complete", 1).await.value()["completedStepCount"], 1);
    assert_eq!(profile(&leader, &ruth, "engagement { skills { id } }").await["engagement"], Value::Null);

    let unassign = on_id("unassignLeader", "");
    let other = church.with_role(Role::GroupLeader).await;
    church.assert_denied("NOT_FOUND", other.send(&unassign, json!({ "id": assignment }))).await;
    church.set_role(&leader, Role::Member).await;
    assert_eq!(course.status(&leader).await, Value::Null);
    church.admin.ask(&unassign, json!({ "id": assignment })).await;
    assert_eq!(profile(&ruth, &ruth, "leaderAssignments { id }").await["leaderAssignments"], json!([]));
}

#[tokio::test]
async fn an_assignment_reveals_neither_a_person_nor_a_confidential_group() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let leader = church.with_role(Role::GroupLeader).await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    let to_leader = json!({ "member": ivy.id, "leader": leader.id });

    church.assert_denied("NOT_FOUND", leader.send(ASSIGN, to_leader.clone())).await;
    church.assert_denied("UNPROCESSABLE", church.admin.send(ASSIGN, to_leader.clone())).await;
    church.group("Young carers", "CONFIDENTIAL", &[&leader], &[&ivy]).await;
    let office = church.with_grant(Grant::Office).await;
    church.assert_denied("UNPROCESSABLE", office.send(ASSIGN, to_leader.clone())).await;
    church.admin.ask(ASSIGN, to_leader).await;
    church.admin.send(ASSIGN, json!({ "member": ivy.id, "leader": ruth.id })).await.assert_invalid(&["leaderId"]);
}
