//! Who has come to the door together, and who brought the children.

use super::{bar, desk, households};
use crate::domain::{
    calendar::rooms::RoomId,
    people::members::{self, Member, member::Column},
    prelude::*,
};

pub(super) const MAX_PEOPLE: usize = 40;
const PASS_PURPOSE: &str = "household pass";
const PASS_LIFETIME: SignedDuration = SignedDuration::from_mins(5);
/// How long a desk that lost an answer can ask again and be given the same labels.
const TIME_TO_RETRY: SignedDuration = SignedDuration::from_mins(2);

/// One person to check in.
#[derive(Clone, Copy, InputObject)]
pub(crate) struct CheckInPersonInput {
    /// Someone of the household. At a staffed desk, also any child whom it has brought along.
    pub member_id: MemberId,
    /// A room in place of the one that suits them. An adult who is given one helps in it. Not for self-service.
    pub room_id: Option<RoomId>,
    /// Counts a child as present, and puts them in no room.
    #[graphql(default)]
    pub stays_with_family: bool,
}

/// Proof that a self-service station has just been given the number or the code of one of a household's adults.
#[derive(Serialize, Deserialize)]
pub(super) struct Pass {
    station: Option<AnyId>,
    family: FamilyId,
    finders: Vec<MemberId>,
    issued_at: Instant,
}

impl Pass {
    pub fn issue(scope: &Scope, family: FamilyId, finders: Vec<MemberId>) -> Result<String> {
        let pass = Self { station: scope.station_id(), family, finders, issued_at: scope.now() };
        Ok(scope.hub().keys.seal(PASS_PURPOSE, &serde_json::to_vec(&pass)?))
    }

    fn read(scope: &Scope, family: FamilyId, sealed: Option<&str>) -> Result<Self> {
        let opened = sealed.and_then(|sealed| scope.hub().keys.open(PASS_PURPOSE, sealed));
        let pass = opened.and_then(|json| serde_json::from_slice::<Self>(&json).ok());
        pass.filter(|pass| pass.station == scope.station_id() && pass.family == family)
            .filter(|pass| scope.now() <= pass.issued_at + PASS_LIFETIME)
            .ok_or_else(|| Error::invalid("pass", "must come from finding this household in the last five minutes"))
    }
}

pub(super) struct Party {
    pub people: Vec<(Member, CheckInPersonInput)>,
    /// Null where it could be any of several adults.
    pub brought_by: Option<MemberId>,
    /// The household's children, and those of the party, from whom someone who may have brought them is barred.
    pub barred: Vec<MemberId>,
    /// What this caller has checked in since then belongs to this same arrival.
    pub arrived_at: Instant,
}

impl Party {
    pub async fn gather(
        scope: &Scope,
        family: FamilyId,
        pass: Option<&str>,
        asked: Option<Vec<CheckInPersonInput>>,
        brought_by: Option<MemberId>,
    ) -> Result<Self> {
        let pass = desk::is_self_service(scope).then(|| Pass::read(scope, family, pass)).transpose()?;
        let residents = households::residents(scope, vec![family]).await?;
        ensure!(!residents.is_empty(), NotFound("family"));
        let everyone =
            |person: &Member| CheckInPersonInput { member_id: person.id, room_id: None, stays_with_family: false };
        let asked = asked.unwrap_or_else(|| residents.iter().take(MAX_PEOPLE).map(everyone).collect());
        let people = find_people(scope, &residents, asked, pass.as_ref()).await?;

        let adults = residents.iter().filter(|person| !person.is_child);
        let is_here = |adult: &&Member| people.iter().any(|(person, _)| person.id == adult.id);
        let bringers: Vec<&Member> = match (&pass, brought_by) {
            (Some(pass), _) => adults.filter(|adult| pass.finders.contains(&adult.id)).collect(),
            (None, Some(id)) => adults.filter(|adult| adult.id == id).collect(),
            (None, None) if adults.clone().any(|adult| is_here(&adult)) => adults.filter(is_here).collect(),
            (None, None) => adults.collect(),
        };
        let is_named = pass.is_some() || brought_by.is_some();
        ensure!(!is_named || !bringers.is_empty(), invalid("broughtById", "must be an adult of the household"));

        let concerned = residents.iter().chain(people.iter().map(|(person, _)| person)).map(|person| person.id);
        let mut bars = bar::of_children(scope, concerned.collect()).await?;
        bars.retain(|_, bars| bars.iter().any(|bar| bringers.iter().any(|adult| bar.holds_for(adult))));
        Ok(Self {
            brought_by: if let [only] = bringers[..] { Some(only.id) } else { None },
            barred: bars.into_keys().collect(),
            arrived_at: pass.map_or(scope.now() - TIME_TO_RETRY, |pass| pass.issued_at),
            people,
        })
    }
}

async fn find_people(
    scope: &Scope,
    residents: &[Member],
    asked: Vec<CheckInPersonInput>,
    pass: Option<&Pass>,
) -> Result<Vec<(Member, CheckInPersonInput)>> {
    ensure!((1..=MAX_PEOPLE).contains(&asked.len()), invalid("people", format!("must list from 1 to {MAX_PEOPLE}")));
    ensure!(
        pass.is_none() || asked.iter().all(|wish| wish.room_id.is_none()),
        forbidden("A self-service station does not choose rooms. Please go to the desk.")
    );
    let ids = asked.iter().map(|wish| wish.member_id);
    let others: Vec<_> = ids.filter(|id| residents.iter().all(|person| person.id != *id)).collect();
    let others = match pass {
        _ if others.is_empty() => Vec::new(),
        Some(pass) => households::wards(scope, pass.finders.clone()).await?.into_iter().map(|(_, it)| it).collect(),
        None => {
            let children = members::active(scope).filter(Column::IsChild.eq(true));
            children.filter(among(Column::Id, others)).records(scope).await?
        }
    };
    let mut people: Vec<(Member, CheckInPersonInput)> = Vec::new();
    for wish in asked {
        let person = residents.iter().chain(&others).find(|person| person.id == wish.member_id);
        let person = person.ok_or(Error::NotFound(Member::NOUN))?;
        ensure!(people.iter().all(|(other, _)| other.id != person.id), invalid("people", "must name each person once"));
        people.push((person.clone(), wish));
    }
    Ok(people)
}
