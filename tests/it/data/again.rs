//! An older file never beats a newer fact.

use heritage::domain::kernel::scope::Grant;

use super::*;

const COLES: &str = "Person ID,First Name,Last Name,Family ID,Family Role,Email,Address\n\
    1,Dana,Cole,7,Head,dana@example.org,1 Elm St\n2,Dirk,Cole,7,Spouse,,\n3,Ivy,Cole,7,Child,,\n";

#[tokio::test]
async fn no_file_undoes_a_separation() {
    for (leaver, stayer) in [("Dirk", "Dana"), ("Dana", "Dirk")] {
        let church = TestChurch::new().await;
        import(&church.admin, COLES).await;
        let gone = named(&church, leaver, "id family { id }").await;
        let remove = "mutation($family: ID!, $id: ID!) { removeFamilyMember(familyId: $family, memberId: $id) { id } }";
        church.admin.ask(remove, json!({ "family": gone["family"].id(), "id": gone.id() })).await;
        for query in ["", "source=other", "overwrite=true"] {
            let report = send(&church.admin, "people", query, COLES).await;
            assert!(report["problems"].to_string().contains("were not moved"), "{report}");
        }
        let home = async |name| named(&church, name, "family { id }").await["family"].id();
        assert_ne!(home(leaver).await, home("Ivy").await);
        assert_eq!(home(stayer).await, home("Ivy").await);
    }
}

#[tokio::test]
async fn only_what_the_source_changed_is_taken_and_a_dispute_is_reported() {
    let church = TestChurch::new().await;
    let file = |email: &str, phone: &str| {
        format!("Breeze ID,Name,Email,Mobile\n1,Ann Lee,{email}@example.org,312-555-{phone}\n")
    };
    let now = async || families(&church).await.concat().concat();
    import(&church.admin, file("old", "0101")).await;
    edit(&church, "Ann", r#"email: "own@example.org""#).await;

    let report = import(&church.admin, file("old", "0102")).await;
    assert_eq!(report["problems"].each("column"), ["Email"]);
    assert_eq!(now().await, "Ann | Lee | own@example.org | +13125550102 |  | adult");
    let report = import(&church.admin, file("new", "0102")).await;
    assert!(report["problems"][0]["message"].text().contains("changed here too"));
    import(&church.admin, file("old", "0101")).await;
    assert_eq!(now().await, "Ann | Lee | own@example.org | +13125550102 |  | adult");
    send(&church.admin, "people", "overwrite=true", file("new", "0102")).await;
    assert_eq!(now().await, "Ann | Lee | new@example.org | +13125550102 |  | adult");
}

#[tokio::test]
async fn a_source_that_has_said_nothing_yet_still_leaves_an_edit() {
    let church = TestChurch::new().await;
    import(&church.admin, COLES).await;
    edit(&church, "Dana", r#"email: "own@example.org""#).await;
    let id = named(&church, "Dana", "id").await.id();
    send(&church.admin, "people", "source=other", format!("Heritage ID,Name,Email\n{id},Dana Cole,dana@example.org\n"))
        .await;
    assert_eq!(named(&church, "Dana", "email").await["email"], "own@example.org");
}

#[tokio::test]
async fn the_dead_come_in_as_dead_and_the_widow_heads_the_family() {
    let file = |reason: &str| {
        format!("Name,Family,Family Role,Inactive Reason\nBen Voss,1,Head,{reason}\nAda Voss,1,Spouse,\n")
    };
    for files in [vec![file("Deceased")], vec![file(""), file("Deceased"), file("Deceased"), file("")]] {
        let church = TestChurch::new().await;
        for file in files {
            import(&church.admin, file).await;
        }
        assert_eq!(families(&church).await, [["Ada | Voss |  |  |  | adult"]]);
        let ada = named(&church, "Ada", "family { primaryMember { firstName } }").await;
        assert_eq!(ada["family"]["primaryMember"]["firstName"], "Ada");
    }
}

#[tokio::test]
async fn no_file_makes_a_known_adult_a_child() {
    let church = TestChurch::new().await;
    let office = church.with_grant(Grant::Office).await;
    let vic = church
        .admin
        .query(r#"mutation { createMember(input: { firstName: "Vic", lastName: "Orr" }) { id } }"#)
        .await
        .id();
    for query in ["", "overwrite=true"] {
        let report = send(&office, "people", query, format!("Heritage ID,Name,Child\n{vic},Vic Orr,yes\n")).await;
        assert_eq!(report["problems"].each("column"), ["Child"]);
    }
    assert_eq!(named(&church, "Vic", "isChild").await["isChild"], false);
}

#[tokio::test]
async fn a_parent_hears_when_a_file_gives_her_child_a_guardian() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    church.child_of(&ruth, "Ivy Moss", &[]).await;
    import(
        &church.admin,
        format!("Heritage ID,Name,Family,Family Role\n{},Ruth Moss,1,Head\n,Sam Moss,1,Spouse\n", ruth.id),
    )
    .await;
    assert_eq!(church.inbox_of(&ruth).await, ["A guardian was added"]);
}

#[tokio::test]
async fn the_first_admin_is_not_made_twice() {
    let church = TestChurch::new().await;
    let rename = r#"mutation($id: ID!) { updateMember(id: $id, input: { email: "pat@example.org" }) { id } }"#;
    church.admin.ask(rename, json!({ "id": church.admin.id })).await;
    let tx = church.scope.begin().await.unwrap();
    let mut admin = tx.lock(church.admin.id.parse::<heritage::platform::id::MemberId>().unwrap()).await.unwrap();
    (admin.first_name, admin.last_name) = ("Church".into(), "Admin".into());
    tx.save(admin).await.unwrap();
    tx.commit().await.unwrap();
    let report = import(&church.admin, "Name,Email\nPat Vine,Pat@example.org\n").await;
    assert_eq!(counts(&report), [0, 1, 0, 0]);
    assert_eq!(church.admin.query("{ me { displayName } }").await["displayName"], "Pat Vine");
}

#[tokio::test]
async fn marital_status_tells_a_couple_from_housemates() {
    let church = TestChurch::new().await;
    let rows = "Al Ash,1,Single,\nBea Birch,1,Single,\n\
        Son Cole,2,Single,2001-01-01\nDad Cole,2,Married,1970-01-01\nMum Cole,2,Married,1975-01-01\nKid Cole,2,,2020-01-01\n";
    import(&church.admin, format!("Name,Family,Marital Status,Birthday\n{rows}")).await;
    for (name, role) in [("Bea", "OTHER"), ("Son", "OTHER"), ("Dad", "PRIMARY"), ("Mum", "SPOUSE")] {
        assert_eq!(named(&church, name, "familyRole").await["familyRole"], role, "{name}");
    }
}
