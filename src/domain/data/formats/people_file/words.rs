//! The words that files use for yes and no, gender, stage and place in a family.
//!
//! Each reader takes a cell's key. `Ok(None)` is a word that is known and says nothing.

use std::collections::HashSet;

use crate::sheet::cell;
use heritage_platform::person::{ContactPrivacy, FamilyRole, Gender, Stage};

type Meaning<T> = Result<Option<T>, &'static str>;

/// A cell's key. A tick has no letters, and would otherwise read as an empty cell.
pub fn key(text: &str) -> String {
    if text.starts_with(['✓', '✔', '☑', '✅', '√']) { "yes".to_owned() } else { cell::key(text) }
}

/// What is typed in a cell that has no value.
pub fn is_placeholder(key: &str) -> bool {
    matches!(key, "" | "na" | "none" | "null" | "nan" | "unknown" | "unassigned" | "unspecified" | "tbd" | "tbc")
        || matches!(key, "nil" | "notapplicable" | "notassigned" | "notset" | "notspecified" | "notknown" | "undefined")
}

/// Whether a household's label says that there is no household. Some of these are surnames too.
pub fn is_no_household(key: &str) -> bool {
    const NOUNS: &str =
        "household households family families hh familyid householdid hogar familia famille familie haushalt";
    const DENIALS: &str = "no not notina without unknown unassigned default missing sin sem sans ohne kein keine geen";
    const ALONE: &str = "single singles individual individuals alone self solo other others misc various general visitor \
        visitors guest guests unaffiliated unattached nobody blank empty default no n false x xx xxx ninguno ninguna \
        aucun aucune kein keine geen";
    let is_listed = |list: &str, word: &str| list.split_whitespace().any(|listed| listed == word);
    let key = ["assigned", "listed", "yet"].iter().find_map(|ending| key.strip_suffix(ending)).unwrap_or(key);
    let mut rests = DENIALS.split(' ').filter_map(|denial| key.strip_prefix(denial));
    is_listed(ALONE, key) || rests.any(|rest| is_listed(NOUNS, rest))
}

pub fn is_death(key: &str) -> bool {
    ["deceased", "decd", "death", "died", "passedaway", "fallecid", "verstorben", "decede", "overleden"]
        .iter()
        .any(|word| key.strip_prefix("inactive").unwrap_or(key).starts_with(word) && !key.contains("spouse"))
        || key == "dead"
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marriage {
    Single,
    Engaged,
    Married,
    Separated,
    Divorced,
    Widowed,
}

pub fn marriage(key: &str) -> Meaning<Marriage> {
    Ok(Some(match key {
        "single" | "unmarried" | "nevermarried" | "no" | "n" | "false" | "soltero" | "soltera" | "ledig" => {
            Marriage::Single
        }
        "engaged" => Marriage::Engaged,
        "married" | "m" | "remarried" | "yes" | "y" | "true" | "casado" | "casada" | "verheiratet" => Marriage::Married,
        "separated" | "separado" | "separada" => Marriage::Separated,
        "divorced" | "d" | "divorciado" | "divorciada" | "geschieden" => Marriage::Divorced,
        "widowed" | "widow" | "widower" | "w" | "viudo" | "viuda" | "verwitwet" => Marriage::Widowed,
        "s" => Marriage::Single,
        _ => return otherwise(key, "is not single, engaged, married, separated, divorced or widowed"),
    }))
}

/// Takes the cell itself, since Planning Center counts the years before kindergarten as -1 and below.
pub fn grade(text: &str) -> Meaning<i32> {
    const SPELLED: &str =
        "kindergarten first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth";
    let key = cell::key(&cell::digits(text).unwrap_or(text.into()));
    let bare = ["grade", "year", "yr", "class"].iter().fold(key.clone(), |key, word| key.replace(word, ""));
    let number = bare.trim_end_matches(char::is_alphabetic);
    let is_ordinal = matches!(bare.get(number.len()..), Some("" | "st" | "nd" | "rd" | "th"));
    let spelled = (0..).zip(SPELLED.split(' ')).find(|(_, word)| *word == bare).map(|(grade, _)| grade);
    Ok(Some(
        match (text.parse::<i32>().ok().or(number.parse().ok().filter(|_| is_ordinal)).or(spelled), bare.as_str()) {
            (Some(grade @ -4..=13), _) if !text.trim_start_matches('-').contains(['-', '/']) => grade,
            (_, "k" | "kg" | "kinder" | "reception" | "prep") => 0,
            (_, "pk" | "prek" | "prekindergarten" | "tk" | "preschool") => -1,
            (_, "freshman") => 9,
            (_, "sophomore") => 10,
            (_, "adult" | "college" | "university" | "graduated" | "graduate") => return Ok(None),
            _ => return otherwise(&key, "is not a grade, such as K, 3 or 11th"),
        },
    ))
}

pub fn is_leader(key: &str) -> Meaning<bool> {
    match key {
        "leader" | "coleader" | "lead" | "groupleader" | "teamleader" | "teamlead" | "manager" => Ok(Some(true)),
        "member" | "participant" | "attendee" | "volunteer" | "student" | "guest" | "host" => Ok(Some(false)),
        _ => yes_or_no(key).map_err(|_| "is not leader or member"),
    }
}

/// An empty cell is an absence.
pub fn came(key: &str) -> Result<bool, &'static str> {
    match key {
        "present" | "p" | "attended" | "checkedin" | "here" | "late" => Ok(true),
        "absent" | "a" | "excused" | "e" | "missed" | "noshow" => Ok(false),
        _ => yes_or_no(key).map(|said| said == Some(true)).map_err(|_| "does not say present or absent"),
    }
}

