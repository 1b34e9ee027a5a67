use super::*;

const MARRY: &str = r#"mutation { recordMarriage(input: { memberId: %, spouseId: %, marriedOn: "2028-02-26", lastName: "Bell" }) {
    members { displayName familyRole anniversary } } }"#;

async fn guardians(church: &TestChurch, child: &Client) -> Vec<String> {
    church.admin.sees(&child.id, "guardians { firstName }").await["guardians"].each("firstName")
}

#[tokio::test]
async fn a_marriage_makes_one_family_with_the_children_of_each() {
    let church = church().await;
    let bob = church.member("Bob Bell").await;
    let ann = church.member("Ann Moss").await;
    let child = church.child_of(&ann, "Eli Moss", &[]).await;
    let office = church.with_grant(Grant::Office).await;
    church.assert_denied("FORBIDDEN", office.attempt(MARRY, &[&office.id, &ann.id])).await;
    church.assert_denied("UNPROCESSABLE", office.attempt(MARRY, &[&bob.id, &child.id])).await;

    let family = office.perform(MARRY, &[&bob.id, &ann.id]).await["members"].take();
    assert_eq!(family.each("displayName"), ["Bob Bell", "Ann Bell", "Eli Moss"]);
    assert_eq!(family.each("familyRole"), ["PRIMARY", "SPOUSE", "CHILD"]);
    assert_eq!(family[1]["anniversary"], "2028-02-26");
    assert_eq!(guardians(&church, &child).await, ["Ann", "Bob"]);
    assert_eq!(church.inbox_of(&ann).await.len(), 1);
    church.assert_denied("CONFLICT", office.attempt(MARRY, &[&church.admin.id, &ann.id])).await;
}

#[tokio::test]
async fn someone_who_lived_with_their_parents_marries_into_a_new_family() {
    let church = church().await;
    let parent = church.member("Pat Bell").await;
    let son = entered(&church, "Bob Bell", &format!("familyId: {:?}, familyRole: CHILD", parent.family_id)).await;
    let family = church.admin.perform(MARRY, &[&son, &entered(&church, "Ann Moss", "").await]).await;
    assert_eq!(family["members"].each("displayName"), ["Bob Bell", "Ann Bell"]);
}

#[tokio::test]
async fn after_a_separation_each_child_has_one_home_and_both_parents() {
    for (keeps, of_eli, of_joy) in [(true, &["Ann", "Bob"][..], &["Ann", "Bob"][..]), (false, &["Bob"], &["Ann"])] {
        let church = church().await;
        let bob = church.member("Bob Bell").await;
        let ann = church.spouse_of(&bob, "Ann Bell").await;
        let eli = church.child_of(&bob, "Eli Bell", &[]).await;
        let joy = church.child_of(&bob, "Joy Bell", &[]).await;
        let separate = format!(
            r#"mutation {{ recordSeparation(input: {{ memberId: %, childIds: [%], keepGuardianship: {keeps},
            address: {{ line1: "2 Elm St" }} }}) {{ address {{ line1 }} members {{ firstName }} }} }}"#
        );
        church.admin.attempt(&separate, &[&bob.id, &ann.id]).await.assert_invalid(&["childIds"]);
        let home = church.admin.perform(&separate, &[&bob.id, &eli.id]).await;
        assert_eq!(
            home,
            json!({ "address": { "line1": "2 Elm St" }, "members": [{ "firstName": "Bob" }, { "firstName": "Eli" }] })
        );
        assert_eq!(
            ann.sees(&ann.id, "familyRole maritalStatus").await,
            json!({ "familyRole": "PRIMARY", "maritalStatus": "SEPARATED" })
        );
        assert_eq!(guardians(&church, &eli).await, of_eli);
        assert_eq!(guardians(&church, &joy).await, of_joy);
        assert_eq!(church.inbox_of(&ann).await.len(), 2);
        joy.attempt("{ me { id } }", &[]).await.assert_code("UNAUTHENTICATED");
    }
}

#[tokio::test]
async fn a_household_moves_to_another_campus_in_one_step() {
    let church = church().await;
    let bob = church.member("Bob Bell").await;
    church.child_of(&bob, "Eli Bell", &[]).await;
    let north = church.admin.query(r#"mutation { createCampus(input: { name: "North" }) { id } }"#).await.id();
    let relocate = r#"mutation { moveFamilyToCampus(familyId: %, campusId: %, address: { city: "Evanston" }) { address { city } } }"#;
    church.assert_denied("VALIDATION_ERROR", church.admin.attempt(relocate, &[&bob.family_id, &bob.id])).await;
    assert_eq!(church.admin.perform(relocate, &[&bob.family_id, &north]).await["address"]["city"], "Evanston");
    assert_eq!(church.admin.picks("{ campusId: % }", &[&north]).await, ["Bob", "Eli"]);
}
