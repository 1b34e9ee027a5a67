//! The headings that other systems write and that offices type.
//!
//! A heading is known only if all of it is, so `Emergency Contact Phone` and `Spouse Email` are nobody's own.

use std::{collections::HashMap, sync::LazyLock};

use super::{
    field::Field::{self, *},
    layout::Subject,
};

/// Where several columns hold one field, the lowest is tried first.
pub type Rank = u32;

/// Each field's headings as keys, the most telling first.
const HEADINGS: &[(Field, &str)] = &[
    (HeritageId, "heritageid"),
    (
        Id,
        "personid breezeid individualid memberid contactid id sourceid externalid recordid profileid membernumber \
          memberno membershipnumber membershipno",
    ),
    (
        FirstName,
        "firstname firstnames first fname forename forenames christianname christiannames givenname givennames \
                 given vorname prenom nombres voornaam roepnaam firstname1",
    ),
    (
        LastName,
        "lastname surname last lname nachname familienname nomdefamille apellido apellidos achternaam sobrenome \
         apellidopaterno primerapellido apellido1 paternalsurname lastname1",
    ),
    (
        FullName,
        "fullname name names membername membersname personname contactname nombrecompleto nombre nom nome naam \
                firstandlastname firstlastname namefirstlast lastfirst lastnamefirstname namelastfirst namesurname \
                nameandsurname surnameforename surnamefirstname",
    ),
    (Nickname, "nickname preferredname preferredfirstname goesby goesbyname knownas"),
    (Suffix, "suffix namesuffix"),
    (DisplayName, "displayname"),
    (
        Birthday,
        "birthdate dateofbirth dob birthday birthdays bday born birth dateborn birthdaydate geburtsdatum geburtstag \
                datedenaissance fechadenacimiento cumpleanos geboortedatum datadenascimento",
    ),
    (BirthMonthAndDay, "birthdatemonthday birthdaymonthday birthmonthday birthmonthandday birthdaydaymonth"),
    (BirthYear, "birthyear yearofbirth yearborn yob birthdayyear dobyear"),
    (BirthMonth, "birthmonth monthofbirth birthdaymonth dobmonth"),
    (BirthDayOfMonth, "birthdayofmonth dayofbirth birthdayday dobday"),
    (Age, "age"),
    (
        Child,
        "child ischild minor isminor under18 adultchild childadult adultorchild agegroup ageclassification \
        agebracket agecategory agerange ageband lifestage",
    ),
    (Gender, "gender sex mf malefemale geschlecht sexe sexo genero geslacht"),
    (
        Stage,
        "stage membership membershipstatus memberstatus membershiptype membertype connectionstatus classification \
             status recordstatus",
    ),
    (Deceased, "deceased isdeceased"),
    (FirstVisit, "firstvisit firstvisitdate dateoffirstvisit firstvisited firstattended firstattendance frienddate"),
    (Baptism, "baptismdate dateofbaptism datebaptized datebaptised baptizedon baptisedon baptism baptized baptised"),
    (StorageConsent, "storageconsent datastorageconsent consentdatastorage dataconsent gdprconsent"),
    (StorageConsentDate, "storageconsentdate consentdate"),
    (CommunicationConsent, "communicationconsent consentcommunication contactconsent consenttocontact"),
    (CommunicationConsentDate, "communicationconsentdate"),
    (ContactPrivacy, "contactprivacy"),
    (InDirectory, "indirectory includeindirectory showindirectory"),
    (Campus, "campus campusname primarycampus homecampus"),
    (
        FamilyId,
        "familyid householdid primaryfamilyid famid hhid familyno familynumber householdno householdnumber \
                familycode familykey familyref householdref household family familyunit familygroup haushalt familie \
                famille familia famno hhno fam hh",
    ),
    (FamilyName, "householdname familyname"),
    (
        FamilyRole,
        "familyrole householdrole familyposition householdposition roleinfamily roleinhousehold \
                  familyrelationship relationshiptohead relationship role",
    ),
    (PrimaryContact, "householdprimarycontact primarycontact headofhousehold"),
    (
        AddressLine1,
        "addressline1 address1 streetaddress streetaddress1 streetline1 street street1 address addr addr1 \
                    line1 strasse adresse direccion",
    ),
    (
        AddressLine2,
        "addressline2 address2 streetaddress2 streetline2 street2 addr2 line2 extendedaddress apartment apt",
    ),
    (City, "city town towncity citytown suburb ort ville ciudad"),
    (Region, "state region province stateprovince provincestate county"),
    (PostalCode, "postalcode postcode zip zipcode zippostalcode zippostal plz codepostal codigopostal"),
    (Country, "country countrycode countryregion pais pays land"),
    (AddressType, "addresstype addresslabel addresslocation locationtype"),
    (MiddleName, "middlename middlenames middle middleinitial additionalname segundonombre"),
    (LastNamePrefix, "tussenvoegsel tussenvoegsels voorvoegsel voorvoegsels surnameprefix lastnameprefix"),
    (SecondLastName, "apellidomaterno segundoapellido apellido2 maternalsurname secondsurname secondlastname"),
    (
        SecondPerson,
        "firstname2 name2 spouse spousename spousesname spousefirstname spousesfirstname spousefirst partnername \
         partnerfirstname wife wifesname husband husbandsname adult2 adult2firstname adult2name",
    ),
    (
        DiallingCode,
        "diallingcode dialingcode dialcode callingcode countrycallingcode countrydiallingcode countrydialingcode isdcode \
         phonecountrycode mobilecountrycode cellcountrycode mobilephonecountrycode homephonecountrycode \
         workphonecountrycode phonecountry landesvorwahl indicatif",
    ),
    (AreaCode, "areacode phoneareacode mobileareacode cellareacode homeareacode workareacode vorwahl"),
    (MaritalStatus, "maritalstatus marital married civilstatus estadocivil familienstand"),
    (Anniversary, "anniversary anniversarydate weddinganniversary weddingdate marriagedate dateofmarriage datemarried"),
    (Grade, "grade schoolgrade gradelevel currentgrade gradeinschool schoolyear yeargroup yearlevel"),
    (GraduationYear, "graduationyear gradyear highschoolgraduationyear classof"),
    (Allergies, "allergies allergy allergens foodallergies allergynotes allergiesmedical alergias allergien"),
    (MedicalNotes, "medicalnotes medicalnote medical medicalinfo medicalinformation medicalconditions medications"),
    (DeathDate, "dateofdeath deathdate deceaseddate datedeceased died diedon dod sterbedatum fechadedefuncion"),
    (InactiveReason, "inactivereason recordstatusreason statusreason reasoninactive archivereason"),
    (Tags, "tags tag labels groupmembership categories"),
];

