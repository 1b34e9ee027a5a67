use std::collections::BTreeMap;

use heritage::domain::kernel::scope::Grant;
use sea_orm::{ConnectionTrait, DbBackend};

use super::*;
use crate::calendar::files::file as calendar_file;

const WHOLE: &str = "Breeze ID,Name,Family,Child,Mobile,Home Phone,Allergies,Tags,Pew,Address\n\
    1,Ann Lee,7,no,312-555-0101,312-555-0102,Nuts,Choir,3,1 Elm St\n2,Kit Lee,7,yes,,,,,,\n3,Bo Ray,8,no,,,,,4,\n";

async fn undo(client: &Client, report: &Value) -> Value {
    let undo = "mutation($id: ID!) { undoImport(id: $id) { removed restored left { name reason } import { status } } }";
    client.ask(undo, json!({ "id": report["importId"] })).await
}

/// Every row but those that say that there was an import.
async fn records(church: &TestChurch) -> BTreeMap<String, Vec<String>> {
    let tx = church.scope.begin().await.unwrap();
    tx.execute_unprepared("UPDATE members SET updated_at = 0").await.unwrap();
    tx.commit().await.unwrap();
    let mut rows = church.rows().await;
    rows.retain(|table, _| !["audit_entries", "imports"].contains(&table.as_str()));
    rows.values_mut().for_each(|rows| rows.sort());
    rows
}

fn crowd(people: usize) -> String {
    (0..people).fold("Name,Family\n".to_owned(), |file, number| file + &format!("Al{number} Yeo,{}\n", number / 2 + 1))
}

#[tokio::test]
async fn undoing_each_kind_in_turn_leaves_every_row_as_it_was() {
    let church = TestChurch::new().await;
    let choir = calendar_file(
        "",
        &["UID:a\nSUMMARY:Choir\nDTSTART:20280305T100000\nRRULE:FREQ=WEEKLY\nEXDATE:20280312T100000"],
    );
    let mut history = Vec::new();
    for (kind, query, file) in [
        ("people", "keepUnknown=true", WHOLE.to_owned()),
        ("people", "", WHOLE.replace("0101", "0109").replace("Nuts,Choir,3,1 Elm", "Eggs,Ushers,5,2 Oak")),
        ("groups", "", "Group,Name,Role\nYouth,Ann Lee,Leader\nYouth,Kit Lee,\n".to_owned()),
        ("attendance", "", "Name,Date\nAnn Lee,2025-01-05\nKit Lee,2025-01-12\n".to_owned()),
        ("calendar", "", choir),
    ] {
        let before = records(&church).await;
        let report = send(&church.admin, kind, query, file).await;
        assert_ne!(records(&church).await, before);
        history.push((before, report));
    }
    for (before, report) in history.iter().rev() {
        let undone = undo(&church.admin, report).await;
        assert_eq!((&undone["left"], &undone["import"]["status"]), (&json!([]), &json!("UNDONE")));
        assert_eq!(&records(&church).await, before, "{report}");
    }
    church.admin.act("undoImport", &history[0].1["importId"].text(), "removed").await.assert_code("CONFLICT");
}

