use super::*;

const ACCEPT: &str = "mutation { acceptFormSubmission(id: %, memberId: %, copy: [%]) { member { firstName phone } } }";

async fn card(church: &TestChurch, is_public: bool) -> String {
    let create = format!(
        r#"mutation {{ createForm(input: {{ title: "Connection card", isPublic: {is_public}, questions: [
        {{ key: "first", label: "First name", kind: TEXT, isRequired: true, fills: FIRST_NAME }},
        {{ key: "last", label: "Last name", kind: TEXT, isRequired: true, fills: LAST_NAME }},
        {{ key: "phone", label: "Phone", kind: PHONE, fills: PHONE }}] }}) {{ id }} }}"#
    );
    church.admin.query(&create).await.id()
}

async fn submit(sender: &Client, first: &str, phone: &str) -> Answer {
    let submit = r#"mutation { submitForm(slug: "connection-card", answers: [{ key: "first", value: % },
        { key: "last", value: "Moss" }, { key: "phone", value: % }]) { id: submissionId } }"#;
    sender.attempt(submit, &[first, phone]).await
}

#[tokio::test]
async fn a_strangers_card_waits_and_then_becomes_a_guest_with_a_task() {
    let church = church().await;
    let form = card(&church, true).await;
    let stranger = church.signed_out();
    assert_eq!(
        stranger.query(r#"{ openForm(slug: "connection-card") { waitingCount } }"#).await,
        json!({ "waitingCount": null })
    );
    submit(&stranger, " ", "soon").await.assert_invalid(&["answers.first", "answers.phone"]);
    let sent = submit(&stranger, "Ida", "312 555 0101").await.value().id();
    assert_eq!(church.rows().await["members"].len(), 1);

    let reword = r#"mutation { updateForm(id: %, input: { questions: [{ key: "first", label: "Name?", kind: TEXT }] }) { waitingCount } }"#;
    assert_eq!(church.admin.perform(reword, &[&form]).await["waitingCount"], 1);
    let accepted = church
        .admin
        .act("acceptFormSubmission", &sent, "answers { question { label } } member { isGuest phone }")
        .await
        .value();
    assert_eq!(accepted["answers"][0]["question"]["label"], "First name");
    assert_eq!(accepted["member"], json!({ "isGuest": true, "phone": "+13125550101" }));
    assert_eq!(church.admin.query("{ tasks { nodes { source } } }").await.each("source"), ["FORM"]);
    church.assert_denied("CONFLICT", church.admin.act("acceptFormSubmission", &sent, "id")).await;
    church.assert_denied("CONFLICT", church.admin.attempt("mutation { deleteForm(id: %) }", &[&form])).await;
}

#[tokio::test]
async fn answers_overwrite_only_what_a_reviewer_picks_and_never_attach_a_stranger_to_a_sign_in() {
    let church = church().await;
    card(&church, true).await;
    let known = entered(&church, "Ruth Moss", r#"phone: "312 555 0101""#).await;
    let sent = submit(&church.signed_out(), "Ruth", "312 555 0102").await.value().id();
    assert_eq!(church.admin.sees(&known, "phone").await["phone"], "+13125550101");
    let inbox =
        church.admin.query("{ formSubmissions { nodes { member { id } likelyMatches { member { id } } } } }").await;
    assert_eq!(inbox["nodes"], json!([{ "member": null, "likelyMatches": [{ "member": { "id": known } }] }]));

    church.assert_denied("UNPROCESSABLE", church.admin.attempt(ACCEPT, &[&sent, &church.admin.id, "phone"])).await;
    let misspelt = submit(&church.signed_out(), "Rooth", "312 555 0103").await.value().id();
    let accepted = church.admin.perform(ACCEPT, &[&misspelt, &known, "phone"]).await;
    assert_eq!(accepted["member"], json!({ "firstName": "Ruth", "phone": "+13125550103" }));
    church.admin.perform("mutation { dismissFormSubmission(id: %) }", &[&sent]).await;
    assert!(!is_stored(&church, "+13125550102").await);
}

#[tokio::test]
async fn a_form_that_is_not_public_or_is_closed_takes_nothing_from_outside() {
    let church = church().await;
    let form = card(&church, false).await;
    let ruth = church.member("Ruth Moss").await;
    church.assert_denied("NOT_FOUND", submit(&church.signed_out(), "Ida", "")).await;
    let sent = submit(&ruth, "Ruth", "").await.value().id();
    church.admin.attempt(ACCEPT, &[&sent, &church.admin.id, "first"]).await.assert_invalid(&["memberId"]);
    let outsider = church.neighbour().await.admin;
    assert_eq!(outsider.query(r#"{ openForm(church: "grace", slug: "connection-card") { id } }"#).await, Value::Null);
    church.admin.perform("mutation { updateForm(id: %, input: { isOpen: false }) { id } }", &[&form]).await;
    church.assert_denied("NOT_FOUND", submit(&ruth, "Ruth", "")).await;
}
