//! A child who is taken for an adult lands in everyone's directory, so a file gets every chance to say who is one.

use heritage::domain::kernel::scope::Grant;

use super::import;
use crate::support::*;

async fn import_text(church: &TestChurch, csv: &str) -> Value {
    church.admin.post("/api/v1/imports/people", "text/csv", csv.to_owned()).await.json()
}

async fn children(church: &TestChurch) -> Vec<String> {
    church.admin.query("{ members(filter: { isChild: true }) { nodes { firstName } } }").await.each("firstName")
}

#[tokio::test]
async fn a_birth_year_alone_or_an_age_in_months_makes_a_child() {
    let church = TestChurch::new().await;
    let year = church.scope.today().year() - 7;
    let csv = format!("First Name,Last Name,Birth Year,Age\nMay,Kay,1985,\nTim,Kay,{year},\nUna,Kay,,18 months\n");
    import_text(&church, &csv).await;
    assert_eq!(children(&church).await, ["Tim", "Una"]);
}

#[tokio::test]
async fn mending_a_childs_birthday_does_not_add_them_again() {
    let church = TestChurch::new().await;
    let year = church.scope.today().year() - 7;
    let file = |day| {
        format!(
            "First Name,Last Name,Household,Phone,DOB\nMay,Lee,2,3125550101,1/1/1985\nTim,Lee,2,3125550101,2/{day}/{year}\n"
        )
    };
    import_text(&church, &file(30)).await;
    assert_eq!(import_text(&church, &file(20)).await["created"], 0);
    assert_eq!(children(&church).await, ["Tim"]);
}

#[tokio::test]
async fn a_second_list_beside_the_first_is_reported() {
    let report = import_text(&TestChurch::new().await, "Name,Phone,,Name,Phone\nAl Nash,,,Bo Noble,3125550173\n").await;
    assert!(report["problems"].to_string().contains("second person"), "{report}");
}

#[tokio::test]
async fn no_file_makes_the_office_a_guardian() {
    let church = TestChurch::new().await;
    let office = church.with_grant(Grant::Office).await;
    let ruth = church.member("Ruth Moss").await;
    church.child_of(&ruth, "Ivy Moss", &[]).await;
    let mut file = "Name,Heritage ID,Family ID,Family Role\n".to_owned();
    for (person, role) in [(&ruth, "Primary"), (&office, "Spouse")] {
        let me = person.query("{ me { displayName id } }").await;
        file += &format!("{},{},1,{role}\n", me["displayName"].text(), me["id"].text());
    }
    let wards = async || office.query("{ me { wards { id } } }").await["wards"].each("id").len();

    let report = import(&office, file.clone()).await;
    assert!(report["problems"].to_string().contains("were not moved"), "{report}");
    assert_eq!(wards().await, 0);

    import(&church.admin, file).await;
    assert_eq!(wards().await, 1);
}
