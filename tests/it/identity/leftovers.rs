//! Access that must not outlast its cause, or be taken by those who only keep the records.

use heritage::domain::kernel::scope::{ChildArea, Grant};

use crate::support::*;

#[tokio::test]
async fn a_claim_code_ends_with_its_makers_grant() {
    let church = TestChurch::new().await;
    let office = church.with_grant(Grant::Office).await;
    let ann = church.member("Ann Hale").await;
    let invite = "mutation($id: ID) { createInvitation(input: { memberId: $id }) { code } }";
    let code = json!({ "code": office.ask(invite, json!({ "id": ann.id })).await["code"] });
    let preview = "query($code: String!) { invitationPreview(code: $code) { church } }";
    assert!(!church.signed_out().ask(preview, code.clone()).await.is_null());

    church
        .admin
        .ask("mutation($id: ID!) { setMemberGrants(id: $id, grants: []) { id } }", json!({ "id": office.id }))
        .await;
    assert!(church.signed_out().ask(preview, code).await.is_null());
}

#[tokio::test]
async fn a_childs_feed_does_not_become_an_adults() {
    let church = TestChurch::new().await;
    let ivy = church.child_of(&church.admin, "Ivy Admin", ChildArea::ALL).await;
    let feed = ivy.query("mutation { issueCalendarFeed { url } }").await["url"].text();
    church.admin.act("makeChildAdult", &ivy.id, "__typename").await.value();
    assert_eq!(church.signed_out().get(&feed).await.status, 404);
}

#[tokio::test]
async fn a_childs_feed_ends_with_their_sign_in() {
    let church = TestChurch::new().await;
    let ivy = church.child_of(&church.admin, "Ivy Admin", ChildArea::ALL).await;
    let feed = ivy.query("mutation { issueCalendarFeed { url } }").await["url"].text();
    church.admin.act("removeChildSignIn", &ivy.id, "id").await.value();
    assert_eq!(church.signed_out().get(&feed).await.status, 404);
}

#[tokio::test]
async fn the_office_cannot_make_itself_a_guardian() {
    let church = TestChurch::new().await;
    let office = church.with_grant(Grant::Office).await;
    let ruth = church.member("Ruth Moss").await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    let name = "mutation($to: ID!, $me: ID!) { addGuardian(childId: $to, guardianId: $me) { id } }";
    let move_in =
        "mutation($to: ID!, $me: ID!) { moveFamilyMember(familyId: $to, memberId: $me, role: SPOUSE) { id } }";
    for (mutation, to) in [(name, &ivy.id), (move_in, &ruth.family_id)] {
        church.assert_denied("FORBIDDEN", office.send(mutation, json!({ "to": to, "me": office.id }))).await;
    }
}

#[tokio::test]
async fn the_office_neither_takes_a_child_in_nor_takes_over_a_household() {
    let church = TestChurch::new().await;
    let office = church.with_grant(Grant::Office).await;
    let ruth = church.member("Ruth Moss").await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    let move_in = "mutation($family: ID!, $id: ID!) { moveFamilyMember(familyId: $family, memberId: $id) { id } }";
    church.assert_denied("FORBIDDEN", office.send(move_in, json!({ "family": office.family_id, "id": ivy.id }))).await;

    let lodger = json!({ "family": ruth.family_id, "id": office.id });
    church.admin.ask(move_in, lodger.clone()).await;
    let take_over = "mutation($family: ID!, $id: ID!) { setPrimaryMember(familyId: $family, memberId: $id) { id } }";
    church.assert_denied("FORBIDDEN", office.send(take_over, lodger)).await;
}

#[tokio::test]
async fn someone_who_left_and_came_back_leads_no_group() {
    let church = TestChurch::new().await;
    let gil = church.member("Gil Shaw").await;
    let ivy = church.child_of(&church.admin, "Ivy Admin", &[]).await;
    church.group("Juniors", "OPEN", &[&gil], &[&ivy]).await;
    church.deactivate(&gil).await;
    church.admin.act("reinstateMember", &gil.id, "id").await.value();
    assert!(church.again(&gil).await.look_up("member", &ivy.id, "id").await.is_null());
}