fn otherwise<T>(key: &str, wanted: &'static str) -> Meaning<T> {
    if is_placeholder(key) { Ok(None) } else { Err(wanted) }
}

pub fn yes_or_no(key: &str) -> Meaning<bool> {
    match key {
        "true" | "t" | "yes" | "y" | "1" | "x" | "ja" | "wahr" | "oui" | "vrai" | "si" | "verdadero" => Ok(Some(true)),
        "false" | "f" | "no" | "n" | "0" | "nein" | "falsch" | "non" | "faux" | "falso" => Ok(Some(false)),
        _ => otherwise(key, "is not yes or no"),
    }
}

/// How the stages of a childhood begin.
const SCHOOLS: &str = "nursery creche preschool prek kinder elementary primaryschool secondaryschool middleschool juniorhigh \
    seniorhigh highschool gradeschool schoolage pupil preteen teen tween kids infants toddlers babies";

/// Whether a span of ages, such as `5-11`, `under 5` or `65+`, is a child's. `None` for one that does not tell.
pub fn is_childs_span(text: &str) -> Option<bool> {
    let ages: Vec<u32> = text.split(|c: char| !c.is_ascii_digit()).filter_map(|age| age.parse().ok()).collect();
    let is_ceiling = text.starts_with('<') || cell::key(text).starts_with("under");
    match ages[..] {
        [age] if is_ceiling => (age <= 18).then_some(true),
        [from, to] if from < to && to <= 18 => Some(true),
        [from, ..] if (18..130).contains(&from) => Some(false),
        _ => None,
    }
}

pub fn is_child(key: &str) -> Meaning<bool> {
    match key {
        "child" | "children" | "c" | "kid" | "minor" | "infant" | "baby" | "toddler" | "youth" | "teen" => {
            Ok(Some(true))
        }
        "adult" | "a" | "youngadult" | "senior" | "adults" | "youngadults" | "seniors" | "senioradult" | "college"
        | "university" | "retired" => Ok(Some(false)),
        _ if SCHOOLS.split_whitespace().any(|school| key.starts_with(school)) => Ok(Some(true)),
        _ => yes_or_no(key).map_err(|_| "does not say child or adult"),
    }
}

/// Rock numbers adults 1 and children 2, where a `Child` column's 1 would be a yes.
pub fn age_class(key: &str) -> Meaning<bool> {
    match key {
        "0" => Ok(None),
        "1" => Ok(Some(false)),
        "2" => Ok(Some(true)),
        _ => is_child(key),
    }
}

