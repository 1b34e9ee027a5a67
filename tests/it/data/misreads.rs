//! Kinds of file that are easily misread without anyone being told.

use heritage::domain::{
    data::people_file::{Content, Marriage, PeopleFile, Person, Wanted, read_with},
    people::members::Gender,
};

use super::{
    files::{samples_in, sorted},
    reading::{line, read, try_read},
};

fn each<T>(file: &PeopleFile, part: impl Fn(&Person) -> T) -> Vec<T> {
    file.people.iter().map(part).collect()
}

fn names(file: &PeopleFile) -> Vec<String> {
    each(file, |person| format!("{}|{}", person.first_name.clone().unwrap(), person.last_name.clone().unwrap()))
}

fn sizes(text: &str) -> Vec<usize> {
    read(text).households.iter().map(|household| household.people.len()).collect()
}

fn messages(file: PeopleFile) -> String {
    file.findings.finish().0.into_iter().map(|problem| problem.message).collect()
}

#[test]
fn the_reported_samples_are_read_rightly() {
    for (name, sample) in samples_in("reported/") {
        let file = try_read(&sample.bytes, &sample.country, &[]).unwrap();
        let lines = file.households.iter().map(|home| home.people.iter().map(|at| line(&file.people[*at])).collect());
        assert_eq!(sorted(lines.collect()), sample.families, "{name}");
    }
}

#[test]
fn strangers_are_no_household() {
    for label in ["-1", "000", "No Family Assigned", "(not in a household)", "Single", "Visitors", "?"] {
        assert_eq!(sizes(&format!("Name,Household\nAl Yeo,{label}\nBo Ray,{label}\n")), [1, 1], "{label}");
    }
    assert_eq!(sizes("Name,Household\nAl Guest,Guest\nBo Guest,Guest\n"), [2]);
    assert_eq!(sizes("Name,Family ID\nA Ash,999\nB Birch,999\nC Cole,999\nD Dunn,999\nE Elm,999\n"), [1; 5]);
}

#[test]
fn one_name_at_two_doors_is_two_households() {
    let at = |one: &str, other: &str| sizes(&format!("Name,Household,Address,Apt,City\nA Y,Y,{one}\nB Y,Y,{other}\n"));
    assert_eq!(at("9 High St,Flat 1,Elgin", "9 High St,Flat 12,Elgin"), [1, 1]);
    assert_eq!(at("9 High St Apt 1,,Elgin", "9 High St Apt 12,,Elgin"), [1, 1]);
    assert_eq!(at("9 High St,,Elgin", "9 High St,,Joliet"), [1, 1]);
    assert_eq!(at("9 High Street #1,,Elgin", "9 High St.,Apt 1,Elgin"), [2]);
}

#[test]
fn a_number_is_dialled_with_its_own_codes() {
    let phone = |text: &str| read(text).people[0].phone.clone().map(|phone| phone.e164);
    let british = Some("+447402123456".to_owned());
    assert_eq!(phone("Name,Dialing Code,Mobile\nA Y,+44,07402 123456\n"), british);
    assert_eq!(phone("Name,Mobile,City,Country\nA Y,7402123456,Leeds,UK\n"), british);
    assert_eq!(phone("Name,Country Code,Mobile\nA Y,49,212\n"), None);
    assert_eq!(phone("Name,Area Code,Phone\nA Y,312,555-0101\n").unwrap(), "+13125550101");
}

#[test]
fn the_home_address_beats_work_and_former_ones() {
    let street = |text: &str| read(text).people[0].address.clone().unwrap().line1.unwrap();
    let google =
        "Name,Address 1 - Label,Address 1 - Street,Address 2 - Label,Address 2 - Street\nA Y,Work,1 Mall,Home,2 Elm";
    assert_eq!(street(google), "2 Elm");
    assert_eq!(street("PersonId,Street1,AddressType\n1,1 Old Rd,Previous\n1,3 Mall,Work\n1,2 Elm,Home\n"), "2 Elm");
}

#[test]
fn a_pupil_is_a_child_unless_the_row_shows_an_adult() {
    let file = read("Name,Grade,Age Range,Age\nA Y,3rd,,\nB Y,K,,\nC Y,,5-11,\nD Y,12,,19\nE Y,,65+,\nF Y,College,,\n");
    let expected = [Some(true), Some(true), Some(true), Some(false), Some(false), None];
    assert_eq!(each(&file, |person| person.is_child), expected);
    assert_eq!(each(&file, |person| person.details.grade)[..2], [Some(3), Some(0)]);
}

#[test]
fn the_rest_of_a_row_settles_the_century() {
    let file = read("Name,DOB,Age,Marital Status\nA Y,3/14/2025,101,\nB Y,3/14/25,,Widowed\nC Y,3/14/25,1,\n");
    assert_eq!(each(&file, |person| person.birthday.unwrap().year.unwrap()), [1925, 1925, 2025]);
}

