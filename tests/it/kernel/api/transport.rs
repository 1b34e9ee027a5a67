use axum::http::Method;

use crate::support::*;

const ME: &str = r#"{"query": "{ me { id } }"}"#;

#[tokio::test]
async fn get_runs_queries_and_never_mutations() {
    let church = TestChurch::new().await;
    let refusal = church.admin.get("/graphql?query=mutation%7BsignOut%7D").await;
    assert_eq!((refusal.status.as_u16(), refusal.header("allow")), (405, "POST"));
    assert_eq!(church.admin.get("/graphql?query=%7Bme%7Bid%7D%7D").await.json()["data"]["me"].id(), church.admin.id);
}

#[tokio::test]
async fn a_body_must_be_one_bounded_json_request() {
    let client = TestServer::new().await.signed_out();
    let huge = json!({ "query": "{ __typename }", "variables": { "padding": "x".repeat(300_000) } }).to_string();
    let cases = [
        ("text/plain", ME.to_owned(), 415),
        ("multipart/form-data; boundary=x", "--x--".into(), 415),
        ("application/json; charset=utf-16", ME.into(), 415),
        ("application/json", huge, 413),
        ("application/json", format!("[{ME}]"), 400),
        ("application/json", "{".into(), 400),
        ("application/json", "{}".into(), 400),
        ("application/json", format!(r#"{{"query": "{{a}}", "variables": {}"#, r#"{"a":"#.repeat(10_000)), 400),
    ];
    for (content_type, body, status) in cases {
        let reply = client.post("/graphql", content_type, body).await;
        assert_eq!(reply.status, status, "{reply:?}");
        Answer(reply.json()).assert_code("VALIDATION_ERROR");
    }
}

#[tokio::test]
async fn the_accept_header_chooses_the_type_and_the_status_of_a_refusal() {
    let client = TestServer::new().await.signed_out();
    let cases = [
        ("*/*", 200, "application/json"),
        ("application/json;q=0.9, application/graphql-response+json", 400, "application/graphql-response+json"),
        ("text/csv", 406, "application/json"),
    ];
    for (accept, status, content_type) in cases {
        let reply = client.with_header("accept", accept).post_graphql(json!({ "query": "{ nothing }" })).await;
        assert_eq!(
            (reply.status.as_u16(), reply.header("content-type").split(';').next()),
            (status, Some(content_type))
        );
        assert!(reply.json().get("data").is_none());
    }
}

#[tokio::test]
async fn rest_errors_have_one_form_and_every_answer_an_id() {
    let client = TestServer::new().await.signed_out();
    for (method, path, status, code) in
        [(Method::GET, "/nowhere", 404, "not_found"), (Method::PUT, "/graphql", 405, "validation_error")]
    {
        let reply = client.http(method, path, "").await;
        assert_eq!((reply.status.as_u16(), reply.json()["error"]["code"].text()), (status, code.into()));
        assert!(reply.header("x-request-id").parse::<uuid::Uuid>().is_ok());
    }
}

#[tokio::test]
async fn ready_needs_the_database_and_alive_does_not() {
    let server = TestServer::new().await;
    assert_eq!(server.signed_out().get("/readyz").await.status, 200);
    server.hub.database.close().await.unwrap();
    assert_eq!(
        (
            server.signed_out().get("/readyz").await.status.as_u16(),
            server.signed_out().get("/healthz").await.status.as_u16()
        ),
        (503, 200)
    );
}

#[tokio::test]
async fn the_welcome_page_names_no_other_host() {
    let page = TestServer::new().await.signed_out().get("/").await;
    assert!(page.text().contains("Open the explorer") && !page.text().contains("//"));
}

#[tokio::test]
async fn a_client_that_sends_everything_before_it_reads_still_learns_why_it_was_refused() {
    use tokio::io::{AsyncReadExt, AsyncWriteExt};

    let mut connection = tokio::net::TcpStream::connect(TestServer::new().await.listen().await).await.unwrap();
    let body = vec![b' '; 8_000_000];
    let head = format!(
        "POST /graphql HTTP/1.1\r\nhost: x\r\ncontent-type: application/json\r\ncontent-length: {}\r\n\r\n",
        body.len()
    );
    connection.write_all(&[head.as_bytes(), &body].concat()).await.unwrap();
    let mut answer = String::new();
    connection.read_to_string(&mut answer).await.unwrap();
    assert!(answer.starts_with("HTTP/1.1 413"), "{answer}");
}