#[tokio::test]
async fn what_was_edited_or_built_on_is_left_with_its_family() {
    let church = TestChurch::new().await;
    let report = import(&church.admin, format!("{WHOLE}4,Cy Fox,9,no,,,,,,\n")).await;
    edit(&church, "Kit", r#"firstName: "Kitty""#).await;
    send(&church.admin, "groups", "", "Group,Name\nUshers,Bo Ray\n").await;
    let mut left = undo(&church.admin, &report).await["left"].each("name");
    left.sort();
    assert_eq!(left, ["Ann Lee", "Bo Ray", "Choir", "Kitty Lee"]);
    assert_eq!(families(&church).await.concat().len(), 3);
}

#[tokio::test]
async fn a_field_that_was_edited_since_stays_and_the_others_go_back() {
    let church = TestChurch::new().await;
    import(&church.admin, "Breeze ID,Name,Email,Mobile\n1,Ann Lee,a@example.org,312-555-0101\n").await;
    let report = import(&church.admin, "Breeze ID,Name,Email,Mobile\n1,Ann Lee,b@example.org,312-555-0102\n").await;
    edit(&church, "Ann", r#"email: "own@example.org""#).await;
    assert!(undo(&church.admin, &report).await["left"][0]["reason"].text().contains("email"));
    assert_eq!(families(&church).await, [["Ann | Lee | own@example.org | +13125550101 |  | adult"]]);
    assert_eq!(church.admin.query(r#"{ members(search: "5550101") { totalCount } }"#).await["totalCount"], 1);
}

#[tokio::test]
async fn a_death_and_a_changed_event_are_taken_back() {
    let church = TestChurch::new().await;
    import(&church.admin, "Name,Deceased\nBen Voss,no\n").await;
    undo(&church.admin, &import(&church.admin, "Name,Deceased\nBen Voss,yes\n").await).await;
    assert_eq!(families(&church).await.concat().len(), 1);

    let titled = |title| calendar_file("", &[&format!("UID:a\nSUMMARY:{title}\nDTSTART:20480305T100000")]);
    send(&church.admin, "calendar", "", titled("Choir")).await;
    undo(&church.admin, &send(&church.admin, "calendar", "", titled("Band")).await).await;
    assert_eq!(church.admin.query("{ events { nodes { title } } }").await.each("title"), ["Choir"]);
}

#[tokio::test]
async fn the_office_neither_sees_nor_undoes_what_only_admins_import() {
    let church = TestChurch::new().await;
    let office = church.with_grant(Grant::Office).await;
    send(&office, "people", "fileName=lees.csv", WHOLE).await;
    let groups = send(&church.admin, "groups", "", "Group,Name\nYouth,Kit Lee\n").await;
    assert_eq!(office.post("/api/v1/imports/groups", "text/csv", "Group,Name\nMine,Kit Lee\n").await.status, 403);
    assert_eq!(office.query("{ imports { nodes { fileName } } }").await.each("fileName"), ["lees.csv"]);
    let undo =
        office.send("mutation($id: ID!) { undoImport(id: $id) { removed } }", json!({ "id": groups["importId"] }));
    church.assert_denied("NOT_FOUND", undo).await;
}

#[tokio::test]
async fn a_large_import_is_seen_whole_or_not_at_all() {
    let church = TestChurch::new().await;
    let watch = async {
        loop {
            match church.admin.query("{ members { totalCount } }").await["totalCount"].as_u64().unwrap() {
                1 => tokio::task::yield_now().await,
                total => break total,
            }
        }
    };
    let (report, seen) = tokio::join!(import(&church.admin, crowd(1_200)), watch);
    assert_eq!(seen, 1_201);
    assert_eq!(undo(&church.admin, &report).await["removed"], 1_800);
}

#[tokio::test]
async fn a_large_import_that_fails_at_its_end_leaves_nothing() {
    let church = TestChurch::new().await;
    let tx = church.scope.begin().await.unwrap();
    let refuse_the_last = match tx.get_database_backend() {
        DbBackend::Sqlite => {
            "CREATE TRIGGER refuse BEFORE INSERT ON members WHEN NEW.first_name = 'Al1199' BEGIN SELECT RAISE(ABORT, 'no'); END"
        }
        _ => "ALTER TABLE members ADD CHECK (first_name <> 'Al1199')",
    };
    tx.execute_unprepared(refuse_the_last).await.unwrap();
    tx.commit().await.unwrap();
    let before = records(&church).await;
    assert_eq!(church.admin.post(IMPORT, "text/csv", crowd(1_200)).await.status, 500);
    assert_eq!(records(&church).await, before);
}

#[tokio::test]
async fn what_a_stopped_server_left_half_saved_is_gone_before_anyone_sees_it() {
    let church = TestChurch::new().await;
    import(&church.admin, WHOLE).await;
    let tx = church.scope.begin().await.unwrap();
    tx.execute_unprepared("UPDATE imports SET status = 'SAVING'").await.unwrap();
    let mut stopped = tx.lock_church().await.unwrap();
    stopped.importing_until = Some(tx.now());
    tx.save(stopped).await.unwrap();
    tx.commit().await.unwrap();
    assert!(families(&church).await.is_empty());
    assert_eq!(church.admin.query("{ imports { nodes { status } } }").await.each("status"), ["FAILED"]);
}
