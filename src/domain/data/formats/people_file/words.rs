//! The words that files use for yes and no, gender, stage and place in a family.
//!
//! Each reader takes a cell's key. `Ok(None)` is a word that is known and says nothing.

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

pub fn is_child(key: &str) -> Meaning<bool> {
    match key {
        "child" | "children" | "c" | "kid" | "minor" | "infant" | "baby" | "toddler" | "youth" | "teen" => {
            Ok(Some(true))
        }
        "adult" | "a" | "youngadult" | "senior" => Ok(Some(false)),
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
        "male" | "m" | "man" | "boy" | "1" | "mannlich" | "homme" | "masculino" => Ok(Some(Gender::Male)),
        "female" | "f" | "woman" | "girl" | "2" | "w" | "weiblich" | "femme" | "femenino" => Ok(Some(Gender::Female)),
        "0" | "u" | "prefernottosay" => Ok(None),
        _ => otherwise(key, "is not male or female"),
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
        | "sibling" | "brother" | "sister" => Place::Exactly(FamilyRole::Other),
        "adult" | "parent" | "father" | "mother" | "dad" | "mum" | "mom" | "guardian" | "single" => Place::Adult,
        _ => return otherwise(key, "is not head, spouse, adult, child or other"),
    }))
}
