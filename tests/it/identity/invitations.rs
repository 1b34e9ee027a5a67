use futures_util::future::join_all;
use heritage::domain::kernel::scope::{Grant, Role};

use super::scene::*;

const SAM: &str = "sam@example.org";

#[tokio::test]
async fn the_most_uses_hold_under_a_race() {
    let church = Scene::plain().await;
    let code = invitation_code(&church.admin, json!({ "maxUses": 3 })).await;
    church.assert_not_stored(&code).await;
    let addresses: Vec<_> = (0..8).map(|n| format!("guest{n}@example.org")).collect();
    let answers = join_all(addresses.iter().map(|address| church.sign_up(address, Some(&code)))).await;

    assert_eq!(answers.iter().filter(|answer| answer.code() == Some("VALIDATION_ERROR")).count(), 5);
    assert_eq!((church.waiting().await.len(), church.count("members").await), (3, 4));
    let listed = church.admin.query("{ invitations { nodes { status useCount uses { totalCount } } } }").await;
    assert_eq!(listed["nodes"], json!([{ "status": "USED_UP", "useCount": 3, "uses": { "totalCount": 3 } }]));
}

#[tokio::test]
async fn a_code_fails_for_another_address_or_church_and_once_revoked_or_expired() {
    let church = Scene::plain().await;
    let for_sam = invitation_code(&church.admin, json!({ "email": SAM })).await;
    church.sign_up("other@example.org", Some(&for_sam)).await.assert_invalid(&["invitationCode"]);

    let revoked = invite(&church.admin, json!({})).await.value();
    let (id, revoke) = (revoked["invitation"].id(), "revokeInvitation(id: $id) { status }");
    church.assert_denied("NOT_FOUND", act_on(&church.member("Max Member").await, &id, revoke)).await;
    church.assert_denied("FORBIDDEN", act_on(&church.with_grant(Grant::ReadOnly).await, &id, revoke)).await;
    assert_eq!(act_on(&church.admin, &id, revoke).await.value()["status"], "REVOKED");
    church.assert_denied("VALIDATION_ERROR", church.sign_up(SAM, Some(&revoked["code"].text()))).await;

    let lasting = invitation_code(&church.admin, json!({ "expiresAt": null })).await;
    church.advance(SignedDuration::from_hours(31 * 24));
    church.sign_up(SAM, Some(&for_sam)).await.assert_invalid(&["invitationCode"]);
    church.sign_up(SAM, Some(&lasting)).await.value();

    let theirs = invitation_code(&church.neighbour().await.admin, json!({})).await;
    let mut input = application("new@example.org", Some(&theirs));
    input["input"]["church"] = "grace".into();
    church.signed_out().send(SIGN_UP, input).await.assert_invalid(&["invitationCode"]);
}

#[tokio::test]
async fn a_bad_invitation_names_each_field() {
    let church = Scene::plain().await;
    let input = json!({ "email": "nobody", "maxUses": 0, "expiresAt": "2001-01-01T00:00:00Z" });
    invite(&church.admin, input).await.assert_invalid(&["email", "maxUses", "expiresAt"]);
    invite(&church.admin, json!({ "email": SAM, "maxUses": 2 })).await.assert_invalid(&["maxUses"]);
}

#[tokio::test]
async fn an_invitation_admits_only_while_its_maker_could() {
    let church = Scene::plain().await;
    let admitting = json!({ "admits": true, "maxUses": 2 });
    church.assert_denied("FORBIDDEN", invite(&church.with_grant(Grant::Office).await, admitting.clone())).await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let code = invitation_code(&minister, admitting).await;

    church.sign_up(SAM, Some(&code)).await.value();
    assert_eq!(church.sign_in(SAM, PASSWORD).await.value()["member"]["status"], "ACTIVE");
    church.set_role(&minister, Role::Member).await;
    church.sign_up("late@example.org", Some(&code)).await.value();
    assert_eq!(church.waiting().await.len(), 1);
}

#[tokio::test]
async fn an_imported_person_claims_their_record_once() {
    let church = Scene::plain().await;
    let office = church.with_grant(Grant::Office).await;
    let sam = church.imported("Sam Moss").await;
    let replaced = invitation_code(&office, json!({ "memberId": sam })).await;
    let code = invitation_code(&office, json!({ "memberId": sam })).await;
    church.accept(&replaced, Some(SAM)).await.assert_invalid(&["code"]);
    church.sign_up(SAM, Some(&code)).await.assert_invalid(&["invitationCode"]);

    church.accept(&code, Some(SAM)).await.value();
    assert_eq!(church.holder(church.sign_in(SAM, NEW_PASSWORD).await).id, sam);
    church.assert_denied("VALIDATION_ERROR", church.accept(&code, Some("second@example.org"))).await;
}

#[tokio::test]
async fn claiming_an_account_that_is_in_use_is_logged_and_told_to_its_owner() {
    let church = Scene::with_mail().await;
    let sam = church.imported("Sam Moss").await;
    invite(&church.admin, json!({ "memberId": sam, "email": SAM })).await.value();
    church.accept(&church.mailed(SAM, "invitation").await[0], None).await.value();

    let code = invitation_code(&church.admin, json!({ "memberId": sam })).await;
    church.accept(&code, Some("other@example.org")).await.value();
    church.run_jobs().await;
    let mails = church.smtp.received_by(SAM);
    assert!(mails.len() == 2 && mails[1].text().contains("An invitation was used"));
    assert_eq!(church.history_of(&sam).await.last().unwrap(), "member.password_set_by_invitation");
}

