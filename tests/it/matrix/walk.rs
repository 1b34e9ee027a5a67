use std::collections::{BTreeMap, BTreeSet};

use heritage::{
    domain::kernel::scope::{ChildArea, Church, Grant, Role, church},
    http::caller::SIGN_IN_FIRST,
};
use sea_orm::{
    ConnectionTrait, Order,
    sea_query::{Expr, Query},
};

use super::{
    ANYONE, Caller, ROWS, Row,
    operation::{Operation, UNKNOWN_ID},
};
use crate::support::*;

pub fn rows() -> impl Iterator<Item = (Row, Operation)> {
    let row_of =
        |operation: &Operation| ROWS.iter().copied().flatten().copied().find(|row| row.0 == operation.field.name);
    Operation::all().into_iter().filter_map(move |operation| Some((row_of(&operation)?, operation)))
}

#[test]
fn every_root_field_has_exactly_one_row() {
    let mut listed: Vec<_> = ROWS.iter().copied().flatten().map(|row| row.0).collect();
    let fields: BTreeSet<_> = Operation::all().iter().map(|operation| operation.field.name.as_str()).collect();
    let unmatched: Vec<_> = fields.symmetric_difference(&listed.iter().copied().collect()).copied().collect();
    assert_eq!(unmatched, [""; 0], "fields with no row, or rows with no field");
    listed.sort_unstable();
    assert_eq!(listed, Vec::from_iter(fields), "a field has two rows");

    for ((name, _, table), operation) in rows() {
        assert!(
            !table.is_empty() || !operation.text("ours").contains("ours"),
            "{name} takes an id, so its row must name a table"
        );
    }
}

#[tokio::test]
async fn a_denied_caller_gets_nothing_and_changes_nothing() {
    let church = TestServer::new().await.demo_church().await;
    let callers = callers(&church).await;
    let ids = ids_by_table(&church).await;
    let before = church.rows().await;
    for ((name, allowed, table), operation) in rows() {
        for (caller, client) in callers.iter().filter(|(caller, _)| !allowed.contains(caller)) {
            let answer = client.send(&operation.text(real_id(&ids, table)), Value::Null).await;
            let code =
                if matches!(caller, Caller::SignedOut | Caller::Suspended) { "UNAUTHENTICATED" } else { "FORBIDDEN" };
            assert_eq!((answer.code(), answer.has_data()), (Some(code), false), "{name} as {caller:?}: {answer:?}");
        }
    }
    assert_eq!(church.rows().await, before);
}

#[tokio::test]
async fn an_allowed_caller_gets_past_the_guard() {
    let church = TestServer::new().await.demo_church().await;
    let mut callers = callers(&church).await;
    for ((name, allowed, _), operation) in rows() {
        for (caller, client) in callers.iter_mut().filter(|(caller, _)| allowed.contains(caller)) {
            let answer = client.send(&operation.text(UNKNOWN_ID), Value::Null).await;
            let is_stopped =
                matches!(answer.code(), Some("FORBIDDEN" | "SERVER_ERROR")) || answer.message() == SIGN_IN_FIRST;
            let ran = answer.0.get("data").is_some();
            assert!(
                ran && !is_stopped && (allowed == ANYONE || answer.code() != Some("UNAUTHENTICATED")),
                "{name} as {caller:?}: {answer:?}"
            );
            if operation.root == "Mutation"
                && answer.code().is_none()
                && !matches!(caller, Caller::SignedOut | Caller::Suspended)
            {
                *client = church.again(client).await;
            }
        }
    }
}

