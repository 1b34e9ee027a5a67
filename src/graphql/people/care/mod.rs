mod notes;
mod pathways;
mod people;
mod records;
mod safeguards;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct CareQuery(records::RecordQuery, pathways::PathwayQuery, notes::NoteQuery, safeguards::SafeguardQuery);

#[derive(Default, MergedObject)]
pub struct CareMutation(
    people::IntakeMutation,
    records::RecordMutation,
    pathways::PathwayMutation,
    notes::NoteMutation,
    safeguards::SafeguardMutation,
);
