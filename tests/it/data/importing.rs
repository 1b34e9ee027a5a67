use heritage::domain::{
    data::sheet::{MAX_COLUMNS, MAX_FILE_BYTES},
    kernel::scope::{Grant, Role},
    people::members::{FamilyRole, Member},
};
use sea_orm::{ConnectionTrait, DbBackend};

use super::*;

const SMITHS: &str = "Name,Household,Email,Birthday,Address\n\
    Bob Smith,1,bob@example.org,4/17/1979,12 Elm St\nAnn Smith,1,ann@,,\nTheo Smith,1,,2/28/2019,\n";

#[tokio::test]
async fn every_sample_comes_in_once_however_it_is_saved() {
    let server = TestServer::new().await;
    for (name, sample) in files::samples() {
        let church = server.church(name.trim_end_matches(".csv")).await;
        let update = "mutation($country: String!) { updateChurch(input: { country: $country }) { id } }";
        church.admin.ask(update, json!({ "country": sample.country })).await;
        let people = sample.families.concat().len() as u64;
        assert_eq!(counts(&import(&church.admin, sample.bytes.clone()).await), [people, 0, 0, 0], "{name}");
        for (way, bytes) in sample.saved_otherwise() {
            assert_eq!(counts(&import(&church.admin, bytes).await)[..3], [0, 0, people], "{name}, {way}");
        }
        assert_eq!(families(&church).await, sample.families, "{name}");
    }
}

#[tokio::test]
async fn a_dry_run_gives_the_same_report_and_writes_nothing() {
    let church = TestChurch::new().await;
    let before = church.rows().await;
    let dry = church.admin.post(&format!("{IMPORT}?dryRun=true"), "text/csv", SMITHS).await.json();
    assert_eq!(church.rows().await, before);
    assert_eq!((&dry["problems"][0]["row"], &dry["problems"][0]["column"]), (&json!(3), &json!("Email")));
    assert_eq!(dry["dateOrders"], json!([{ "column": "Birthday", "order": "monthFirst", "settledBy": "values" }]));
    let [mut dry, mut real] = [dry, import(&church.admin, SMITHS).await];
    assert!(dry.as_object_mut().unwrap().remove("changes").is_some());
    assert!(real.as_object_mut().unwrap().remove("importId").is_some());
    assert_eq!(real, dry);
}

