//! Uploads of profile photos and groups' files. Each is authorized before its body is read.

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
        groups::{
            Group,
            boards::{GroupResource, resource},
        },
        kernel::{record::Record, scope::Scope},
        people::{care::photo, members::Member},
    },
    platform::{
        checks::Checks,
        error::{Error, Result},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .route("/api/v1/members/{id}/photo", post(set_photo))
        .route("/api/v1/groups/{id}/files", post(add_file))
}

async fn set_photo(scope: Scope, Path(id): Path<String>, request: Request) -> Result<(StatusCode, Json<Value>)> {
    let person = id.parse().map_err(|_| Error::NotFound(Member::NOUN))?;
    photo::authorize(&scope, person).await?;
    let Form { fields, upload } = Form::read(&scope, request, "file", photo::KIND).await?;
    let mut checks = Checks::default();
    fields.done(&mut checks);
    checks.done()?;
    photo::set(&scope, person, upload).await?;
    Ok((StatusCode::CREATED, Json(json!({ "id": person }))))
}

async fn add_file(scope: Scope, Path(id): Path<String>, request: Request) -> Result<(StatusCode, Json<Value>)> {
    let group = id.parse().map_err(|_| Error::NotFound(Group::NOUN))?;
    resource::authorize_upload(&scope, group).await?;
    let Form { mut fields, upload } = Form::read(&scope, request, "file", resource::KIND).await?;
    let mut checks = Checks::default();
    let title = fields.take("title").unwrap_or_else(|| upload.name().to_owned());
    let draft = GroupResource::titled(&scope, group, title, fields.take("description"), &mut checks);
    fields.done(&mut checks);
    checks.done()?;
    let shared = resource::add_file(&scope, draft, upload).await?;
    Ok((StatusCode::CREATED, Json(json!({ "id": shared.id }))))
}
