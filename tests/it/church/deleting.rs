use crate::support::*;

#[tokio::test]
async fn a_campus_is_deleted_once_nothing_belongs_to_it() {
    let church = TestChurch::new().await;
    let campus = church.admin.query(r#"mutation { createCampus(input: { name: "East" }) { id } }"#).await.id();
    let attend = "mutation($id: ID!, $campus: ID) { updateMember(id: $id, input: { campusId: $campus }) { id } }";
    church.admin.ask(attend, json!({ "id": church.admin.id, "campus": campus })).await;
    church.assert_denied("CONFLICT", church.admin.act("deleteCampus", &campus, "id")).await;
    church.admin.ask(attend, json!({ "id": church.admin.id, "campus": null })).await;
    assert_eq!(church.admin.act("deleteCampus", &campus, "name").await.value()["name"], "East");
    assert!(church.admin.look_up("node", &campus, "id").await.is_null());
}

#[tokio::test]
async fn a_family_is_deleted_once_everyone_has_left_it_even_if_it_once_added_a_child() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let gil = church.member("Gil Reed").await;
    let add =
        r#"mutation($id: ID!) { addChild(familyId: $id, input: { firstName: "Cleo", lastName: "Hale" }) { id } }"#;
    let cleo = ann.ask(add, json!({ "id": ann.family_id })).await.id();
    let rehouse = "mutation($to: ID!, $id: ID!) { moveFamilyMember(familyId: $to, memberId: $id) { id } }";
    for person in [&cleo, &ann.id] {
        church.assert_denied("CONFLICT", church.admin.act("deleteFamily", &ann.family_id, "id")).await;
        church.admin.ask(rehouse, json!({ "to": gil.family_id, "id": person })).await;
    }
    church.admin.act("deleteFamily", &ann.family_id, "id").await.value();
    assert!(church.admin.look_up("family", &ann.family_id, "id").await.is_null());
    assert_eq!(church.history_of(&ann.family_id).await, ["family.created", "family.deleted"]);
}
