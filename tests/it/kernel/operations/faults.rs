use std::{collections::HashMap, time::Duration};

use crate::support::*;

const CREATE: &str = "mutation($name: String!) { createGroup(input: { name: $name }) { id } }";

/// The new group's id, or `None` if the server did not answer.
async fn create(request: reqwest::RequestBuilder, name: &str) -> Option<String> {
    let answer = request.header("idempotency-key", name).send().await.ok()?.json().await.ok()?;
    Some(Answer(answer).value().id())
}

#[tokio::test]
async fn fifty_crashes_lose_no_acknowledged_write_and_repeat_none() {
    let church = TestChurch::new().await;
    let install = Install(church.database.clone());
    let token = church.admin.token.clone().unwrap();
    let mut acknowledged = HashMap::new();
    for round in 0..=50 {
        let server = install.serve(&[]);
        // Each round begins by retrying the write that the last one left in doubt.
        let names: Vec<_> = (acknowledged.len()..).take(20).map(|n| format!("Group {n}")).collect();
        let mut writes = names
            .iter()
            .map(|name| (name, server.request(&token, CREATE, json!({ "name": name }))))
            .collect::<Vec<_>>()
            .into_iter();
        let (name, retry) = writes.next().unwrap();
        acknowledged.insert(name.clone(), create(retry, name).await.unwrap());
        if round == 50 {
            break;
        }
        let writing = async {
            for (name, request) in writes {
                let Some(id) = create(request, name).await else { break };
                acknowledged.insert(name.clone(), id);
            }
        };
        let crash = async {
            tokio::time::sleep(Duration::from_micros(700 * round)).await;
            drop(server);
        };
        tokio::join!(writing, crash);
    }

    let stored = church.rows().await.remove("groups").unwrap();
    assert_eq!(stored.len(), acknowledged.len());
    for (name, id) in acknowledged {
        assert_eq!(church.admin.look_up("group", &id, "name").await["name"], name);
    }
}

#[cfg(unix)]
#[tokio::test]
async fn sigterm_lets_a_request_in_flight_finish() {
    use tokio::{
        io::{AsyncReadExt, AsyncWriteExt},
        net::TcpStream,
    };

    let install = Install::new().await;
    let mut server = install.serve(&[]);
    let address = server.url.trim_start_matches("http://").to_owned();
    let body = r#"{"query":"{__typename}"}"#;
    let head = format!(
        "POST /graphql HTTP/1.1\r\nhost: x\r\ncontent-type: application/json\r\nexpect: 100-continue\r\ncontent-length: {}\r\n\r\n",
        body.len()
    );
    let mut connection = TcpStream::connect(&address).await.unwrap();
    connection.write_all(head.as_bytes()).await.unwrap();
    connection.read_exact(&mut [0; "HTTP/1.1 100 Continue\r\n\r\n".len()]).await.unwrap();

    let signal = format!("kill -TERM {}", server.process.id());
    assert!(std::process::Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    let closed = async {
        while TcpStream::connect(&address).await.is_ok() {
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    };
    tokio::time::timeout(Duration::from_secs(60), closed).await.unwrap();

    let mut answer = String::new();
    connection.write_all(body.as_bytes()).await.unwrap();
    connection.read_to_string(&mut answer).await.unwrap();
    assert!(answer.ends_with(r#"{"data":{"__typename":"Query"}}"#), "{answer}");
    assert!(server.process.wait().unwrap().success());
}
