//! Finding a household at the door.

use std::collections::BTreeSet;

use async_graphql::SimpleObject;

use super::{bar, check_in_code, desk, party::Pass, placing};
use crate::{
    domain::{
        calendar::{
            arrivals::months_old,
            rooms::{Room, RoomId},
        },
        people::{
            families::{Family, family},
            guests::{self, GuestHouseholdInput},
            members::{
                self, Member,
                guardianship::{self, Guardianship},
                member::Column,
                search,
            },
        },
        prelude::*,
    },
    platform::contact,
};

const MAX_FOUND: usize = 20;
/// Enough people to fill [`MAX_FOUND`] with large households.
const MAX_MATCHES: u64 = 120;
const MIN_LETTERS: usize = 2;

/// A family as the door sees it.
#[derive(SimpleObject)]
pub(crate) struct Household {
    /// Its family's id.
    pub family_id: FamilyId,
    /// Its family's name. Null at a self-service station.
    pub name: Option<String>,
    /// Adults first, then its children, then children elsewhere whose named guardian lives here.
    pub people: Vec<HouseholdPerson>,
    /// At a self-service station, what `checkInFamily` needs as proof of this search. It lasts five minutes.
    pub pass: Option<String>,
}

/// A person as the door sees them. A self-service station is given only `id`, `firstName` and the two flags.
#[derive(SimpleObject)]
pub(crate) struct HouseholdPerson {
    /// Their id as a member.
    pub id: MemberId,
    /// Their first name.
    pub first_name: String,
    /// Their last name.
    pub last_name: Option<String>,
    /// Whether they are a child.
    pub is_child: bool,
    /// False for a child of another family, who is checked in only when named.
    pub lives_here: bool,
    /// A child's age today, in whole months.
    pub age_months: Option<i32>,
    /// What goes on the label of a child or a pupil.
    pub allergies: Option<String>,
    /// At a staffed station, the room that suits them, full or not.
    pub usual_room_id: Option<RoomId>,
    /// Who is barred from them. Empty but for the office and staffed stations.
    pub barred: Vec<bar::BarredPerson>,
}

/// By a whole phone number or a check-in code, and at a desk that someone stands at by name too.
pub(crate) async fn find(scope: &Scope, search: &str) -> Result<Vec<Household>> {
    let search = checks::required("search", search.to_owned(), Line(100))?;
    let by_phone = contact::phone(&search, &scope.church().country).map(|phone| Column::Phone.eq(phone));
    let known_by =
        Condition::any().add_option(by_phone.or_else(|| check_in_code::is_held_by(scope, Column::Id, &search)));
    let holders = members::active(scope).filter(Column::IsChild.eq(false)).filter(known_by.clone()).limit(MAX_MATCHES);
    if desk::is_self_service(scope) {
        let finders = desk::guess::<Member>(scope, holders).await?;
        return describe(scope, families_of(scope, &finders).await?, &finders).await;
    }
    let mut found = if known_by.is_empty() { Vec::new() } else { holders.records(scope).await? };
    if found.is_empty() {
        found = named(scope, &search).await?;
    }
    describe(scope, families_of(scope, &found).await?, &[]).await
}

async fn named(scope: &Scope, search: &str) -> Result<Vec<Member>> {
    let words = sql::search_words(Some(search))?;
    let is_enough = words.iter().any(|word| word.chars().count() >= MIN_LETTERS);
    ensure!(is_enough, invalid("search", format!("must have a word of at least {MIN_LETTERS} letters")));
    let people = members::active(scope).filter(search::candidates(scope, Some(search)).await?);
    let people =
        words.iter().fold(people, |people, word| people.filter(sql::scans_for(scope, Column::SearchName, word)));
    people.order_by_asc(Column::SortName).limit(MAX_MATCHES).records(scope).await
}

async fn families_of(scope: &Scope, people: &[Member]) -> Result<Vec<Family>> {
    let mut seen = BTreeSet::new();
    let ids = people.iter().filter_map(|person| person.family_id).filter(|id| seen.insert(*id)).take(MAX_FOUND);
    let families = scope.all::<Family>().filter(among(family::Column::Id, ids));
    families.order_by_asc(family::Column::SortName).records(scope).await
}

/// A family that has come for the first time. A phone number that is known already is refused, so a retry adds nobody.
pub(crate) async fn add_guests(scope: &Scope, input: GuestHouseholdInput) -> Result<Household> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let campus_id = desk::campus_of(scope, input.campus_id);
    let guests::Household { family, people } =
        guests::create_household(&tx, GuestHouseholdInput { campus_id, ..input }).await?;
    let phones: Vec<_> = people.iter().filter(|person| !person.is_child).filter_map(|it| it.phone.clone()).collect();
    ensure!(
        !phones.is_empty() || people.iter().all(|person| !person.is_child),
        invalid("adult.phone", "must be given, so that a room can call the children's guardian")
    );
    let holders = members::active(&tx).filter(among(Column::Phone, phones)).filter(Column::IsChild.eq(false));
    ensure!(
        !holders.filter(Column::FamilyId.ne(family.id)).has_any(&tx).await?,
        conflict("A household has that phone number already. Find it by the number.")
    );
    let household = describe(&tx, vec![family], &[]).await?.pop().ok_or(Error::NotFound(Family::NOUN))?;
    tx.finish(household).await
}

