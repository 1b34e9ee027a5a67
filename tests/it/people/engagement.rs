use heritage::domain::kernel::scope::{Grant, Role};

use super::*;

const SET_MILESTONE: &str = "mutation($member: ID!, $input: SetMilestoneInput!) {
    setMilestone(memberId: $member, input: $input) { id achievedOn } }";
const SET_COVENANT: &str = "mutation($member: ID!, $input: SetCovenantPartnershipInput!) {
    setCovenantPartnership(memberId: $member, input: $input) { id signedOn } }";
const SET_SKILL: &str =
    "mutation($member: ID!, $input: SetSkillInput!) { setSkill(memberId: $member, input: $input) { id } }";
const SUMMARY: &str = "engagement { summary {
    connectGroupCount servingTeamCount ministryCount completedMilestoneCount isCovenantPartner } }";
const UNCONNECTED: &str = "{ unconnectedMembers(search: \"moss\") { nodes { firstName } } }";

fn about(person: &Client, input: Value) -> Value {
    json!({ "member": person.id, "input": input })
}

#[tokio::test]
async fn engagement_gathers_groups_milestones_partnership_and_skills() {
    let church = TestChurch::new().await;
    let admin = &church.admin;
    let ruth = church.member("Ruth Moss").await;
    church.group("Riverside", "OPEN", &[&ruth], &[]).await;
    serving_team(&church, "Ushers", admin, &ruth).await;
    admin.ask(SET_MILESTONE, about(&ruth, json!({ "kind": "GROWTH_TRACK", "status": "IN_PROGRESS" }))).await;
    admin.ask(SET_MILESTONE, about(&ruth, json!({ "kind": "FIRST_VISIT", "achievedOn": "2020-01-15" }))).await;
    admin.ask(SET_COVENANT, about(&ruth, json!({ "signedOn": "2020-06-01" }))).await;
    ruth.ask(SET_SKILL, about(&ruth, json!({ "name": "Piano", "proficiency": "ADVANCED" }))).await;

    let fields = "engagement { connectGroups { role group { name } } servingTeams { group { name } } ministries { id }
        milestones { kind status achievedOn } covenantPartnership { status signedOn }
        skills { name proficiency isAvailableToServe } }";
    let expected = json!({
        "connectGroups": [{ "role": "LEADER", "group": { "name": "Riverside" } }],
        "servingTeams": [{ "group": { "name": "Ushers" } }],
        "ministries": [],
        "milestones": [
            { "kind": "FIRST_VISIT", "status": "COMPLETED", "achievedOn": "2020-01-15" },
            { "kind": "GROWTH_TRACK", "status": "IN_PROGRESS", "achievedOn": null },
        ],
        "covenantPartnership": { "status": "ACTIVE", "signedOn": "2020-06-01" },
        "skills": [{ "name": "Piano", "proficiency": "ADVANCED", "isAvailableToServe": true }],
    });
    let reader = church.with_grant(Grant::ReadOnly).await;
    let minister = church.with_role(Role::MinistryLeader).await;
    for viewer in [&ruth, &reader, &minister] {
        assert_eq!(profile(viewer, &ruth, fields).await["engagement"], expected);
    }
    let summary = json!({
        "connectGroupCount": 1, "servingTeamCount": 1, "ministryCount": 0, "completedMilestoneCount": 1,
        "isCovenantPartner": true,
    });
    assert_eq!(profile(admin, &ruth, SUMMARY).await["engagement"]["summary"], summary);
    for viewer in [church.member("Gil Shaw").await, church.with_role(Role::GroupLeader).await] {
        assert_eq!(profile(&viewer, &ruth, fields).await["engagement"], Value::Null);
    }
}

#[tokio::test]
async fn setting_a_record_again_changes_it_and_keeps_its_day() {
    let church = TestChurch::new().await;
    let admin = &church.admin;
    let ruth = church.member("Ruth Moss").await;
    let milestone =
        admin.ask(SET_MILESTONE, about(&ruth, json!({ "kind": "SMALL_GROUP", "achievedOn": "2021-03-01" }))).await;
    assert_eq!(admin.ask(SET_MILESTONE, about(&ruth, json!({ "kind": "SMALL_GROUP" }))).await, milestone);
    let covenant = admin.ask(SET_COVENANT, about(&ruth, json!({ "signedOn": "2020-06-01" }))).await;
    assert_eq!(admin.ask(SET_COVENANT, about(&ruth, json!({ "status": "LAPSED" }))).await, covenant);
    assert_eq!(profile(admin, &ruth, SUMMARY).await["engagement"]["summary"]["isCovenantPartner"], false);

    let early = json!({ "kind": "SMALL_GROUP", "status": "IN_PROGRESS", "achievedOn": "2021-03-01" });
    admin.send(SET_MILESTONE, about(&ruth, early)).await.assert_invalid(&["achievedOn"]);
    admin.send(SET_COVENANT, about(&ruth, json!({ "signedOn": "2999-01-01" }))).await.assert_invalid(&["signedOn"]);

    admin.ask(&on_id("removeMilestone", ""), json!({ "id": milestone.id() })).await;
    admin.ask(&on_id("removeCovenantPartnership", ""), json!({ "id": covenant.id() })).await;
    let left = profile(admin, &ruth, "engagement { milestones { id } covenantPartnership { id } }").await;
    assert_eq!(left["engagement"], json!({ "milestones": [], "covenantPartnership": null }));
}

