use super::*;

#[tokio::test]
async fn a_grade_advances_on_the_promotion_day_and_ends_with_school() {
    let church = church().await;
    let parent = church.member("Ruth Moss").await;
    let child = child_in(&church, &parent.family_id, "Eli Moss", "birthday: { year: 2010, month: 3, day: 2 }").await;
    set_details(&parent, &child, "grade: 11").await.value();
    assert_eq!(
        parent.sees(&child, "age grade graduationYear").await,
        json!({ "age": 17, "grade": 11, "graduationYear": 2029 })
    );
    set_details(&parent, &child, "grade: 13, graduationYear: 2030").await.assert_invalid(&["graduationYear", "grade"]);
    church.admin.attempt("mutation { setPromotionDay(month: 2, day: 29) { id } }", &[]).await.assert_invalid(&["day"]);
    church.admin.query("mutation { setPromotionDay(month: 6, day: 4) { id } }").await;

    for (now, grade) in [
        ("2028-06-03T18:00:00Z", json!(11)),
        ("2028-06-04T18:00:00Z", json!(12)),
        ("2029-06-04T18:00:00Z", json!(null)),
    ] {
        church.set_time(now);
        assert_eq!(church.again(&parent).await.sees(&child, "grade").await["grade"], grade, "{now}");
    }
}

#[tokio::test]
async fn allergies_are_for_guardians_and_those_who_care_for_the_child() {
    let church = church().await;
    let parent = church.member("Ruth Moss").await;
    let child = church.child_of(&parent, "Eli Moss", &[]).await;
    let teacher = church.member("Tess Hale").await;
    church.group("Juniors", "ON_REQUEST", &[&teacher], &[&child, &parent]).await;
    for person in [&child, &parent] {
        set_details(&parent, &person.id, r#"allergies: "Walnuts", medicalNotes: "Inhaler""#).await.value();
    }

    let office = church.with_grant(Grant::Office).await;
    let auditor = church.with_grant(Grant::ReadOnly).await;
    for (viewer, person, sees) in [
        (&parent, &child, true),
        (&teacher, &child, true),
        (&office, &child, true),
        (&auditor, &child, false),
        (&teacher, &parent, false),
    ] {
        let seen = viewer.sees(&person.id, "allergies medicalNotes").await;
        assert_eq!((seen["allergies"] == "Walnuts", seen["medicalNotes"] == "Inhaler"), (sees, sees));
    }
    church.assert_denied("FORBIDDEN", set_details(&teacher, &child.id, "allergies: null")).await;
    assert!(!church.rows().await["audit_entries"].concat().contains("Walnuts"));
}

#[tokio::test]
async fn the_first_of_several_phones_is_the_preferred_one_and_all_follow_privacy() {
    let church = church().await;
    let ruth = church.member("Ruth Moss").await;
    let set = r#"mutation { setMemberContacts(id: %, kind: PHONE, contacts: [{ label: "Mobile", value: % },
        { label: "Work", value: "312 555 0102" }]) { phone phones { label value isPreferred } } }"#;
    let work = json!({ "label": "Work", "value": "+13125550102", "isPreferred": false });
    let mobile = json!({ "label": "Mobile", "value": "+13125550101", "isPreferred": true });
    assert_eq!(
        ruth.perform(set, &[&ruth.id, "312 555 0101"]).await,
        json!({ "phone": "+13125550101", "phones": [mobile, work] })
    );
    ruth.attempt(set, &[&ruth.id, "(312) 555-0102"]).await.assert_invalid(&["contacts.1.value"]);

    let corrected = ruth
        .perform(
            "mutation { updateMember(id: %, input: { phone: % }) { phones { value } } }",
            &[&ruth.id, "312 555 0103"],
        )
        .await;
    assert_eq!(corrected["phones"].each("value"), ["+13125550103", "+13125550102"]);
    assert_eq!(church.member("Max Other").await.sees(&ruth.id, "phones { value }").await["phones"], json!([]));
}

