#[derive(Default, async_graphql::SimpleObject)]
pub struct CommunityQuery {
    community_query_placeholder: bool,
}

#[derive(Default, async_graphql::SimpleObject)]
pub struct CommunityMutation {
    community_mutation_placeholder: bool,
}