/// ChurchCRM and Rock both number men 1 and women 2.
pub fn gender(key: &str) -> Meaning<Gender> {
    match key {
        "male" | "m" | "man" | "boy" | "1" | "mannlich" | "homme" | "masculino" | "h" | "hombre" | "homem"
        | "varon" => Ok(Some(Gender::Male)),
        "female" | "f" | "woman" | "girl" | "2" | "w" | "weiblich" | "femme" | "femenino" | "feminino" | "mujer"
        | "mulher" | "vrouw" => Ok(Some(Gender::Female)),
        "0" | "u" | "n" | "o" | "prefernottosay" => Ok(None),
        _ => otherwise(key, "is not male or female"),
    }
}

/// What `M` means among a column's other `letters`: beside H for "hombre" it is "mujer".
pub fn letter_m(heading: &str, letters: &HashSet<String>) -> Option<Gender> {
    let has_any = |keys: &[&str]| keys.iter().any(|key| letters.contains(*key));
    match (has_any(&["h", "v", "hombre", "homem"]), has_any(&["f", "femenino", "feminino"])) {
        _ if heading == "geslacht" => Some(Gender::Male),
        (true, false) => Some(Gender::Female),
        (true, true) => None,
        (false, has_f) => (has_f || !matches!(heading, "sexo" | "genero")).then_some(Gender::Male),
    }
}

pub fn stage(key: &str) -> Meaning<Stage> {
    Ok(Some(match key.strip_suffix('s').unwrap_or(key) {
        "member" | "activemember" | "fullmember" | "churchmember" | "partner" | "covenantpartner" => Stage::Member,
        "regularattender" | "regularattendee" | "regular" | "attender" | "attendee" | "participant" | "adherent"
        | "nonmember" => Stage::RegularAttender,
        "visitor" | "guest" | "prospect" | "webprospect" => Stage::Visitor,
        "newcomer" | "new" | "firsttimevisitor" | "firsttimeguest" => Stage::Newcomer,
        "inactive" | "inactivemember" | "formermember" | "former" | "nonattender" | "archived" | "moved"
        | "movedaway" | "transferred" | "deceased" => Stage::Inactive,
        _ if is_death(key) => Stage::Inactive,
        "active" | "pending" => return Ok(None),
        _ => return otherwise(key, "is not newcomer, visitor, regular attender, member or inactive"),
    }))
}

pub fn contact_privacy(key: &str) -> Meaning<ContactPrivacy> {
    let named = ContactPrivacy::ALL.iter().find(|privacy| privacy.as_str().eq_ignore_ascii_case(key));
    named.map_or_else(|| otherwise(key, "is not private, leaders or members"), |privacy| Ok(Some(*privacy)))
}

/// A place in a family as a file gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Exactly(FamilyRole),
    Adult,
}

pub fn place(key: &str) -> Meaning<Place> {
    Ok(Some(match key {
        "head" | "headofhousehold" | "headofhouse" | "headoffamily" | "hoh" | "primary" | "primarycontact" | "self" => {
            Place::Exactly(FamilyRole::Primary)
        }
        "spouse" | "wife" | "husband" | "partner" => Place::Exactly(FamilyRole::Spouse),
        "child" | "son" | "daughter" | "kid" | "dependent" | "dependant" | "stepchild" | "stepson" | "stepdaughter"
        | "grandchild" | "grandson" | "granddaughter" | "fosterchild" => Place::Exactly(FamilyRole::Child),
        "other" | "otherrelative" | "nonrelative" | "relative" | "grandparent" | "grandmother" | "grandfather"
        | "sibling" | "brother" | "sister" | "roommate" | "housemate" | "flatmate" | "lodger" | "friend"
        | "adultchild" => Place::Exactly(FamilyRole::Other),
        "adult" | "parent" | "father" | "mother" | "dad" | "mum" | "mom" | "guardian" | "single" => Place::Adult,
        _ => return otherwise(key, "is not head, spouse, adult, child or other"),
    }))
}