#[tokio::test]
async fn an_import_sends_nothing_and_grants_nothing() {
    let church = TestChurch::new().await;
    let before = church.rows().await;
    import(&church.admin, "Name,Email,Role,Password\nBob Smith,bob@example.org,ADMIN,secret\n").await;
    let after = church.rows().await;
    let changed: Vec<_> = after.keys().filter(|table| after.get(*table) != before.get(*table)).collect();
    assert_eq!(changed, ["audit_entries", "families", "import_steps", "imports", "members", "source_memories"]);
    let people = church.admin.query(r#"{ members(search: "bob") { nodes { role } } }"#).await;
    assert_eq!(people.each("role"), ["MEMBER"]);
}

#[tokio::test]
async fn a_failure_part_way_leaves_nothing() {
    let church = TestChurch::new().await;
    let tx = church.scope.begin().await.unwrap();
    let refuse_theo = match tx.get_database_backend() {
        DbBackend::Sqlite => {
            "CREATE TRIGGER no_theo BEFORE INSERT ON members WHEN NEW.first_name = 'Theo' BEGIN SELECT RAISE(ABORT, 'no'); END"
        }
        _ => "ALTER TABLE members ADD CHECK (first_name <> 'Theo')",
    };
    tx.execute_unprepared(refuse_theo).await.unwrap();
    tx.commit().await.unwrap();
    let before = church.rows().await;
    assert_eq!(church.admin.post(IMPORT, "text/csv", SMITHS).await.status, StatusCode::INTERNAL_SERVER_ERROR);
    assert_eq!(church.rows().await, before);
}

#[tokio::test]
async fn only_the_office_imports() {
    let church = TestChurch::new().await;
    let outsiders = [
        (church.signed_out(), StatusCode::UNAUTHORIZED),
        (church.with_role(Role::MinistryLeader).await, StatusCode::FORBIDDEN),
        (church.with_grant(Grant::Pastoral).await, StatusCode::FORBIDDEN),
        (church.with_grant(Grant::ReadOnly).await, StatusCode::FORBIDDEN),
    ];
    let before = church.rows().await;
    for (client, status) in outsiders {
        assert_eq!(client.post(IMPORT, "text/csv", SMITHS).await.status, status);
    }
    assert_eq!(church.rows().await, before);
    assert_eq!(counts(&import(&church.with_grant(Grant::Office).await, SMITHS).await), [3, 0, 0, 0]);
}

#[tokio::test]
async fn a_refusal_names_what_is_at_fault() {
    let church = TestChurch::new().await;
    let before = church.rows().await;
    for (query, file, field) in [
        ("dryrun=true", SMITHS.into(), "dryrun"),
        ("dryRun=maybe", SMITHS.into(), "dryRun"),
        ("map=Name:shoeSize", SMITHS.into(), "map"),
        ("map=Nome:fullName", SMITHS.into(), "map"),
        ("encoding=runic", SMITHS.into(), "encoding"),
        ("", "Colour,Size\nred,4\n".into(), "file"),
        ("", vec![b'a'; MAX_FILE_BYTES + 1], "file"),
    ] {
        let reply = church.admin.post(&format!("{IMPORT}?{query}"), "text/csv", file).await;
        assert_eq!(reply.status, StatusCode::BAD_REQUEST, "{query}");
        assert_eq!(reply.json()["error"]["details"].each("field"), [field]);
    }
    assert_eq!(church.rows().await, before);
}

#[tokio::test]
async fn a_file_too_wide_or_too_large_with_no_stated_length_is_refused() {
    let church = TestChurch::new().await;
    let before = church.rows().await;
    let mebibyte = bytes::Bytes::from(vec![b'a'; 1 << 20]);
    let endless = futures_util::stream::repeat_with(move || Ok::<_, std::io::Error>(mebibyte.clone()));
    let wide = format!("Name,Email\n{}Al Yeo{}x\n", "Bo Ray,\n".repeat(40), ",".repeat(MAX_COLUMNS));
    for (file, cause) in [(Body::from_stream(endless), "at most 64 MiB"), (Body::from(wide), "more than 1000 columns")]
    {
        let reply = church.admin.post(IMPORT, "text/csv", file).await;
        assert_eq!(reply.status, StatusCode::BAD_REQUEST);
        assert!(reply.text().contains(cause), "{}", reply.text());
    }
    assert_eq!(church.rows().await, before);
}

#[tokio::test]
async fn a_households_adults_get_their_places() {
    let church = TestChurch::new().await;
    let rows = "Kid A,1,2019-01-01\nMum A,1,1980-01-01\nDad A,1,1982-01-01\nMum B,2,1960-01-01\nSon B,2,1990-01-01\n";
    import(&church.admin, format!("Name,Family,Birthday\n{rows}")).await;
    let mut people = church.scope.all::<Member>().all(&church.scope).await.unwrap();
    people.sort_by_key(|person| person.id);
    let roles: Vec<_> = people.iter().skip(1).filter_map(|person| person.family_role).collect();
    use FamilyRole::*;
    assert_eq!(roles, [Child, Primary, Spouse, Primary, Other]);
}

#[tokio::test]
async fn the_report_names_an_adult_who_is_no_guardian_of_the_households_children() {
    let church = TestChurch::new().await;
    let born = church.scope.today().year() - 7;
    let rows = format!(
        "Mum A,1,1960-01-01\nSon A,1,1990-01-01\nMum B,2,1960-01-01\nSon B,2,1990-01-01\nKid B,2,{born}-01-01\n"
    );
    let report = import(&church.admin, format!("Name,Family,Birthday\n{rows}")).await;
    let remark = "An adult was not made a spouse, and so is no guardian of the household's children (row 5).";
    assert_eq!(report["notes"], json!([remark]));
}

#[tokio::test]
async fn two_imports_at_once_on_two_servers_create_nobody_twice() {
    let church = TestChurch::new().await;
    let second = TestServer::on(church.database.clone(), Default::default(), Default::default()).await;
    let elsewhere = second.bearing(church.admin.token.as_ref().unwrap());
    let (one, other) = tokio::join!(import(&church.admin, SMITHS), import(&elsewhere, SMITHS));
    assert_eq!(counts(&one)[0] + counts(&other)[0], 3);
}
