//! The page behind the link in a volunteer's mail.

use ammonia::clean_text;
use axum::{
    Form,
    extract::{DefaultBodyLimit, Path, rejection::FormRejection},
    http::{StatusCode, header},
    response::{Html, IntoResponse, Response},
    routing::get,
};
use serde::Deserialize;

use super::Routes;
use crate::{
    domain::{
        calendar::rotas::{
            Assignment, AssignmentId, AssignmentResponse, AssignmentStatus,
            link::{self, Link},
        },
        kernel::scope::Anonymous,
    },
    platform::error::{Error, Result},
};

const MAX_FORM_BYTES: usize = 1024;

pub fn routes() -> Routes {
    let page = get(show).post(answer).layer(DefaultBodyLimit::max(MAX_FORM_BYTES));
    Routes::new().route(&format!("/{}/{{token}}", link::PATH), page)
}

/// Mail scanners fetch every link, so this changes nothing.
async fn show(anonymous: Anonymous, Path(token): Path<String>) -> Result<Response> {
    match Link::open(&anonymous, &token).await {
        Err(Error::NotFound(_)) => Ok(ended()),
        link => listing(&link?, StatusCode::OK, "").await,
    }
}

#[derive(Deserialize)]
struct Answer {
    assignment: AssignmentId,
    response: AssignmentResponse,
}

async fn answer(
    anonymous: Anonymous,
    Path(token): Path<String>,
    form: Result<Form<Answer>, FormRejection>,
) -> Result<Response> {
    let link = match Link::open(&anonymous, &token).await {
        Err(Error::NotFound(_)) => return Ok(ended()),
        link => link?,
    };
    let Form(answer) = form
        .map_err(|_| Error::invalid("body", "must be a form with `assignment`, and `response` as accept or decline"))?;
    match link.respond(answer.assignment, answer.response).await {
        Ok(_) => listing(&link, StatusCode::OK, "Thank you. Your answer is saved.").await,
        Err(refusal @ (Error::Conflict(_) | Error::Unprocessable(_) | Error::NotFound(_))) => {
            listing(&link, StatusCode::CONFLICT, &refusal.to_string()).await
        }
        Err(error) => Err(error),
    }
}

async fn listing(link: &Link, status: StatusCode, notice: &str) -> Result<Response> {
    let items: String = link.assignments().await?.iter().map(|(assignment, line)| item(assignment, line)).collect();
    let list =
        if items.is_empty() { "<p>There is nothing to answer.</p>".to_owned() } else { format!("<ul>{items}</ul>") };
    let heading = format!("Serving at {}", link.scope.church().name);
    Ok(page(status, &heading, &format!("<p role=\"status\">{}</p>{list}", clean_text(notice))))
}

fn item(assignment: &Assignment, line: &str) -> String {
    let accept = "<button name=\"response\" value=\"accept\">Accept</button>";
    let decline = "<button name=\"response\" value=\"decline\">Decline</button>";
    let choices = match assignment.status {
        AssignmentStatus::Accepted => format!("You have accepted. {decline}"),
        AssignmentStatus::Declined => format!("You have declined. {accept}"),
        _ => format!("{accept} {decline}"),
    };
    format!(
        "<li><form method=\"post\"><p><b>{}</b></p><input type=\"hidden\" name=\"assignment\" value=\"{}\">\
         <p>{choices}</p></form></li>",
        clean_text(line),
        assignment.id
    )
}

fn ended() -> Response {
    page(StatusCode::NOT_FOUND, "This link no longer works", "<p>Sign in to see when you serve.</p>")
}

fn page(status: StatusCode, heading: &str, content: &str) -> Response {
    let heading = clean_text(heading);
    let html = format!(
        "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\"><title>{heading}</title>\
         <meta name=\"color-scheme\" content=\"light dark\"><meta name=\"viewport\" content=\"width=device-width\">\
         <main><h1>{heading}</h1>{content}</main></html>"
    );
    let headers = [
        (header::CONTENT_SECURITY_POLICY, "default-src 'none'; form-action 'self'; frame-ancestors 'none'"),
        (header::CACHE_CONTROL, "no-store"),
    ];
    (status, headers, Html(html)).into_response()
}
