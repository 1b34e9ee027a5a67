//! What is made of a file, before any database is involved.

use heritage::domain::{
    data::{
        people_file::{self, Order, PeopleFile, Person, ReadError, SettledBy},
        sheet::{FileError, Hints, MAX_FILE_BYTES, MAX_ROWS},
    },
    people::members::Stage,
};
use proptest::prelude::*;

use super::files::{samples, sorted};

pub fn try_read(bytes: impl AsRef<[u8]>, country: &str, mappings: &[&str]) -> Result<PeopleFile, ReadError> {
    let mappings: Vec<_> = mappings.iter().map(|mapping| mapping.parse().unwrap()).collect();
    people_file::read(bytes.as_ref(), &Hints::default(), &mappings, country, jiff::civil::date(2026, 12, 21))
}

pub fn read(bytes: impl AsRef<[u8]>) -> PeopleFile {
    try_read(bytes, "US", &[]).unwrap()
}

pub fn line(person: &Person) -> String {
    let born = person.birthday.map(|born| {
        format!("{}-{:02}-{:02}", born.year.map_or("-".to_owned(), |year| year.to_string()), born.month, born.day)
    });
    let phone = person.phone.clone().map(|phone| phone.e164);
    let age = Some(if person.is_child == Some(true) { "child" } else { "adult" }.to_owned());
    let cells = [person.first_name.clone(), person.last_name.clone(), person.email.clone(), phone, born, age];
    cells.map(Option::unwrap_or_default).join(" | ")
}

fn problems(file: PeopleFile) -> Vec<String> {
    file.findings.finish().0.iter().map(|problem| format!("{} {}", problem.row, problem.column)).collect()
}

fn households(file: &PeopleFile) -> Vec<Vec<usize>> {
    file.households.iter().map(|household| household.people.clone()).collect()
}

fn children(file: &PeopleFile) -> Vec<Option<bool>> {
    file.people.iter().map(|person| person.is_child).collect()
}

#[test]
fn every_sample_gives_the_same_people_however_it_is_saved() {
    for (name, sample) in samples() {
        for (way, bytes) in sample.saved_otherwise() {
            let file = try_read(bytes, &sample.country, &[]).unwrap_or_else(|error| panic!("{name}, {way}: {error}"));
            let families = households(&file);
            let lines = families.iter().map(|family| family.iter().map(|index| line(&file.people[*index])).collect());
            assert_eq!(sorted(lines.collect()), sample.families, "{name}, {way}");
        }
        let (problems, _) = try_read(&sample.bytes, &sample.country, &[]).unwrap().findings.finish();
        let columns: Vec<_> = problems.into_iter().map(|problem| problem.column).collect();
        assert_eq!(sorted(vec![columns]), sorted(vec![sample.problem_columns]), "{name}");
    }
}

#[test]
fn a_bad_cell_is_named_and_the_person_still_comes_in() {
    let file = read(
        "Our church\n\nName,Email,Cell,Home,DOB\nAl Yeo,al@,555,312-555-0101,1/1/2031\n,b@example.org\nBo Yeo,,,,,x\n",
    );
    assert_eq!(line(&file.people[0]), "Al | Yeo |  | +13125550101 |  | adult");
    assert_eq!((file.people.len(), file.skipped), (2, 1));
    assert_eq!(problems(file), ["4 DOB", "4 Email", "4 Cell", "5 Name", "6 Column F"]);
}

#[test]
fn each_date_column_has_its_own_order_and_says_what_settled_it() {
    let file = read(
        "Name,Birthday,Baptized,First visit (dd/mm/yyyy)\nAl Yeo,3/4/1971,3/4/1990,3/4/1989\nBo Yeo,25/12/1969,,\n",
    );
    let orders: Vec<_> = file.reading.date_orders.iter().map(|settled| (settled.order, settled.settled_by)).collect();
    let expected = [
        (Order::DayFirst, SettledBy::Values),
        (Order::MonthFirst, SettledBy::Country),
        (Order::DayFirst, SettledBy::Heading),
    ];
    assert_eq!(orders, expected);
    let al = &file.people[0];
    assert_eq!((al.birthday.unwrap().month, al.baptism.unwrap().month(), al.first_visit.unwrap().month()), (4, 3, 4));
}

#[test]
fn a_date_against_its_columns_order_is_reported() {
    assert_eq!(problems(read("Name,DOB\nA B,1/13/1980\nC D,1/14/1980\nE F,15/1/1980\n")), ["4 DOB"]);
}

#[test]
fn a_heading_may_give_the_order_in_short() {
    for (heading, month) in [("Birthday (MM/DD)", 4), ("DOB (D/M/Y)", 5), ("Birthday (day/month)", 5)] {
        let file = read(format!("Name,{heading}\nAl Yeo,4/5\n"));
        assert_eq!(file.people[0].birthday.map(|born| born.month), Some(month), "{heading}");
    }
}

