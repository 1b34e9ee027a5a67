//! The routes that an API key may call, besides `/graphql`. Every other route refuses one.

use axum::{extract::MatchedPath, http::request::Parts};

use crate::{
    domain::{
        identity::accounts::api_key::{
            self,
            ApiKeyScope::{self, *},
        },
        kernel::scope::Scope,
    },
    platform::error::Result,
};

const ROUTES: &[(&str, ApiKeyScope)] = &[
    ("/api/v1/announcements/{id}/image", WriteAnnouncements),
    ("/api/v1/calendar/events/{id}/download.ics", ReadCalendar),
    ("/api/v1/events/{id}/image", WriteCalendar),
    ("/api/v1/imports/calendar", WriteCalendar),
    ("/api/v1/imports/people", WritePeople),
    ("/api/v1/media", WriteMedia),
    ("/api/v1/media/series/{id}/artwork", WriteMedia),
    ("/api/v1/media/{id}/download-token", ReadMedia),
    ("/api/v1/media/{id}/stream-token", ReadMedia),
    ("/api/v1/members/{id}/photo", WritePeople),
];

pub async fn check(scope: &Scope, request: &Parts) -> Result<()> {
    let route = request.extensions.get::<MatchedPath>().map(MatchedPath::as_str);
    let needed = ROUTES.iter().find(|(path, _)| Some(*path) == route).map(|(_, needed)| *needed);
    api_key::scopes_in_use(scope).await?.map_or(Ok(()), |held| api_key::require(held, needed, "this route"))
}
