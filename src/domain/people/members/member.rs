use async_graphql::SimpleObject;

use crate::domain::{groups::BackgroundCheckStatus, kernel::scope::ChildAccessBar, prelude::*};
pub use crate::platform::person::{ContactPrivacy, FamilyRole, Gender, Stage};

pub type Member = Model;

/// A day of birth, whose year may be unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, SimpleObject, InputObject)]
#[graphql(input_name = "BirthdayInput")]
pub struct Birthday {
    /// Null where it is unknown.
    pub year: Option<i32>,
    /// From 1 to 12.
    pub month: i32,
    /// From 1 to 31.
    pub day: i32,
}

read_by_place! {
    /// Call [`Member::reindex`] after changing a name or a contact detail.
    #[derive(Clone, Debug, DeriveEntityModel, Serialize)]
    #[sea_orm(table_name = "members")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: MemberId,
        pub church_id: ChurchId,
        pub campus_id: Option<CampusId>,
        pub family_id: Option<FamilyId>,
        pub family_role: Option<FamilyRole>,
        /// Who asked for this person to be added as their spouse.
        pub sponsor_id: Option<MemberId>,
        pub first_name: String,
        pub last_name: String,
        pub chosen_name: Option<String>,
        pub email: Option<String>,
        pub phone: Option<String>,
        pub birth_year: Option<i32>,
        pub birth_month: Option<i32>,
        pub birth_day: Option<i32>,
        pub is_child: bool,
        /// Has come, and has not been admitted. A guest has the role `Visitor`.
        pub is_guest: bool,
        pub role: Role,
        pub status: MemberStatus,
        pub grants: Flags<Grant>,
        pub child_areas: Flags<ChildArea>,
        pub contact_privacy: ContactPrivacy,
        pub in_directory: bool,
        pub stage: Option<Stage>,
        pub gender: Option<Gender>,
        pub first_visit_on: Option<Day>,
        pub is_baptized: bool,
        pub baptized_on: Option<Day>,
        /// For each consent, `None` means that the person was never asked.
        pub storage_consent: Option<bool>,
        pub storage_consent_at: Option<Instant>,
        pub communication_consent: Option<bool>,
        pub communication_consent_at: Option<Instant>,
        /// As it was recorded. [`Member::background_check_on`] also goes by the expiry.
        pub background_check: Option<BackgroundCheckStatus>,
        pub background_checked_on: Option<Day>,
        pub background_check_expires_on: Option<Day>,
        /// Someone who has died is also deactivated, which is what keeps them out of lists and messages.
        pub is_deceased: bool,
        pub died_on: Option<Day>,
        pub archived_at: Option<Instant>,
        pub erased_at: Option<Instant>,
        #[serde(skip)]
        pub sort_name: String,
        #[serde(skip)]
        pub search_name: String,
        #[serde(skip)]
        pub search_contact: String,
        pub created_at: Instant,
        #[serde(skip)]
        pub updated_at: Instant,
    }
}
record!(MemberId, "member", read: by_place, touch: updated_at);