pub(super) async fn residents(scope: &Scope, families: Vec<FamilyId>) -> Result<Vec<Member>> {
    let mut people = members::active(scope).filter(among(Column::FamilyId, families)).records(scope).await?;
    people.sort_by_key(|person| (person.is_child, person.family_role, person.birth_year, person.id));
    Ok(people)
}

/// The children whose named guardians these are, each with the guardian.
pub(super) async fn wards(scope: &Scope, guardians: Vec<MemberId>) -> Result<Vec<(MemberId, Member)>> {
    let named = scope.all::<Guardianship>().filter(among(guardianship::Column::GuardianId, guardians));
    let named = named.order_by_asc(guardianship::Column::Id).all(scope).await?;
    if named.is_empty() {
        return Ok(Vec::new());
    }
    let children = members::active(scope).filter(among(Column::Id, named.iter().map(|named| named.child_id)));
    let children = children.filter(Column::IsChild.eq(true)).records(scope).await?;
    let child = |id| children.iter().find(|child| child.id == id).cloned();
    Ok(named.iter().filter_map(|named| Some((named.guardian_id, child(named.child_id)?))).collect())
}

/// `finders` are the adults whose number or code was given at a self-service station.
pub(super) async fn describe(scope: &Scope, families: Vec<Family>, finders: &[Member]) -> Result<Vec<Household>> {
    let is_self_service = desk::is_self_service(scope);
    let residents = residents(scope, families.iter().map(|family| family.id).collect()).await?;
    let guardians = if is_self_service { finders } else { &residents };
    let wards = wards(scope, guardians.iter().filter(|it| !it.is_child).map(|it| it.id).collect()).await?;
    let everyone = residents.iter().chain(wards.iter().map(|(_, child)| child)).map(|person| person.id).collect();
    let known = if is_self_service { Particulars::default() } else { Particulars::of(scope, everyone).await? };

    let residents = group_by(&residents, |person| person.family_id);
    let mut households = Vec::new();
    for family in families {
        let mut people = residents.get(&Some(family.id)).cloned().unwrap_or_default();
        for (guardian, child) in &wards {
            if people.iter().any(|it| it.id == *guardian) && people.iter().all(|it| it.id != child.id) {
                people.push(child);
            }
        }
        let finders = finders.iter().filter(|finder| finder.family_id == Some(family.id)).map(|finder| finder.id);
        households.push(Household {
            family_id: family.id,
            people: people.into_iter().map(|person| known.about(scope, person, family.id)).collect(),
            pass: is_self_service.then(|| Pass::issue(scope, family.id, finders.collect())).transpose()?,
            name: (!is_self_service).then_some(family.name),
        });
    }
    Ok(households)
}

/// What a desk that someone stands at knows beyond names.
#[derive(Default)]
struct Particulars {
    pupils: placing::Pupils,
    bars: HashMap<MemberId, Vec<bar::PickupBar>>,
    rooms: Vec<Room>,
}

impl Particulars {
    async fn of(scope: &Scope, people: Vec<MemberId>) -> Result<Self> {
        let viewer = scope.viewer();
        let mut known = Self { pupils: placing::Pupils::of(scope, people.clone()).await?, ..Self::default() };
        if viewer.can(Right::SuperviseChildren) {
            known.bars = bar::of_children(scope, people).await?;
        }
        if viewer.station.is_some() {
            known.rooms = desk::rooms_in_use(scope, viewer.campus_id).await?;
        }
        Ok(known)
    }

    fn about(&self, scope: &Scope, person: &Member, family: FamilyId) -> HouseholdPerson {
        let is_staffed = !desk::is_self_service(scope);
        let today = scope.today();
        let usual_room_id = self.pupils.rooms_for(scope, person, today, &self.rooms).first().copied();
        HouseholdPerson {
            id: person.id,
            first_name: person.first_name.clone(),
            last_name: is_staffed.then(|| person.last_name.clone()),
            is_child: person.is_child,
            lives_here: person.family_id == Some(family),
            age_months: months_old(person, today).filter(|_| is_staffed && person.is_child),
            allergies: self.pupils.allergies(person.id).filter(|_| person.is_child || usual_room_id.is_some()),
            usual_room_id,
            barred: bar::named(self.bars.get(&person.id)),
        }
    }
}