#[tokio::test]
async fn another_churchs_admin_gets_nothing_of_ours_and_changes_nothing() {
    let ours = TestServer::new().await.demo_church().await;
    let ids = ids_by_table(&ours).await;
    let church_id = ours.scope.church_id().uuid();
    // Only so that a second church may share the database.
    let tx = ours.scope.begin().await.unwrap();
    tx.update::<Church>().col_expr(church::Column::IsDemo, false.into()).exec(&tx).await.unwrap();
    tx.commit().await.unwrap();
    let theirs = ours.neighbour().await;
    let outsider = theirs
        .person("Olive Outsider", |admin| {
            (admin.role, admin.grants) = (Role::Admin, Grant::ALL.iter().copied().collect())
        })
        .await;
    let our_rows = async || {
        let marks = [church_id.to_string(), church_id.simple().to_string().to_uppercase()];
        ours.rows()
            .await
            .into_values()
            .flatten()
            .filter(|row| marks.iter().any(|mark| row.contains(mark)))
            .collect::<Vec<_>>()
    };

    let before = our_rows().await;
    assert!(before.len() > 100);
    for ((name, _, table), operation) in rows() {
        let outsider = theirs.again(&outsider).await;
        let answer = outsider.send(&operation.text(real_id(&ids, table)), Value::Null).await;
        let data = answer.0["data"].to_string();
        assert!(
            answer.code() != Some("SERVER_ERROR") && !ids.values().flatten().any(|id| data.contains(id)),
            "{name}: {answer:?}"
        );
        if !table.is_empty() {
            let for_no_record = outsider.send(&operation.text(UNKNOWN_ID), Value::Null).await;
            assert_eq!(answer, for_no_record, "{name} tells our record from none");
        }
    }
    assert_eq!(our_rows().await, before);
}

async fn callers(church: &TestChurch) -> Vec<(Caller, Client)> {
    let parent = church.member("Pat Parent").await;
    let mut callers = Vec::new();
    for caller in ANYONE {
        let client = match caller {
            Caller::SignedOut => church.signed_out(),
            Caller::Suspended => {
                let admin = church.with_role(Role::Admin).await;
                church.suspend(&admin).await;
                admin
            }
            Caller::Visitor => church.visitor().await,
            Caller::Child => church.child_of(&parent, "Cleo Parent", &[]).await,
            Caller::TrustedChild => church.child_of(&parent, "Theo Parent", ChildArea::ALL).await,
            Caller::Member => parent.clone(),
            Caller::Greeter => church.with_grant(Grant::CheckIn).await,
            Caller::ReadOnlyStaff => church.with_grant(Grant::ReadOnly).await,
            Caller::OfficeStaff => church.with_grant(Grant::Office).await,
            Caller::PastoralStaff => church.with_grant(Grant::Pastoral).await,
            Caller::CommsAuthor => {
                let author = church.with_role(Role::CommsAuthor).await;
                church
                    .admin
                    .ask("mutation($id: ID!) { assignCommsScope(memberId: $id) { id } }", json!({ "id": author.id }))
                    .await;
                author
            }
            Caller::GroupLeader => church.with_role(Role::GroupLeader).await,
            Caller::MinistryLeader => church.with_role(Role::MinistryLeader).await,
            Caller::Admin => church.admin.clone(),
        };
        callers.push((*caller, client));
    }
    callers
}

async fn ids_by_table(church: &TestChurch) -> BTreeMap<String, Vec<String>> {
    let mut ids = BTreeMap::new();
    for table in church.rows().await.into_keys().filter(|table| table != "server_secrets") {
        let query = Query::select().expr(Expr::col("id")).from(table.clone()).order_by("id", Order::Asc).take();
        let rows = church.scope.query_all(&query).await.unwrap();
        ids.insert(table, rows.iter().map(|row| row.try_get_by_index::<uuid::Uuid>(0).unwrap().to_string()).collect());
    }
    ids
}

fn real_id<'a>(ids: &'a BTreeMap<String, Vec<String>>, table: &str) -> &'a str {
    if table.is_empty() {
        UNKNOWN_ID
    } else {
        &ids.get(table).unwrap_or_else(|| panic!("the demo has no row in {table}"))[0]
    }
}
