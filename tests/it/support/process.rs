//! The real binary, for tests of commands, restarts and signals.

use std::{
    io::{BufRead, BufReader, Write},
    path::PathBuf,
    process::{Child, Command, Output, Stdio},
    sync::Arc,
};

use serde_json::{Value, json};

use super::{Answer, TestDatabase};

/// A data folder and database on which commands are run.
pub struct Install(pub Arc<TestDatabase>);

pub struct Running {
    pub process: Child,
    pub url: String,
    /// What it printed while it was waited for.
    pub greeting: String,
    log_file: PathBuf,
    http: reqwest::Client,
}

impl Install {
    pub async fn new() -> Self {
        Self(Arc::new(TestDatabase::new().await))
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_heritage"));
        command.args(arguments).current_dir(self.0.data_dir()).env_clear().env("HERITAGE_DATA_DIR", self.0.data_dir());
        command.envs(self.0.url.iter().map(|url| ("HERITAGE_DATABASE_URL", url)));
        command
    }

    pub fn run(&self, arguments: &[&str], stdin: &str) -> Output {
        let mut process = self
            .command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        // A command that refuses its flags has closed its input by now.
        process.stdin.take().unwrap().write_all(stdin.as_bytes()).ok();
        process.wait_with_output().unwrap()
    }

    /// Starts `heritage serve` on a free loopback port, and waits for it to print `until`.
    pub fn serve_until(&self, until: &str, flags: &[&str]) -> Running {
        let log_file = self.0.data_dir().join(format!("{}.log", uuid::Uuid::now_v7()));
        let mut command = self.command(&["serve", "--listen", "127.0.0.1:0"]);
        let mut process = command
            .args(flags)
            .stdout(Stdio::piped())
            .stderr(std::fs::File::create(&log_file).unwrap())
            .spawn()
            .unwrap();
        let mut greeting = String::new();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        while !greeting.contains(until) {
            assert!(
                output.read_line(&mut greeting).unwrap() > 0,
                "the server stopped: {}",
                std::fs::read_to_string(&log_file).unwrap()
            );
        }
        process.stdout = Some(output.into_inner());
        let url = greeting.split_whitespace().find_map(|word| word.strip_suffix("/graphql")).unwrap().to_owned();
        Running { process, url, greeting, log_file, http: reqwest::Client::builder().no_proxy().build().unwrap() }
    }

    pub fn serve(&self, flags: &[&str]) -> Running {
        self.serve_until("/graphql", flags)
    }
}

impl Running {
    pub fn log(&self) -> String {
        std::fs::read_to_string(&self.log_file).unwrap()
    }

    pub fn request(&self, token: &str, query: &str, variables: Value) -> reqwest::RequestBuilder {
        self.http
            .post(format!("{}/graphql", self.url))
            .bearer_auth(token)
            .json(&json!({ "query": query, "variables": variables }))
    }

    pub async fn send(&self, token: &str, query: &str, variables: Value) -> Answer {
        Answer(self.request(token, query, variables).send().await.unwrap().json().await.unwrap())
    }
}

impl Drop for Running {
    /// As `kill -9`.
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}