#[test]
fn titles_letters_and_surnames_in_parts_find_their_places() {
    let whole = read("Name\n\"Jo Fox, MSW\"\n\"Van Dyke, AJ\"\nElder Tom Orr\nDeacon Jones\nJan van 't Hof\n");
    assert_eq!(names(&whole), ["Jo|Fox", "AJ|Van Dyke", "Tom|Orr", "Deacon|Jones", "Jan|van 't Hof"]);
    assert_eq!(names(&read("First,Last\nDeacon Hal,\"Reed, RN\"\n")), ["Hal|Reed"]);
    assert_eq!(names(&read("Voornaam,Tussenvoegsel,Achternaam\nJan,van der,Berg\n")), ["Jan|van der Berg"]);
    let spanish = try_read("Nombre\nJosé Luis García Núñez\nAna Soto Ruiz\nJosé Luis Paz\n", "MX", &[]).unwrap();
    assert_eq!(names(&spanish), ["José Luis|García Núñez", "Ana|Soto Ruiz", "José Luis|Paz"]);
}

#[test]
fn the_letter_m_is_read_by_the_rest_of_its_column() {
    let last = |letters: &str| read(format!("Name,Sexo\nA Y,{letters}\nB Y,M\n")).people[1].gender;
    assert_eq!([last("H"), last("F"), last("")], [Some(Gender::Female), Some(Gender::Male), None]);
}

#[test]
fn a_postcode_gets_its_zeros_back() {
    for (country, typed, meant) in [("US", "601", "00601"), ("US", "2134-1001", "02134-1001"), ("DE", "1067", "01067")]
    {
        let file = try_read(format!("Name,Zip\nA Y,{typed}\n"), country, &[]).unwrap();
        assert_eq!(file.people[0].address.clone().unwrap().postal_code.unwrap(), meant);
    }
}

#[test]
fn a_couple_in_one_row_is_reported_and_her_phone_is_not_his() {
    assert!(messages(read("First,Last\nTom/Sue,Lee\n")).contains("two people"));
    for headings in ["First Name,Last Name,Cell,First Name,Cell", "First Name 1,Last Name,Cell 1,First Name 2,Cell 2"] {
        let file = read(format!("{headings}\nTom,Lee,,Sue,312-555-0102\n"));
        assert_eq!(line(&file.people[0]), "Tom | Lee |  |  |  | adult");
        assert!(messages(file).contains("second person"), "{headings}");
    }
}

#[test]
fn one_cause_is_told_once_with_its_rows() {
    let rows: String = (0..600).map(|row| format!("Al Yeo{row},555-{row:04}\n")).collect();
    let (problems, _) = read(format!("Name,Phone\n{rows}")).findings.finish();
    assert_eq!((problems.len(), problems[0].rows.len()), (1, 600));
}

#[test]
fn a_death_is_known_however_it_is_said() {
    let file = read(
        "Name,Status,Inactive Reason,Date of Death\nA Y,Deceased,,\nB Y,,Deceased,\nC Y,,,2019\nD Y,,Moved,0/0/00\n",
    );
    assert_eq!(each(&file, |person| person.details.is_deceased), [true, true, true, false]);
}

#[test]
fn cards_of_each_version_are_read() {
    let file = read(
        "BEGIN:VCARD\r\nVERSION:2.1\r\nN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:N=C3=BA=\r\n=C3=B1ez;Ana\r\n\
         TEL;WORK:312-555-0101\r\nTEL;CELL:312-555-0102\r\nPHOTO;ENCODING=BASE64:AAAA\r\n BBBB\r\n\r\nEND:VCARD\r\n\
         BEGIN:VCARD\nVERSION:4.0\nFN:Bo\n  Ray\nBDAY:--0304\nTEL;VALUE=uri;TYPE=\"voice,home\":tel:+1-312-555-0103\n\
         ADR;TYPE=work:;;1 Mall;;;;\nADR;TYPE=home:;;2 Elm\\, Rear;Elgin;IL;60120;USA\nCATEGORIES:Choir,Ushers\nEND:VCARD\n\
         BEGIN:VCARD\nVERSION:3.0\nN:;;;;\nFN:Acme Roofing\nORG:Acme Roofing;\nEND:VCARD\n",
    );
    let expected = ["Ana | Núñez |  | +13125550102 |  | adult", "Bo | Ray |  | +13125550103 | --03-04 | adult"];
    assert_eq!((each(&file, line), file.skipped), (expected.map(String::from).to_vec(), 1));
    assert_eq!(file.people[0].details.phones[0].e164, "+13125550101");
    assert_eq!(file.people[1].address.clone().unwrap().line1.unwrap(), "2 Elm, Rear");
    assert_eq!(file.people[1].details.tags, ["Choir", "Ushers"]);
    assert!(try_read("BEGIN:VCARD\nFN:Al Yeo\n", "US", &[]).unwrap_err().to_string().contains("does not end"));
}

#[test]
fn an_unknown_column_shows_its_own_type() {
    let text =
        "Name,Marital Status,Pew,Joined,Drives,Badge\nA Y,Married,3,25/12/2001,yes,007\nB Y,,4.5,1/2/2003,no,12\n";
    let wanted = Wanted { all: true, ..Wanted::default() };
    let file =
        read_with(text.as_bytes(), &Default::default(), &[], &wanted, "US", jiff::civil::date(2026, 1, 1)).unwrap();
    let contents: Vec<_> = file.others.iter().map(|column| column.content.clone()).collect();
    assert_eq!(contents, [Content::Number, Content::Date, Content::YesNo, Content::Text]);
    assert_eq!(file.others[1].day("1/2/2003"), Some(jiff::civil::date(2003, 2, 1)));
    assert_eq!(file.people[0].details.marriage, Some(Marriage::Married));
}
