use heritage::domain::kernel::scope::Role;

use crate::support::*;

const SET_ROLE: &str = "mutation($id: ID!, $role: Role!) { setMemberRole(id: $id, role: $role) { role } }";
const ME: &str = "{ me { id } }";

#[tokio::test]
async fn a_demotion_holds_from_the_next_request() {
    let church = TestChurch::new().await;
    let minister = church.with_role(Role::MinistryLeader).await;
    minister.query("{ approvals { totalCount } }").await;
    church.set_role(&minister, Role::Member).await;
    minister.send("{ approvals { totalCount } }", Value::Null).await.assert_code("FORBIDDEN");
}

#[tokio::test]
async fn the_last_admin_cannot_be_removed_in_any_way() {
    let church = TestChurch::new().await;
    let admin = &church.admin;
    church.assert_denied("CONFLICT", admin.send(SET_ROLE, json!({ "id": admin.id, "role": "MEMBER" }))).await;
    church.assert_denied("CONFLICT", admin.act("suspendMember", &admin.id, "id")).await;
    church.assert_denied("CONFLICT", admin.act("deactivateMember", &admin.id, "id")).await;
}

#[tokio::test]
async fn two_admins_stepping_down_at_once_leave_one() {
    let church = TestChurch::new().await;
    church.sign_up("tom@example.org", "Tom").await.value();
    church.admin.act("approve", &church.pending().await[0], "id").await.value();
    let tom = church
        .sign_in_as(church.sign_in_with("tom@example.org", PASSWORD).await.value()["member"].id().parse().unwrap())
        .await;
    church.set_role(&tom, Role::Admin).await;

    let step_down = async |admin: &Client| admin.send(SET_ROLE, json!({ "id": admin.id, "role": "MEMBER" })).await;
    let (a, b) = tokio::join!(step_down(&church.admin), step_down(&tom));
    assert_eq!(a.code().xor(b.code()), Some("CONFLICT"));
}

#[tokio::test]
async fn a_child_and_an_applicant_get_no_role() {
    let church = TestChurch::new().await;
    for person in [church.child_of(&church.admin, "Ivy Admin", &[]).await, church.visitor().await] {
        church
            .assert_denied("UNPROCESSABLE", church.admin.send(SET_ROLE, json!({ "id": person.id, "role": "ADMIN" })))
            .await;
    }
}

#[tokio::test]
async fn suspension_shuts_out_at_once_until_reinstatement() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let other = church.member("Eli Park").await;
    church.suspend(&ann).await;
    ann.send(ME, Value::Null).await.assert_code("UNAUTHENTICATED");
    assert!(other.look_up("member", &ann.id, "id").await.is_null());

    assert_eq!(church.admin.act("reinstateMember", &ann.id, "status").await.value()["status"], "ACTIVE");
    ann.send(ME, Value::Null).await.assert_code("UNAUTHENTICATED");
    church.again(&ann).await.query(ME).await;
}

#[tokio::test]
async fn deactivation_reaches_children_once_no_guardian_is_active() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let peter = church.spouse_of(&ruth, "Peter Moss").await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    let feed = ruth.query("mutation { issueCalendarFeed { url } }").await["url"].text();

    church.deactivate(&ruth).await;
    ruth.send(ME, Value::Null).await.assert_code("UNAUTHENTICATED");
    assert_eq!(church.signed_out().get(&feed).await.status, 404);
    let ivy = church.again(&ivy).await;
    ivy.query(ME).await;

    church.deactivate(&peter).await;
    ivy.send(ME, Value::Null).await.assert_code("UNAUTHENTICATED");
    assert_eq!(church.admin.look_up("member", &ivy.id, "status").await["status"], "DEACTIVATED");
    church.assert_denied("UNPROCESSABLE", church.admin.act("reinstateMember", &ivy.id, "id")).await;
}

#[tokio::test]
async fn someone_who_comes_back_has_lost_their_role() {
    let church = TestChurch::new().await;
    let minister = church.with_role(Role::MinistryLeader).await;
    church.deactivate(&minister).await;
    assert_eq!(church.admin.act("reinstateMember", &minister.id, "role").await.value()["role"], "MEMBER");
}