#[tokio::test]
async fn a_ministry_leader_keeps_records_only_of_people_whom_they_see() {
    let church = TestChurch::new().await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let ruth = church.member("Ruth Moss").await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    let first_visit = json!({ "kind": "FIRST_VISIT" });
    let milestone = church.admin.ask(SET_MILESTONE, about(&ivy, first_visit.clone())).await.id();
    ruth.ask(SET_SKILL, about(&ivy, json!({ "name": "Violin" }))).await;

    church.assert_denied("NOT_FOUND", minister.send(SET_MILESTONE, about(&ivy, first_visit))).await;
    church.assert_denied("NOT_FOUND", minister.send(&on_id("removeMilestone", ""), json!({ "id": milestone }))).await;
    assert_eq!(minister.query("{ skills { totalCount } }").await["totalCount"], 0);
    assert_eq!(profile(&ruth, &ivy, SUMMARY).await["engagement"]["summary"]["completedMilestoneCount"], 1);
}

#[tokio::test]
async fn people_keep_their_own_skills_and_staff_search_them() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let gil = church.member("Gil Shaw").await;
    let skill = ruth.ask(SET_SKILL, about(&ruth, json!({ "name": "cafe work" }))).await.id();
    assert_eq!(ruth.ask(SET_SKILL, about(&ruth, json!({ "name": "Café work" }))).await.id(), skill);
    gil.ask(SET_SKILL, about(&gil, json!({ "name": "Cafe manager", "isAvailableToServe": false }))).await;
    let offered = "{ skills(search: \"CAFE\", isAvailableToServe: true) { nodes { name } } }";
    assert_eq!(church.admin.query(offered).await.each("name"), ["Café work"]);

    let remove = on_id("removeSkill", "");
    let reader = church.with_grant(Grant::ReadOnly).await;
    church.assert_denied("FORBIDDEN", gil.send(SET_SKILL, about(&ruth, json!({ "name": "Juggling" })))).await;
    church.assert_denied("NOT_FOUND", gil.send(&remove, json!({ "id": skill }))).await;
    church.assert_denied("FORBIDDEN", reader.send(&remove, json!({ "id": skill }))).await;
    ruth.ask(&remove, json!({ "id": skill })).await;
    assert_eq!(church.admin.query(offered).await.each("name"), [""; 0]);
}

#[tokio::test]
async fn only_a_running_connect_group_connects_someone() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let peter = church.member("Peter Moss").await;
    let zoe = church.member("Zoe Moss").await;
    church.group("Riverside", "OPEN", &[], &[&ruth]).await;
    serving_team(&church, "Ushers", &ruth, &peter).await;
    let ended = church.group("Lent course", "OPEN", &[], &[&zoe]).await;
    church.admin.ask(&on_id("archiveGroup", "{ id }"), json!({ "id": ended })).await;

    assert_eq!(church.admin.query(UNCONNECTED).await.each("firstName"), ["Peter", "Zoe"]);
}

#[tokio::test]
async fn a_confidential_group_leaves_no_trace_in_what_staff_see() {
    let church = TestChurch::new().await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    let ruth = church.member("Ruth Moss").await;
    let fields = format!("{SUMMARY} groupMemberships {{ totalCount }}");
    let view = async |viewer: &Client| (profile(viewer, &ruth, &fields).await, viewer.query(UNCONNECTED).await);
    let before = view(&pastor).await;

    let group = church.group("Recovery", "CONFIDENTIAL", &[], &[&ruth]).await;
    assert_eq!(view(&pastor).await, before);
    let filtered = "query($group: ID!) { members(filter: { groupId: $group }) { totalCount } }";
    assert_eq!(pastor.ask(filtered, json!({ "group": group })).await["totalCount"], 0);
    let (seen, unconnected) = view(&church.admin).await;
    assert_eq!((&seen["groupMemberships"]["totalCount"], &unconnected["nodes"]), (&json!(1), &json!([])));
}
