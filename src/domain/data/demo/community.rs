use super::Sample;
use crate::domain::{
    community::{
        deliveries::{self, RequestDeliveryInput},
        homeschool::{
            self, coordinator,
            library::{self, EducationResourceInput},
            record::{self, AddAcademicRecordInput},
        },
        marketplace::{self, CreateListingInput, ListingCategory, MinorUnits, Money, image, message, review},
        rides::{self, OfferTripInput},
        scripture::verse::{self, AddVerseInput},
        sisters::{self, CreateSisterCommunityInput, SisterCommunityStatus},
    },
    kernel::files::{self, FileKind, Upload},
    prelude::*,
};

pub async fn seed(sample: &Sample) -> Result<()> {
    stock_marketplace(sample).await?;
    share_rides(sample).await?;
    run_errands(sample).await?;
    open_school(sample).await?;
    pin_verse(&sample.ministry_leader).await?;
    name_sisters(&sample.admin).await
}

fn in_days(scope: &Scope, days: i64) -> Instant {
    let now = scope.now();
    let past_the_hour = SignedDuration::from_micros(now.as_microsecond() % 3_600_000_000);
    now + SignedDuration::from_hours(24 * days) - past_the_hour
}

async fn stock_marketplace(Sample { member, group_leader, comms_author, .. }: &Sample) -> Result<()> {
    let listing = |title: &str, description: &str, category, cents: Option<i64>| CreateListingInput {
        title: title.into(),
        description: description.into(),
        category,
        price: cents.map(|cents| Money { amount: MinorUnits(cents), currency: "USD".into() }),
        is_free: false,
        expires_at: Some(in_days(member, 30)),
    };
    let table = listing("Oak dining table", "Seats six. One leg has a scratch.", ListingCategory::Goods, Some(12_000));
    let table = marketplace::create(member, table).await?.id;
    let picture = Upload::from_bytes(member, image::KIND, "table.png", files::images::sample([170, 120, 70])?).await?;
    image::add(member, table, picture).await?;
    message::ask(comms_author, table, "Could I come and see it on Saturday?".into()).await?;

    let lessons = listing("Piano lessons", "Half an hour, for beginners.", ListingCategory::Services, Some(2_000));
    let lessons = marketplace::create(group_leader, lessons).await?.id;
    review::write(member, lessons, 5, Some("Patient and cheerful.".into())).await?;
    let boxes = listing("Moving boxes", "About twenty, used once.", ListingCategory::Free, None);
    marketplace::create(comms_author, boxes).await.map(drop)
}

async fn share_rides(Sample { member, group_leader, comms_author, .. }: &Sample) -> Result<()> {
    let trip = |destination: &str, days, seats| OfferTripInput {
        origin: "Church car park".into(),
        destination: destination.into(),
        departure_at: in_days(member, days),
        seats,
        notes: Some("There is room for one bag each.".into()),
    };
    let retreat = rides::offer(group_leader, trip("Lakeside retreat centre", 9, 4)).await?.id;
    let seat = rides::request_seat(member, retreat, 2, Some("Ivy is coming too.".into())).await?;
    rides::confirm_seat(group_leader, seat.id).await?;
    let airport = rides::offer(member, trip("Exampleton airport", 4, 2)).await?.id;
    rides::request_seat(comms_author, airport, 1, None).await.map(drop)
}

async fn run_errands(Sample { member, group_leader, comms_author, .. }: &Sample) -> Result<()> {
    let errand = |description: &str| RequestDeliveryInput {
        description: description.into(),
        pickup_area: Some("Riverside".into()),
        dropoff_area: Some("Old Town".into()),
        pickup_address: "14 Sample Street, Exampleton".into(),
        dropoff_address: "3 Sample Lane, Exampleton".into(),
        needed_by: Some(in_days(member, 3)),
    };
    let meal = deliveries::create(member, errand("A casserole for a family with a new baby")).await?.id;
    let offer = deliveries::make_offer(group_leader, meal, Some("I pass by after work.".into())).await?;
    deliveries::accept_offer(member, offer.id).await?;
    deliveries::pick_up(group_leader, meal, None).await?;
    deliveries::create(comms_author, errand("Two boxes of hymn books")).await.map(drop)
}

async fn open_school(Sample { admin, ministry_leader, member, child, .. }: &Sample) -> Result<()> {
    coordinator::appoint(admin, ministry_leader.viewer().id).await?;
    let enrollment = homeschool::enroll(member, child.id, Some("5".into())).await?.id;
    homeschool::admit(ministry_leader, enrollment).await?;
    for (term, subject, grade) in
        [("Fall", "Mathematics", "A-"), ("Fall", "History", "B+"), ("Spring", "Mathematics", "A")]
    {
        let result = AddAcademicRecordInput {
            school_year: i32::from(member.today().year()) - 1,
            term: term.into(),
            subject: subject.into(),
            grade: Some(grade.into()),
            credits: Some(0.5),
            notes: None,
        };
        record::add(member, enrollment, result).await?;
    }

    let about = |title: &str, subject: &str| EducationResourceInput {
        title: title.into(),
        description: None,
        subject: Some(subject.into()),
        grade_level: Some("5".into()),
    };
    library::add_link(ministry_leader, "https://example.org/fractions".into(), about("Fractions", "Mathematics"))
        .await?;
    let words = Upload::from_bytes(member, FileKind::Document, "spelling.txt", "believe\nneighbour\nharvest\n").await?;
    library::add_file(member, words, about("Spelling list", "English")).await.map(drop)
}

async fn pin_verse(leader: &Scope) -> Result<()> {
    let verse = AddVerseInput {
        reference: "Psalm 133:1".into(),
        text: "Behold, how good and how pleasant it is for brethren to dwell together in unity!".into(),
        translation_id: None,
        pinned_on: Some(in_days(leader, 7).day_in(&leader.church().zone())),
    };
    verse::add(leader, verse).await.map(drop)
}

async fn name_sisters(admin: &Scope) -> Result<()> {
    for (name, location, status) in [
        ("Sample Valley Fellowship", "Sampleford", SisterCommunityStatus::Active),
        ("Sample Hill Chapel", "North Exampleton", SisterCommunityStatus::Prospective),
    ] {
        let community = CreateSisterCommunityInput {
            name: name.into(),
            location: location.into(),
            website: Some("https://example.org".into()),
            contact_name: Some("The church office".into()),
            contact_email: Some("office@example.org".into()),
            status: Some(status),
            ..Default::default()
        };
        sisters::create(admin, community).await?;
    }
    Ok(())
}
