//! A church in Chicago on 1 March 2028, with a Sunday service. Its clocks go forward on the 12th.

use std::ops::Deref;

use heritage::domain::kernel::scope::Role;

use crate::support::*;

pub const CREATE: &str = "mutation($input: CreateEventInput!) { createEvent(input: $input) { id } }";
pub const UPDATE: &str =
    "mutation($id: ID!, $input: UpdateEventInput!, $scope: EditScope! = ALL, $day: Date, $confirm: Boolean! = false) {
    updateEvent(id: $id, input: $input, scope: $scope, occurrenceDate: $day, confirm: $confirm) { id rrule } }";
pub const CANCEL: &str = "mutation($id: ID!, $scope: EditScope! = THIS, $day: Date) {
    cancelEvent(id: $id, scope: $scope, occurrenceDate: $day) { id } }";
pub const RSVP: &str = "mutation($input: RsvpInput!) { rsvp(input: $input) { status } }";
pub const CHECK_IN: &str =
    "mutation($input: CheckInInput!) { checkIn(input: $input) { status attendance { id method } } }";
pub const SUNDAY: &str = "2028-03-12";

pub struct Scene {
    church: TestChurch,
    pub leader: Client,
    /// Weekly at 10:00 from 2 January, organized by `leader`.
    pub service: String,
}

impl Deref for Scene {
    type Target = TestChurch;

    fn deref(&self) -> &TestChurch {
        &self.church
    }
}

impl Scene {
    pub async fn new() -> Self {
        Self::with(json!({})).await
    }

    /// `changes` are laid over the service's input.
    pub async fn with(changes: Value) -> Self {
        let server = TestServer::new().await;
        server.set_time("2028-03-01T12:00:00Z");
        let church = server.church("grace").await;
        let leader = church.with_role(Role::MinistryLeader).await;
        let service = leader.ask(CREATE, service(changes)).await.id();
        Self { church, leader, service }
    }

    /// The variables of an RSVP or a check-in for the service on [`SUNDAY`].
    pub fn input(&self, changes: Value) -> Value {
        json!({ "input": merged(json!({ "eventId": self.service, "occurrenceDate": SUNDAY }), changes) })
    }

    /// Says that `person` is coming, and returns the status that they get.
    pub async fn attend(&self, person: &Client, changes: Value) -> String {
        person.ask(RSVP, self.input(merged(json!({ "status": "ATTENDING" }), changes))).await["status"].text()
    }

    pub async fn update(&self, variables: Value) -> Answer {
        self.leader.send(UPDATE, merged(json!({ "id": self.service }), variables)).await
    }
}

pub fn service(changes: Value) -> Value {
    let usual = json!({ "title": "Service", "start": "2028-01-02T10:00:00", "end": "2028-01-02T11:30:00", "rrule": "FREQ=WEEKLY" });
    json!({ "input": merged(usual, changes) })
}

pub fn merged(mut base: Value, changes: Value) -> Value {
    base.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    base
}

/// The occurrences of the first three weeks of March.
pub async fn march(client: &Client, fields: &str) -> Value {
    let window = r#"from: "2028-03-01T00:00:00Z", to: "2028-03-21T00:00:00Z""#;
    client.query(&format!("{{ occurrences({window}) {{ nodes {{ {fields} }} }} }}")).await["nodes"].take()
}

pub async fn starts(client: &Client) -> Vec<String> {
    march(client, "startsAt").await.each("startsAt")
}

pub async fn feed_url(client: &Client) -> String {
    client.query("mutation { issueCalendarFeed { url } }").await["url"].text()
}

/// One field of each answer that `client` may see.
pub async fn answers(client: &Client, field: &str) -> Vec<String> {
    client.query(&format!("{{ rsvps {{ nodes {{ {field} }} }} }}")).await.each(field)
}