/// Headings that count only in a file of groups, where they come before the others.
const OF_GROUPS: &[(Field, &str)] = &[
    (
        Group,
        "group groups groupname smallgroup connectgroup lifegroup homegroup team teams teamname ministry ministries",
    ),
    (GroupRole, "role grouprole memberrole roleingroup leader isleader groupleader"),
    (GroupKind, "grouptype groupkind kind type"),
    (GroupDescription, "description groupdescription"),
];
/// The same for a file of attendance.
const OF_ATTENDANCE: &[(Field, &str)] = &[
    (Event, "event eventname eventtitle service servicename meeting gathering"),
    (
        Date,
        "date attendancedate eventdate servicedate meetingdate checkindate occurrencedate dateattended startdatetime \
         checkintime checkedinat checkedin datum fecha",
    ),
    (Attended, "attended didattend present attendance attendancestatus status"),
];

/// As [`recognise`], in a file about `subject`. A list of groups or check-ins is read only for who each row means.
pub fn recognise_in(subject: Subject, key: &str) -> Option<(Field, Rank)> {
    let own = match subject {
        Subject::People => return recognise(key),
        Subject::Groups => OF_GROUPS,
        Subject::Attendance => OF_ATTENDANCE,
    };
    let ranked =
        |&(field, keys): &(Field, &str)| Some((field, keys.split_whitespace().position(|it| it == key)? as Rank));
    let tells_who = |(field, _): &(Field, Rank)| {
        matches!(
            field,
            Id | HeritageId | FirstName | LastName | FullName | DisplayName | Email | Mobile | Phone | Birthday
        )
    };
    // A bare `ID` is the row's own.
    own.iter().find_map(ranked).or_else(|| recognise(key).filter(|known| tells_who(known) && key != "id"))
}

