#[derive(Default, async_graphql::SimpleObject)]
pub struct MediaQuery {
    media_query_placeholder: bool,
}

#[derive(Default, async_graphql::SimpleObject)]
pub struct MediaMutation {
    media_mutation_placeholder: bool,
}
