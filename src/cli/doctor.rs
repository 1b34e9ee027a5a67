//! Checks what a server needs, with the server's own flags, and says what to mend.

use std::sync::Arc;

use futures_util::TryStreamExt;
use sea_orm::{ColumnTrait, ConnectionTrait, DbBackend, QueryFilter, Statement};
use uuid::Uuid;

use super::serve::Serve;
use crate::{
    domain::kernel::{
        jobs::{self, QueuedJob},
        scope::{Church, Hub, Origin},
    },
    platform::{
        error::{Error, Result, ensure},
        sql::SelectExt,
    },
    providers::{
        channels::{Outcome, Probe},
        store::{ObjectKey, StoreError},
    },
};

pub async fn run(serve: Serve) -> Result<()> {
    // Opening the hub would make or migrate the database, and a check must do neither.
    serve.storage.existing_database().await?.check_ready().await?;
    let hub = serve.open_without_listening().await?;

    let channels = &hub.providers.channels;
    let mend_store = |error| Error::unavailable("Check the store's settings and its free space.", error);
    let findings = [
        ("configuration", Some(Ok(format!("links begin with {}", hub.link(""))))),
        ("database", Some(database(&hub).await)),
        ("jobs", Some(queue(&hub).await)),
        ("file store", Some(store(&hub).await.map_err(mend_store))),
        ("mail", channel(channels.mail.as_deref(), "--smtp-url and --mail-from").await),
        ("SMS", channel(channels.sms.as_deref(), "--twilio-account-sid and --twilio-auth-token").await),
        ("app push", channel(channels.app_push.as_deref(), "--expo-access-token and the network").await),
    ];
    for (part, finding) in &findings {
        match finding {
            Some(Ok(state)) => say!("ok    {part}: {state}"),
            Some(Err(error)) => say!("MEND  {part}: {}", error.in_full()),
            None => say!("off   {part}"),
        }
    }
    let uncalled = [
        ("browser push", channels.browser_push.is_some()),
        ("identity providers", hub.providers.identity.iter().next().is_some()),
        ("live streams", hub.providers.live.service().is_ok()),
    ];
    for (service, is_set_up) in uncalled {
        match is_set_up {
            true => say!("set   {service}: its settings are complete; it was not called"),
            false => say!("off   {service}"),
        }
    }
    let is_well = !findings.iter().any(|(_, finding)| matches!(finding, Some(Err(_))));
    ensure!(is_well, unprocessable("Something needs mending: see above."));
    Ok(())
}

/// `None` if the channel is not set up.
async fn channel(client: Option<&(impl Probe + ?Sized)>, settings: &str) -> Option<Result<String>> {
    let mend =
        |outcome: Outcome| Error::unavailable(format!("Check {settings}."), outcome.reason().unwrap_or_default());
    Some(client?.probe().await.map(str::to_owned).map_err(mend))
}

async fn database(hub: &Arc<Hub>) -> Result<String> {
    let anonymous = hub.anonymous(Origin::default());
    if hub.database.backend() == DbBackend::Sqlite {
        let row = anonymous.query_one_raw(Statement::from_string(DbBackend::Sqlite, "PRAGMA quick_check(1)")).await?;
        let verdict: String = row.map(|row| row.try_get_by_index(0)).transpose()?.unwrap_or_default();
        ensure!(verdict == "ok", unavailable("The file is damaged. Restore a backup.", verdict));
    }
    let churches = anonymous.across_churches::<Church>().total(&anonymous).await?;
    ensure!(churches > 0, unprocessable("There is no church yet. Run `heritage church create`."));
    Ok(format!("migrated, churches: {churches}"))
}

async fn queue(hub: &Arc<Hub>) -> Result<String> {
    let anonymous = hub.anonymous(Origin::default());
    let failed =
        anonymous.across_churches::<QueuedJob>().filter(jobs::Column::FailedAt.is_not_null()).total(&anonymous).await?;
    ensure!(
        failed == 0,
        unprocessable(format!("{failed} were given up. An admin can read and retry them: see docs/notifications.md."))
    );
    Ok("none was given up".into())
}

async fn store(hub: &Hub) -> Result<String, StoreError> {
    let store = &hub.providers.store;
    let key = ObjectKey::new(Uuid::nil(), Uuid::now_v7());
    let mut probe = store.spool().await?;
    probe.write(b"probe").await?;
    store.put(key, probe.finish().await?, "text/plain").await?;
    store.get(key, None).await?.try_for_each(async |_| Ok(())).await?;
    store.delete(key).await?;
    Ok("wrote, read and deleted an object".into())
}