impl Member {
    /// An active adult with nothing but a name.
    pub fn new(scope: &Scope, first_name: String, last_name: String) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            campus_id: None,
            family_id: None,
            family_role: None,
            sponsor_id: None,
            first_name,
            last_name,
            chosen_name: None,
            email: None,
            phone: None,
            birth_year: None,
            birth_month: None,
            birth_day: None,
            is_child: false,
            is_guest: false,
            role: Role::Member,
            status: MemberStatus::Active,
            grants: Flags::default(),
            child_areas: Flags::default(),
            contact_privacy: ContactPrivacy::Leaders,
            in_directory: true,
            stage: None,
            gender: None,
            first_visit_on: None,
            is_baptized: false,
            baptized_on: None,
            storage_consent: None,
            storage_consent_at: None,
            communication_consent: None,
            communication_consent_at: None,
            background_check: None,
            background_checked_on: None,
            background_check_expires_on: None,
            is_deceased: false,
            died_on: None,
            archived_at: None,
            erased_at: None,
            sort_name: String::new(),
            search_name: String::new(),
            search_contact: String::new(),
            created_at: scope.now(),
            updated_at: scope.now(),
        }
        .indexed()
    }

    /// A visitor who waits to be admitted.
    pub fn applicant(scope: &Scope, first_name: String, last_name: String) -> Self {
        Self { role: Role::Visitor, status: MemberStatus::PendingApproval, ..Self::new(scope, first_name, last_name) }
    }

    pub fn indexed(mut self) -> Self {
        self.reindex();
        self
    }

    pub fn reindex(&mut self) {
        // A tab sorts before a space, so "Van, Zoe" comes before "Van Dyke, Amy".
        self.sort_name = format!("{}\t{}", fold(&self.last_name), fold(&self.first_name));
        self.search_name =
            fold(&format!("{} {} {}", self.first_name, self.last_name, self.chosen_name.as_deref().unwrap_or("")));
        let bare = self.search_name.replace(['\'', '-', '.'], "");
        if bare != self.search_name {
            self.search_name = format!("{} {bare}", self.search_name);
        }
        self.search_contact =
            fold(&format!("{} {}", self.email.as_deref().unwrap_or(""), self.phone.as_deref().unwrap_or("")));
    }

    /// The name to show.
    pub fn name(&self) -> String {
        self.chosen_name.clone().unwrap_or_else(|| format!("{} {}", self.first_name, self.last_name).trim().to_owned())
    }

    /// A first admin has this name until someone gives them their own.
    pub(crate) fn has_placeholder_name(&self) -> bool {
        self.first_name == "Church" && self.last_name == "Admin"
    }

    pub fn born(&self) -> Option<Birthday> {
        Some(Birthday { year: self.birth_year, month: self.birth_month?, day: self.birth_day? })
    }

    /// In whole years, where the year of birth is known.
    pub fn age_on(&self, day: Day) -> Option<i32> {
        let born = self.born()?;
        let is_before_birthday = (i32::from(day.month()), i32::from(day.day())) < (born.month, born.day);
        Some(i32::from(day.year()) - born.year? - i32::from(is_before_birthday))
    }

    pub fn set_born(&mut self, birthday: Option<Birthday>) {
        self.birth_year = birthday.and_then(|birthday| birthday.year);
        self.birth_month = birthday.map(|birthday| birthday.month);
        self.birth_day = birthday.map(|birthday| birthday.day);
    }

    /// Admitted, in good standing and not archived.
    pub fn is_active(&self) -> bool {
        self.as_viewer().status == MemberStatus::Active
    }

    pub fn ensure_not_erased(&self) -> Result<()> {
        ensure!(self.erased_at.is_none(), conflict("This person's record has been erased."));
        Ok(())
    }

    pub fn is_active_adult(&self) -> bool {
        self.as_viewer().is_adult_member()
    }

    /// The primary member or the spouse of their family.
    pub(crate) fn is_parent(&self) -> bool {
        matches!(self.family_role, Some(FamilyRole::Primary | FamilyRole::Spouse))
    }

    pub(crate) fn has_failed_check(&self) -> bool {
        self.background_check == Some(BackgroundCheckStatus::NotCleared)
    }

    /// Where their background check stands that day. It is good through the day of its expiry.
    pub(crate) fn background_check_on(&self, day: Day) -> Option<BackgroundCheckStatus> {
        match self.cleared_through() {
            Some(last) if last < day => Some(BackgroundCheckStatus::Expired),
            _ => self.background_check,
        }
    }

    fn cleared_through(&self) -> Option<Day> {
        let is_cleared = self.background_check == Some(BackgroundCheckStatus::Cleared);
        is_cleared.then(|| self.background_check_expires_on.unwrap_or(Day(jiff::civil::Date::MAX)))
    }

    pub fn as_viewer(&self) -> Viewer {
        Viewer {
            id: self.id,
            session_id: None,
            role: self.role,
            status: if self.archived_at.is_some() { MemberStatus::Deactivated } else { self.status },
            grants: self.grants,
            is_child: self.is_child,
            child_areas: self.child_areas,
            is_baptized: self.is_baptized,
            family_id: self.family_id,
            campus_id: self.campus_id,
            owes_second_factor: false,
            may_have_charges: true,
            is_parent: self.is_parent(),
            station: None,
            cleared_through: self.cleared_through(),
            kept_from_children: self.has_failed_check().then_some(ChildAccessBar::FailedCheck),
        }
    }
}

/// A birthday that is a real day, no later than the given one.
pub struct BornBy(pub Day);

impl Rule<Birthday> for BornBy {
    fn apply(&self, birthday: &Birthday) -> Result<Option<Birthday>, String> {
        const A_LEAP_YEAR: i32 = 2000;
        let date = || {
            let year = birthday.year.unwrap_or(A_LEAP_YEAR).try_into().ok()?;
            jiff::civil::Date::new(year, birthday.month.try_into().ok()?, birthday.day.try_into().ok()?).ok()
        };
        match date() {
            Some(date) if date.year() >= 1900 && date <= *self.0 => Ok(Some(*birthday)),
            _ => Err("must be a real day, from 1900 to today".into()),
        }
    }
}
