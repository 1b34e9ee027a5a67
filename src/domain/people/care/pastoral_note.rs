//! Pastoral notes: for holders of `PASTORAL` alone, which no role and no job holds. Nobody reads those about
//! themselves.
//!
//! A note is neither `Visible` nor `Serialize`, so no general lookup can load one and no audit snapshot can hold one.
//! Notes leave this file only after the log has recorded who read them.

use uuid::{NoContext, Timestamp, Uuid};

use super::access;
use crate::domain::{
    kernel::scope::audit_entry::{self, AuditEntry},
    prelude::*,
};

pub type PastoralNote = Model;
pub type PastoralNoteId = Id<Entity>;

const PASTORS: Access = Access::Can(Right::KeepPastoralNotes);
const BODY: Text = Text(20_000);

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "pastoral_notes")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: PastoralNoteId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub author_id: Option<MemberId>,
    pub body: String,
    pub created_at: Instant,
    pub edited_at: Option<Instant>,
}
record!(PastoralNoteId, "pastoral note");

fn readable(scope: &Scope) -> SelectOf<PastoralNote> {
    let about_others = scope.all::<PastoralNote>().filter(Column::MemberId.ne(scope.viewer().id));
    about_others.filter(if scope.allows(PASTORS) { everything() } else { nothing() })
}

fn start_of_today(scope: &Scope) -> Result<Instant> {
    Ok(scope.today().to_zoned_datetime(scope.church().zone()).map_err(Error::internal)?.timestamp().into())
}

/// An ordinary id shows the millisecond in which it was made.
fn id_of_the_day<T>(start: Instant) -> Id<T> {
    Id::from_uuid(Uuid::new_v7(Timestamp::from_unix(NoContext, start.as_second().unsigned_abs(), 0)))
}

/// Admins read the log, so an entry names the note and not its subject. It also gives the day and not the time, or the
/// entries on either side of it would name the subject. A day's entries are a microsecond apart, to keep their order.
pub(crate) async fn log(tx: &Tx, notes: &[PastoralNoteId], verb: &str) -> Result<()> {
    if notes.is_empty() {
        return Ok(());
    }
    let start = start_of_today(tx)?;
    let todays = tx
        .all::<AuditEntry>()
        .filter(audit_entry::Column::CreatedAt.between(start, start + SignedDuration::from_secs(1)))
        .filter(audit_entry::Column::EntityType.eq("pastoral_note"));
    let entry = |(note, place): (&PastoralNoteId, i64)| AuditEntry {
        id: id_of_the_day(start),
        created_at: start + SignedDuration::from_micros(place),
        ..tx.audit_entry(*note, verb)
    };
    let earlier = todays.total(tx).await?;
    tx.insert_all(&notes.iter().zip(earlier..).map(entry).collect::<Vec<_>>()).await
}

async fn record_reads(scope: &Scope, notes: Vec<PastoralNoteId>) -> Result<()> {
    if notes.is_empty() {
        return Ok(());
    }
    let tx = scope.begin().await?;
    log(&tx, &notes, "read").await?;
    tx.commit().await
}

fn ids(notes: &[PastoralNote]) -> Vec<PastoralNoteId> {
    notes.iter().map(|note| note.id).collect()
}

pub async fn find(scope: &Scope, id: PastoralNoteId) -> Result<Option<PastoralNote>> {
    let note = readable(scope).filter(Column::Id.eq(id)).one(scope).await?;
    record_reads(scope, ids(note.as_slice())).await?;
    Ok(note)
}

pub(crate) async fn find_all(scope: &Scope, wanted: Vec<AnyId>) -> Result<Vec<PastoralNote>> {
    let notes = readable(scope).filter(among(Column::Id, wanted)).all(scope).await?;
    record_reads(scope, ids(&notes)).await?;
    Ok(notes)
}

