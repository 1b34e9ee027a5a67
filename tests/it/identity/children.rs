use heritage::domain::kernel::scope::Grant;

use super::scene::*;

const SET_PIN: &str = r#"setChildSignIn(id: $id, username: "ivy", password: "4829") { id }"#;
const OPEN_NEWS: &str = "setChildAreas(id: $id, areas: [ANNOUNCEMENTS]) { childAreas }";
const REMOVE: &str = "removeChildSignIn(id: $id) { id }";
const GROW_UP: &str = r#"makeChildAdult(id: $id, email: "ivy@example.org") { member { isChild } invitation { code } }"#;

async fn family() -> (Scene, Client, Client) {
    let church = Scene::plain().await;
    let ruth = church.member("Ruth Moss").await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    act_on(&ruth, &ivy.id, SET_PIN).await.value();
    (church, ruth, ivy)
}

#[tokio::test]
async fn only_guardians_and_admins_decide_about_a_childs_account() {
    let (church, ruth, ivy) = family().await;
    let stranger = church.member("Max Other").await;
    let office = church.with_grant(Grant::Office).await;
    for call in [SET_PIN, OPEN_NEWS, REMOVE, GROW_UP] {
        church.assert_denied("NOT_FOUND", act_on(&stranger, &ivy.id, call)).await;
        church.assert_denied("FORBIDDEN", act_on(&office, &ivy.id, call)).await;
        church.assert_denied("UNPROCESSABLE", act_on(&church.admin, &ruth.id, call)).await;
    }
    act_on(&church.admin, &ivy.id, REMOVE).await.value();
    sign_in_child(&church.signed_out(), "ivy", "4829").await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn a_guardian_opens_areas_and_a_new_pin_signs_the_child_out() {
    let (church, ruth, ivy) = family().await;
    me(&ivy).await.assert_code("UNAUTHENTICATED");
    let ivy = church.holder(sign_in_child(&church.signed_out(), "Ivy", "4829").await);
    let news = "{ announcements { totalCount } }";
    ivy.send(news, Value::Null).await.assert_code("FORBIDDEN");
    act_on(&ruth, &ivy.id, OPEN_NEWS).await.value();
    ivy.query(news).await;
}

#[tokio::test]
async fn a_pin_cannot_be_searched_and_a_guardian_lifts_the_wait() {
    let (church, ruth, ivy) = family().await;
    let anyone = church.signed_out();
    church.sign_in("ivy", "4829").await.assert_code("UNAUTHENTICATED");
    for _ in 0..4 {
        sign_in_child(&anyone, "ivy", "0000").await.assert_code("UNAUTHENTICATED");
    }
    // The child's own sign-in gives a guesser one try back, not all five.
    sign_in_child(&anyone, "ivy", "4829").await.value();
    for _ in 0..2 {
        sign_in_child(&anyone, "IVY ", "0000").await.assert_code("UNAUTHENTICATED");
    }
    sign_in_child(&anyone, "ivy", "4829").await.assert_code("RATE_LIMITED");

    act_on(&ruth, &ivy.id, r#"setChildSignIn(id: $id, password: "1234") { id }"#).await.assert_invalid(&["password"]);
    act_on(&ruth, &ivy.id, r#"setChildSignIn(id: $id, password: "7305") { id }"#).await.value();
    sign_in_child(&anyone, "ivy", "7305").await.value();
}

#[tokio::test]
async fn a_child_who_grows_up_chooses_their_own_sign_in() {
    let (church, ruth, ivy) = family().await;
    let grown = act_on(&ruth, &ivy.id, GROW_UP).await.value();
    assert_eq!(grown["member"]["isChild"], false);
    sign_in_child(&church.signed_out(), "ivy", "4829").await.assert_code("UNAUTHENTICATED");

    church.accept(&grown["invitation"]["code"].text(), None).await.value();
    let adult = church.holder(church.sign_in("ivy@example.org", NEW_PASSWORD).await);
    assert_eq!((&adult.id, me(&adult).await.value()["family"].id()), (&ivy.id, ruth.family_id.clone()));
    church.approve_all().await;
    adult.query("{ members { totalCount } }").await;
    church.assert_denied("UNPROCESSABLE", act_on(&ruth, &ivy.id, SET_PIN)).await;
}

#[tokio::test]
async fn a_suggested_username_can_be_given_to_a_child() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let suggest = "query($first: String!, $last: String) { suggestedUsername(firstName: $first, lastName: $last) }";
    let add = r#"mutation($id: ID!, $name: String) {
        addChild(familyId: $id, input: { firstName: "A", lastName: "B", username: $name, password: "8264" }) { signInName } }"#;
    for (first, last, stem) in [("Zoë", "O'Brien", "zoe.obrien"), ("Zoë", "O'Brien", "zoe.obrien"), ("!", "", "child")]
    {
        let name = ann.ask(suggest, json!({ "first": first, "last": last })).await;
        assert!(name.text().strip_prefix(stem).unwrap().parse::<u32>().is_ok(), "{name}");
        assert_eq!(ann.ask(add, json!({ "id": ann.family_id, "name": name })).await["signInName"], name);
    }
}
