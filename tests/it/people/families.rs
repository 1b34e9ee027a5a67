use crate::support::*;

const ADD_CHILD: &str =
    "mutation($family: ID!, $input: AddChildInput!) { addChild(familyId: $family, input: $input) { id isChild } }";
const REQUEST_SPOUSE: &str = r#"mutation($family: ID!) {
    requestSpouse(familyId: $family, input: { firstName: "Peter", lastName: "Moss", email: "peter@example.org" }) { __typename }
}"#;

async fn household(church: &TestChurch, family: &str) -> Vec<String> {
    let people = church.admin.look_up("family", family, "members { firstName familyRole }").await["members"].clone();
    people
        .each("firstName")
        .into_iter()
        .zip(people.each("familyRole"))
        .map(|(name, role)| format!("{name} {role}"))
        .collect()
}

async fn place(church: &TestChurch, mutation: &str, family: &str, person: &Client) -> Answer {
    let text =
        format!("mutation($family: ID!, $member: ID!) {{ {mutation}(familyId: $family, memberId: $member) {{ id }} }}");
    church.admin.send(&text, json!({ "family": family, "member": person.id })).await
}

#[tokio::test]
async fn a_parent_adds_a_child_who_signs_in_by_their_own_door() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let ivy = json!({ "family": ruth.family_id, "input": { "firstName": "Ivy", "lastName": "Moss", "username": "ivy.moss", "password": "482913" } });
    let child = ruth.ask(ADD_CHILD, ivy.clone()).await.id();

    let sign_in = r#"mutation { signInChild(input: { username: "Ivy.Moss", password: "482913" }) { member { id } } }"#;
    assert_eq!(church.signed_out().query(sign_in).await["member"].id(), child);
    church.sign_in_with("ivy.moss", "482913").await.assert_code("UNAUTHENTICATED");
    assert_eq!(
        church.admin.query("{ approvals(status: AUTO_APPROVED) { nodes { kind } } }").await.each("kind"),
        ["CHILD_ADD"]
    );
    church.assert_denied("CONFLICT", ruth.send(ADD_CHILD, ivy)).await;
}

#[tokio::test]
async fn nobody_changes_a_family_that_is_not_theirs() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let eli = church.member("Eli Park").await;
    let variables = json!({ "family": ruth.family_id, "input": { "firstName": "X", "lastName": "Y" } });
    let rename = r#"mutation($family: ID!) { updateFamily(id: $family, input: { name: "Mine" }) { name } }"#;
    for mutation in [ADD_CHILD, REQUEST_SPOUSE, rename] {
        church.assert_denied("FORBIDDEN", eli.send(mutation, variables.clone())).await;
    }
    assert_eq!(ruth.ask(rename, variables).await["name"], "Mine");
}

#[tokio::test]
async fn reinstating_does_not_give_a_family_a_second_spouse() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let peter = church.spouse_of(&ruth, "Peter Moss").await;
    church.deactivate(&peter).await;
    church.spouse_of(&ruth, "Ned Moss").await;
    church.assert_denied("CONFLICT", church.admin.act("reinstateMember", &peter.id, "id")).await;
    place(&church, "removeFamilyMember", &ruth.family_id, &peter).await.value();
    church.admin.act("reinstateMember", &peter.id, "id").await.value();
}

#[tokio::test]
async fn only_approval_puts_a_spouse_in_the_family() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let family = json!({ "family": ruth.family_id });
    ruth.ask(REQUEST_SPOUSE, family.clone()).await;
    assert_eq!(household(&church, &ruth.family_id).await, ["Ruth PRIMARY"]);
    church.assert_denied("CONFLICT", ruth.send(REQUEST_SPOUSE, family.clone())).await;

    church.admin.act("approve", &church.pending().await[0], "id").await.value();
    assert_eq!(household(&church, &ruth.family_id).await, ["Ruth PRIMARY", "Peter SPOUSE"]);
    assert_eq!(church.inbox_of(&ruth).await, ["Your request was approved"]);
    church.assert_denied("CONFLICT", ruth.send(REQUEST_SPOUSE, family)).await;
}

#[tokio::test]
async fn a_request_for_a_spouse_ends_when_the_primary_member_moves_out() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let eli = church.member("Eli Park").await;
    ruth.ask(REQUEST_SPOUSE, json!({ "family": ruth.family_id })).await;
    let request = church.pending().await.remove(0);
    place(&church, "moveFamilyMember", &eli.family_id, &ruth).await.value();
    church.assert_denied("CONFLICT", church.admin.act("approve", &request, "id")).await;
}

#[tokio::test]
async fn no_move_costs_a_child_their_last_active_guardian() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let eli = church.member("Eli Park").await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    let empty = church.admin.query(r#"mutation { createFamily(input: { name: "Empty" }) { id } }"#).await.id();
    let demote =
        "mutation($home: ID!, $id: ID!) { moveFamilyMember(familyId: $home, memberId: $id, role: OTHER) { id } }";
    let found = r#"mutation($id: ID!) { createFamily(input: { name: "New", primaryMemberId: $id }) { id } }"#;
    for mutation in [demote, found] {
        let variables = json!({ "home": ruth.family_id, "id": ruth.id });
        church.assert_denied("CONFLICT", church.admin.send(mutation, variables)).await;
    }
    church.assert_denied("CONFLICT", place(&church, "moveFamilyMember", &eli.family_id, &ruth)).await;
    church.assert_denied("CONFLICT", place(&church, "moveFamilyMember", &empty, &ivy)).await;

    place(&church, "moveFamilyMember", &eli.family_id, &ivy).await.value();
    place(&church, "moveFamilyMember", &eli.family_id, &ruth).await.value();
}

#[tokio::test]
async fn the_office_changes_the_primary_member_and_moves_people() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let peter = church.spouse_of(&ruth, "Peter Moss").await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    let home = &ruth.family_id;

    place(&church, "setPrimaryMember", home, &peter).await.value();
    assert_eq!(household(&church, home).await, ["Peter PRIMARY", "Ruth SPOUSE", "Ivy CHILD"]);
    church.assert_denied("UNPROCESSABLE", place(&church, "setPrimaryMember", home, &ivy)).await;
    church.assert_denied("UNPROCESSABLE", place(&church, "removeFamilyMember", home, &ivy)).await;

    place(&church, "removeFamilyMember", home, &peter).await.value();
    assert_eq!(household(&church, home).await, ["Ruth PRIMARY", "Ivy CHILD"]);
    assert!(peter.look_up("member", &ivy.id, "id").await.is_null());
    church.assert_denied("CONFLICT", place(&church, "removeFamilyMember", home, &ruth)).await;

    let create = r#"mutation($head: ID!) { createFamily(input: { name: "New home", primaryMemberId: $head }) { id } }"#;
    let new_home = church.admin.ask(create, json!({ "head": peter.id })).await.id();
    place(&church, "moveFamilyMember", &new_home, &ivy).await.value();
    assert_eq!(household(&church, &new_home).await, ["Peter PRIMARY", "Ivy CHILD"]);
    assert_eq!(church.admin.query(r#"{ families(search: "home") { nodes { id } } }"#).await.each("id"), [new_home]);
}