#[test]
fn neither_a_surname_nor_a_placeholder_makes_a_family() {
    assert_eq!(households(&read("Given Name,Family Name\nAl,Yeo\nBo,Yeo\n")), [[0], [1]]);
    assert_eq!(read("Name,Family ID\nAl Yeo,0\nBo Yeo,0\nCy Yeo,n/a\nDi Yeo,N/A\n").households.len(), 4);
}

#[test]
fn a_household_may_be_called_na() {
    assert_eq!(households(&read("Name,Household\nMin Na,Na\nJun Na,Na\n")), [[0, 1]]);
}

#[test]
fn a_ditto_mark_repeats_the_cell_above_it() {
    let file = read("First,Last,Household\nAl,Yeo,7\nBo,\"\"\"\",〃\nCy,ditto,”\n\nDi,Ditto,〃\n");
    let surnames: Vec<_> = file.people.iter().filter_map(|person| person.last_name.as_deref()).collect();
    assert_eq!(surnames, ["Yeo", "Yeo", "Yeo", "Ditto"]);
    assert_eq!(households(&file), [vec![0, 1, 2], vec![3]]);
    assert_eq!(problems(file), ["6 Household"]);
}

#[test]
fn households_of_one_name_at_two_addresses_stay_apart() {
    let rows = "A Yeo,Yeo,12 Elm St\nB Yeo,Yeo,8 Lake Rd\nC Yeo,YEO,\nD Yeo,Yeo,12 Elm Street\n";
    let named = read(format!("Name,Household,Address\n{rows}"));
    assert_eq!(households(&named), [[0, 3], [1, 2]]);
    assert_eq!(problems(named), ["3 Household"]);
    assert_eq!(households(&read("Name,Household,Address\nA Yeo,7,12 Elm St\nB Yeo,7.0,8 Lake Rd\n")), [[0, 1]]);
}

#[test]
fn a_street_is_the_same_with_its_first_word_shortened() {
    let rows = "A Y,Y,12 N. Elm St\nB Y,Y,12 North Elm Street\nC Y,Y,12 South Elm St\n";
    assert_eq!(households(&read(format!("Name,Household,Address\n{rows}"))), [vec![0, 1], vec![2]]);
}

#[test]
fn boxes_and_flats_are_addresses_of_their_own() {
    let rows =
        "A Y;Y;PO Box 12\nB Y;Y;PO Box 990\nC Y;Y;Flat 2, 9 High St\nD Y;Y;Flat 2, 7 Mill Rd\nE Y;Y;P.O. Box 12\n";
    let file = read(format!("Name;Household;Address\n{rows}"));
    assert_eq!(households(&file), [vec![0, 4], vec![1], vec![2], vec![3]]);
}

#[test]
fn a_child_is_told_by_what_the_row_says_and_then_by_age() {
    let rows = "A Y,,,2018-01-01,\nB Y,,Child,1990-01-01,\nC Y,,Child,,\nD Y,,,,9\nE Y,no,,2010-01-01,\nF Y,,Spouse,2026-01-01,\nG Y,,,,\n";
    let file = read(format!("Name,Child,Family Role,Birthday,Age\n{rows}"));
    assert_eq!(children(&file), [Some(true), Some(false), Some(true), Some(true), Some(false), Some(false), None]);
    assert_eq!(problems(file), ["6 Birthday", "7 Birthday"]);
}

#[test]
fn a_birthday_beside_its_month_is_a_day_or_a_whole_date() {
    for (birthday, born) in [("4", "--03-04"), ("3/4/1971", "1971-03-04")] {
        let file = read(format!("Name,Birthday,Birth Month\nAl Yeo,{birthday},March\n"));
        assert_eq!(line(&file.people[0]), format!("Al | Yeo |  |  | {born} | adult"));
        assert!(problems(file).is_empty(), "{birthday}");
    }
}

#[test]
fn an_age_classification_may_be_a_number() {
    let file = read("Name,AgeClassification\nA Y,1\nB Y,2\nC Y,0\nD Y,Child\n");
    assert_eq!(children(&file), [Some(false), Some(true), None, Some(true)]);
}

#[test]
fn an_age_may_carry_its_unit() {
    let file = read("Name,Age\nA Y,9 yrs old\nB Y,20 mos\nC Y,45 years 3 months\nD Y,18 Y/O\nE Y,30-40\n");
    assert_eq!(children(&file), [Some(true), Some(true), Some(false), Some(false), None]);
    assert_eq!(problems(file), ["6 Age"]);
}

#[test]
fn a_column_of_adult_and_child_is_known_under_any_heading() {
    for heading in ["Type", "Status", "Role"] {
        let file = read(format!("Name,{heading}\nA Y,Adult\nB Y,child\nC Y,\n"));
        assert_eq!(children(&file), [Some(false), Some(true), None], "{heading}");
    }
    assert_eq!(children(&read("Name,Teaches\nA Y,Adult\nB Y,Child\nC Y,Choir\n")), [None, None, None]);
}

#[test]
fn a_tick_is_a_yes() {
    let file = read("Name,Child,Baptized\nA Y,✓,\nB Y,,✔\n");
    assert_eq!((children(&file), file.people[1].is_baptized), (vec![Some(true), None], Some(true)));
}

