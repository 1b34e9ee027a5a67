use heritage::{
    domain::{
        calendar::attendance::{Attendance, CheckInMethod},
        kernel::scope::{Grant, Role},
        people::members::ContactPrivacy,
    },
    platform::id::Id,
};

use super::*;

const PEOPLE: &str = "/api/v1/exports/people.csv";
const ATTENDANCE: &str = "/api/v1/exports/attendance.csv";

fn table(reply: &Reply) -> Vec<Vec<String>> {
    assert_eq!(reply.status, StatusCode::OK, "{}", reply.text());
    let text = reply.body.strip_prefix("\u{FEFF}".as_bytes()).unwrap();
    csv::Reader::from_reader(text).deserialize().map(Result::unwrap).collect()
}

/// Records that `person` came to a new event on `day`.
pub async fn attend(church: &TestChurch, person: &Client, title: &str, day: &str) {
    let input = json!({ "title": title, "start": format!("{day}T10:00:00"), "end": format!("{day}T11:00:00") });
    let create = "mutation($input: CreateEventInput!) { createEvent(input: $input) { id } }";
    let event = church.admin.ask(create, json!({ "input": input })).await.id();
    let tx = church.scope.begin().await.unwrap();
    let check_in = Attendance {
        id: Id::generate(),
        church_id: tx.church_id(),
        event_id: event.parse().unwrap(),
        occurrence_date: day.parse().unwrap(),
        member_id: person.id.parse().unwrap(),
        method: CheckInMethod::Leader,
        is_new_believer: false,
        checked_in_by_id: None,
        checked_in_at: tx.now(),
    };
    tx.insert(check_in).await.unwrap();
    tx.commit().await.unwrap();
}

#[tokio::test]
async fn an_export_runs_no_formula_and_imports_back_to_the_same_people() {
    let church = TestChurch::new().await;
    for sample in files::samples().into_values().filter(|sample| sample.country == "US") {
        import(&church.admin, sample.bytes).await;
    }
    let odd = "First,Last,Suffix,Baptized,Storage Consent,Consent Date,In Directory,Contact Privacy,Address,Zip,Country\n\
        =cmd|' /C calc'!A0,@Lee;-x,Jr.,2001-02-03,yes,2020-01-02,no,private,\"+1 \"\"Elm\"\", St\",02134,USA\n";
    import(&church.admin, odd).await;
    let export = church.admin.get(PEOPLE).await;
    assert_eq!(export.header("content-type"), "text/csv; charset=utf-8");
    for cell in table(&export).concat() {
        assert!(!cell.starts_with(['=', '+', '-', '@', '\t', '\r']), "{cell}");
    }

    let people = table(&export).len() as u64;
    let again = import(&church.admin, export.body.clone()).await;
    assert_eq!(
        (counts(&again), &again["problems"], &again["columnsIgnored"]),
        ([0, 0, people, 0], &json!([]), &json!([]))
    );

    let neighbour = church.neighbour().await;
    import(&neighbour.admin, export.body.clone()).await;
    assert_eq!(families(&neighbour).await, families(&church).await);
    let without_ids = |rows: Vec<Vec<String>>| rows.iter().map(|row| row[..row.len() - 2].to_vec()).collect::<Vec<_>>();
    assert_eq!(without_ids(table(&neighbour.admin.get(PEOPLE).await)), without_ids(table(&export)));
}

#[tokio::test]
async fn an_export_holds_only_what_its_viewer_sees_and_is_audited() {
    let church = TestChurch::new().await;
    let private = church
        .person("Pia Private", |pia| {
            (pia.email, pia.contact_privacy) = (Some("pia@example.org".into()), ContactPrivacy::Private)
        })
        .await;
    import(&church.admin, "Name,Email,Address\nPia Private,pia@example.org,9 Hidden Way\n").await;
    church.child_of(&private, "Kit Private", &[]).await;
    church.person("Hal Hidden", |hal| hal.in_directory = false).await;
    let secrets = ["pia@example.org", "9 Hidden Way", "Kit", "Hal", "Storage Consent"];

    let leaders = church.with_role(Role::MinistryLeader).await.get(PEOPLE).await.text();
    assert!(leaders.contains("Pia") && !secrets.iter().any(|secret| leaders.contains(secret)), "{leaders}");
    let staffs = church.with_grant(Grant::ReadOnly).await.get(PEOPLE).await.text();
    assert!(secrets.iter().all(|secret| staffs.contains(secret)), "{staffs}");

    let exports = church.history_of(&church.scope.church_id().to_string()).await;
    assert_eq!(exports.iter().filter(|action| *action == "church.people_exported").count(), 2);
    assert_eq!(church.history_of(&private.id).await.last().unwrap(), "member.private_profile_read");
}

#[tokio::test]
async fn members_and_group_leaders_export_nothing() {
    let church = TestChurch::new().await;
    for client in [church.member("Mo Member").await, church.with_role(Role::GroupLeader).await] {
        for route in [PEOPLE, ATTENDANCE] {
            let reply = client.get(route).await;
            assert_eq!(
                (reply.status, reply.json()["error"]["code"].text()),
                (StatusCode::FORBIDDEN, "forbidden".into())
            );
        }
    }
}

#[tokio::test]
async fn attendance_is_exported_by_range_within_its_church() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Lee").await;
    attend(&church, &ann, "=Harvest", "2026-10-04").await;
    attend(&church, &ann, "Advent", "2026-11-29").await;
    let rows = table(&church.admin.get(&format!("{ATTENDANCE}?from=2026-10-04&to=2026-10-31")).await);
    assert_eq!(rows.iter().map(|row| &row[..4]).collect::<Vec<_>>(), [["2026-10-04", "'=Harvest", "Ann", "Lee"]]);
    assert_eq!(
        church.history_of(&church.scope.church_id().to_string()).await.last().unwrap(),
        "church.attendance_exported"
    );
    assert!(table(&church.neighbour().await.admin.get(ATTENDANCE).await).is_empty());
}
