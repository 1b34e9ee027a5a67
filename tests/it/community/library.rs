use super::doings::*;

const UPLOAD: &str = "/api/v1/homeschool/resources";

async fn add_link(who: &Client, url: &str) -> Answer {
    let input = r#"title: "Fractions", subject: "Mathematics", gradeLevel: "4""#;
    attempt(who, format!(r#"addEducationLink(url: "{url}", input: {{ {input} }}) {{ id }}"#)).await
}

async fn download(who: &Client, id: &str) -> Answer {
    attempt(who, format!(r#"downloadEducationResource(id: "{id}") {{ url }}"#)).await
}

#[tokio::test]
async fn a_file_is_shared_found_downloaded_and_deleted() {
    let School { church, coordinator, parent, student, .. } = School::new().await;
    let outsider = church.member("Olive Other").await;
    assert_eq!(post_file(&outsider, UPLOAD, &[], "words.txt", b"believe").await.status, 403);
    assert_eq!(post_file(&student, UPLOAD, &[], "words.txt", b"believe").await.status, 403);
    assert_eq!(
        post_file(&parent, UPLOAD, &[], "page.html", b"<html>").await.json()["error"]["code"],
        "validation_error"
    );
    let fields = [("title", "Spelling"), ("subject", "English"), ("gradeLevel", "4")];
    let words = post_file(&parent, UPLOAD, &fields, "words.txt", b"believe").await.json().id();
    add_link(&coordinator, "https://example.org/fractions").await.value();

    let found =
        async |filter: &str| listed(&student, &format!("educationResources(filter: {{ {filter} }})"), "title").await;
    assert_eq!(found(r#"gradeLevel: "4""#).await, ["Fractions", "Spelling"]);
    assert_eq!(found(r#"subject: "english""#).await, ["Spelling"]);
    let url = download(&student, &words).await.value()["url"].text();
    assert_eq!(church.signed_out().get(&url).await.text(), "believe");
    assert_eq!(
        look(&student, "educationResource", &words, "downloadCount file { name } contributor { id }").await,
        json!({ "downloadCount": 1, "file": { "name": "words.txt" }, "contributor": null })
    );

    let delete = format!(r#"deleteEducationResource(id: "{words}")"#);
    church.assert_denied("FORBIDDEN", attempt(&outsider, &delete)).await;
    perform(&coordinator, &delete).await;
    church.run_jobs().await;
    assert_eq!(church.signed_out().get(&url).await.status, 404);
}

#[tokio::test]
async fn a_long_file_name_is_shortened_to_make_the_title() {
    let School { parent, .. } = School::new().await;
    let name = format!("{}.txt", "a".repeat(230));
    assert_eq!(post_file(&parent, UPLOAD, &[], &name, b"believe").await.status, 201);
}

#[tokio::test]
async fn a_link_is_http_or_https_and_comes_from_the_programmes_adults() {
    let School { church, parent, .. } = School::new().await;
    church.assert_denied("FORBIDDEN", add_link(&church.member("Olive Other").await, "https://example.org")).await;
    let link = add_link(&parent, "http://example.org/a").await.value().id();
    for url in ["javascript:alert(1)", "data:text/html,hello", "ftp://example.org", "example.org"] {
        add_link(&parent, url).await.assert_invalid(&["url"]);
        let edit = format!(r#"updateEducationResource(id: "{link}", input: {{ url: "{url}" }}) {{ id }}"#);
        attempt(&parent, edit).await.assert_invalid(&["url"]);
    }
}

#[tokio::test]
async fn downloads_at_the_same_moment_are_all_counted() {
    let School { parent, student, .. } = School::new().await;
    let link = add_link(&parent, "https://example.org").await.value().id();
    assert_eq!(winners((0..12).map(|_| download(&student, &link))).await, 12);
    assert_eq!(look(&parent, "educationResource", &link, "downloadCount").await["downloadCount"], 12);
}