/// For a column of one of several addresses, as `Address 2 - City`: which address, and what the column holds.
pub fn numbered_address(key: &str) -> Option<(u32, Field)> {
    let (number, rest) = key.strip_prefix("address")?.split_at_checked(1)?;
    let field = if LABEL.contains(&rest) { AddressType } else { KNOWN.get(rest)?.0 };
    (AddressLine1..=AddressType).contains(&field).then_some((number.parse().ok()?, field))
}

static KNOWN: LazyLock<HashMap<&str, (Field, Rank)>> = LazyLock::new(|| {
    let ranked = |&(field, keys): &(Field, &'static str)| {
        keys.split_whitespace().zip(1..).map(move |(key, rank)| (key, (field, rank)))
    };
    HEADINGS.iter().flat_map(ranked).collect()
});

const EMAIL: &[&str] = &["email", "mail", "courriel", "correoelectronico", "correo"];
const MOBILE: &[&str] = &["mobile", "mobil", "cellular", "cell", "mob", "handy", "celular", "movil", "portable"];
const PHONE: &[&str] = &["telephone", "telefono", "telefon", "phones", "phone", "landline", "tel", "ph"];
const NUMBER: &[&str] = &["number", "nummer", "num", "no", "nr"];
const MAIN: &[&str] = &["primary", "main", "preferred", "best"];
const SPARE: &[&str] = &["work", "business", "office", "other", "alternative", "alternate", "alt", "secondary"];
const PLAIN: &[&str] =
    &["home", "personal", "contact", "address", "addr", "adresse", "value", "daytime", "day", "evening"];
const LABEL: &[&str] = &["label", "type"];
/// What may stand before an address heading. A work address is not the family's.
const HOME: &[&str] = &["homeaddress", "mailingaddress", "address1", "address", "home", "mailing", "postal", "family"];
/// What may stand before a person's own details.
const OWN: &[&str] = &["member", "person", "individual", "your"];
/// What may follow a heading as a hint to the typist.
const HINTS: &str = "ddmmyyyy mmddyyyy yyyymmdd ddmmyy mmddyy ddmm mmdd dmyyyy mdyyyy dmyy mdyy dmy mdy yn yesno mf \
                     optional required yearoptional ifknown ifany";

/// What the column with this [key](crate::sheet::cell::key) holds.
pub fn recognise(key: &str) -> Option<(Field, Rank)> {
    const LONGEST: usize = 48;
    if key.len() > LONGEST {
        return None;
    }
    let plain = |key: &str| KNOWN.get(key).copied().or_else(|| contact(key));
    let address = |rest: &str| KNOWN.get(rest).copied().filter(|(field, _)| (AddressLine1..=Country).contains(field));
    let reworded = || {
        let at_home = HOME.iter().filter_map(|prefix| key.strip_prefix(prefix)).find_map(address);
        at_home
            .or_else(|| OWN.iter().filter_map(|prefix| key.strip_prefix(prefix)).find_map(plain))
            .or_else(|| HINTS.split_whitespace().filter_map(|hint| key.strip_suffix(hint)).find_map(plain))
            .or_else(|| said_twice(key))
    };
    plain(key).or_else(|| reworded().map(|(field, rank)| (field, rank + 100)))
}

/// Two headings for one field, as in `Last Name (Surname)` or `Surname / Family Name`.
fn said_twice(key: &str) -> Option<(Field, Rank)> {
    let known = |part: &str| KNOWN.get(if part == "familyname" { "surname" } else { part }).copied();
    (1..key.len()).filter_map(|at| key.split_at_checked(at)).find_map(|(one, other)| {
        let found = known(one)?;
        let again = known(other)?;
        (found.0 == again.0 && matches!(found.0, FirstName | LastName | Birthday | Gender)).then_some(found)
    })
}