#[test]
fn an_age_or_a_year_of_birth_tells_a_father_from_his_son() {
    for (heading, father, son, people) in [("Age", 62, 30, 2), ("Birth Year", 1960, 1990, 2), ("Age", 62, 63, 1)] {
        let file = read(format!("Name,Phone,{heading}\nJohn Lee,3125550101,{father}\nJohn Lee,3125550101,{son}\n"));
        assert_eq!(file.people.len(), people, "{heading} {son}");
    }
}

#[test]
fn a_remark_tells_a_father_from_his_son() {
    assert_eq!(read("Name,Phone\nJohn Lee,3125550101\nJohn Lee (son),3125550101\n").people.len(), 2);
}

#[test]
fn the_mobile_is_the_main_phone_wherever_it_stands() {
    let google = read(
        "Name,Phone 1 - Label,Phone 1 - Value,Phone 2 - Label,Phone 2 - Value\nA Y,Home,3125550101,Mobile,3125550102\n",
    );
    assert_eq!(google.people[0].phone.as_ref().unwrap().e164, "+13125550102");
    for label in ["Work Mobile", "Mobil", "Móvil"] {
        let file = read(format!("Name,Phone 1,Phone 2 - Label,Phone 2\nA Y,3125550101,{label},3125550102\n"));
        assert_eq!(file.people[0].phone.as_ref().unwrap().e164, "+13125550102", "{label}");
    }
    let unlabelled = try_read("Name,Tel\nA Y,020 7946 0018 / 07400 123456\n", "GB", &[]).unwrap();
    assert_eq!(unlabelled.people[0].phone.as_ref().unwrap().e164, "+447400123456");
}

#[test]
fn a_name_column_is_read_by_what_stands_beside_it() {
    let german = read("Vorname;Name\nJan;Jansen\nAnna;Koch, Anna\n");
    let surnames: Vec<_> = german.people.iter().map(|person| person.last_name.as_deref()).collect();
    assert_eq!(surnames, [Some("Jansen"), Some("Koch")]);
    assert_eq!(line(&read("Preferred Name,Surname\nAl,Yeo\n").people[0]), "Al | Yeo |  |  |  | adult");
    let office = read("Name,Family Name\nAl Yeo,Yeo Family\nBo Ray,Yeo Family\n");
    assert_eq!(line(&office.people[1]), "Bo | Ray |  |  |  | adult");
    assert_eq!(households(&office), [[0, 1]]);
}

#[test]
fn inactive_outweighs_membership() {
    let file = read("Name,Status,Membership\nA Y,Inactive,Member\nB Y,Active,Regular Attender\n");
    assert_eq!([file.people[0].stage, file.people[1].stage], [Some(Stage::Inactive), Some(Stage::RegularAttender)]);
}

#[test]
fn a_mapping_names_the_rest_and_overrules_a_heading() {
    let text = "Imię,Nazwisko,Phone,Uwagi\nJan,Kos,3125550101,x\n";
    assert!(try_read(text, "US", &[]).unwrap_err().to_string().contains("Imię, Nazwisko"));
    let file = try_read(text, "US", &["imie=firstName", "Nazwisko=last_name", "Phone=ignore"]).unwrap();
    assert_eq!(line(&file.people[0]), "Jan | Kos |  |  |  | adult");
    assert_eq!(file.reading.columns_ignored, ["Phone", "Uwagi"]);
    assert!(matches!(try_read(text, "US", &["Imie=fullName", "Tel=phone"]), Err(ReadError::NoSuchColumn { .. })));
}

#[test]
fn a_footer_in_words_is_nobody() {
    let file = read("First Name,Last Name\nAl,Yeo\nTotal people,1\nPrinted by the office\nEnd of report\n");
    assert_eq!((file.people.len(), file.skipped), (1, 3));
}

#[test]
fn what_is_no_list_is_refused_with_its_cause() {
    let refusal = |bytes: &[u8]| try_read(bytes, "US", &[]).unwrap_err();
    assert_eq!(refusal(b" \n,,\n"), FileError::Empty.into());
    assert_eq!(refusal(b"%PDF-1.7"), FileError::Unsupported("a PDF").into());
    assert_eq!(refusal(b"PK\x03\x04 cut short"), FileError::DamagedWorkbook.into());
    assert_eq!(refusal(&vec![b'a'; MAX_FILE_BYTES + 1]), FileError::TooLarge.into());
    assert_eq!(refusal(format!("Name\n{}", "a\n".repeat(MAX_ROWS + 1)).as_bytes()), FileError::TooManyRows.into());
}

proptest! {
    #[test]
    fn every_row_is_read_or_reported(cells in prop::collection::vec("[-0-9a-eE+./:@() 'é年,]{0,12}", 11)) {
        let headings = "Name,Surname,Email,Phone,Birthday,Birth Year,Birth Month,Day of Birth,Age,Family,Zip";
        let file = read(format!("{headings}\n\"{}\",x", cells.join("\",\"")));
        prop_assert_eq!(file.people.len() + file.skipped, 1);
        prop_assert!(!problems(file).is_empty());
    }
}
