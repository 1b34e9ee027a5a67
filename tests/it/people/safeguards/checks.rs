//! Background checks.

use heritage::platform::db::{Database, migrate};
use sea_orm::ConnectionTrait;

use super::*;

fn set_on_team(team: &str, person: &Client, details: &str) -> String {
    let call = format!(r#"groupId: "{team}", memberId: "{}", input: {{ {details} }}"#, person.id);
    format!("updateServingDetails({call}) {{ servingDetails {{ backgroundCheck }} }}")
}

async fn sees(viewer: &Client, child: &Client) -> bool {
    profile(viewer, child, "id").await.is_object()
}

#[tokio::test]
async fn a_failed_check_stays_with_the_person_and_keeps_them_from_children() {
    let church = TestChurch::new().await;
    let Household { ruth, ivy, .. } = Household::of(&church).await;
    let lee = church.member("Lee Shaw").await;
    let stan = church.member("Stan Gray").await;
    let team = serving_team(&church, "Crèche", &lee, &stan).await;
    perform(&church.admin, add_member(&team, &ivy, "MEMBER")).await;
    perform(&lee, set_on_team(&team, &stan, "backgroundCheck: NOT_CLEARED")).await;

    perform(&stan, format!(r#"removeGroupMember(groupId: "{team}", memberId: "{}") {{ id }}"#, stan.id)).await;
    perform(&lee, add_member(&team, &stan, "MEMBER")).await;
    assert_eq!(perform(&lee, set_on_team(&team, &stan, "")).await["servingDetails"]["backgroundCheck"], "NOT_CLEARED");
    assert_eq!(group_as(&stan, &team, "threads { totalCount }").await["threads"], Value::Null);
    church.assert_denied("FORBIDDEN", attempt(&lee, set_on_team(&team, &stan, "backgroundCheck: CLEARED"))).await;

    let id = &stan.id;
    let promotions = [
        (&lee, add_member(&team, &stan, "LEADER")),
        (&ruth, add_guardian(&ivy, &stan)),
        (&church.admin, format!(r#"setMemberGrants(id: "{id}", grants: [READ_ONLY]) {{ id }}"#)),
        (&church.admin, format!(r#"setMemberRole(id: "{id}", role: ADMIN) {{ id }}"#)),
        (&church.admin, format!(r#"appointHomeschoolCoordinator(memberId: "{id}") {{ appointedAt }}"#)),
    ];
    for (caller, call) in promotions {
        church.assert_denied("UNPROCESSABLE", attempt(caller, call)).await;
    }
}

#[tokio::test]
async fn failing_a_check_withholds_what_was_given_before_until_the_office_lifts_it() {
    let church = TestChurch::new().await;
    let Household { ruth, ivy, .. } = Household::of(&church).await;
    let lee = church.member("Lee Shaw").await;
    let youth = church.group("Youth", "OPEN", &[&lee], &[&ivy]).await;
    let office = church.with_grant(Grant::Office).await;
    let admin = church.with_role(Role::Admin).await;
    church.assert_denied("FORBIDDEN", attempt(&office, record_check(&admin, "status: NOT_CLEARED"))).await;

    let sitter = church.member("Sid Gray").await;
    perform(&ruth, add_guardian(&ivy, &sitter)).await;

    for person in [&lee, &sitter, &office, &admin] {
        perform(&church.admin, record_check(person, "status: NOT_CLEARED")).await;
        assert!(!sees(person, &ivy).await);
        assert_eq!(person.query("{ childAccessBar }").await, "FAILED_CHECK");
        assert!(!attempt(person, write_to("groupId", &youth, "Hello")).await.has_data());
        church.assert_denied("FORBIDDEN", attempt(person, record_check(person, "status: CLEARED"))).await;
        perform(&church.admin, record_check(person, "status: CLEARED")).await;
        assert!(sees(person, &ivy).await);
    }
    perform(&church.admin, record_check(&ruth, "status: NOT_CLEARED")).await;
    assert!(sees(&ruth, &ivy).await, "a parent keeps their own child");
}

#[tokio::test]
async fn a_church_can_demand_a_current_check_and_is_warned_before_it_runs_out() {
    let church = TestChurch::new().await;
    let Household { ivy, .. } = Household::of(&church).await;
    let lee = church.member("Lee Shaw").await;
    church.group("Youth", "OPEN", &[&lee], &[&ivy]).await;
    let demand = "updateChurch(input: { requiresCheckForChildren: true }) { id }";
    attempt(&church.admin, demand).await.assert_invalid(&["requiresCheckForChildren"]);
    let until_june = r#"status: CLEARED, expiresOn: "2060-06-30""#;
    perform(&church.admin, record_check(&church.admin, until_june)).await;
    perform(&church.admin, demand).await;
    assert!(!sees(&lee, &ivy).await);
    perform(&church.admin, record_check(&lee, until_june)).await;
    perform(&church.admin, record_check(&lee, r#"checkedOn: "2020-01-01""#)).await;
    let expiring = church.admin.query(r#"{ expiringBackgroundChecks(by: "2060-06-30") { totalCount } }"#).await;
    assert_eq!(expiring["totalCount"], 2);

    for (now, warnings, status) in [("05-30", 0, "CLEARED"), ("06-30", 1, "CLEARED"), ("07-01", 1, "EXPIRED")] {
        church.set_time(&format!("2060-{now}T18:00:00Z"));
        let lee = church.again(&lee).await;
        assert_eq!(church.inbox_of(&lee).await, vec!["A background check runs out soon"; warnings], "{now}");
        assert_eq!(profile(&lee, &lee, "backgroundCheck { status }").await["backgroundCheck"]["status"], status);
        assert_eq!(sees(&lee, &ivy).await, status == "CLEARED");
    }
    let admin = church.again(&church.admin).await;
    assert!(!sees(&admin, &ivy).await);
    perform(&admin, record_check(&admin, r#"checkedOn: "2060-07-01""#)).await;
    assert!(sees(&admin, &ivy).await);
}

#[tokio::test]
async fn a_church_can_demand_a_second_factor_of_those_who_see_children() {
    let church = TestChurch::new().await;
    let Household { ruth, ivy, .. } = Household::of(&church).await;
    let lee = church.member("Lee Shaw").await;
    church.group("Youth", "OPEN", &[&lee], &[&ivy]).await;
    perform(&church.admin, "updateChurch(input: { requiresMfaForChildren: true }) { id }").await;

    assert_eq!((sees(&lee, &ivy).await, sees(&ruth, &ivy).await), (false, true));
    church.admin.send("{ auditLog { totalCount } }", Value::Null).await.assert_code("MFA_REQUIRED");
    let app = totp_rs::Totp::from_url(perform(&lee, "setUpMfa { uri }").await["uri"].text()).unwrap();
    let code = app.generate(church.hub.clock.now().as_second().unsigned_abs()).to_string();
    perform(&lee, format!(r#"confirmMfa(code: "{code}")"#)).await;
    assert!(sees(&lee, &ivy).await);
}

#[tokio::test]
async fn an_upgrade_moves_the_checks_that_teams_recorded_to_the_person() {
    let place = TestDatabase::new().await;
    let database = Database::connect(place.storage().location().unwrap()).await.unwrap();
    migrate::run(&database, Some(12)).await.unwrap();
    let id = |number: u8| format!("{}'{number:032x}'", if place.url.is_some() { "" } else { "x" });
    let church = id(1);
    let mut script =
        format!("INSERT INTO churches VALUES ({church}, 'a', 'A', 'UTC', 'US', FALSE, FALSE, FALSE, FALSE, 0, 0);");
    for team in [id(2), id(3)] {
        script += &format!(
            "INSERT INTO groups (id, church_id, kind, policy, name, sort_name, created_at)
             VALUES ({team}, {church}, 'SERVING_TEAM', 'OPEN', 'Team', 'team', 0);"
        );
    }
    let recorded: [&[_]; 4] = [
        &[("NOT_CLEARED", "2020-01-01"), ("CLEARED", "2024-01-01")],
        &[("EXPIRED", "2020-01-01"), ("CLEARED", "2024-01-01")],
        &[],
        &[],
    ];
    for (person, checks) in (10..).zip(recorded) {
        script += &format!(
            "INSERT INTO members (id, church_id, first_name, last_name, is_child, role, status, grants, child_areas,
                 contact_privacy, in_directory, is_baptized, sort_name, search_name, search_contact, created_at)
             VALUES ({}, {church}, 'A', 'B', FALSE, 'MEMBER', 'ACTIVE', 0, 0, 'LEADERS', TRUE, FALSE, '', '', '', 0);",
            id(person)
        );
        for (team, (status, day)) in (2..).zip(checks) {
            let ids = [id(person * 10 + team), church.clone(), id(team), id(person)].join(", ");
            script +=
                &format!("INSERT INTO group_memberships VALUES ({ids}, 'MEMBER', NULL, TRUE, '{status}', '{day}', 0);");
        }
    }
    let shed = json!({ "member_id": "00000000-0000-0000-0000-00000000000c", "background_check": "NOT_CLEARED" });
    script += &format!(
        "INSERT INTO audit_entries (id, church_id, action, entity_type, old_values, created_at)
         VALUES ({}, {church}, 'group_membership.removed', 'group_membership', '{shed}', 0);",
        id(4)
    );
    let writing = database.connection().begin().await.unwrap();
    writing.execute_unprepared(&script).await.unwrap();
    writing.commit().await.unwrap();
    database.close().await.unwrap();

    let server = TestServer::on(place.into(), Default::default(), Default::default()).await;
    let scope = server.anonymous().enter_by_slug(None).await.unwrap();
    let mut people = scope.all::<heritage::domain::people::members::Member>().all(&scope).await.unwrap();
    people.sort_by_key(|person| person.id);
    assert_eq!(
        json!(people.iter().map(|it| (it.background_check, it.background_checked_on)).collect::<Vec<_>>()),
        json!([["NOT_CLEARED", "2020-01-01"], ["CLEARED", "2024-01-01"], ["NOT_CLEARED", null], [null, null]])
    );
}
