use super::*;

#[tokio::test]
async fn each_of_the_elders_questions_takes_one_query() {
    let church = church().await;
    let admin = &church.admin;
    let ann = entered(&church, "Ann Bell", r#"email: "ann@example.org", birthday: { month: 3, day: 30 }"#).await;
    let bob = entered(&church, "Bob Cole", "stage: INACTIVE").await;
    let home = family_of(&church, &ann).await;
    for (name, born) in [
        ("Two Bell", "2025, month: 3, day: 2"),
        ("Three Bell", "2025, month: 3, day: 1"),
        ("Five Bell", "2022, month: 3, day: 2"),
        ("Six Bell", "2022, month: 2, day: 28"),
    ] {
        child_in(&church, &home, name, &format!("birthday: {{ year: {born} }}")).await;
    }
    let service = service(&church).await;
    for (person, day) in [(&ann, "2028-01-23"), (&ann, "2028-01-16"), (&bob, "2028-01-16")] {
        check_in(&church, &service, person, day).await;
    }
    let choir = church.group("Choir", "OPEN", &[], &[]).await;
    let ushers = church.group("Ushers", "OPEN", &[], &[]).await;
    for (group, person) in [(&choir, &ann), (&ushers, &bob)] {
        admin.perform("mutation { addGroupMember(groupId: %, memberId: %) { id } }", &[group, person]).await;
    }

    assert_eq!(admin.picks("{ isChild: false, none: [{ attended: { withinDays: 42 } }] }", &[]).await, ["Ada", "Bob"]);
    assert_eq!(admin.picks("{ attended: { eventId: %, atLeast: 2 } }", &[&service]).await, ["Ann"]);
    assert_eq!(admin.picks("{ birthdayIn: THIS_MONTH }", &[]).await, ["Ann", "Five", "Three", "Two"]);
    assert_eq!(admin.picks("{ isChild: true, age: { min: 3, max: 5 } }", &[]).await, ["Five", "Three"]);
    assert_eq!(
        admin.picks("{ any: [{ groupId: % }, { groupId: % }], hasEmail: false }", &[&choir, &ushers]).await,
        ["Bob"]
    );
    assert_eq!(admin.picks("{ isChild: false, hasSignIn: false }", &[]).await, ["Ann", "Bob"]);
    // Those with no stage at all are not inactive.
    assert_eq!(admin.picks("{ isChild: false, none: [{ stage: [INACTIVE] }] }", &[]).await, ["Ada", "Ann"]);
    assert_eq!(admin.picks("{ any: [] }", &[]).await, [""; 0]);
    assert_eq!(admin.picks("{ any: [{}], none: [], all: [], isChild: false }", &[]).await.len(), 3);
}

#[tokio::test]
async fn a_rule_reads_details_tags_and_typed_values() {
    let church = church().await;
    let admin = &church.admin;
    let miles = custom_field(admin, "Miles", "kind: NUMBER").await;
    let mut people = Vec::new();
    for (name, value) in [("Ann Bell", "-2.5"), ("Bob Cole", "9"), ("Cy Dean", "10.25")] {
        people.push(entered(&church, name, "").await);
        set_value(admin, people.last().unwrap(), &miles, value).await.value();
    }
    set_details(admin, &people[0], r#"grade: 4, anniversary: "2001-04-03", maritalStatus: MARRIED"#).await.value();
    let host = tag(&church, "Host", &[&people[2]]).await;

    assert_eq!(admin.picks(r#"{ field: { id: %, min: "9" } }"#, &[&miles]).await, ["Bob", "Cy"]);
    assert_eq!(admin.picks(r#"{ field: { id: %, min: "-3", max: "9.0" } }"#, &[&miles]).await, ["Ann", "Bob"]);
    assert_eq!(admin.picks("{ field: { id: % }, none: [{ tagId: % }] }", &[&miles, &host]).await, ["Ann", "Bob"]);
    assert_eq!(
        admin.picks("{ grade: { min: 4, max: 5 }, anniversaryIn: NEXT_MONTH, maritalStatus: [MARRIED] }", &[]).await,
        ["Ann"]
    );
    admin
        .attempt(&matching(r#"{ field: { id: %, equals: "far" } }"#), &[&miles])
        .await
        .assert_invalid(&["rule.field.equals"]);
    admin.act("archiveMember", &people[2], "id").await.value();
    assert_eq!(admin.picks("{ tagId: % }", &[&host]).await, [""; 0]);
    assert_eq!(admin.picks("{ tagId: %, isArchived: true }", &[&host]).await, ["Cy"]);
}

#[tokio::test]
async fn a_rule_or_a_shared_list_shows_nothing_that_the_viewer_could_not_look_up() {
    let church = church().await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let ruth = church.member("Ruth Moss").await;
    church.child_of(&ruth, "Eli Moss", &[]).await;
    let hide = r#"mutation { updateMember(id: %, input: { contactPrivacy: PRIVATE, email: "r@example.org", birthday: { year: 1980, month: 3, day: 9 } }) { id } }"#;
    ruth.perform(hide, &[&ruth.id]).await;
    let secret = church.group("Recovery", "CONFIDENTIAL", &[&ruth], &[]).await;
    let staff_field = custom_field(&church.admin, "Giving", "kind: TEXT").await;

    for rule in [
        r#"{ name: "ruth", hasEmail: true }"#,
        "{ birthdayIn: MARCH }",
        "{ age: { min: 40 } }",
        "{ leadsGroup: true }",
        "{ isChild: true }",
    ] {
        assert_eq!(
            (church.admin.picks(rule, &[]).await.len(), minister.picks(rule, &[]).await.len()),
            (1, 0),
            "{rule}"
        );
    }
    let unknown = "01900000-0000-7000-8000-000000000000";
    for (rule, id) in [("{ none: [{ groupId: % }] }", &secret), ("{ field: { id: % } }", &staff_field)] {
        let answer = minister.attempt(&matching(rule), &[id]).await;
        answer.assert_code("VALIDATION_ERROR");
        assert_eq!(answer, minister.attempt(&matching(rule), &[unknown]).await);
    }
    minister.attempt(&matching("{ hasSignIn: true }"), &[]).await.assert_code("FORBIDDEN");

    let create =
        r#"mutation { createList(input: { name: "Ours", rule: { groupId: % } }) { id rule members { totalCount } } }"#;
    let list = church.admin.perform(create, &[&secret]).await;
    assert_eq!((&list["rule"], &list["members"]["totalCount"]), (&json!({ "groupId": secret }), &json!(1)));
    assert_eq!(minister.look_up("list", &list.id(), "rule").await, json!({ "rule": null }));
    minister.attempt(&matching("{ listId: % }"), &[&list.id()]).await.assert_code("VALIDATION_ERROR");
    let office = church.with_grant(Grant::Office).await;
    let borrow = r#"mutation { updateList(id: %, input: { entryTask: { title: "Who?" } }) { id } }"#;
    church.assert_denied("VALIDATION_ERROR", office.attempt(borrow, &[&list.id()])).await;
}

#[tokio::test]
async fn a_rule_is_bounded_and_lists_form_no_cycle() {
    let church = church().await;
    let admin = &church.admin;
    let deep = (0..8).fold("{}".to_owned(), |rule, _| format!("{{ all: [{rule}] }}"));
    let wide = format!("{{ any: [{}] }}", "{ isChild: true } ".repeat(100));
    for rule in [deep, wide] {
        admin.attempt(&matching(&rule), &[]).await.assert_invalid(&["rule"]);
    }
    let inner = admin
        .query(
            r#"mutation { createList(input: { name: "Adults", rule: { isChild: false }, isShared: false }) { id } }"#,
        )
        .await
        .id();
    let outer = admin
        .perform(r#"mutation { createList(input: { name: "Outer", rule: { listId: % } }) { id } }"#, &[&inner])
        .await
        .id();
    assert_eq!(admin.picks("{ listId: % }", &[&outer]).await, ["Ada"]);
    let close = "mutation { updateList(id: %, input: { rule: { none: [{ listId: % }] } }) { id } }";
    admin.attempt(close, &[&inner, &outer]).await.assert_invalid(&["rule.listId"]);
    assert_eq!(
        church.with_grant(Grant::Office).await.query("{ lists { nodes { name } } }").await.each("name"),
        ["Outer"]
    );
}

#[tokio::test]
async fn a_rule_finds_those_who_serve() {
    let church = TestServer::new().await.demo_church().await;
    let serving = church.admin.picks("{ served: {} }", &[]).await;
    let on_teams = church.admin.picks("{ groupKind: SERVING_TEAM }", &[]).await;
    assert!(!serving.is_empty() && serving.iter().all(|name| on_teams.contains(name)), "{serving:?} {on_teams:?}");
    assert_eq!(church.admin.picks(r#"{ served: { to: "2001-01-01" } }"#, &[]).await, [""; 0]);
}
