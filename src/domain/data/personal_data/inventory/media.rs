use super::*;

pub fn tables() -> Vec<Table> {
    vec![
        Table::impersonal(
            "media_series",
            "kind access_tier name sort_name description artwork_id created_at updated_at",
        )
        .mentioning("created_by_id"),
        Table::impersonal(
            "media_items",
            "series_id kind format status access_tier title speaker description recorded_on",
        )
        .withheld(Kept, "tags chapters file_id duration_seconds processing_problem published_at")
        .withheld(Kept, "search_text search_speaker search_tags sort_title is_public video_url created_at updated_at")
        .mentioning("uploaded_by_id published_by_id"),
        Table::owned_by("media_progress", "member_id")
            .read_by(Readers::Family)
            .with(Naming("media_items", "title"), Kept, "item_id")
            .shown(Kept, "position_seconds furthest_seconds is_completed updated_at"),
        Table::owned_by("podcast_feeds", "member_id").shown(Deleted, "created_at").withheld(Deleted, "token_hash"),
        Table::impersonal(
            "live_events",
            "series_id status access_tier title speaker description scheduled_at started_at",
        )
        .withheld(Kept, "ended_at input_id check_at recording_ids archived_item_id created_at")
        .mentioning("created_by_id"),
    ]
}
