//! Erasure takes what is the person's, and nothing that is someone else's.

use sea_orm::ConnectionTrait;

use super::*;

#[tokio::test]
async fn a_message_goes_with_its_sender_whatever_their_name_was() {
    for is_from_an_earlier_release in [false, true] {
        let church = TestChurch::new().await;
        let ruth = church.member("Ruth Moss").await;
        let john = church.person("John Smith", |john| john.role = Role::MinistryLeader).await;
        let namesake = church.person("John Smith", |john| john.role = Role::MinistryLeader).await;
        perform(&john, write_to("memberId", &ruth.id, "Choir is at 7")).await;
        perform(&namesake, write_to("memberId", &ruth.id, "Supper is at 8")).await;
        perform(&john, edit(&john, r#"lastName: "Jones""#)).await;
        perform(&john, write_to("memberId", &ruth.id, "Choir is off")).await;
        perform(&john, edit(&john, r#"lastName: "Smith""#)).await;
        if is_from_an_earlier_release {
            let tx = church.scope.begin().await.unwrap();
            tx.execute_unprepared("UPDATE notifications SET subject_id = NULL").await.unwrap();
            tx.commit().await.unwrap();
        }

        church.admin.act("eraseMember", &john.id, "id").await.value();
        assert_eq!(inbox_text(&ruth).await, "Supper is at 8\n\nFrom John Smith");
    }
}

#[tokio::test]
async fn a_wife_who_shares_his_address_keeps_her_history_and_her_invitation() {
    let church = TestChurch::new().await;
    let peter = church.member("Peter Moss").await;
    let ruth = church.spouse_of(&peter, "Ruth Moss").await;
    for person in [&peter, &ruth] {
        perform(person, edit(person, r#"email: "moss@example.org""#)).await;
    }
    perform(&church.admin, r#"createInvitation(input: { email: "moss@example.org" }) { code }"#).await;

    church.admin.act("eraseMember", &peter.id, "id").await.value();
    for (person, kept) in [(&ruth, true), (&peter, false)] {
        let log = format!(r#"{{ auditLog(filter: {{ entityId: "{}" }}) {{ nodes {{ newValues }} }} }}"#, person.id);
        assert_eq!(church.admin.query(&log).await.to_string().contains("moss@example.org"), kept);
    }
    assert_eq!(church.admin.query("{ invitations { totalCount } }").await["totalCount"], 1);
}

#[tokio::test]
async fn the_files_that_a_person_shared_go_with_them() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let gil = church.member("Gil Shaw").await;
    let group = church.group("Riverside", "OPEN", &[], &[&ruth, &gil]).await;
    for (person, name) in [(&ruth, "ruth.txt"), (&gil, "gil.txt")] {
        post_file(person, &format!("/api/v1/groups/{group}/files"), &[], name, b"Sample").await.json().id();
    }

    church.admin.act("eraseMember", &ruth.id, "id").await.value();
    let rows = church.rows().await;
    assert_eq!((rows["group_resources"].len(), rows["files"].len()), (1, 1));
    assert!(!format!("{rows:?}").contains("ruth"));
}
