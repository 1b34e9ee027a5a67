use super::{BibleTranslationId, translation};
use crate::domain::community::prelude::*;

pub type Verse = Model;
pub type VerseId = Id<Entity>;

const REFERENCE: Line = Line(100);
const TEXT: Text = Text(3000);

text_enum! {
    /// When a verse is shown.
    pub enum VerseStatus {
        /// Pinned to a day to come.
        Scheduled,
        /// In the pool, or pinned to today.
        Active,
        /// Pinned to a day gone by.
        Past,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "verses")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: VerseId,
    pub church_id: ChurchId,
    pub translation_id: BibleTranslationId,
    pub reference: String,
    pub text: String,
    /// `None` for a verse of the pool.
    pub pinned_on: Option<Day>,
    /// The pool's last turn for this passage, in whichever translation.
    pub last_shown_on: Option<Day>,
    /// The folded reference, which a passage's translations share.
    #[serde(skip)]
    pub passage: String,
    #[serde(skip)]
    pub search_text: String,
    pub created_at: Instant,
}
record!(VerseId, "verse");

impl Verse {
    pub(super) fn new(scope: &Scope, translation_id: BibleTranslationId, reference: String, text: String) -> Self {
        let mut verse = Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            translation_id,
            reference,
            text,
            pinned_on: None,
            last_shown_on: None,
            passage: String::new(),
            search_text: String::new(),
            created_at: scope.now(),
        };
        verse.reindex();
        verse
    }

    fn reindex(&mut self) {
        self.passage = fold(&self.reference);
        self.search_text = searchable([Some(&self.reference), Some(&self.text)]);
    }

    pub fn status_on(&self, today: Day) -> VerseStatus {
        match self.pinned_on {
            Some(day) if day > today => VerseStatus::Scheduled,
            Some(day) if day < today => VerseStatus::Past,
            _ => VerseStatus::Active,
        }
    }
}

impl Visible for Verse {
    /// Members meet verses through [`super::verse_of_the_day`] alone.
    fn visible_to(scope: &Scope) -> Condition {
        if scope.allows(people::MODERATORS) { everything() } else { nothing() }
    }
}

/// A verse for the pool, or for one day.
#[derive(Default, InputObject)]
pub struct AddVerseInput {
    /// As `John 3:16`. Verses with the same reference are one passage in several translations.
    pub reference: String,
    /// Plain text.
    pub text: String,
    /// By default, the church's default.
    pub translation_id: Option<BibleTranslationId>,
    /// The one day on which to show it. Without one it joins the pool.
    pub pinned_on: Option<Day>,
}

/// Changes to a verse. A field that is left out stays as it is.
#[derive(Default, InputObject)]
pub struct UpdateVerseInput {
    /// As `John 3:16`.
    pub reference: Patch<String>,
    /// Plain text.
    pub text: Patch<String>,
    /// The translation that it is from.
    pub translation_id: Patch<BibleTranslationId>,
    /// The one day on which to show it. Null puts it in the pool.
    pub pinned_on: Patch<Day>,
}

/// Narrows verses to those that meet every condition given.
#[derive(Default, InputObject)]
pub struct VerseFilter {
    /// In this translation.
    pub translation_id: Option<BibleTranslationId>,
    /// Pinned ones alone, or the pool alone.
    pub is_pinned: Option<bool>,
}

/// A day no earlier than the given one.
struct OnOrAfter(Day);

impl Rule<Day> for OnOrAfter {
    fn apply(&self, day: &Day) -> Result<Option<Day>, String> {
        if *day >= self.0 { Ok(Some(*day)) } else { Err("must be today or later".into()) }
    }
}

pub async fn list(scope: &Scope, search: Option<&str>, filter: VerseFilter, page: PageRequest) -> Result<Page<Verse>> {
    let pinned = |is_pinned| if is_pinned { Column::PinnedOn.is_not_null() } else { Column::PinnedOn.is_null() };
    let verses = scope
        .visible::<Verse>()
        .filter(sql::matches(Column::SearchText, search)?)
        .apply_if(filter.translation_id, |verses, id| verses.filter(Column::TranslationId.eq(id)))
        .apply_if(filter.is_pinned.map(pinned), QueryFilter::filter);
    Order::descending([Column::CreatedAt]).page(verses, &page, scope).await
}

pub async fn add(scope: &Scope, input: AddVerseInput) -> Result<Verse> {
    let tx = super::begin(scope).await?;
    let mut checks = Checks::default();
    let reference = checks.required("reference", input.reference, REFERENCE);
    let text = checks.required("text", input.text, TEXT);
    let pinned_on = checks.optional("pinnedOn", input.pinned_on, OnOrAfter(tx.today()));
    tx.check_reference(&mut checks, "translationId", input.translation_id).await?;
    checks.done()?;
    let translation_id = match input.translation_id {
        Some(id) => id,
        None => translation::default(&tx).one(&tx).await?.ok_or(Error::NotFound("default translation"))?.id,
    };
    let mut verse = Verse { pinned_on, ..Verse::new(&tx, translation_id, reference, text) };
    join_passage(&tx, &mut verse).await?;
    let pinned_on = verse.pinned_on;
    let verse = tx.create(verse, "added").await.map_err(|error| place_taken(error, pinned_on))?;
    tx.finish(verse).await
}

pub async fn update(scope: &Scope, id: VerseId, input: UpdateVerseInput) -> Result<Verse> {
    let tx = super::begin(scope).await?;
    let mut verse = tx.lock(id).await?;
    let mut checks = Checks::default();
    checks.patch("reference", &mut verse.reference, input.reference, REFERENCE);
    checks.patch("text", &mut verse.text, input.text, TEXT);
    tx.check_reference(&mut checks, "translationId", input.translation_id.value().copied()).await?;
    checks.patch("translationId", &mut verse.translation_id, input.translation_id, Any);
    let pinned_on = if_changed(input.pinned_on, verse.pinned_on);
    checks.patch_optional("pinnedOn", &mut verse.pinned_on, pinned_on, OnOrAfter(tx.today()));
    checks.done()?;
    verse.reindex();
    join_passage(&tx, &mut verse).await?;
    let pinned_on = verse.pinned_on;
    let verse = tx.change(verse, "updated").await.map_err(|error| place_taken(error, pinned_on))?;
    tx.finish(verse).await
}

pub async fn delete(scope: &Scope, id: VerseId) -> Result<VerseId> {
    let tx = super::begin(scope).await?;
    tx.remove(tx.lock(id).await?.unchanged(), "deleted").await?;
    tx.finish(id).await
}

/// A new translation of a passage takes that passage's place in the rotation, and gets no turn of its own.
async fn join_passage(tx: &Tx, verse: &mut Verse) -> Result<()> {
    let same = tx.all::<Verse>().filter(Column::Passage.eq(&verse.passage)).filter(Column::PinnedOn.is_null());
    if let Some(other) = same.filter(Column::Id.ne(verse.id)).one(tx).await? {
        verse.last_shown_on = other.last_shown_on;
    }
    Ok(())
}

fn place_taken(error: Error, pinned_on: Option<Day>) -> Error {
    error.if_duplicate(match pinned_on {
        Some(_) => "Another verse is pinned to that day.",
        None => "The pool already has that reference in that translation.",
    })
}
