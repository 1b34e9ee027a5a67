use super::doings::*;

async fn room(who: &Client, trip: &str) -> (String, i64) {
    let trip = look(who, "trip", trip, "status seatsLeft").await;
    (trip["status"].text(), trip["seatsLeft"].as_i64().unwrap())
}

async fn edit(who: &Client, trip: &str, changes: &str) -> Answer {
    attempt(who, format!(r#"updateTrip(id: "{trip}", input: {{ {changes} }}) {{ status }}"#)).await
}

#[tokio::test]
async fn a_trip_fills_reopens_and_is_driven_to_its_end() {
    let church = TestChurch::new().await;
    let [driver, family, single, late] = &crowd(&church, 4).await[..] else { unreachable!() };
    let trip = offer_trip(driver, 3).await;
    church.assert_denied("UNPROCESSABLE", ask_for_seats(driver, &trip, 1)).await;
    church.assert_denied("CONFLICT", ask_for_seats(family, &trip, 4)).await;
    let two = ask_for_seats(family, &trip, 2).await.value().id();
    church.assert_denied("CONFLICT", ask_for_seats(family, &trip, 1)).await;
    assert_eq!(church.inbox_of(driver).await, ["Someone asks for a seat"]);
    church.assert_denied("FORBIDDEN", step(family, "confirmSeat", &two)).await;
    church.assert_denied("NOT_FOUND", step(single, "cancelSeat", &two)).await;

    take(driver, "confirmSeat", &two).await;
    let one = confirmed_seat(driver, single, &trip).await;
    assert_eq!(room(late, &trip).await, ("FULL".into(), 0));
    assert_eq!(ask_for_seats(late, &trip, 1).await.message(), "The trip is full.");
    church.assert_denied("CONFLICT", edit(driver, &trip, "seats: 2")).await;
    assert_eq!(edit(driver, &trip, "seats: 4").await.value()["status"], "OPEN");
    take(single, "cancelSeat", &one).await;
    assert_eq!(room(late, &trip).await, ("OPEN".into(), 2));

    assert_eq!(ask_for_seats(single, &trip, 1).await.value().id(), one);
    take(driver, "declineSeat", &one).await;
    assert!(was_told(&church, single, "The driver cannot take you").await);
    ask_for_seats(late, &trip, 1).await.value();
    church.assert_denied("CONFLICT", step(driver, "completeTrip", &trip)).await;
    assert_eq!(take(driver, "startTrip", &trip).await, "DEPARTED");
    assert_eq!(look(late, "trip", &trip, "mySeat { status }").await["mySeat"]["status"], "DECLINED");
    church.assert_denied("CONFLICT", step(family, "cancelSeat", &two)).await;
    church.assert_denied("CONFLICT", step(driver, "cancelTrip", &trip)).await;
    assert_eq!(take(driver, "completeTrip", &trip).await, "COMPLETED");
    assert_eq!(listed(family, "myTrips", "status").await, ["COMPLETED"]);
    assert!(look(&church.admin, "trip", &trip, "id").await.is_null());
    assert_eq!(church.history_of(&two).await, ["seat_request.made", "seat_request.confirmed"]);
}

#[tokio::test]
async fn seats_are_never_oversold() {
    let church = TestChurch::new().await;
    let driver = church.member("Dan Driver").await;
    let trip = offer_trip(&driver, 3).await;
    let mut seats = Vec::new();
    for passenger in crowd(&church, 10).await {
        seats.push(ask_for_seats(&passenger, &trip, 1).await.value().id());
    }
    assert_eq!(winners(seats.iter().chain(&seats).map(|seat| step(&driver, "confirmSeat", seat))).await, 3);
    assert_eq!(room(&driver, &trip).await, ("FULL".into(), 0));
    let statuses = look(&driver, "trip", &trip, "passengers { nodes { status } }").await["passengers"].each("status");
    assert_eq!(statuses.iter().filter(|status| *status == "CONFIRMED").count(), 3);
}

#[tokio::test]
async fn a_seat_that_is_confirmed_and_given_up_at_once_ends_free() {
    let church = TestChurch::new().await;
    let driver = church.member("Dan Driver").await;
    let passenger = church.member("Pat Passenger").await;
    let trip = offer_trip(&driver, 1).await;
    for _ in 0..5 {
        let seat = ask_for_seats(&passenger, &trip, 1).await.value().id();
        winners([step(&driver, "confirmSeat", &seat), step(&passenger, "cancelSeat", &seat)]).await;
        assert_eq!(room(&driver, &trip).await, ("OPEN".into(), 1));
    }
}

#[tokio::test]
async fn phones_pass_between_the_driver_and_confirmed_passengers_for_that_trip_only() {
    let church = TestChurch::new().await;
    let driver = recluse(&church, "Dan Driver", "+13125550111").await;
    let rider = recluse(&church, "Pat Rider", "+13125550122").await;
    let fellow = church.member("Fay Fellow").await;
    let trip = offer_trip(&driver, 3).await;
    let other_trip = offer_trip(&driver, 3).await;
    let seen = async |who: &Client, trip: &str| {
        let text = look(who, "trip", trip, "driverPhone passengers { nodes { phone note } }").await.to_string();
        (text.contains("0111"), text.contains("0122"), text.matches("Elm Street").count())
    };

    let seat = ask_for_seats(&rider, &trip, 1).await.value().id();
    ask_for_seats(&rider, &other_trip, 1).await.value();
    assert_eq!((seen(&rider, &trip).await, seen(&driver, &trip).await), ((false, false, 1), (false, false, 1)));
    take(&driver, "confirmSeat", &seat).await;
    assert_eq!((seen(&rider, &trip).await, seen(&driver, &trip).await), ((true, false, 1), (false, true, 1)));
    assert_eq!(
        (seen(&rider, &other_trip).await, seen(&driver, &other_trip).await),
        ((false, false, 1), (false, false, 1))
    );
    assert_eq!(seen(&church.admin, &trip).await, (false, false, 0));
    confirmed_seat(&driver, &fellow, &trip).await;
    assert_eq!(seen(&fellow, &trip).await, (true, false, 1));
    assert_eq!(look(&fellow, "trip", &trip, "passengers { totalCount }").await["passengers"]["totalCount"], 2);

    church.advance(SignedDuration::from_hours(24 + 49));
    let rider = church.again(&rider).await;
    let driver = church.again(&driver).await;
    assert_eq!((seen(&rider, &trip).await, seen(&driver, &trip).await), ((false, false, 1), (false, false, 2)));
    church.assert_denied("CONFLICT", edit(&driver, &trip, r#"departureAt: "2090-01-01T00:00:00Z""#)).await;
    assert_eq!(take(&driver, "completeTrip", &trip).await, "COMPLETED");
}

#[tokio::test]
async fn passengers_hear_of_a_change_and_of_a_cancellation() {
    let church = TestChurch::new().await;
    let driver = recluse(&church, "Dan Driver", "+13125550111").await;
    let confirmed = church.member("Connie Sure").await;
    let waiting = church.member("Walt Waiting").await;
    let trip = offer_trip(&driver, 3).await;
    confirmed_seat(&driver, &confirmed, &trip).await;
    ask_for_seats(&waiting, &trip, 1).await.value();
    edit(&driver, &trip, r#"notes: "Bring a coat""#).await.value();
    edit(&driver, &trip, r#"destination: "Hilltop""#).await.value();
    church.assert_denied("FORBIDDEN", step(&confirmed, "cancelTrip", &trip)).await;
    take(&driver, "cancelTrip", &trip).await;

    assert_eq!(church.inbox_of(&waiting).await, ["Your trip was cancelled", "Your trip has changed"]);
    assert!(was_told(&church, &confirmed, "Your trip was cancelled").await);
    assert_eq!(
        look(&confirmed, "trip", &trip, "driverPhone mySeat { status }").await,
        json!({ "driverPhone": null, "mySeat": { "status": "CANCELLED" } })
    );
}

#[tokio::test]
async fn trips_are_found_by_the_churchs_day_and_by_place() {
    let church = TestChurch::new().await;
    let driver = church.member("Dan Driver").await;
    // Chicago's clocks go back on this day, which has 25 hours.
    for (destination, departure) in [
        ("Before", "2040-11-03T23:59:00-05:00"),
        ("First", "2040-11-04T00:00:00-05:00"),
        ("Last", "2040-11-04T23:59:00-06:00"),
        ("After", "2040-11-05T00:00:00-06:00"),
    ] {
        offer_trip_at(&driver, destination, departure, 1).await;
    }
    let found = async |arguments: &str| listed(&driver, &format!("trips({arguments})"), "destination").await;
    assert_eq!(found(r#"filter: { day: "2040-11-04" }"#).await, ["First", "Last"]);
    assert_eq!(found(r#"search: "last eglise""#).await, ["Last"]);
    assert!(found(r#"filter: { origin: "last" }"#).await.is_empty());
    assert!(found("filter: { hasSeats: false }").await.is_empty());
    let too_many_words = format!(r#"{{ trips(filter: {{ origin: "{}" }}) {{ totalCount }} }}"#, "far ".repeat(11));
    driver.send(&too_many_words, Value::Null).await.assert_invalid(&["origin"]);
}
