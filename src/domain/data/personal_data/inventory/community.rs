use super::*;
use crate::domain::{community::marketplace::listing::Listing, kernel::scope::Visible};

pub fn tables() -> Vec<Table> {
    vec![
        Table::owned_by("listings", "seller_id")
            .read_by(Readers::Seeing(Listing::visible_to))
            .shown(Deleted, "title description category price_amount price_currency is_free status rejection_reason")
            .shown(Deleted, "expires_at created_at updated_at")
            .withheld(Deleted, "needs_approval revision search_text"),
        Table::part_of("listing_images", "listing_id", "listings")
            .read_by(Readers::Family)
            .with(Linked, Deleted, "file_id")
            .withheld(Deleted, "position"),
        Table::owned_by("listing_reviews", "reviewer_id")
            .with(Naming("listings", "title"), Deleted, "listing_id")
            .shown(Deleted, "rating body created_at"),
        Table::owned_by("listing_messages", "buyer_id")
            .or_part_of("listing_id", "listings")
            .read_by(Readers::Family)
            .shown(Deleted, "is_from_seller body created_at"),
        Table::owned_by("trips", "driver_id")
            .read_by(Readers::Family)
            .shown(Deleted, "origin destination departure_at seats seats_taken notes status created_at updated_at")
            .withheld(Deleted, "search_origin search_destination"),
        Table::owned_by("trip_passengers", "member_id")
            .read_by(Readers::Family)
            .with(Naming("trips", "destination"), Kept, "trip_id")
            .shown(Cleared, "note")
            .shown(Kept, "seats status requested_at updated_at"),
        Table::owned_by("delivery_requests", "requester_id")
            .read_by(Readers::Family)
            .shown(Deleted, "description pickup_area dropoff_area pickup_address dropoff_address needed_by status")
            .shown(Deleted, "created_at updated_at")
            .withheld(Deleted, "search_text")
            .mentioning("courier_id"),
        Table::owned_by("delivery_offers", "courier_id")
            .read_by(Readers::Family)
            .shown(Deleted, "note status created_at updated_at")
            .withheld(Deleted, "request_id"),
        Table::owned_by("delivery_tracking", "author_id")
            .read_by(Readers::Family)
            .shown(Cleared, "note")
            .shown(Kept, "status created_at")
            .withheld(Kept, "request_id position"),
        Table::owned_by("homeschool_coordinators", "member_id").shown(Deleted, "created_at"),
        Table::owned_by("homeschool_enrollments", "student_id")
            .read_by(Readers::Family)
            .shown(Deleted, "grade_level status closing_reason admitted_at ended_at created_at updated_at")
            .withheld(Deleted, "search_grade_level")
            .mentioning("guardian_id"),
        Table::part_of("academic_records", "enrollment_id", "homeschool_enrollments")
            .read_by(Readers::Family)
            .shown(Deleted, "school_year term subject grade credit_hundredths notes created_at updated_at")
            .withheld(Deleted, "sort_term sort_subject"),
        Table::impersonal("education_resources", "title description subject grade_level file_id url download_count")
            .withheld(Kept, "sort_title search_subject search_grade_level search_text created_at updated_at")
            .mentioning("contributor_id"),
        Table::impersonal("bible_translations", "name abbreviation sort_abbreviation is_default is_active created_at"),
        Table::impersonal(
            "verses",
            "translation_id reference text pinned_on last_shown_on passage search_text created_at",
        ),
        Table::impersonal(
            "sister_communities",
            "name location region website contact_name contact_email contact_phone",
        )
        .withheld(Kept, "notes status sort_name search_text created_at updated_at"),
    ]
}
