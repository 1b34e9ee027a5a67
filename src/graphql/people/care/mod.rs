mod notes;
mod pathways;
mod people;
mod records;

use async_graphql::{Guard, MergedObject};

use crate::{domain::people::care, graphql::prelude::*};

#[derive(Default, MergedObject)]
pub struct CareQuery(records::RecordQuery, pathways::PathwayQuery, notes::NoteQuery);

#[derive(Default, MergedObject)]
pub struct CareMutation(
    people::IntakeMutation,
    records::RecordMutation,
    pathways::PathwayMutation,
    notes::NoteMutation,
);

/// Holders of `OFFICE` or `PASTORAL`, and those of this role or above.
struct PeopleEditorsOr(Role);

impl Guard for PeopleEditorsOr {
    async fn check(&self, ctx: &Context<'_>) -> async_graphql::Result<()> {
        Ok(care::require_editor_or(ctx.scope()?, self.0)?)
    }
}
