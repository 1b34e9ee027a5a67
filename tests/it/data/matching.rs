//! Importing into a church that already has people.

use heritage::{domain::people::members::ContactPrivacy, platform::id::MemberId};

use super::*;

async fn church_with(file: &'static str) -> TestChurch {
    let church = TestChurch::new().await;
    import(&church.admin, file).await;
    church
}

#[tokio::test]
async fn an_id_finds_a_person_whose_details_changed_and_a_blank_erases_nothing() {
    let church =
        church_with("Breeze ID,Name,Email,Mobile,Birthdate\n7,Ann Lee,ann@example.org,3125550101,1990-05-06\n").await;
    let report = import(&church.admin, "Breeze ID,Name,Email,Mobile,Birthdate\n7,Ann Ray,,3125550102,--05-06\n").await;
    assert_eq!(counts(&report), [0, 1, 0, 0]);
    assert_eq!(families(&church).await, [["Ann | Ray | ann@example.org | +13125550102 | 1990-05-06 | adult"]]);
    let ann = church.admin.query(r#"{ members(search: "ray") { nodes { id } } }"#).await.each("id");
    assert_eq!(church.history_of(&ann[0]).await, ["member.updated_by_import"]);
}

#[tokio::test]
async fn renumbered_rows_overwrite_nobody() {
    let church = church_with("ID,Name,Email\n1,Ann Lee,lees@example.org\n2,Bob Lee,lees@example.org\n").await;
    let report = import(&church.admin, "ID,Name,Email\n1,Abe Lee,lees@example.org\n2,Ann Lee,\n3,Bob Lee,\n").await;
    assert_eq!(counts(&report), [1, 0, 2, 0]);
    assert_eq!(counts(&import(&church.admin, "ID,Name\n1,Cy Lee\n").await), [1, 0, 0, 0]);
}

#[tokio::test]
async fn a_systems_id_does_not_turn_a_parent_into_their_child() {
    let church = church_with("Breeze ID,Name,Birthdate\n1,Ann Lee,1990-05-06\n").await;
    let report = import(&church.admin, "Breeze ID,Name,Birthdate\n1,Abe Lee,2020-01-02\n").await;
    assert_eq!(counts(&report), [1, 0, 0, 0]);
}

#[tokio::test]
async fn a_new_surname_reaches_the_name_that_is_shown() {
    let church = church_with("Breeze ID,First Name,Last Name,Nickname\n7,Ann,Lee,Annie\n").await;
    import(&church.admin, "Breeze ID,First Name,Last Name\n7,Ann,Ray\n").await;
    let shown = church.admin.query(r#"{ members(search: "ann") { nodes { displayName } } }"#).await;
    assert_eq!(shown.each("displayName"), ["Annie Ray"]);
}

#[tokio::test]
async fn a_father_and_son_who_share_a_name_and_an_address_stay_two() {
    const FATHER: &str = "John Lee,lees@example.org,1960-01-02\n";
    const SON: &str = "John Lee,lees@example.org,1990-03-04\n";
    let church = TestChurch::new().await;
    for (rows, expected) in [(&[FATHER][..], [1, 0, 0, 0]), (&[SON], [1, 0, 0, 0]), (&[SON, FATHER], [0, 0, 2, 0])] {
        assert_eq!(counts(&import(&church.admin, format!("Name,Email,Birthday\n{}", rows.concat())).await), expected);
    }
    assert_eq!(counts(&import(&church.admin, "Name,Cell\nJohn Lee,3125550101\n").await), [0, 0, 0, 1]);
}

#[tokio::test]
async fn without_ids_a_corrected_detail_updates_the_same_person() {
    let church = church_with("Name,Email,Birthday\nAnn Lee,a@example.org,1990-05-06\nBo Ray,b@example.org,1980-01-02\nCy Fox,c@example.org,\n").await;
    let changed = "Name,Email,Birthday\nAnn Lee,new@example.org,1990-05-06\nBo Ray,b@example.org,1981-01-02\nCy Day,c@example.org,\n";
    assert_eq!(counts(&import(&church.admin, changed).await), [0, 3, 0, 0]);
}

#[tokio::test]
async fn a_repeated_row_is_one_person_but_a_repeated_name_is_two() {
    const FILE: &str = "Name,Email\nAnn Lee,a@example.org\nAnn Lee,A@example.org\nBo Ray,\nBo Ray,\n";
    let church = TestChurch::new().await;
    assert_eq!(counts(&import(&church.admin, FILE).await), [3, 0, 0, 1]);
    assert_eq!(counts(&import(&church.admin, FILE).await), [0, 0, 3, 1]);
}

#[tokio::test]
async fn rocks_second_file_adds_the_mobile() {
    let church = church_with("Id,FirstName,LastName,RecordStatus\n1,Hana,Kim,Active\n").await;
    let phones = "PersonId,PhoneType,PhoneNumber\n1,Home,3125550101\n1,Mobile,3125550102\n9,Mobile,3125550103\n";
    assert_eq!(counts(&import(&church.admin, phones).await), [0, 1, 0, 2]);
    assert_eq!(families(&church).await, [["Hana | Kim |  | +13125550102 |  | adult"]]);
}

#[tokio::test]
async fn a_later_file_adds_to_a_family_but_takes_nobody_from_one() {
    let church = church_with("Name,Family\nAnn Lee,1\nBob Lee,1\nCy Ray,2\nDi Ray,2\nEd Lee,\n").await;
    let report =
        import(&church.admin, "Name,Family\nAnn Lee,8\nBob Lee,8\nFay Lee,8\nEd Lee,8\nCy Ray,8\nGus Fox,1\n").await;
    let first_names = |family: &Vec<String>| family.iter().map(|line| &line[..1]).collect::<String>();
    assert_eq!(families(&church).await.iter().map(first_names).collect::<Vec<_>>(), ["ABEF", "CD", "G"]);
    assert_eq!((counts(&report), &report["problems"][0]["row"]), ([2, 1, 3, 0], &json!(6)));
}

#[tokio::test]
async fn a_name_alone_gives_no_account_a_familys_children() {
    let church = TestChurch::new().await;
    let namesake = church.member("Ann Lee").await;
    import(&church.admin, "Name,Family,Child\nAnn Lee,1,no\nKit Lee,1,yes\n").await;
    assert_eq!(namesake.query(r#"{ members(search: "kit") { totalCount } }"#).await["totalCount"], 0);
}

#[tokio::test]
async fn no_file_undoes_a_persons_own_choices_or_ends_a_childhood() {
    let church = TestChurch::new().await;
    let kit = church.child_of(&church.admin, "Kit Lee", &[]).await.id;
    let tx = church.scope.begin().await.unwrap();
    let mut locked = tx.lock(kit.parse::<MemberId>().unwrap()).await.unwrap();
    locked.in_directory = false;
    locked.communication_consent = Some(false);
    locked.contact_privacy = ContactPrivacy::Private;
    tx.save(locked).await.unwrap();
    tx.commit().await.unwrap();

    let columns = ["Child", "Contact Privacy", "In Directory", "Communication Consent"];
    let report =
        import(&church.admin, format!("Heritage ID,Name,{}\n{kit},Kit Lee,no,members,yes,yes\n", columns.join(",")))
            .await;
    assert_eq!(
        (counts(&report), report["problems"].each("column")),
        ([0, 0, 1, 0], columns.map(String::from).to_vec())
    );
}

#[tokio::test]
async fn a_blank_mobile_gives_way_only_where_the_stored_phone_is_a_landline() {
    let church = church_with(
        "Name,Email,Mobile,Home Phone\n\
         Al Yeo,al@example.org,312-555-0101,312-555-0102\nBo Fox,bo@example.org,,+44 20 7946 0001\n",
    )
    .await;
    let again = "Name,Email,Mobile,Home Phone\n\
         Al Yeo,al@example.org,,312-555-0102\nBo Fox,bo@example.org,,+44 20 7946 0002\n";
    let report = import(&church.admin, again).await;
    assert_eq!(counts(&report), [0, 1, 1, 0]);
    assert_eq!(report["problems"].each("column"), ["Mobile"]);
    assert_eq!(
        families(&church).await.concat(),
        ["Al | Yeo | al@example.org | +13125550101 |  | adult", "Bo | Fox | bo@example.org | +442079460002 |  | adult"]
    );
}

#[tokio::test]
async fn another_churchs_people_are_never_matched() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Lee").await;
    let neighbour = church.neighbour().await;
    let report = import(&neighbour.admin, format!("Heritage ID,Name\n{},Ann Ray\n", ann.id)).await;
    assert_eq!(counts(&report), [1, 0, 0, 0]);
    assert_eq!(ann.query("{ me { lastName } }").await["lastName"], "Lee");
}