#[tokio::test]
async fn an_invitation_hands_over_no_more_than_its_maker_holds() {
    let church = Scene::plain().await;
    let office = church.with_grant(Grant::Office).await;
    let sam = church.member("Sam Moss").await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    let child = church.child_of(&sam, "Ivy Moss", &[]).await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let gil = church.member("Gil Shaw").await;
    church.group("Juniors", "OPEN", &[&gil], &[&child]).await;
    for (inviter, person, code) in [
        (&office, &gil, "FORBIDDEN"),
        (&office, &church.admin, "FORBIDDEN"),
        (&office, &pastor, "FORBIDDEN"),
        (&minister, &sam, "FORBIDDEN"),
        (&church.admin, &child, "UNPROCESSABLE"),
    ] {
        church.assert_denied(code, invite(inviter, json!({ "memberId": person.id }))).await;
    }
    let made_earlier = invitation_code(&office, json!({ "memberId": sam.id })).await;
    church.set_role(&sam, Role::Admin).await;
    church.assert_denied("VALIDATION_ERROR", church.accept(&made_earlier, Some(SAM))).await;
}

#[tokio::test]
async fn an_invitation_neither_opens_nor_betrays_a_confidential_group() {
    let church = Scene::plain().await;
    let office = church.with_grant(Grant::Office).await;
    let gil = church.member("Gil Shaw").await;
    let sam = church.member("Sam Moss").await;
    church.group("Recovery", "CONFIDENTIAL", &[&gil], &[&sam]).await;
    for person in [&gil, &sam] {
        let code = invitation_code(&office, json!({ "memberId": person.id })).await;
        church.assert_denied("VALIDATION_ERROR", church.accept(&code, Some(SAM))).await;
    }
    let code = invitation_code(&church.admin, json!({ "memberId": sam.id })).await;
    church.accept(&code, Some(SAM)).await.value();
}

#[tokio::test]
async fn with_no_mail_a_spouse_needs_the_link() {
    let church = Scene::plain().await;
    let ruth = church.member("Ruth Moss").await;
    let issued = request_spouse(&ruth, SAM).await;
    let code = issued["code"].text();
    assert_eq!(issued["link"], format!("http://hub.test/account#invitation={code}"));

    church.accept(&code, None).await.value();
    let sam = church.holder(church.sign_in(SAM, NEW_PASSWORD).await);
    assert_eq!(sam.id, issued["invitation"]["member"].id());
    assert_eq!(
        sam.query("{ me { family { id } isEmailVerified } }").await,
        json!({ "family": null, "isEmailVerified": false })
    );
    church.approve_all().await;
    assert_eq!(me(&sam).await.value()["family"].id(), ruth.family_id);
}

#[tokio::test]
async fn typing_an_invited_address_claims_nothing() {
    let church = Scene::plain().await;
    let issued = request_spouse(&church.member("Ruth Moss").await, SAM).await;
    church.sign_up(SAM, None).await.value();
    assert_ne!(church.holder(church.sign_in(SAM, PASSWORD).await).id, issued["invitation"]["member"].id());
}

#[tokio::test]
async fn a_spouse_who_signs_up_instead_is_mailed_their_invitation_again() {
    let church = Scene::with_mail().await;
    let issued = request_spouse(&church.member("Ruth Moss").await, SAM).await;
    assert_eq!((&issued["invitation"]["delivery"], &issued["code"]), (&json!("MAIL"), &Value::Null));
    church.sign_up(SAM, None).await.value();
    let codes = church.mailed(SAM, "invitation").await;
    assert_eq!((codes.len(), church.count("members").await), (2, 3));

    church.accept(&codes[0], None).await.value();
    assert_eq!(church.holder(church.sign_in(SAM, NEW_PASSWORD).await).id, issued["invitation"]["member"].id());
    church.accept(&codes[1], None).await.assert_invalid(&["code"]);
}

#[tokio::test]
async fn revoking_an_invitation_ends_its_reminders_too() {
    let church = Scene::with_mail().await;
    let input = json!({ "memberId": church.imported("Sam Moss").await, "email": SAM });
    let id = invite(&church.admin, input).await.value()["invitation"].id();
    church.sign_up(SAM, None).await.value();
    let codes = church.mailed(SAM, "invitation").await;
    assert_eq!(codes.len(), 2);

    act_on(&church.admin, &id, "revokeInvitation(id: $id) { id }").await.value();
    for code in &codes {
        church.accept(code, None).await.assert_invalid(&["code"]);
    }
}

#[tokio::test]
async fn listing_takes_as_many_statements_for_few_as_for_many() {
    let church = Scene::plain().await;
    let mut counts = Vec::new();
    for (round, more) in [(0, 2), (1, 18)] {
        for n in 0..more {
            let code = invitation_code(&church.admin, json!({})).await;
            church.sign_up(&format!("guest{round}.{n}@example.org"), Some(&code)).await.value();
        }
        counts.push(
            church
                .statements(church.admin.query("{ invitations { nodes { uses { nodes { member { id } } } } } }"))
                .await,
        );
    }
    assert_eq!(counts[0], counts[1]);
}
