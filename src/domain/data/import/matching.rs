//! Deciding which record, if any, each row is. No record is given to two rows.

use std::collections::{HashSet, VecDeque};

use super::{
    likeness::{self, Clue, Likeness},
    records::Records,
};
use crate::domain::{
    data::people_file::{PeopleFile, Person},
    people::members::Member,
    prelude::*,
};

/// Keeps a file in which thousands share a name from taking quadratic time.
const MAX_CANDIDATES: usize = 64;
/// The name of a first admin who gave none.
const UNNAMED_FOUNDER: &str = "Church Admin";

#[derive(Clone, Copy)]
pub enum Match<'a> {
    Sure(&'a Member),
    /// The one person of that name, with nothing for it or against it.
    ByName(&'a Member),
    /// Several people fit equally.
    Unclear,
    /// Someone has the name, but other details.
    Namesake,
    /// Its id leads to someone whom an earlier row is, as after a merge.
    Merged,
    Nobody,
}

struct Row<'a> {
    person: &'a Person,
    likeness: Likeness,
    found: Match<'a>,
}

struct Matcher<'a> {
    records: &'a Records,
    rows: Vec<Row<'a>>,
    taken: HashSet<MemberId>,
    /// Those whom the file's system knows by an id: a row with another id is not them.
    with_id: HashSet<MemberId>,
}

type Candidate<'a> = (&'a Member, Likeness);

/// One answer for each of the file's people.
pub fn find<'a>(file: &'a PeopleFile, records: &'a Records) -> Vec<Match<'a>> {
    let candidates = candidates(records);
    let with_id =
        records.members_by_source_id.values().map(|id| id.member_id).filter(|_| records.has_lasting_ids()).collect();
    let mut matcher = Matcher { records, rows: rows(file), taken: HashSet::new(), with_id };
    matcher.by_id(&candidates);
    matcher
        .by_clue(&candidates, likeness::IDENTICAL, |_, fitting| fitting.first().map(|(member, _)| Match::Sure(member)));
    for clue in likeness::CLUES.into_iter().chain([likeness::FIRST_NAME_AND_EMAIL]) {
        matcher.by_clue(&candidates, clue, |row, fitting| {
            let mut fitting = fitting.iter().filter(|(_, record)| row.could_be(record));
            fitting.next().filter(|_| fitting.next().is_none()).map(|(member, _)| Match::Sure(member))
        });
    }
    matcher.by_clue(&candidates, likeness::NAME, |row, named| {
        let mut fitting = named.iter().filter(|(member, record)| {
            member.status != MemberStatus::PendingApproval
                && row.could_be(record)
                && (row.shares_a_detail(record) || !row.differs_in_contact(record))
        });
        match (fitting.next(), fitting.next()) {
            (Some((member, _)), None) => Some(Match::ByName(member)),
            (Some(_), Some(_)) => Some(Match::Unclear),
            (None, _) => named.first().map(|_| Match::Namesake),
        }
    });
    matcher.find_founder();
    matcher.rows.into_iter().map(|row| row.found).collect()
}

fn rows(file: &PeopleFile) -> Vec<Row<'_>> {
    let homes = file.households.iter().enumerate();
    let mut homes: Vec<_> =
        homes.flat_map(|(at, home)| home.people.iter().map(move |index| (*index, at, home))).collect();
    homes.sort_by_key(|(index, ..)| *index);
    let people = file.people.iter().zip(&homes);
    let mut likenesses: Vec<_> = people.map(|(person, (.., home))| Likeness::of_row(person, home)).collect();
    likeness::mark_households(&mut likenesses, &homes.iter().map(|(_, at, _)| Some(*at)).collect::<Vec<_>>());
    file.people
        .iter()
        .zip(likenesses)
        .map(|(person, likeness)| Row { person, likeness, found: Match::Nobody })
        .collect()
}

fn candidates(records: &Records) -> Vec<Candidate<'_>> {
    let of = |member: &Member| Likeness::of_record(member, member.family_id.and_then(|id| records.families.get(&id)));
    let mut likenesses: Vec<_> = records.members.iter().map(of).collect();
    likeness::mark_households(
        &mut likenesses,
        &records.members.iter().map(|member| member.family_id).collect::<Vec<_>>(),
    );
    records.members.iter().zip(likenesses).collect()
}