#[tokio::test]
async fn a_whole_record_is_exported_and_erased() {
    let church = church().await;
    let ruth = entered(&church, "Ruth Moss", "").await;
    let admin = &church.admin;
    set_details(admin, &ruth, r#"middleName: "Marker-1", allergies: "Marker-2""#).await.value();
    set_value(admin, &ruth, &custom_field(admin, "Job", "kind: TEXT").await, "Marker-3").await.value();
    let emails = r#"mutation { setMemberContacts(id: %, kind: EMAIL, contacts: [{ value: "r@example.org" },
        { value: "Marker-4@example.org" }]) { id } }"#;
    admin.perform(emails, &[&ruth]).await;
    admin.perform(r#"mutation { recordContact(memberId: %, note: "Marker-5") { id } }"#, &[&ruth]).await;
    tag(&church, "Choir", &[&ruth]).await;

    let export = admin.perform("mutation { exportMemberData(id: %) { records } }", &[&ruth]).await.to_string();
    assert!((1..=5).all(|n| export.contains(&format!("Marker-{n}"))) && export.contains("Choir"), "{export}");
    admin.act("eraseMember", &ruth, "id").await.value();
    assert!(!is_stored(&church, "Marker-").await && !church.rows().await.contains_key("member_tags"));
}

#[tokio::test]
async fn a_timeline_pages_through_what_the_viewer_may_see() {
    let church = church().await;
    let ruth = church.member("Ruth Moss").await;
    let service = service(&church).await;
    for day in ["2028-01-09", "2028-01-16", "2028-02-06", "2028-02-13"] {
        check_in(&church, &service, &ruth.id, day).await;
    }
    church
        .admin
        .perform(r#"mutation { updateMember(id: %, input: { baptizedOn: "2028-01-30" }) { id } }"#, &[&ruth.id])
        .await;
    church.group("Recovery", "CONFIDENTIAL", &[], &[&ruth]).await;
    church.admin.perform(r#"mutation { recordContact(memberId: %, note: "Called") { id } }"#, &[&ruth.id]).await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    pastor.perform(r#"mutation { createPastoralNote(memberId: %, body: "Private") { id } }"#, &[&ruth.id]).await;

    let story =
        async |viewer: &Client| viewer.sees(&ruth.id, "timeline { nodes { on kind } }").await["timeline"].take();
    let has = async |viewer: &Client| {
        let kinds = story(viewer).await.each("kind");
        ["ATTENDED", "JOINED_GROUP", "FOLLOWED_UP", "PASTORAL_NOTE"].map(|kind| kinds.contains(&kind.to_owned()))
    };
    assert_eq!(has(&church.admin).await, [true, true, true, false]);
    assert_eq!(has(&pastor).await, [true, false, true, true]);
    assert_eq!(has(&ruth).await, [true, true, false, false]);
    assert_eq!(story(&church.member("Max Other").await).await["nodes"], json!([]));

    let whole = story(&ruth).await.each("on");
    assert!(whole.is_sorted_by(|a, b| a >= b));
    let mut paged = Vec::new();
    let mut after = Value::Null;
    loop {
        let fields = format!(
            "timeline(first: 2, after: {after}) {{ totalCount nodes {{ on }} pageInfo {{ hasNextPage endCursor }} }}"
        );
        let mut page = ruth.sees(&ruth.id, &fields).await["timeline"].take();
        assert_eq!(page["totalCount"], whole.len());
        paged.extend(page.each("on"));
        after = page["pageInfo"]["endCursor"].take();
        if page["pageInfo"]["hasNextPage"] == false {
            break;
        }
    }
    assert_eq!(paged, whole);
    assert_eq!(
        ruth.sees(&ruth.id, "timeline(last: 3) { nodes { on } }").await["timeline"].each("on"),
        whole[whole.len() - 3..]
    );
}

#[tokio::test]
async fn a_page_of_whole_records_takes_as_many_statements_as_one_record() {
    let church = church().await;
    for name in ["Ann Bell", "Bob Cole", "Cy Dean", "Di Earl"] {
        let person = entered(&church, name, "").await;
        set_details(&church.admin, &person, "grade: 1").await.value();
        tag(&church, name, &[&person]).await;
    }
    let fields = "grade allergies phones { value } tags { name } customValues { value } timeline { nodes { kind } }";
    let statements = async |first: usize| {
        let page = format!("{{ matchingMembers(first: {first}, rule: {{ grade: {{}} }}) {{ nodes {{ {fields} }} }} }}");
        church.statements(church.admin.query(&page)).await
    };
    assert_eq!(statements(4).await, statements(1).await);
}
