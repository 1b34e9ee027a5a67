pub use heritage::domain::kernel::scope::{ChildArea, Role};
pub use jiff::SignedDuration;

pub use crate::support::*;

/// Runs one mutation, written without its wrapping.
pub async fn attempt(who: &Client, call: impl AsRef<str>) -> Answer {
    who.send(&format!("mutation {{ {} }}", call.as_ref()), Value::Null).await
}

pub async fn perform(who: &Client, call: impl AsRef<str>) -> Value {
    attempt(who, call).await.value()
}

/// A mutation that takes an id and moves its record on.
pub async fn step(who: &Client, mutation: &str, id: &str) -> Answer {
    attempt(who, format!(r#"{mutation}(id: "{id}") {{ status }}"#)).await
}

/// Takes a step that must succeed, and returns the new status.
pub async fn take(who: &Client, mutation: &str, id: &str) -> String {
    step(who, mutation, id).await.value()["status"].text()
}

pub async fn look(who: &Client, field: &str, id: &str, selection: &str) -> Value {
    who.query(&format!(r#"{{ {field}(id: "{id}") {{ {selection} }} }}"#)).await
}

/// One text field of each item of a root list.
pub async fn listed(who: &Client, list: &str, field: &str) -> Vec<String> {
    who.query(&format!("{{ {list} {{ nodes {{ {field} }} }} }}")).await.each(field)
}

/// Runs all the requests at once. Returns how many succeeded, having shown that the rest met a conflict.
pub async fn winners<F: Future<Output = Answer>>(requests: impl IntoIterator<Item = F>) -> usize {
    let answers = futures_util::future::join_all(requests).await;
    answers.iter().filter(|answer| answer.code().is_some()).for_each(|answer| answer.assert_code("CONFLICT"));
    answers.iter().filter(|answer| answer.code().is_none()).count()
}

pub async fn crowd(church: &TestChurch, size: usize) -> Vec<Client> {
    let mut people = Vec::new();
    for number in 0..size {
        people.push(church.member(&format!("Neighbour {number}")).await);
    }
    people
}

/// Someone who is not in the directory, and shows their phone to nobody.
pub async fn recluse(church: &TestChurch, name: &str, phone: &str) -> Client {
    church
        .person(name, |person| {
            person.phone = Some(phone.into());
            person.in_directory = false;
            person.contact_privacy = heritage::domain::people::members::ContactPrivacy::Private;
        })
        .await
}

pub async fn was_told(church: &TestChurch, who: &Client, headline: &str) -> bool {
    church.inbox_of(who).await.iter().any(|title| title == headline)
}

/// `more` holds further fields of the input.
pub async fn post_listing(seller: &Client, title: &str, more: &str) -> String {
    let input = format!(r#"title: "{title}", description: "In good order", category: GOODS, {more}"#);
    perform(seller, format!("createListing(input: {{ {input} }}) {{ id }}")).await.id()
}

pub async fn review_listing(who: &Client, listing: &str, rating: i32) -> Answer {
    attempt(who, format!(r#"reviewListing(listingId: "{listing}", rating: {rating}) {{ id }}"#)).await
}

pub async fn message_seller(who: &Client, listing: &str) -> Answer {
    attempt(who, format!(r#"messageSeller(listingId: "{listing}", body: "Is it still there?") {{ id }}"#)).await
}

pub async fn add_image(who: &Client, listing: &str) -> Reply {
    let picture = heritage::domain::kernel::files::images::sample([90, 140, 200]).unwrap();
    post_file(who, &format!("/api/v1/listings/{listing}/images"), &[], "photo.png", &picture).await
}

pub async fn offer_trip_at(driver: &Client, destination: &str, departure: &str, seats: i32) -> String {
    let input = format!(
        r#"origin: "Église St. Marc", destination: "{destination}", departureAt: "{departure}", seats: {seats}"#
    );
    perform(driver, format!("offerTrip(input: {{ {input} }}) {{ id }}")).await.id()
}

/// A trip that leaves in a day.
pub async fn offer_trip(driver: &Client, seats: i32) -> String {
    let tomorrow = driver.server.hub.clock.now() + SignedDuration::from_hours(24);
    offer_trip_at(driver, "Lakeside", &tomorrow.to_string(), seats).await
}

pub async fn ask_for_seats(who: &Client, trip: &str, seats: i32) -> Answer {
    attempt(who, format!(r#"requestSeat(tripId: "{trip}", seats: {seats}, note: "From Elm Street") {{ id }}"#)).await
}

pub async fn confirmed_seat(driver: &Client, passenger: &Client, trip: &str) -> String {
    let seat = ask_for_seats(passenger, trip, 1).await.value().id();
    take(driver, "confirmSeat", &seat).await;
    seat
}

pub async fn request_delivery(who: &Client) -> String {
    let input = r#"description: "A cake", pickupArea: "Riverside", pickupAddress: "1 Alder Way", dropoffAddress: "2 Birch Way""#;
    perform(who, format!("requestDelivery(input: {{ {input} }}) {{ id }}")).await.id()
}

pub async fn offer_to_carry(who: &Client, request: &str) -> Answer {
    attempt(who, format!(r#"offerDelivery(requestId: "{request}") {{ id }}"#)).await
}

pub async fn accepted_offer(requester: &Client, courier: &Client, request: &str) -> String {
    let offer = offer_to_carry(courier, request).await.value().id();
    take(requester, "acceptDeliveryOffer", &offer).await;
    offer
}

pub async fn enroll(guardian: &Client, student: &Client) -> Answer {
    attempt(guardian, format!(r#"enrollStudent(studentId: "{}", gradeLevel: "Fourth") {{ id }}"#, student.id)).await
}

pub async fn add_record(who: &Client, enrollment: &str, (year, term): (i32, &str), subject: &str) -> Answer {
    let input = format!(r#"schoolYear: {year}, term: "{term}", subject: "{subject}", grade: "Splendid", credits: 0.1"#);
    attempt(who, format!(r#"addAcademicRecord(enrollmentId: "{enrollment}", input: {{ {input} }}) {{ id }}"#)).await
}

/// A homeschool with one admitted student.
pub struct School {
    pub church: TestChurch,
    pub coordinator: Client,
    pub parent: Client,
    pub student: Client,
    pub enrollment: String,
}

impl School {
    pub async fn new() -> Self {
        let church = TestChurch::new().await;
        let coordinator = church.member("Cora Head").await;
        let parent = church.member("Ruth Moss").await;
        let student = church.child_of(&parent, "Ivy Moss", &[ChildArea::Homeschool]).await;
        let appoint = format!(r#"appointHomeschoolCoordinator(memberId: "{}") {{ appointedAt }}"#, coordinator.id);
        perform(&church.admin, appoint).await;
        let enrollment = enroll(&parent, &student).await.value().id();
        take(&coordinator, "admitStudent", &enrollment).await;
        Self { church, coordinator, parent, student, enrollment }
    }
}
