use heritage::domain::data::merging::rules::{self, MergeRule};
use sea_orm::ConnectionTrait;

use super::*;

async fn merge(actor: &Client, survivor: &str, duplicate: &str, choices: &str) -> Answer {
    let merge = format!("mutation {{ mergeMembers(survivorId: %, duplicateId: %, choices: [{choices}]) {{ id }} }}");
    actor.attempt(&merge, &[survivor, duplicate]).await
}

async fn undo(actor: &Client, merge: &str) -> Answer {
    actor.act("undoMerge", merge, "left").await
}

/// Every row but those that only say what happened.
async fn records(church: &TestChurch) -> impl PartialEq + std::fmt::Debug + use<> {
    let tx = church.scope.begin().await.unwrap();
    tx.execute_unprepared("UPDATE members SET updated_at = 0").await.unwrap();
    tx.commit().await.unwrap();
    let mut rows = church.rows().await;
    rows.retain(|table, _| {
        !["audit_entries", "jobs", "notifications", "outgoing_messages", "deliveries"].contains(&table.as_str())
    });
    rows
}

#[tokio::test]
async fn a_merge_keeps_what_either_had_and_an_undo_puts_every_row_back() {
    let church = church().await;
    let admin = &church.admin;
    let ours = entered(
        &church,
        "Ann Bell",
        r#"phone: "312 555 0101", firstVisitOn: "2020-01-05", communicationConsent: true"#,
    )
    .await;
    let more =
        r#"phone: "312 555 0102", email: "ann@example.org", firstVisitOn: "2019-01-06", communicationConsent: false"#;
    let theirs = entered(&church, "Annie Bell", more).await;
    let service = service(&church).await;
    let choir = church.group("Choir", "OPEN", &[], &[]).await;
    let pathway = admin.query("{ pathways { nodes { id steps { id } } } }").await["nodes"][0].take();
    for (place, (person, allergy, day)) in
        [(&ours, "Eggs", "2028-01-09"), (&theirs, "Nuts", "2028-01-16")].into_iter().enumerate()
    {
        set_details(admin, person, &format!("allergies: {allergy:?}")).await.value();
        check_in(&church, &service, person, day).await;
        check_in(&church, &service, person, "2028-02-06").await;
        let join = format!(
            "mutation {{ addGroupMember(groupId: %, memberId: %, role: {}) {{ id }} }}",
            ["MEMBER", "LEADER"][place]
        );
        admin.perform(&join, &[&choir, person]).await;
        let enrolled = admin
            .perform("mutation { enrollInPathway(pathwayId: %, memberId: %) { id } }", &[&pathway.id(), person])
            .await
            .id();
        let step = pathway["steps"][place].id();
        admin.perform("mutation { completePathwayStep(enrollmentId: %, stepId: %) { id } }", &[&enrolled, &step]).await;
    }
    tag(&church, "Host", &[&ours, &theirs]).await;
    admin.perform("mutation { markNotDuplicates(memberId: %, otherId: %) { id } }", &[&ours, &theirs]).await;
    let before = records(&church).await;

    let preview = admin
        .perform(
            "{ mergePreview(survivorId: %, duplicateId: %) { obstacle fields { field keep } records { kind count } } }",
            &[&ours, &theirs],
        )
        .await;
    assert!(
        preview["fields"].as_array().unwrap().contains(&json!({ "field": "ALLERGIES", "keep": "BOTH" })),
        "{preview}"
    );
    assert!(preview["records"].as_array().unwrap().contains(&json!({ "kind": "attendance", "count": 2 })), "{preview}");
    let merged = merge(admin, &ours, &theirs, "{ field: FIRST_NAME, keep: DUPLICATE }").await.value().id();

    let fields = "id firstName email firstVisitOn allergies communicationConsent { isGiven } phones { value } groupMemberships { nodes { role } }";
    let expected = json!({
        "id": ours, "firstName": "Annie", "email": "ann@example.org", "firstVisitOn": "2019-01-06", "allergies": "Eggs\nNuts",
        "communicationConsent": { "isGiven": false }, "phones": [{ "value": "+13125550101" }, { "value": "+13125550102" }],
        "groupMemberships": { "nodes": [{ "role": "LEADER" }] },
    });
    assert_eq!(admin.sees(&theirs, fields).await, expected);
    assert_eq!(admin.picks("{ memberIds: [%], attended: { atLeast: 3 } }", &[&theirs]).await, ["Annie"]);
    assert_eq!(admin.query(r#"{ members(search: "annie") { totalCount } }"#).await["totalCount"], 1);
    let rows = church.rows().await;
    assert_eq!(["attendance", "pathway_enrollments", "step_completions"].map(|table| rows[table].len()), [3, 1, 2]);

    assert_eq!(undo(admin, &merged).await.value()["left"], json!([]));
    assert_eq!(records(&church).await, before);
}

#[tokio::test]
async fn an_imported_member_who_signed_up_becomes_one_person_who_signs_in() {
    let church = church().await;
    let imported = entered(&church, "Sam Reed", "").await;
    church.sign_up("sam@example.org", "Sam").await.value();
    let signed_in_as = async || church.sign_in_with("sam@example.org", PASSWORD).await.value()["member"].id();
    let applicant = signed_in_as().await;
    church.assert_denied("CONFLICT", merge(&church.admin, &applicant, &imported, "")).await;
    let office = church.with_grant(Grant::Office).await;
    church.assert_denied("FORBIDDEN", merge(&office, &imported, &applicant, "")).await;

    let merged = merge(&church.admin, &imported, &applicant, "").await.value().id();
    assert_eq!((signed_in_as().await, church.pending().await.len()), (imported.clone(), 0));
    let session = church.bearing(&church.sign_in_with("sam@example.org", PASSWORD).await.value()["accessToken"].text());
    assert_eq!(session.query("{ me { role } }").await["role"], "MEMBER");

    church.assert_denied("FORBIDDEN", undo(&office, &merged)).await;
    undo(&church.admin, &merged).await.value();
    session.attempt("{ me { id } }", &[]).await.assert_code("UNAUTHENTICATED");
    assert_eq!((signed_in_as().await, church.pending().await.len()), (applicant.clone(), 1));
    church.assert_denied("CONFLICT", merge(&church.admin, &church.admin.id, &applicant, "")).await;
}

#[tokio::test]
async fn the_office_confers_no_role_grant_or_child_by_merging() {
    let church = church().await;
    let office = church.with_grant(Grant::Office).await;
    let plain = entered(&church, "Ann Bell", "").await;
    let pastor = entered(&church, "Ann Bell", "").await;
    church.admin.perform("mutation { setMemberGrants(id: %, grants: [PASTORAL]) { id } }", &[&pastor]).await;
    let parent = entered(&church, "Ann Bell", "").await;
    let child = child_in(&church, &family_of(&church, &parent).await, "Eli Bell", "").await;
    let other_child = child_in(&church, &office.family_id, "Eli Bell", "").await;
    for (survivor, duplicate) in [(&plain, &pastor), (&office.id, &pastor), (&plain, &parent), (&other_child, &child)] {
        church.assert_denied("FORBIDDEN", merge(&office, survivor, duplicate, "")).await;
    }
    church.assert_denied("UNPROCESSABLE", merge(&church.admin, &plain, &child, "")).await;
    church.assert_denied("CONFLICT", merge(&church.admin, &plain, &parent, "{ field: FAMILY, keep: SURVIVOR }")).await;

    merge(&church.admin, &plain, &pastor, "").await.value();
    assert_eq!(church.admin.sees(&plain, "grants").await["grants"], json!([]));
    merge(&office, &parent, &plain, "").await.value();
    assert_eq!(office.sees(&pastor, "id wards { id }").await, json!({ "id": parent, "wards": [{ "id": child }] }));
}

#[tokio::test]
async fn a_failed_check_stays_with_the_person() {
    let church = church().await;
    let cleared = entered(&church, "Ann Bell", "").await;
    let failed = entered(&church, "Ann Bell", "").await;
    for (person, status) in [(&cleared, "CLEARED"), (&failed, "NOT_CLEARED")] {
        let record =
            format!("mutation {{ recordBackgroundCheck(memberId: %, input: {{ status: {status} }}) {{ id }} }}");
        church.admin.perform(&record, &[person]).await;
    }
    merge(&church.admin, &cleared, &failed, "").await.value();
    assert_eq!(
        church.admin.sees(&cleared, "backgroundCheck { status }").await["backgroundCheck"]["status"],
        "NOT_CLEARED"
    );
}

#[tokio::test]
async fn an_undo_leaves_later_edits_and_waits_for_later_merges() {
    let church = church().await;
    let admin = &church.admin;
    let first = entered(&church, "Ann Bell", r#"email: "ann@example.org", gender: FEMALE"#).await;
    let second = entered(&church, "Ann Bell", "").await;
    let third = entered(&church, "Ann Bell", "").await;
    let earlier = merge(admin, &second, &first, "").await.value().id();
    let later = merge(admin, &third, &second, "").await.value().id();
    assert_eq!(admin.sees(&first, "id").await.id(), third);
    church.assert_denied("CONFLICT", undo(admin, &earlier)).await;
    undo(admin, &later).await.value();

    admin.perform(r#"mutation { updateMember(id: %, input: { email: "new@example.org" }) { id } }"#, &[&second]).await;
    admin.act("suspendMember", &second, "id").await.value();
    church.assert_denied("CONFLICT", undo(admin, &earlier)).await;
    admin.act("reinstateMember", &second, "id").await.value();
    assert_eq!(undo(admin, &earlier).await.value()["left"], json!(["EMAIL"]));
    assert_eq!(admin.sees(&second, "email gender").await, json!({ "email": "new@example.org", "gender": null }));
    assert_eq!(admin.sees(&first, "id email").await, json!({ "id": first, "email": "ann@example.org" }));
}

#[tokio::test]
async fn erasure_purges_the_journal_and_all_that_the_duplicate_left() {
    let church = church().await;
    let survivor = entered(&church, "Ann Bell", r#"email: "ann@example.org""#).await;
    let duplicate = entered(&church, "Annie Quixote", r#"email: "quixote@example.org""#).await;
    set_details(&church.admin, &duplicate, r#"middleName: "Quixote""#).await.value();
    let photo = heritage::domain::kernel::files::images::sample([10, 20, 30]).unwrap();
    for person in [&survivor, &duplicate] {
        let sent = post_file(&church.admin, &format!("/api/v1/members/{person}/photo"), &[], "me.png", &photo).await;
        assert_eq!(sent.status, 201);
    }
    merge(&church.admin, &survivor, &duplicate, "").await.value();
    church.admin.act("eraseMember", &survivor, "id").await.value();
    let rows = church.rows().await;
    assert!(!rows.contains_key("files"));
    let traces: Vec<_> = rows.values().flatten().filter(|row| row.to_lowercase().contains("quixote")).collect();
    assert!(traces.is_empty(), "{traces:?}");
}

#[tokio::test]
async fn anyone_in_the_sample_church_can_be_merged_away_and_brought_back() {
    let church = TestServer::new().await.demo_church().await;
    let spare = entered(&church, "Spare Record", "").await;
    let adults =
        church.admin.query("{ members(first: 100, filter: { isChild: false }) { nodes { id signInName } } }").await;
    let signing_in = adults["nodes"].as_array().unwrap().iter().filter(|adult| adult["signInName"].is_string());
    let people: Vec<_> = signing_in.map(ValueExt::id).filter(|id| *id != church.admin.id).collect();
    assert!(people.len() > 3);
    for person in people {
        let export =
            async || church.admin.perform("mutation { exportMemberData(id: %) { records } }", &[&person]).await;
        let mut before = export().await;
        let merged = merge(&church.admin, &spare, &person, "").await.value().id();
        assert_eq!(undo(&church.admin, &merged).await.value()["left"], json!([]));
        let mut after = export().await;
        // Feeds and devices end for good, and a link to a file is new each time.
        for export in [&mut before, &mut after] {
            let records = export["records"].as_object_mut().unwrap();
            records.retain(|kind, _| rules::of(kind) != Some(MergeRule::Ended));
            for record in records.values_mut().flat_map(|list| list.as_array_mut().unwrap()) {
                record.as_object_mut().unwrap().remove("file");
            }
        }
        assert_eq!(after, before);
    }
}

#[tokio::test]
async fn undoing_an_import_keeps_a_person_whom_another_record_was_merged_into() {
    let church = church().await;
    let known = entered(&church, "Annie Bell", "").await;
    church.admin.post("/api/v1/imports/people", "text/csv", "First Name,Last Name\nAnn,Zorn\nBob,Cole\n").await;
    let imported = church.admin.query(r#"{ members(search: "zorn") { nodes { id } } }"#).await.each("id").remove(0);
    merge(&church.admin, &imported, &known, "").await.value();
    let import = church.admin.query("{ imports { nodes { id } } }").await.each("id").remove(0);
    church.admin.act("undoImport", &import, "__typename").await.value();
    assert_eq!(church.admin.picks("{}", &[]).await, ["Ada", "Ann"]);
}
