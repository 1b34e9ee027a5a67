//! Uploads to the marketplace and the homeschool library. The caller's rights are checked before the body is read.

use axum::{
    Json,
    extract::{Path, Request},
    http::StatusCode,
    routing::post,
};
use serde_json::{Value, json};

use super::{Routes, files::Form};
use crate::{
    domain::{
        community::{
            homeschool::library::{self, EducationResourceInput},
            marketplace::{ListingId, image},
        },
        kernel::{
            files::FileKind,
            scope::{CommunityArea, Scope},
        },
    },
    platform::{checks::Checks, error::Result, text::shorten},
};

type Created = (StatusCode, Json<Value>);

pub fn routes() -> Routes {
    Routes::new()
        .route("/api/v1/listings/{id}/images", post(add_listing_image))
        .route("/api/v1/homeschool/resources", post(add_education_file))
}

async fn add_listing_image(scope: Scope, Path(id): Path<String>, request: Request) -> Result<Created> {
    CommunityArea::Marketplace.require(&scope)?;
    let id = id.parse().unwrap_or(ListingId::NONE);
    image::check_room(&scope, &scope.get(id).await?).await?;
    let Form { fields, upload } = Form::read(&scope, request, "file", image::KIND).await?;
    let mut checks = Checks::default();
    fields.done(&mut checks);
    checks.done()?;
    Ok((StatusCode::CREATED, Json(json!({ "id": image::add(&scope, id, upload).await?.id }))))
}

async fn add_education_file(scope: Scope, request: Request) -> Result<Created> {
    CommunityArea::Homeschool.require(&scope)?;
    library::require_contributor(&scope).await?;
    let Form { mut fields, upload } = Form::read(&scope, request, "file", FileKind::Document).await?;
    let input = EducationResourceInput {
        title: fields.take("title").unwrap_or_else(|| shorten(upload.name(), library::TITLE.0)),
        description: fields.take("description"),
        subject: fields.take("subject"),
        grade_level: fields.take("gradeLevel"),
    };
    let mut checks = Checks::default();
    fields.done(&mut checks);
    checks.done()?;
    Ok((StatusCode::CREATED, Json(json!({ "id": library::add_file(&scope, upload, input).await?.id }))))
}
