//! Pictures, out and in. Each upload is authorized before its body is read.

use axum::{
    Json,
    extract::{Path, Request},
    http::{HeaderMap, StatusCode, header},
    response::{IntoResponse, Response},
    routing::{get, post},
};
use serde_json::{Value, json};

use super::{Routes, caching, files::Form};
use crate::{
    domain::{
        calendar::{EventId, ownership, presentation},
        church,
        kernel::{
            files::{
                Staged, illustration,
                pictures::{self, Picture},
            },
            scope::{Access, Anonymous, Right, Scope},
        },
        messaging::announcements::{self, AnnouncementId},
    },
    platform::{checks::Checks, error::Result, id::AnyId},
};

type Created = (StatusCode, Json<Value>);

pub fn routes() -> Routes {
    Routes::new()
        .route("/api/v1/pictures/{token}", get(show))
        .route("/api/v1/church/logo", post(set_logo))
        .route("/api/v1/events/{id}/image", post(set_event_image))
        .route("/api/v1/announcements/{id}/image", post(set_announcement_image))
}

async fn show(anonymous: Anonymous, Path(token): Path<String>, request: HeaderMap) -> Result<Response> {
    let (picture, seconds_left) = pictures::open(&anonymous, &token).await?;
    Ok(send(picture, &request, format!("private, max-age={seconds_left}, immutable")))
}

pub(super) fn send(picture: Picture, request: &HeaderMap, cache_control: String) -> Response {
    // The church's app may be on another origin.
    let embeddable = [("cross-origin-resource-policy", "cross-origin")];
    let whole = (embeddable, [(header::CONTENT_TYPE, picture.content_type)], picture.bytes);
    caching::unless_known(request, &picture.tag, cache_control, whole.into_response())
}

async fn set_logo(scope: Scope, request: Request) -> Result<Created> {
    scope.require(Access::Can(Right::ManageChurch))?;
    let logo = receive(&scope, request).await?;
    Ok(created(church::set_logo(&scope, Some(logo)).await?.id.any()))
}

async fn set_event_image(scope: Scope, Path(id): Path<String>, request: Request) -> Result<Created> {
    ownership::require_organizer(&scope).await?;
    let event = scope.get(id.parse().unwrap_or(EventId::NONE)).await?;
    ownership::require_editor(&scope, &event).await?;
    let image = receive(&scope, request).await?;
    Ok(created(presentation::set_image(&scope, event.id, Some(image)).await?.id.any()))
}

async fn set_announcement_image(scope: Scope, Path(id): Path<String>, request: Request) -> Result<Created> {
    scope.require(Access::Can(Right::DraftAnnouncements))?;
    let draft = scope.get(id.parse().unwrap_or(AnnouncementId::NONE)).await?;
    announcements::require_editable(&scope, &draft)?;
    let image = receive(&scope, request).await?;
    Ok(created(announcements::set_image(&scope, draft.id, Some(image)).await?.id.any()))
}

async fn receive(scope: &Scope, request: Request) -> Result<Staged> {
    let Form { fields, upload } = Form::read(scope, request, "file", illustration::KIND).await?;
    let mut checks = Checks::default();
    fields.done(&mut checks);
    checks.done()?;
    upload.stage(scope).await
}

fn created(id: AnyId) -> Created {
    (StatusCode::CREATED, Json(json!({ "id": id })))
}
