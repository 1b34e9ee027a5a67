use super::*;

const VALUES: &str = "customValues { value }";

#[tokio::test]
async fn each_kind_of_field_stores_one_spelling_and_names_a_wrong_value() {
    let church = church().await;
    let admin = &church.admin;
    for (name, kind, typed, stored, wrong) in [
        ("A", "kind: NUMBER", "+012.50", "12.5", "1,5"),
        ("B", "kind: DATE", "2027-03-14", "2027-03-14", "2027-02-30"),
        ("C", "kind: YES_NO", "Yes", "true", "perhaps"),
        ("D", r#"kind: CHOICE, choices: ["Alto", "Bass"]"#, "alto", "Alto", "Tenor"),
    ] {
        let field = custom_field(admin, name, kind).await;
        set_value(admin, &admin.id, &field, typed).await.value();
        set_value(admin, &admin.id, &field, wrong).await.assert_invalid(&["values.0.value"]);
        assert_eq!(admin.sees(&admin.id, VALUES).await["customValues"].each("value").last().unwrap(), stored);
    }
    let voice = admin.query("{ customFields { id } }").await.each("id").pop().unwrap();
    let narrow = r#"mutation { updateCustomField(id: %, input: { choices: ["Bass"] }) { id } }"#;
    admin.attempt(narrow, &[&voice]).await.assert_invalid(&["choices"]);
    set_value(admin, &admin.id, &voice, " ").await.value();
    admin.perform(narrow, &[&voice]).await;
}

#[tokio::test]
async fn a_field_is_seen_and_edited_only_by_those_whom_it_names() {
    let church = church().await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let ruth = church.member("Ruth Moss").await;
    let other = church.member("Max Other").await;
    let mut fields = Vec::new();
    for (place, audience) in ["PASTORS", "STAFF", "LEADERS", "PERSON", "MEMBERS"].into_iter().enumerate() {
        fields.push(custom_field(&pastor, &place.to_string(), &format!("kind: TEXT, seenBy: {audience}")).await);
        set_value(&pastor, &ruth.id, &fields[place], &format!("for {audience}")).await.value();
    }
    for (viewer, count) in [(&pastor, 5), (&church.admin, 4), (&minister, 3), (&ruth, 2), (&other, 1)] {
        assert_eq!(viewer.sees(&ruth.id, VALUES).await["customValues"].each("value").len(), count);
    }
    let export = ruth.perform("mutation { exportMemberData(id: %) { records } }", &[&ruth.id]).await;
    assert_eq!(export["records"]["custom_values"].each("value"), ["for PERSON", "for MEMBERS"]);

    let widen = "mutation { updateCustomField(id: %, input: { seenBy: MEMBERS, editedBy: PERSON }) { id } }";
    church.assert_denied("NOT_FOUND", church.admin.attempt(widen, &[&fields[0]])).await;
    church.assert_denied("VALIDATION_ERROR", set_value(&church.admin, &ruth.id, &fields[0], "x")).await;
    church.assert_denied("FORBIDDEN", set_value(&ruth, &ruth.id, &fields[3], "x")).await;
    church.admin.perform(widen, &[&fields[3]]).await;
    set_value(&ruth, &ruth.id, &fields[3], "mine").await.value();
    church.assert_denied("FORBIDDEN", set_value(&other, &ruth.id, &fields[3], "x")).await;
    assert!(!church.rows().await["audit_entries"].concat().contains("for PASTORS"));
}

#[tokio::test]
async fn tags_are_one_by_name_and_hidden_from_their_person() {
    let church = church().await;
    let ruth = church.member("Ruth Moss").await;
    let choir = tag(&church, "Choir", &[&ruth.id, &ruth.id]).await;
    assert_eq!(tag(&church, " CHOIR ", &[]).await, choir);
    assert_eq!(church.admin.sees(&ruth.id, "tags { name }").await["tags"].each("name"), ["Choir"]);
    assert_eq!(ruth.sees(&ruth.id, "tags { name }").await["tags"], json!([]));
    church.admin.perform("mutation { deleteTag(id: %) }", &[&choir]).await;
    assert_eq!(church.admin.sees(&ruth.id, "tags { name }").await["tags"], json!([]));
}
