//! What a file says of a person. `None` is a blank cell, which changes nothing.

use super::{
    contacts::{Email, EmailKind, Phone},
    dates::PartialDate,
    details::Details,
    words::Place,
};
use heritage_platform::{
    id::MemberId,
    person::{Address, ContactPrivacy, Gender, Stage},
    time::Day,
};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Person {
    pub row: u32,
    pub source_id: Option<String>,
    /// Their id in the Heritage Hub that exported the file.
    pub heritage_id: Option<MemberId>,
    pub first_name: Option<String>,
    pub last_name: Option<String>,
    pub display_name: Option<String>,
    pub email: Option<String>,
    pub phone: Option<Phone>,
    pub birthday: Option<PartialDate>,
    /// Never stored. It tells a father from his son where neither has a birthday.
    pub born_about: Option<i16>,
    pub is_child: Option<bool>,
    pub gender: Option<Gender>,
    pub stage: Option<Stage>,
    pub first_visit: Option<Day>,
    pub is_baptized: Option<bool>,
    pub baptism: Option<Day>,
    pub storage_consent: Option<Consent>,
    pub communication_consent: Option<Consent>,
    pub contact_privacy: Option<ContactPrivacy>,
    pub in_directory: Option<bool>,
    pub campus: Option<String>,
    pub family_id: Option<String>,
    pub family_name: Option<String>,
    pub place: Option<Place>,
    pub address: Option<Address>,
    pub details: Box<Details>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Consent {
    pub is_given: bool,
    pub on: Option<Day>,
}

impl Person {
    /// False in a file that only adds details to people known by their id.
    pub fn has_name(&self) -> bool {
        self.first_name.is_some() || self.last_name.is_some()
    }

    /// Fills what is blank from a later row about the same person, and takes the better phone.
    pub fn absorb(&mut self, later: Self) {
        if self.email.is_some() {
            self.details.emails.extend(later.email.clone().map(|address| Email { kind: EmailKind::Other, address }));
        }
        macro_rules! fill {
            ($($field:ident)+) => { $(self.$field = self.$field.take().or(later.$field);)+ };
        }
        fill!(source_id heritage_id first_name last_name display_name email birthday is_child gender stage first_visit);
        fill!(is_baptized baptism storage_consent communication_consent contact_privacy in_directory campus);
        fill!(family_id family_name place address born_about);
        let mut phones: Vec<Phone> = self.phone.take().into_iter().chain(later.phone).collect();
        phones.sort_by_key(|phone| phone.kind);
        let mut phones = phones.into_iter();
        self.phone = phones.next();
        self.details.phones.extend(phones);
        self.details.absorb(*later.details);
    }
}
