//! Each member's secret address for calendar apps, and what is served there.

use super::{
    Event, EventId,
    draft::Draft,
    event, exception,
    ics::{self, Revision},
    occurrence::no_such_day,
    recurrence::{Schedule, add_days},
};
use crate::{
    domain::{
        people::members::{self, guardianship},
        prelude::*,
    },
    platform::{
        keys::{hash_token, random_token},
        zones,
    },
};

/// A feed holds what ended within this many days or is still to come, and the latest few of the rest.
const RECENT_DAYS: i64 = 366;
const MAX_OLDER_EVENTS: u64 = 200;

pub type CalendarFeed = Model;
pub type CalendarFeedId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "calendar_feeds")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: CalendarFeedId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    #[serde(skip)]
    pub token_hash: String,
    pub issued_at: Instant,
}
record!(CalendarFeedId, "calendar feed");

/// The viewer's new address, which replaces any other and cannot be shown again.
pub async fn issue(scope: &Scope) -> Result<String> {
    let tx = scope.begin().await?;
    let token = random_token();
    let member_id = tx.lock(tx.viewer().id).await?.id;
    remove_of(&tx, member_id).await?;
    let church_id = tx.church_id();
    let token_hash = hash_token(&token);
    tx.create(CalendarFeed { id: Id::generate(), church_id, member_id, token_hash, issued_at: tx.now() }, "issued")
        .await?;
    tx.finish(scope.hub().link(&format!("api/v1/calendar/feed/{token}/events.ics"))).await
}

/// Whether there was a feed to revoke.
pub async fn revoke(scope: &Scope, person: Option<MemberId>) -> Result<bool> {
    let tx = scope.begin().await?;
    let was_issued = remove_of(&tx, guardianship::account_in_reach(&tx, person).await?).await?;
    tx.finish(was_issued).await
}

pub async fn issued_at(scope: &Scope, person: Option<MemberId>) -> Result<Option<Instant>> {
    let theirs =
        scope.all::<CalendarFeed>().filter(Column::MemberId.eq(guardianship::account_in_reach(scope, person).await?));
    Ok(theirs.one(scope).await?.map(|feed| feed.issued_at))
}

pub async fn remove_of(tx: &Tx, person: MemberId) -> Result<bool> {
    let Some(feed) = tx.all::<CalendarFeed>().filter(Column::MemberId.eq(person)).one(tx).await? else {
        return Ok(false);
    };
    tx.remove(feed, "revoked").await.map(|_| true)
}

/// Events chosen for a file. Its tag is known before the work of writing it is done.
pub struct Selection {
    scope: Scope,
    events: Vec<Event>,
    only_day: Option<Day>,
    /// Entries that are no events, such as turns on a rota.
    added: Vec<(ics::Entry, Revision)>,
}

impl Selection {
    /// What the owner of `token` may see now.
    pub async fn of_feed(anonymous: &Anonymous, token: &str) -> Result<Self> {
        let unknown = || Error::NotFound(CalendarFeed::NOUN);
        let feed = anonymous.across_churches::<CalendarFeed>().filter(Column::TokenHash.eq(hash_token(token)));
        let feed = feed.one(anonymous).await?.ok_or_else(unknown)?;
        let scope = members::act_as(&anonymous.enter_by_id(feed.church_id).await?, feed.member_id).await?;
        let scope = scope.filter(|scope| scope.viewer().may_use(ChildArea::Calendar)).ok_or_else(unknown)?;
        Self::of_viewer(scope).await
    }

    /// All that the viewer may see now.
    pub(crate) async fn of_viewer(scope: Scope) -> Result<Self> {
        let held = || scope.visible::<Event>().filter(event::Column::IsCancelled.eq(false));
        let recent = Day(add_days(*scope.today(), -RECENT_DAYS));
        let older = held().filter(event::Column::ReachTo.lt(recent)).order_by_desc(event::Column::ReachTo);
        let mut events = older.order_by_desc(event::Column::Id).limit(MAX_OLDER_EVENTS).all(&scope).await?;
        events.extend(held().filter(event::Column::ReachTo.gte(recent)).all(&scope).await?);
        events.sort_by_key(|event| event.id);
        // The feed is its owner's alone, and Google shows what is marked private in a feed only as "Busy".
        events.iter_mut().for_each(|event| event.is_private = false);
        Ok(Self { scope, events, only_day: None, added: Vec::new() })
    }

    /// One event, or one occurrence of it.
    pub async fn of_event(scope: &Scope, id: EventId, only_day: Option<Day>) -> Result<Self> {
        scope.require(Access::Area(ChildArea::Calendar))?;
        Ok(Self { scope: scope.clone(), events: vec![scope.get(id).await?], only_day, added: Vec::new() })
    }

    pub(super) fn scope(&self) -> &Scope {
        &self.scope
    }

    pub(super) fn add(&mut self, entry: ics::Entry, revision: Revision) {
        self.added.push((entry, revision));
    }

    /// Changes whenever the file would.
    pub fn tag(&self) -> String {
        let versions: String = self.events.iter().map(|event| format!("{} {} ", event.id, event.sequence)).collect();
        let added =
            self.added.iter().map(|(it, revision)| (&it.uid, &it.title, &it.description, &it.location, revision));
        let added = Vec::from_iter(added);
        let release = env!("CARGO_PKG_VERSION");
        let name = &self.scope.church().name;
        hash_token(&format!("{release} {} {:?} {versions}{added:?} {name}", zones::release(), self.only_day))
    }

    pub async fn write(self) -> Result<String> {
        let mut exceptions = HashMap::new();
        for events in self.events.chunks(4096) {
            let theirs = among(exception::Column::EventId, events.iter().map(|event| event.id));
            exceptions.extend(exception::by_event(&self.scope, Condition::all().add(theirs)).await?);
        }
        let mut entries = Vec::new();
        for event in self.events {
            let revision = Revision { sequence: event.sequence, changed_at: *event.updated_at };
            let draft =
                Draft { schedule: event.schedule_with(exceptions.remove(&event.id).unwrap_or_default())?, event };
            entries.push((entry_of(draft, self.only_day)?, revision));
        }
        entries.extend(self.added);
        let name = self.scope.church().name.clone();
        Ok(tokio::task::spawn_blocking(move || ics::write(&name, &entries)).await?)
    }
}

fn entry_of(draft: Draft, only_day: Option<Day>) -> Result<ics::Entry> {
    let Some(day) = only_day else { return Ok(draft.into_entry()) };
    let occurrence = draft.occurrence(*day).ok_or_else(no_such_day)?;
    let Draft { event, schedule } = draft;
    Ok(ics::Entry {
        uid: if event.is_recurring { ics::occurrence_uid(&event.uid, *day) } else { event.uid },
        title: occurrence.own_title().to_owned(),
        description: occurrence.own_description().map(str::to_owned),
        location: occurrence.own_location().map(str::to_owned),
        private: event.is_private,
        cancelled: occurrence.is_called_off(),
        schedule: Schedule::once(schedule.zone, occurrence.timing.slot),
    })
}
