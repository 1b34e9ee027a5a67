//! The calendar's scene, with a hall to book.

mod changes;
mod clashes;

use std::ops::Deref;

use jiff::{SignedDuration, civil::DateTime};

use super::scene::*;
use crate::support::*;

const BOOK: &str = "mutation($input: BookRoomInput!) { bookRoom(input: $input) { id status skippedDates } }";
const ALL_SUNDAY: &str = r#"from: "2028-03-12T06:00:00Z", to: "2028-03-13T05:00:00Z""#;

struct Hall {
    scene: Scene,
    room: String,
}

impl Deref for Hall {
    type Target = Scene;

    fn deref(&self) -> &Scene {
        &self.scene
    }
}

impl Hall {
    async fn new() -> Self {
        let scene = Scene::new().await;
        let room = scene.admin.query(r#"mutation { createRoom(input: { name: "Hall" }) { id } }"#).await.id();
        Self { scene, room }
    }

    async fn event(&self, title: &str, start: &str, minutes: i64, rule: Option<&str>) -> String {
        let end = start.parse::<DateTime>().unwrap() + SignedDuration::from_mins(minutes);
        let input = json!({ "title": title, "start": start, "end": end.to_string(), "rrule": rule });
        self.leader.ask(CREATE, json!({ "input": input })).await.id()
    }

    fn input(&self, event: &str, mut input: Value) -> Value {
        input["eventId"] = json!(event);
        input["roomId"] = json!(self.room);
        json!({ "input": input })
    }

    async fn book(&self, event: &str, input: Value) -> Answer {
        self.leader.send(BOOK, self.input(event, input)).await
    }

    async fn clashes(&self, event: &str) -> Value {
        let query = "query($input: BookRoomInput!) { roomClashes(input: $input) { occurrenceDate cause title } }";
        self.leader.ask(query, self.input(event, json!({}))).await
    }

    async fn close(&self, day: &str) {
        let input = json!({
            "roomId": self.room, "startsAt": format!("{day}T06:00:00Z"), "endsAt": format!("{day}T23:00:00Z"), "reason": "Painting",
        });
        let add = "mutation($input: AddRoomClosureInput!) { addRoomClosure(input: $input) { id } }";
        self.admin.ask(add, json!({ "input": input })).await;
    }

    async fn on_date(&self, mutation: &str, id: &str, day: &str) -> Answer {
        let call = format!(r#"mutation {{ {mutation}(id: "{id}", occurrenceDate: "{day}") {{ id }} }}"#);
        self.leader.send(&call, Value::Null).await
    }

    async fn skipped(&self, event: &str) -> Value {
        self.leader.look_up("event", event, "bookings { skippedDates }").await["bookings"][0]["skippedDates"].take()
    }
}

async fn sunday_titles(viewer: &Client) -> Vec<String> {
    viewer.query(&format!("{{ roomSchedule({ALL_SUNDAY}) {{ nodes {{ title }} }} }}")).await.each("title")
}
