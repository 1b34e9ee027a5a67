//! No everyday operation reads the whole of a table that grows with the years.
//!
//! SQLite plans by stated figures, so the plans of this small church are those of a large one.

use std::{collections::BTreeSet, sync::Arc};

use heritage::domain::kernel::worker;
use parking_lot::Mutex;
use sea_orm::{ConnectionTrait, Statement};
use tokio_util::sync::CancellationToken;

use crate::support::*;

const GROWING: [&str; 10] = [
    "announcement_reads",
    "attendance",
    "audit_entries",
    "deliveries",
    "group_posts",
    "media_progress",
    "notifications",
    "outgoing_messages",
    "refresh_tokens",
    "rsvps",
];

/// The sample church on SQLite, whichever engine the suite runs on, with its statements noted.
struct Watched {
    church: TestChurch,
    statements: Arc<Mutex<Vec<Statement>>>,
}

impl Watched {
    async fn new() -> Self {
        let server = TestServer::on(Arc::new(TestDatabase::sqlite()), Default::default(), Default::default()).await;
        let church = server.demo_church().await;
        let statements = Arc::<Mutex<Vec<Statement>>>::default();
        let noted = statements.clone();
        church.hub.database.observe(move |statement| noted.lock().push(statement.clone()));
        Self { church, statements }
    }

    /// Each statement of `work`, with the steps of its plan.
    async fn plans(&self, work: impl Future) -> Vec<(String, Vec<String>)> {
        self.statements.lock().clear();
        work.await;
        let statements = std::mem::take(&mut *self.statements.lock());
        assert!(!statements.is_empty());
        let tx = self.church.scope.begin().await.unwrap();
        let mut plans = Vec::new();
        for statement in statements {
            let sql = statement.sql.clone();
            let steps = tx.query_all_raw(Statement { sql: format!("EXPLAIN QUERY PLAN {sql}"), ..statement }).await;
            plans.push((sql, steps.unwrap().iter().map(|step| step.try_get_by_index(3).unwrap()).collect()));
        }
        plans
    }

    /// The steps of `work` that read all of a church's rows in one of `tables`.
    async fn scans(&self, tables: &[&str], work: impl Future) -> BTreeSet<String> {
        let mut scans = BTreeSet::new();
        for (sql, steps) in self.plans(work).await {
            let whole = steps.iter().filter(|step| is_scan(step, tables));
            scans.extend(whole.map(|step| format!("{step} in {}", &sql[sql.find(" FROM ").unwrap_or(0)..])));
        }
        scans
    }
}

fn is_scan(step: &str, tables: &[&str]) -> bool {
    match step.split(' ').collect::<Vec<_>>()[..] {
        ["SCAN", table, ..] => tables.contains(&table),
        ["SEARCH", table, ..] => {
            tables.contains(&table) && ["(church_id=?)", "AUTOMATIC", "ANY("].iter().any(|sign| step.contains(sign))
        }
        _ => false,
    }
}