/// Phone and e-mail headings are put together from a few words in any order: `Home Phone 2`, `E-mail 1 - Value`.
fn contact(key: &str) -> Option<(Field, Rank)> {
    let mut rest = key;
    let mut words = Vec::new();
    let mut ordinal = 1;
    while let Some(first) = rest.chars().next() {
        if let Some(digit) = first.to_digit(10) {
            rest = rest.get(1..)?;
            ordinal = digit;
            continue;
        }
        // A plural's ending. `E-mail ID` is an address too, but `Phone ID` is a database's key.
        if matches!(rest, "s" | "es") || (key, rest) == ("emailid", "id") {
            break;
        }
        let vocabulary = [EMAIL, MOBILE, PHONE, NUMBER, MAIN, SPARE, PLAIN, LABEL].into_iter().flatten();
        let word = vocabulary.filter(|word| rest.starts_with(**word)).max_by_key(|word| word.len())?;
        rest = rest.get(word.len()..)?;
        words.push(word);
    }
    let has = |kind: &[&str]| words.iter().any(|word| kind.contains(word));
    let is_phone = has(PHONE) || matches!(key, "home" | "work") || (has(NUMBER) && has(&["home", "work", "contact"]));
    let kinds = [(has(EMAIL), Email), (has(MOBILE), Mobile), (is_phone, Phone)];
    let (_, mut field) = kinds.into_iter().find(|(named, _)| *named)?;
    if has(LABEL) {
        // Outlook's `E-mail Type` is a protocol.
        field = match field {
            Phone => PhoneType,
            Email if key != "emailtype" => EmailType,
            _ => return None,
        };
    }
    let tier = if has(MAIN) { 0 } else { 1 + Rank::from(has(SPARE)) };
    Some((field, tier * 10 + ordinal))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sheet::cell::key;

    #[test]
    fn headings_are_known_in_any_case_or_spacing() {
        for (heading, field) in [
            ("FIRST_NAME", FirstName),
            ("Member's Name", FullName),
            ("D.O.B. (dd/mm/yyyy)", Birthday),
            ("Cell #", Mobile),
            ("Phone (mobile)", Mobile),
            ("Tel. No.", Phone),
            ("Phone 2 - Value", Phone),
            ("Phone 2 - Label", PhoneType),
            ("E-mail 2 Address", Email),
            ("Work/Other Email", Email),
            ("Home Address Street Line 2", AddressLine2),
            ("Address 1 - Postal Code", PostalCode),
            ("Home Country/Region", Country),
            ("Mailing Address", AddressLine1),
            ("Email(s)", Email),
            ("E-Mail Addr.", Email),
            ("E-mail ID", Email),
            ("Phone Number(s)", Phone),
            ("Date of Birth (if known)", Birthday),
            ("First Name / Given Name", FirstName),
            ("Surname/Family name", LastName),
            ("Family Ref", FamilyId),
            ("Fam #", FamilyId),
            ("HH No.", FamilyId),
            ("Birthday Month", BirthMonth),
            ("Birthday Day", BirthDayOfMonth),
        ] {
            assert_eq!(recognise(&key(heading)).map(|known| known.0), Some(field), "{heading}");
        }
    }

    #[test]
    fn other_peoples_details_and_lookalikes_are_not_known() {
        let headings = "Emergency Contact Phone,Spouse Email,Parent First Name,Assistant's Phone,Company Main Phone,\
            Home Fax,Fax Phone Number,E-mail Type,E-mail Display Name,EmailPreference,Phonetic First Name,Maiden Name,\
            Business Street,Work Address City,Address 2 - City,Children,CampusId,No.,\
            Phone Id,";
        for heading in headings.split(',') {
            assert_eq!(recognise(&key(heading)), None, "{heading}");
        }
    }

    #[test]
    fn no_heading_means_two_things() {
        assert_eq!(KNOWN.len(), HEADINGS.iter().map(|(_, keys)| keys.split_whitespace().count()).sum::<usize>());
    }
}
