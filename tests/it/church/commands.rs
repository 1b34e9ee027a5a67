use std::process::Output;

use crate::support::*;

fn create_church(install: &Install, zone: &str, country: &str) -> Output {
    let flags = [
        "--slug",
        "grace",
        "--name",
        "Grace",
        "--time-zone",
        zone,
        "--country",
        country,
        "--admin-email",
        "admin@example.org",
    ];
    install.run(&[&["church", "create", "--password-stdin"], &flags[..]].concat(), &format!("{PASSWORD}\r\n"))
}

#[track_caller]
fn assert_refused(output: &Output, causes: &[&str]) {
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && causes.iter().all(|cause| said.contains(cause)), "{said}");
}

const SIGN_IN: &str = "mutation($input: SignInInput!) { signIn(input: $input) { accessToken member { role } } }";

#[tokio::test]
async fn an_empty_server_says_what_to_do_and_a_church_can_be_made_beside_it() {
    let install = Install::new().await;
    let server = install.serve_until("heritage church create", &[]);
    assert_refused(&create_church(&install, "Mars/Olympus", "XX"), &["--time-zone", "--country"]);
    assert!(create_church(&install, "america/chicago", "us").status.success());
    assert_refused(&create_church(&install, "UTC", "US"), &["already exists"]);

    let admin = json!({ "input": { "email": "admin@example.org", "password": PASSWORD } });
    let token = server.send("", SIGN_IN, admin).await.value()["accessToken"].text();
    drop(server);
    let church = install.serve(&[]).send(&token, "{ church { timeZone country } }", Value::Null).await.value();
    assert_eq!(church, json!({ "timeZone": "America/Chicago", "country": "US" }));
    assert_refused(&install.run(&["serve", "--demo", "--listen", "127.0.0.1:0"], ""), &["real church"]);
}

#[tokio::test]
async fn the_demo_prints_a_working_sign_in_for_each_role_at_each_start() {
    let install = Install::new().await;
    let first = install.serve_until("password changes", &["--demo"]).greeting.clone();
    let server = install.serve_until("password changes", &["--demo"]);
    let lines: Vec<Vec<_>> = server
        .greeting
        .lines()
        .filter(|line| line.contains('@'))
        .map(|line| line.split_whitespace().collect())
        .collect();
    assert_eq!(lines.len(), 6);
    for line in &lines {
        let session =
            server.send("", SIGN_IN, json!({ "input": { "email": line[1], "password": line[2] } })).await.value();
        assert_eq!(session["member"]["role"], line[0]);
        assert!(!first.contains(line[2]) && !server.log().contains(line[2]));
        if line[0] == "ADMIN" {
            let all = server
                .send(&session["accessToken"].text(), "{ managedAnnouncements { nodes { status } } }", Value::Null)
                .await;
            assert_eq!(all.value().each("status").into_iter().collect::<std::collections::HashSet<_>>().len(), 6);
        }
    }
    assert_refused(&create_church(&install, "UTC", "US"), &["holds the demo"]);
}

#[tokio::test]
async fn bad_configuration_names_every_setting_at_fault_and_no_secret() {
    let flags = [
        "serve",
        "--listen",
        "nowhere",
        "--public-url",
        "ftp://x",
        "--database-url",
        "mysql://u:hunter2@h/d",
        "--secret-key",
        "short",
    ];
    let output = Install::new().await.run(&flags, "");
    assert_refused(&output, &["--listen", "--public-url", "--database-url", "--secret-key"]);
    assert!(!String::from_utf8_lossy(&output.stderr).contains("hunter2"));
}

#[tokio::test]
async fn a_bad_line_of_the_env_file_is_named_by_its_number_alone() {
    let install = Install::new().await;
    for line in ["HERITAGE_SECRET_KEY=hunter2 two=", "HERITAGE_SECRET_KEY='hunter2", "HERITAGE_SECRET_KEY hunter2"] {
        let file = format!("# {line}\nHERITAGE_LOG_LEVEL=info\n{line}\n");
        std::fs::write(install.0.data_dir().join(".env"), file).unwrap();
        let output = install.run(&["schema"], "");
        assert_refused(&output, &[".env line 3 "]);
        assert!(!String::from_utf8_lossy(&output.stderr).contains("hunter2"));
    }
}

#[tokio::test]
async fn a_command_with_a_flag_missing_makes_no_database_or_key() {
    let install = Install::new().await;
    let assert_all_refused = |cause: &str| {
        assert_refused(&install.run(&["doctor"], ""), &[cause]);
        let rescue = ["admin", "reset-password", "--email", "admin@example.org", "--password-stdin"];
        assert_refused(&install.run(&rescue, PASSWORD), &[cause]);
    };
    assert_all_refused("no database here");
    assert_refused(&install.run(&["backup", "hub.tar"], ""), &["nothing here"]);

    drop(install.serve(&["--secret-key", "a key that the operator alone keeps"]));
    assert_all_refused("--secret-key");
    assert_refused(&install.run(&["backup", "hub.tar"], ""), &["--secret-key"]);
}

#[tokio::test]
async fn a_database_accepts_no_other_secret_key_until_told_to_forget_its_own() {
    let install = Install::new().await;
    assert!(create_church(&install, "UTC", "US").status.success());
    let other = ["--secret-key", "a key that this database has never seen"];
    let commands: [&[&str]; 3] = [&["serve", "--listen", "127.0.0.1:0"], &["doctor"], &["backup", "hub.tar"]];
    for command in commands {
        assert_refused(&install.run(&[command, &other[..]].concat(), ""), &["another secret key"]);
    }

    assert!(install.run(&["admin", "forget-secret-key"], "").status.success());
    let admin = json!({ "input": { "email": "admin@example.org", "password": PASSWORD } });
    assert_eq!(install.serve(&other).send("", SIGN_IN, admin).await.value()["member"]["role"], "ADMIN");
    assert_refused(&install.run(&["backup", "hub.tar"], ""), &["another secret key"]);
}
