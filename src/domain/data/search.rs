//! One search across the areas, for a command box. Each kind goes by the rule of its own list, and a list that is closed
//! to the viewer finds nothing.

use crate::domain::{
    calendar::{Event, event},
    groups::{self, Group, GroupFilter},
    media::{self, MediaItem, catalog},
    messaging::announcements::{Announcement, announcement},
    people::{
        families::{self, Family, family},
        members::{self, Member, MemberFilter},
    },
    prelude::*,
};

const MAX_OF_EACH: i32 = 20;

pub struct Search {
    text: String,
    words: Vec<String>,
    page: PageRequest,
}

impl Search {
    pub fn new(text: String, first: i32) -> Result<Self> {
        let words = sql::search_words(Some(&text)).map_err(|error| match error.details() {
            Some([fault, ..]) => Error::invalid("text", fault.message.clone()),
            _ => error,
        })?;
        Ok(Self { text, words, page: PageRequest::up_to(MAX_OF_EACH, first, None)? })
    }

    fn looks_in(&self, scope: &Scope, list: Access) -> bool {
        !self.words.is_empty() && scope.allows(list)
    }

    pub async fn find_members(&self, scope: &Scope) -> Result<Vec<Member>> {
        if !self.looks_in(scope, Access::Adults) {
            return Ok(Vec::new());
        }
        Ok(members::list(scope, Some(&self.text), MemberFilter::default(), self.page.clone()).await?.items)
    }

    pub async fn find_families(&self, scope: &Scope) -> Result<Vec<Family>> {
        if !self.looks_in(scope, Access::Can(Right::ListFamilies)) {
            return Ok(Vec::new());
        }
        let reads_every_address = scope.viewer().can(Right::ReadPeople);
        let has_word = |word: &String| {
            Condition::any()
                .add(sql::contains(family::Column::SortName, word))
                .add_option(reads_every_address.then(|| sql::contains(family::Column::SearchText, word)))
        };
        let found =
            scope.visible::<Family>().filter(self.words.iter().map(has_word).fold(everything(), Condition::add));
        let found = Order::<Family>::ascending([family::Column::SortName]).page(found, &self.page, scope).await?.items;
        // Finding a household by its address shows where it lives.
        let by_address = found.iter().filter(|home| !self.words.iter().all(|word| home.sort_name.contains(word)));
        let by_address: Vec<_> = by_address.map(|home| home.id).collect();
        if !by_address.is_empty() {
            let adults: Vec<_> = families::householders(scope, by_address).await?.into_values().flatten().collect();
            members::contact::record_private_among(scope, &adults).await?;
        }
        Ok(found)
    }

    pub async fn find_groups(&self, scope: &Scope) -> Result<Vec<Group>> {
        if !self.looks_in(scope, Access::Area(ChildArea::Groups)) {
            return Ok(Vec::new());
        }
        Ok(groups::list(scope, Some(&self.text), GroupFilter::default(), self.page.clone()).await?.items)
    }

    /// Those that are still to come, and then the latest of those that are over.
    pub async fn find_events(&self, scope: &Scope) -> Result<Vec<Event>> {
        if !self.looks_in(scope, Access::Area(ChildArea::Calendar)) {
            return Ok(Vec::new());
        }
        let named = scope
            .visible::<Event>()
            .filter(sql::matches(event::Column::SortTitle, Some(&self.text))?)
            .filter(event::Column::IsCancelled.eq(false));
        let limit = self.page.first as u64;
        let today = scope.today();
        let coming = named.clone().filter(event::Column::ReachTo.gte(today)).order_by_asc(event::Column::LocalStart);
        let mut found: Vec<Event> = coming.limit(limit).records(scope).await?;
        let over = named.filter(event::Column::ReachTo.lt(today)).order_by_desc(event::Column::ReachTo);
        let over: Vec<Event> = over.limit(limit - found.len() as u64).records(scope).await?;
        found.extend(over);
        Ok(found)
    }

    pub async fn find_announcements(&self, scope: &Scope) -> Result<Vec<Announcement>> {
        if !self.looks_in(scope, Access::Area(ChildArea::Announcements)) {
            return Ok(Vec::new());
        }
        let found =
            scope.visible::<Announcement>().filter(sql::matches(announcement::Column::SearchText, Some(&self.text))?);
        let newest_first = Order::<Announcement>::descending([announcement::Column::UpdatedAt]);
        Ok(newest_first.page(found, &self.page, scope).await?.items)
    }

    pub async fn find_media_items(&self, scope: &Scope) -> Result<Vec<MediaItem>> {
        if !self.looks_in(scope, media::LISTENERS) {
            return Ok(Vec::new());
        }
        Ok(catalog::list(scope, Default::default(), Some(&self.text), self.page.clone()).await?.items)
    }
}
