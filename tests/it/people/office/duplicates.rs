use super::*;

async fn pairs(church: &TestChurch) -> Vec<String> {
    let found = church
        .admin
        .query("{ duplicateCandidates { nodes { member { firstName } other { firstName } reasons } } }")
        .await;
    let in_words = |pair: &Value| {
        let reasons: Vec<_> = pair["reasons"].as_array().unwrap().iter().map(ValueExt::text).collect();
        format!("{} {}: {}", pair["member"]["firstName"].text(), pair["other"]["firstName"].text(), reasons.join(" "))
    };
    found["nodes"].as_array().unwrap().iter().map(in_words).collect()
}

#[tokio::test]
async fn neither_a_name_nor_an_address_alone_makes_a_pair() {
    let church = church().await;
    entered(&church, "John Smith", r#"email: "one@example.org""#).await;
    entered(&church, "John Smith", r#"email: "two@example.org""#).await;
    entered(&church, "Fay Friend", r#"email: "one@example.org""#).await;
    // A father and a son, and then twins.
    entered(&church, "Hal Reed", r#"phone: "312 555 0101", birthday: { year: 1950, month: 5, day: 5 }"#).await;
    let son =
        entered(&church, "Hal Reed", r#"phone: "312 555 0101", birthday: { year: 1980, month: 6, day: 6 }"#).await;
    for twin in ["Daniel Reed", "Danielle Reed"] {
        child_in(&church, &family_of(&church, &son).await, twin, "birthday: { year: 2020, month: 1, day: 2 }").await;
    }
    assert_eq!(pairs(&church).await, [""; 0]);
}

#[tokio::test]
async fn pairs_come_with_their_reasons_until_they_are_marked_as_two_people() {
    let church = church().await;
    let robert = entered(&church, "Robert Müller", r#"phone: "312 555 0101""#).await;
    let bob = entered(&church, "Bob Mueller", r#"phone: "(312) 555-0101""#).await;
    for _ in 0..2 {
        child_in(&church, &family_of(&church, &bob).await, "Eli Mueller", "birthday: { year: 2020, month: 1, day: 2 }")
            .await;
    }
    church
        .admin
        .perform(r#"mutation { updateMember(id: %, input: { firstName: "Church" }) { id } }"#, &[&church.admin.id])
        .await;
    entered(&church, "Grace Lee", r#"email: "ADMIN@example.org""#).await;
    assert_eq!(
        pairs(&church).await,
        [
            "Eli Eli: SAME_NAME SAME_BIRTHDAY SAME_FAMILY",
            "Robert Bob: SIMILAR_NAME SAME_PHONE",
            "Church Grace: SAME_EMAIL"
        ]
    );
    church.admin.perform("mutation { markNotDuplicates(memberId: %, otherId: %) { id } }", &[&bob, &robert]).await;
    assert_eq!(pairs(&church).await.len(), 2);
    church
        .admin
        .perform("mutation { markNotDuplicates(memberId: %, otherId: %, areDistinct: false) { id } }", &[&robert, &bob])
        .await;
    assert_eq!(pairs(&church).await.len(), 3);
}

#[tokio::test]
async fn the_approver_and_whoever_enters_a_person_see_likely_matches_by_what_they_may_read() {
    let church = church().await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let known = entered(&church, "Sam Reed", r#"email: "sam@example.org", contactPrivacy: PRIVATE"#).await;
    church.sign_up("sam@example.org", "Sam").await.value();
    let queue = "{ approvals { nodes { likelyMatches { member { id } reasons } } } }";
    for (viewer, reasons) in [(&church.admin, json!(["SAME_NAME", "SAME_EMAIL"])), (&minister, json!(["SAME_NAME"]))] {
        assert_eq!(
            viewer.query(queue).await["nodes"][0]["likelyMatches"],
            json!([{ "member": { "id": known }, "reasons": reasons }])
        );
    }
    let before_entering =
        r#"{ likelyMatches(person: { firstName: "Samuel", lastName: "Reid", email: "sam@example.org" }) { reasons } }"#;
    assert_eq!(church.admin.query(before_entering).await.as_array().unwrap().len(), 2);
}
