//! SQLite's write-ahead log.

use std::sync::Arc;

use sea_orm::ConnectionTrait;

use crate::support::*;

#[tokio::test]
async fn a_log_that_grew_behind_a_reader_is_emptied_once_the_reader_has_gone() {
    let server = TestServer::on(Arc::new(TestDatabase::sqlite()), Default::default(), Default::default()).await;
    let database = &server.hub.database;
    let megabytes = || server.database.data_dir().join("heritage.db-wal").metadata().unwrap().len() >> 20;
    let reader = database.snapshot().await.unwrap();
    reader.execute_unprepared("SELECT count(*) FROM churches").await.unwrap();
    let tx = database.connection().begin().await.unwrap();
    tx.execute_unprepared("CREATE TABLE ballast AS SELECT zeroblob(40000000)").await.unwrap();
    tx.commit().await.unwrap();

    database.trim_log().await;
    assert!(megabytes() > 32);
    reader.rollback().await.unwrap();
    database.trim_log().await;
    assert_eq!(megabytes(), 0);
}