impl<'a> Matcher<'a> {
    fn by_id(&mut self, candidates: &[Candidate<'a>]) {
        let by_id: HashMap<MemberId, &Candidate> =
            candidates.iter().map(|candidate| (candidate.0.id, candidate)).collect();
        let mut names_in_file: HashMap<u64, usize> = HashMap::new();
        self.rows.iter().for_each(|row| *names_in_file.entry(row.likeness.name()).or_default() += 1);
        for Row { person, likeness: row, found } in &mut self.rows {
            let theirs = person
                .source_id
                .as_ref()
                .and_then(|id| by_id.get(&self.records.members_by_source_id.get(id)?.member_id));
            let theirs = theirs.filter(|(_, record)| {
                let namesakes = names_in_file.get(&record.name()).copied().unwrap_or(0);
                !person.has_name() || id_holds(row, record, self.records.has_lasting_ids(), namesakes)
            });
            let ours = person
                .heritage_id
                .and_then(|id| by_id.get(&id))
                .filter(|(member, _)| member.status != MemberStatus::Rejected);
            if let Some((member, _)) = ours.or(theirs) {
                *found = if self.taken.insert(member.id) { Match::Sure(member) } else { Match::Merged };
            }
        }
    }

    /// A church's first admin may still have the name that stands in for theirs. They are the one adult in the file
    /// who has their address.
    fn find_founder(&mut self) {
        let is_unnamed = |member: &&Member| member.role == Role::Admin && member.name() == UNNAMED_FOUNDER;
        for founder in self.records.members.iter().filter(is_unnamed).filter(|it| !self.taken.contains(&it.id)) {
            let address = founder.email.as_deref().map(str::to_lowercase);
            let has_it = |row: &&mut Row| {
                address.is_some() && row.likeness.email == address && row.person.is_child != Some(true)
            };
            let mut rows = self.rows.iter_mut().filter(has_it);
            if let (Some(row), None) = (rows.next(), rows.next())
                && matches!(row.found, Match::Nobody)
                && row.person.has_name()
            {
                row.found = Match::Sure(founder);
            }
        }
    }

    /// Offers each row that is still open the free records that agree with it on `clue`.
    fn by_clue(
        &mut self,
        candidates: &[Candidate<'a>],
        clue: Clue,
        decide: impl Fn(&Likeness, &[&Candidate<'a>]) -> Option<Match<'a>>,
    ) {
        let mut agreeing: HashMap<u64, VecDeque<&Candidate>> = HashMap::new();
        let is_known = |member: &Member| member.erased_at.is_none() && member.status != MemberStatus::Rejected;
        for candidate in candidates.iter().filter(|(member, _)| is_known(member) && !self.taken.contains(&member.id)) {
            if let Some(mark) = clue(&candidate.1) {
                agreeing.entry(mark).or_default().push_back(candidate);
            }
        }
        for row in self.rows.iter_mut().filter(|row| matches!(row.found, Match::Nobody) && row.person.has_name()) {
            let Some(queue) = clue(&row.likeness).and_then(|mark| agreeing.get_mut(&mark)) else { continue };
            let is_free =
                |(member, _): &&Candidate| row.person.source_id.is_none() || !self.with_id.contains(&member.id);
            let offered: Vec<_> = queue.iter().copied().take(MAX_CANDIDATES).filter(is_free).collect();
            row.found = decide(&row.likeness, &offered).unwrap_or(Match::Nobody);
            if let Match::Sure(member) | Match::ByName(member) = row.found {
                self.taken.insert(member.id);
                queue.iter().position(|(queued, _)| queued.id == member.id).and_then(|at| queue.remove(at));
            }
        }
    }
}

/// Whether a row is the person who had its id last time. A spreadsheet's ids may have been renumbered, or be another
/// spreadsheet's, so they need more to bear them out. `namesakes` counts the rows that have the record's name.
fn id_holds(row: &Likeness, record: &Likeness, is_lasting: bool, namesakes: usize) -> bool {
    match (row.first == record.first, row.last == record.last) {
        (false, false) => is_lasting && row.shares_a_detail(record),
        // A typed sheet can borrow a system's headings, and there the next number is often a relative's.
        (false, true) if is_lasting => row.could_be(record) || row.shares_birthday(record),
        _ if is_lasting => true,
        (true, true) if namesakes == 1 => row.could_be(record) || row.shares_a_detail(record),
        (true, true) => row.could_be(record) && !row.differs_in_contact(record),
        (same_first, _) => {
            let is_borne_out = row.shares_a_detail(record) || (same_first && !row.differs_in_contact(record));
            namesakes == 0 && is_borne_out && row.could_be(record)
        }
    }
}
