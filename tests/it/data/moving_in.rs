//! Whole records, groups and attendance on their way in, and lists and labels on their way out.

use heritage::domain::{
    kernel::scope::{Grant, Role},
    people::members::ContactPrivacy,
};

use super::*;

const LEES: &str = "First Name,Middle Name,Last Name,Family,Marital Status,Grade,Mobile,Work Phone,Email,Work Email,\
    Allergies,Tags,Pew,Address,Zip\n\
    Ann,May,Lee,1,Married,,312-555-0101,312-555-0102,ann@example.org,ann@example.com,,\"Choir, Ushers\",3,1 Elm St,02134\n\
    Bob,,Lee,1,Married,,,,,,,,,,\nKit,,Lee,1,,3rd,,,,,Peanuts,,,,\n";

async fn exported(client: &Client, file: &str) -> String {
    let reply = client.get(&format!("/api/v1/exports/{file}")).await;
    assert_eq!(reply.status, StatusCode::OK, "{}", reply.text());
    reply.text()
}

#[tokio::test]
async fn nothing_in_a_file_is_dropped_and_all_of_it_goes_out_again() {
    let church = TestChurch::new().await;
    assert_eq!(send(&church.admin, "people", "keepUnknown=true", LEES).await["problems"], json!([]));
    let all = exported(&church.admin, "people.csv?medical=true&separator=bar").await;
    for kept in ["|May|MARRIED|", "work: +13125550102|ann@example.com|Choir; Ushers|||3|", "|Peanuts|", "||||3|20"] {
        assert!(all.contains(kept), "{kept} in {all}");
    }
    assert!(!exported(&church.admin, "people.csv").await.contains("Peanuts"));
    let leader = church.with_role(Role::MinistryLeader).await;
    assert_eq!(leader.get("/api/v1/exports/people.csv?medical=true").await.status, StatusCode::FORBIDDEN);
    let leaders = exported(&leader, "people.csv").await;
    assert!(!["Pew", "MARRIED", "Kit"].iter().any(|hidden| leaders.contains(hidden)), "{leaders}");

    let workbook = church.admin.get("/api/v1/exports/people.xlsx?medical=true").await.body;
    let again = import(&church.admin, workbook).await;
    assert_eq!((counts(&again), &again["problems"], &again["columnsIgnored"]), ([0, 0, 5, 0], &json!([]), &json!([])));
}

#[tokio::test]
async fn a_dry_run_lists_old_and_new_values_but_not_a_private_one() {
    let church = TestChurch::new().await;
    import(
        &church.admin,
        "Breeze ID,Name,Mobile,Contact Privacy\n1,Ann Lee,312-555-0101,\n2,Pia Ray,312-555-0102,private\n",
    )
    .await;
    let file = "Breeze ID,Name,Mobile\n1,Ann Lee,312-555-0103\n2,Pia Ray,312-555-0104\n";
    let changes = &send(&church.admin, "people", "dryRun=true", file).await["changes"];
    assert_eq!(changes[0]["fields"], json!([{ "field": "phone", "old": "+13125550101", "new": "+13125550103" }]));
    assert_eq!(changes[1]["fields"][0]["old"], "(private)");
}

#[tokio::test]
async fn groups_come_in_with_their_people_and_nobody_who_left_is_put_back() {
    const FILE: &str =
        "Group,Group Type,Name,Role\nBand,Team,Ann Lee,Leader\nBand,,Kit Lee,Leader\nBand,,No One,\nEmpty,,,\n";
    let church = TestChurch::new().await;
    import(&church.admin, LEES).await;
    let report = send(&church.admin, "groups", "", FILE).await;
    assert_eq!((counts(&report), report["problems"].as_array().unwrap().len()), ([3, 0, 0, 1], 2));
    let groups = church.admin.query("{ groups { nodes { id kind leaders { member { firstName } } } } }").await;
    let band = &groups["nodes"][0];
    assert_eq!(
        (&band["kind"], &band["leaders"]),
        (&json!("SERVING_TEAM"), &json!([{ "member": { "firstName": "Ann" } }]))
    );

    let remove = "mutation($group: ID!, $id: ID!) { removeGroupMember(groupId: $group, memberId: $id) { id } }";
    church.admin.ask(remove, json!({ "group": band.id(), "id": named(&church, "Kit", "id").await.id() })).await;
    assert_eq!(counts(&send(&church.admin, "groups", "", FILE).await), [0, 0, 2, 2]);
}

#[tokio::test]
async fn attendance_comes_in_by_row_or_as_a_register_and_only_once() {
    let church = TestChurch::new().await;
    import(&church.admin, LEES).await;
    let office = church.with_grant(Grant::Office).await;
    let rows = "Name,Event,Date,Attended\nAnn Lee,Worship,1/5/2025,yes\nBob Lee,Worship,1/5/2025,no\nKit Lee,Worship,1/19/2025,yes\n";
    assert_eq!(counts(&send(&office, "attendance", "", rows).await), [2, 0, 0, 1]);
    let register = "Name,1/5/2025,1/12/2025,1/19/2025\nAnn Lee,x,x,\nBob Lee,,P,A\n";
    assert_eq!(counts(&send(&office, "attendance", "event=worship", register).await), [2, 0, 1, 0]);
    let trend = office.query(r#"{ attendanceTrend(from: "2025-01-01", to: "2025-01-31") { total } }"#).await;
    assert_eq!(trend, json!([{ "total": 1 }, { "total": 2 }, { "total": 1 }]));
    let export = exported(&church.admin, "attendance.csv").await;
    assert_eq!(counts(&send(&office, "attendance", "", export).await), [0, 0, 4, 0]);
}

#[tokio::test]
async fn labels_go_to_the_parents_of_whoever_a_rule_finds() {
    let church = TestChurch::new().await;
    import(&church.admin, LEES).await;
    let labels = exported(&church.admin, "households.csv?separator=semicolon&rule=%7B%22isChild%22:true%7D").await;
    let rows: Vec<_> = labels.lines().skip(1).collect();
    assert!(rows.len() == 1 && rows[0].starts_with("Ann & Bob Lee;1 Elm St;;;;02134;;ann@example.org"), "{labels}");

    let create = r#"mutation { createList(input: { name: "Children", rule: { isChild: true } }) { id } }"#;
    let people = exported(&church.admin, &format!("people.csv?listId={}", church.admin.query(create).await.id())).await;
    assert!(people.contains("Kit") && !people.contains("Bob"));
    assert_eq!(church.admin.get("/api/v1/exports/people.csv?rule=%7B%22shoe%22:1%7D").await.status, 400);
}

#[tokio::test]
async fn a_label_shows_no_address_that_its_viewer_may_not_read() {
    let church = TestChurch::new().await;
    let pia = church.person("Pia Ray", |pia| pia.contact_privacy = ContactPrivacy::Private).await;
    import(&church.admin, format!("Heritage ID,Name,Address\n{},Pia Ray,9 Hidden Way\n", pia.id)).await;
    let leaders = exported(&church.with_role(Role::MinistryLeader).await, "households.csv").await;
    assert!(leaders.contains("Pia Ray") && !leaders.contains("Hidden"));
    assert!(exported(&church.admin, "households.csv").await.contains("Hidden"));
    assert_eq!(church.history_of(&pia.id).await.last().unwrap(), "member.private_profile_read");
}