#[tokio::test]
async fn pages_reports_and_exports_find_their_rows_by_index() {
    let watched = Watched::new().await;
    let church = &watched.church;
    let admin = &church.admin;
    let ann = church.member("Ann Hale").await;
    let id = &ann.id;
    let event = admin.query("{ events { nodes { id } } }").await.each("id").remove(0);
    let notice = admin.query("{ announcements { nodes { id } } }").await.each("id").remove(0);
    let mut scans = BTreeSet::new();
    for (caller, query) in [
        (&ann, "{ attendance { totalCount nodes { id } } }".to_owned()),
        (&ann, "{ notifications { totalCount nodes { id } } }".to_owned()),
        (&ann, "{ unreadNotificationCount }".to_owned()),
        (&ann, "{ announcements { nodes { readAt } } }".to_owned()),
        (&ann, format!(r#"mutation {{ markAnnouncementRead(id: "{notice}") {{ id }} }}"#)),
        (&ann, "mutation { markAllNotificationsRead }".to_owned()),
        (&ann, format!(r#"mutation {{ exportMemberData(id: "{id}") {{ memberId }} }}"#)),
        (admin, r#"{ attendance(filter: { occurrenceDate: "2027-03-14" }) { nodes { id } } }"#.to_owned()),
        (admin, format!(r#"{{ attendance(filter: {{ eventId: "{event}" }}) {{ nodes {{ id }} }} }}"#)),
        (admin, format!(r#"{{ attendance(filter: {{ memberId: "{id}" }}) {{ nodes {{ id }} }} }}"#)),
        (admin, r#"{ attendanceTrend(from: "2027-02-14", to: "2027-03-14") { total } }"#.to_owned()),
        (admin, format!(r#"{{ auditLog(filter: {{ actorId: "{id}" }}) {{ nodes {{ id }} }} }}"#)),
        (admin, format!(r#"{{ auditLog(filter: {{ entityId: "{id}" }}) {{ nodes {{ id }} }} }}"#)),
        (admin, r#"{ auditLog(filter: { action: "member.suspended" }) { nodes { id } } }"#.to_owned()),
        (admin, r#"{ auditLog(filter: { entityType: "campus" }) { nodes { id } } }"#.to_owned()),
        (admin, "{ failedDeliveries { nodes { id } } }".to_owned()),
        (
            admin,
            "{ managedAnnouncements { nodes { readReceipts { totalCount } deliverySummary { sent } } } }".to_owned(),
        ),
        (
            admin,
            format!(r#"mutation {{ sendMessage(input: {{ memberId: "{id}", title: "T", body: "B" }}) {{ id }} }}"#),
        ),
        (admin, format!(r#"mutation {{ archiveMember(id: "{id}") {{ id }} }}"#)),
    ] {
        let work = async {
            caller.query(&query).await;
            church.run_jobs().await;
        };
        scans.extend(watched.scans(&GROWING, work).await);
    }
    assert!(scans.is_empty(), "{scans:#?}");
}

#[tokio::test]
async fn an_erasure_finds_the_persons_own_rows_by_index() {
    let watched = Watched::new().await;
    let ann = watched.church.member("Ann Hale").await;
    let erase = async { watched.church.admin.act("eraseMember", &ann.id, "id").await.value() };
    let mut scans = watched.scans(&GROWING, erase).await;
    // No index can find their id in old snapshots, which is done before any lock is taken.
    scans.retain(|scan| !(scan.contains("audit_entries") && scan.contains(" LIKE ")));
    assert!(scans.is_empty(), "{scans:#?}");
}

#[tokio::test]
async fn a_first_page_reads_an_index_in_order_and_stops() {
    let watched = Watched::new().await;
    for list in ["attendance", "auditLog", "managedAnnouncements", "notifications", "members"] {
        let plans = watched.plans(watched.church.admin.query(&format!("{{ {list} {{ nodes {{ id }} }} }}"))).await;
        let sorts = |steps: &[String]| steps.iter().any(|step| step == "USE TEMP B-TREE FOR ORDER BY");
        assert!(!plans.iter().any(|(_, steps)| sorts(steps)), "{plans:#?}");
    }
}

#[tokio::test]
async fn a_childs_guardians_and_a_guardians_children_are_found_by_index() {
    let watched = Watched::new().await;
    let church = &watched.church;
    let ann = church.member("Ann Hale").await;
    let kit = church.child_of(&ann, "Kit Hale", &[]).await;
    let group = church.group("Sunday school", "OPEN", &[], &[&kit]).await;
    let send =
        format!(r#"mutation {{ sendMessage(input: {{ groupId: "{group}", title: "T", body: "B" }}) {{ id }} }}"#);
    let work = async {
        church.admin.query(&send).await;
        ann.query("{ attendance { nodes { id } } }").await;
    };
    let scans = watched.scans(&["members"], work).await;
    assert!(scans.is_empty(), "{scans:#?}");
}

#[tokio::test]
async fn the_worker_reads_no_job_that_is_set_for_later_and_sorts_none() {
    let watched = Watched::new().await;
    let church = &watched.church;
    let ann = church.member("Ann Hale").await;
    let send = "mutation($id: ID) { sendMessage(input: { memberId: $id, title: \"T\", body: \"B\" }) { id } }";
    church.admin.ask(send, json!({ "id": ann.id })).await;
    let stop = CancellationToken::new();
    let has_finished_one = || watched.statements.lock().iter().any(|it| it.sql.starts_with(r#"DELETE FROM "jobs""#));
    let stop_then = async {
        while !has_finished_one() {
            tokio::time::sleep(std::time::Duration::from_millis(10)).await;
        }
        stop.cancel();
    };
    let plans = watched.plans(async { tokio::join!(worker::work(church.hub.clone(), stop.clone()), stop_then) }).await;

    let reads: Vec<_> =
        plans.iter().filter(|(sql, _)| sql.starts_with("SELECT") && sql.contains(r#"FROM "jobs""#)).collect();
    assert!(reads.iter().any(|(sql, _)| sql.contains("LIMIT")));
    for (sql, steps) in reads {
        assert!(steps[0].contains("run_at<?") && (sql.contains("GROUP BY") || steps.len() == 1), "{sql}: {steps:?}");
    }
}

#[tokio::test]
async fn the_check_itself_sees_a_scan() {
    let watched = Watched::new().await;
    assert!(!watched.scans(&GROWING, watched.church.admin.query("{ auditLog { totalCount } }")).await.is_empty());
}