/// Everyone's notes, newest first.
pub async fn list(scope: &Scope, author: Option<MemberId>, page: PageRequest) -> Result<Page<PastoralNote>> {
    let notes = readable(scope).apply_if(author, |notes, id| notes.filter(Column::AuthorId.eq(id)));
    let page = Order::descending([Column::CreatedAt]).page(notes, &page, scope).await?;
    record_reads(scope, ids(&page.items)).await?;
    Ok(page)
}

/// A page of the notes about each person, newest first.
pub async fn pages(
    scope: &Scope,
    requests: Vec<(MemberId, PageRequest)>,
) -> Result<HashMap<(MemberId, PageRequest), Page<PastoralNote>>> {
    let pages =
        Order::descending([Column::CreatedAt]).page_each(readable(scope), Column::MemberId, requests, scope).await?;
    record_reads(scope, pages.values().flat_map(|page| ids(&page.items)).collect()).await?;
    Ok(pages)
}

/// Which notes there are about these people, and since when. It shows no words, so it is not logged as a reading.
pub(crate) async fn dates_about(
    scope: &Scope,
    people: Vec<MemberId>,
) -> Result<Vec<(PastoralNoteId, MemberId, Instant)>> {
    let notes = readable(scope).filter(among(Column::MemberId, people));
    Ok(notes.select_only().columns([Column::Id, Column::MemberId, Column::CreatedAt]).into_tuple().all(scope).await?)
}

#[doc(hidden)]
#[deprecated = "use `pages`, or `personal_data::export`"]
pub async fn all_about(scope: &Scope, person: MemberId) -> Result<Vec<PastoralNote>> {
    let notes = readable(scope).filter(Column::MemberId.eq(person)).order_by_asc(Column::Id).all(scope).await?;
    record_reads(scope, ids(&notes)).await?;
    Ok(notes)
}

pub async fn create(scope: &Scope, member_id: MemberId, body: String) -> Result<PastoralNote> {
    scope.require(PASTORS)?;
    ensure!(member_id != scope.viewer().id, unprocessable("Nobody keeps pastoral notes about themselves."));
    let note = PastoralNote {
        id: id_of_the_day(start_of_today(scope)?),
        church_id: scope.church_id(),
        member_id,
        author_id: scope.actor_id(),
        body: checks::required("body", body, BODY)?,
        created_at: scope.now(),
        edited_at: None,
    };
    let tx = scope.begin().await?;
    access::lock_person(&tx, member_id).await?;
    log(&tx, &[note.id], "created").await?;
    let note = tx.insert(note).await?;
    tx.finish(note).await
}

pub async fn update(scope: &Scope, id: PastoralNoteId, body: String) -> Result<PastoralNote> {
    let tx = scope.begin().await?;
    let mut note = lock(&tx, id).await?;
    ensure!(note.author_id == tx.actor_id(), forbidden("Only its author edits a note. Add one of your own instead."));
    note.body = checks::required("body", body, BODY)?;
    note.edited_at = Some(tx.now());
    log(&tx, &[id], "updated").await?;
    let note = tx.save(note).await?;
    tx.finish(note).await
}

/// For its author, and for any holder of `PASTORAL` once the author no longer is one.
pub async fn delete(scope: &Scope, id: PastoralNoteId) -> Result<PastoralNoteId> {
    let tx = scope.begin().await?;
    let note = lock(&tx, id).await?;
    if let Some(author) = note.author_id.filter(|author| *author != tx.viewer().id) {
        let is_still_a_pastor = tx.get_any(author).await?.as_viewer().can(Right::KeepPastoralNotes);
        ensure!(!is_still_a_pastor, forbidden("While its author holds PASTORAL, only they delete a note."));
    }
    tx.delete::<PastoralNote>().filter(Column::Id.eq(id)).exec(&tx).await?;
    log(&tx, &[id], "deleted").await?;
    tx.finish(id).await
}

async fn lock(tx: &Tx, id: PastoralNoteId) -> Result<Locked<PastoralNote>> {
    tx.lock_where(readable(tx).filter(Column::Id.eq(id))).await?.pop().ok_or(Error::NotFound(PastoralNote::NOUN))
}
