use axum::{
    Json,
    extract::{Path, Request},
    http::StatusCode,
};
use serde_json::{Value, json};

use super::id_in;
use crate::{
    domain::{
        kernel::{files::FileKind, scope::Scope},
        media::{
            EDITORS, MediaSeriesId,
            editing::{self, NewMediaItem},
            series,
        },
    },
    http::files::Form,
    platform::{checks::Checks, error::Result},
};

/// Clients may send these, but the file has the last word.
const READ_FROM_THE_FILE: [&str; 2] = ["mediaType", "durationSec"];

pub async fn recording(scope: Scope, request: Request) -> Result<(StatusCode, Json<Value>)> {
    scope.require(EDITORS)?;
    let Form { mut fields, upload } = Form::read(&scope, request, "mediaFile", FileKind::Recording).await?;
    let mut checks = Checks::default();
    let recorded_on = fields.parse(&mut checks, "sermonDate");
    checks.that(recorded_on.is_some() || checks.count() > 0, "sermonDate", "must be given, as 2027-03-14");
    let input = NewMediaItem {
        title: fields.take("title").unwrap_or_default(),
        speaker: fields.take("speaker").unwrap_or_default(),
        recorded_on,
        description: fields.take("description"),
        series_id: fields.parse(&mut checks, "seriesId"),
        series_name: fields.take("series"),
        kind: fields.choose(&mut checks, "kind"),
        access_tier: fields.choose(&mut checks, "accessTier"),
        tags: fields.take_all("tags").iter().flat_map(|tags| tags.split(',')).map(str::to_owned).collect(),
    };
    for name in READ_FROM_THE_FILE {
        fields.take(name);
    }
    fields.done(&mut checks);
    let item = editing::create(&scope, input, upload, checks).await?;
    Ok((StatusCode::CREATED, Json(json!({ "id": item.id }))))
}

pub async fn artwork(scope: Scope, Path(id): Path<String>, request: Request) -> Result<Json<Value>> {
    scope.require(EDITORS)?;
    let id: MediaSeriesId = id_in(&id);
    scope.get(id).await?;
    let Form { fields, upload } = Form::read(&scope, request, "file", series::ARTWORK).await?;
    let mut checks = Checks::default();
    fields.done(&mut checks);
    checks.done()?;
    series::set_artwork(&scope, id, Some(upload)).await?;
    Ok(Json(json!({ "id": id })))
}
